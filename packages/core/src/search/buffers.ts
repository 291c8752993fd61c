// First guesses at buffers. `caution` counts the standard deviations of an operation's length that a buffer holds beyond the mean.
import { hypot, pow } from "../portable-math/index.js";
import { latestStarts, missedFixedStart } from "../schedule/fixed-starts.js";
import { priceOfTime, pricesOf, type Weights } from "../schedule/objective.js";
import {
  type Arrangement,
  assignmentOf,
  failureRates,
  latestMaintenance,
  type Schedule,
} from "../schedule/schedule.js";
import { dispatchOrder, jobsInTurn } from "../schedule/sequence.js";
import { meanOf } from "../schedule/statistics.js";
import { plannedTimes, timeOperations } from "../schedule/timing.js";
import { cumulativeHazard } from "../shop/reliability.js";
import { isUncertain, loadsOf, type Shop } from "../shop/shop.js";

/** Failures much rarer than this are cheaper to suffer than to buffer. */
const RARE = 0.007;

/** The standard deviation of the number of failures, √λ, fading to a multiple of λ where they are rare. */
export function failureSpread(rate: number): number {
  return rate / Math.sqrt(rate + RARE);
}

/** The standard deviation of an operation's length, at this λ. */
export function lengthSpread(shop: Shop, machine: number, duration: number, rate: number): number {
  const ofRepairs = shop.repairTime[machine] * failureSpread(rate) * hypot(1, shop.repairVariation[machine]);
  return hypot(ofRepairs, duration * shop.durationVariation[machine]);
}

/** By operation. */
export function lengthSpreads(shop: Shop, arrangement: Arrangement): Float64Array {
  const { machine, duration } = assignmentOf(shop, arrangement);
  return failureRates(shop, arrangement).map((rate, at) => lengthSpread(shop, machine[at], duration[at], rate));
}

const usualSpreads = new WeakMap<Shop, number>();

/** The mean of `lengthSpreads`, with the jobs in turn and the latest PMs. */
export function usualSpread(shop: Shop): number {
  const spread =
    usualSpreads.get(shop) ??
    meanOf(lengthSpreads(shop, latestMaintenance(shop, dispatchOrder(shop, jobsInTurn(shop)))));
  usualSpreads.set(shop, spread);
  return spread;
}

export function padding(shop: Shop, machine: number, duration: number, rate: number, caution: number): number {
  return shop.repairTime[machine] * rate + caution * lengthSpread(shop, machine, duration, rate);
}

/** Whether z depends on the delay at all. Where not, the earliest starts are the best. */
export function delayMatters(shop: Shop, makespanWeight: number): boolean {
  return makespanWeight < 1 && isUncertain(shop);
}

/** The more the delay weighs, the more caution pays. Fitted to the best value at weights from 0.1 to 0.99. */
export function usualCaution(makespanWeight: number): number {
  return Math.min(4.5, Math.max(0.3, 2 * pow((1 - makespanWeight) / makespanWeight, 0.3)));
}

/** The dearer time is beside the start delay, as where many jobs are late, the smaller the buffers that pay. */
export function plantCaution(shop: Shop, weights: Weights, schedule: Schedule): number {
  const prices = pricesOf(weights);
  const time = priceOfTime(shop, prices, plannedTimes(shop, schedule).completion);
  return usualCaution(time / (time + prices.startDelay));
}

/** Starts each operation at the wanted time, or as soon after as it can. Where that misses a fixed start, it keeps less. */
export function withStarts(shop: Shop, arrangement: Arrangement, wanted: Float64Array): Schedule {
  const schedule = timeOperations(shop, arrangement, { notBefore: wanted });
  if (missedFixedStart(shop, schedule) === undefined) return schedule;
  const latest = latestStarts(shop, arrangement);
  const held = timeOperations(shop, arrangement, { notBefore: wanted.map((time, at) => Math.min(time, latest[at])) });
  return missedFixedStart(shop, held) === undefined ? held : timeOperations(shop, arrangement);
}

/** Pads every operation, and shares out the slack of each path along it, so that all paths end together. */
export function paddedSchedule(shop: Shop, arrangement: Arrangement, caution: number): Schedule {
  const assignment = assignmentOf(shop, arrangement);
  const extra = failureRates(shop, arrangement).map((rate, at) =>
    padding(shop, assignment.machine[at], assignment.duration[at], rate, caution),
  );
  // With due dates and breaks, slack is not free to share out.
  if (!shop.classic) return withStarts(shop, arrangement, timeOperations(shop, arrangement, { extra }).start);
  const { order, maintained, start, makespan } = timeOperations(shop, arrangement, { extra });
  const jobDue = new Float64Array(shop.jobCount).fill(makespan);
  const machineDue = new Float64Array(shop.machineCount).fill(makespan);
  for (let position = order.length - 1; position >= 0; position--) {
    const operation = order[position];
    const [job, machine] = [shop.job[operation], shop.machine[operation]];
    const latest = Math.min(jobDue[job], machineDue[machine]) - shop.duration[operation] - extra[operation];
    jobDue[job] = latest;
    machineDue[machine] = latest - (maintained[operation] ? shop.maintenanceTime[machine] : 0);
    const path = start[operation] + makespan - latest;
    if (path > 0) start[operation] *= makespan / path;
  }
  return timeOperations(shop, arrangement, { notBefore: start });
}

/** Stretches or shrinks all planned starts by one factor. 0 gives the earliest starts. */
export function scaleStarts(shop: Shop, schedule: Schedule, factor: number): Schedule {
  return withStarts(
    shop,
    schedule,
    schedule.start.map((start) => start * factor),
  );
}

/** By choice: its duration with its share of PM and padding in a typical batch, whatever the order. */
export function typicalLengths(shop: Shop, caution: number): Float64Array {
  const load = loadsOf(shop, shop.duration);
  if (shop.choiceCount > shop.operationCount) load.fill(load.reduce((sum, time) => sum + time, 0) / load.length);
  return shop.choices.duration.map((duration, choice) => {
    const machine = shop.choices.machine[choice];
    if (duration === 0) return 0;
    const batch = Math.max(duration, Math.min(shop.interval[machine], load[machine]));
    const repairTime = shop.repairTime[machine];
    const failures = repairTime && cumulativeHazard(batch, shop.scale[machine], shop.shape[machine]);
    const maintenance = batch < load[machine] ? shop.maintenanceTime[machine] : 0;
    return (
      duration +
      (maintenance * duration) / batch +
      padding(shop, machine, duration, (failures * duration) / batch, caution)
    );
  });
}
