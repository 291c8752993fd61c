// The rules by which a machine that falls free picks among the operations that wait for it.
import { log } from "../portable-math/index.js";
import { meanOf } from "../schedule/statistics.js";
import { openTimeAt, startAt } from "../shop/calendar.js";
import { hoursOf, openChoices, partsOfJob, type Shop } from "../shop/shop.js";

/** Ranks a waiting operation; the least goes first. `length` is its duration and setup on the machine that asks. */
export type Rule = (operation: number, length: number, now: number, arrived: number) => number;

/** What the rules know of the work ahead. */
export interface Workload {
  /** By operation: its mean duration and wait, with those of the rest of its job. */
  readonly remaining: Float64Array;
  /** By job: the same for the longest chain of assemblies that waits for it. */
  readonly downstream: Float64Array;
  /** By operation: its duration on the fastest of its machines. */
  readonly shortest: Float64Array;
  readonly meanDuration: number;
}

export function workloadOf(shop: Shop): Workload {
  const shortest = new Float64Array(shop.operationCount);
  const durations = shop.duration.map((_, operation) => {
    const choices = openChoices(shop, operation);
    shortest[operation] = choices.reduce((least, choice) => Math.min(least, shop.choices.duration[choice]), Infinity);
    return choices.reduce((sum, choice) => sum + shop.choices.duration[choice], 0) / choices.length;
  });
  const remaining = new Float64Array(shop.operationCount);
  const downstream = new Float64Array(shop.jobCount);
  for (const job of shop.assemblyOrder.toReversed()) {
    let left = 0;
    for (let at = shop.firstOperation[job + 1] - 1; at >= shop.firstOperation[job]; at--) {
      left += durations[at] + shop.wait[at];
      remaining[at] = left;
    }
    for (const part of partsOfJob(shop, job)) downstream[part] = Math.max(downstream[part], left + downstream[job]);
  }
  return { remaining, downstream, shortest, meanDuration: meanOf(durations) || 1 };
}

/** When an operation must start, given its job's due date and when the job's next step must start. */
type LatestStart = (operation: number, due: number, next: number) => number;

interface Urgencies extends Pick<Shop, "due" | "weight"> {
  /** By operation. */
  readonly latest: Float64Array;
}

/** A part is due when its assembly must start, and has `partShare` of its weight. */
function urgencies(shop: Shop, latestStart: LatestStart, partShare = 1): Urgencies {
  const [due, weight] = [shop.due.slice(), shop.weight.slice()];
  const latest = new Float64Array(shop.operationCount);
  function timeBackwards(job: number): number {
    let next = due[job];
    for (let at = shop.firstOperation[job + 1] - 1; at >= shop.firstOperation[job]; at--)
      next = latest[at] = latestStart(at, due[job], next);
    return next;
  }
  for (const job of shop.assemblyOrder.toReversed()) {
    if (due[job] === Infinity) continue;
    const start = timeBackwards(job);
    for (const part of partsOfJob(shop, job)) {
      weight[part] = Math.max(due[part] === Infinity ? 0 : weight[part], partShare * weight[job]);
      due[part] = Math.min(due[part], start);
    }
  }
  // A job without a due date goes after all that have one, and is still ranked among its like.
  const horizon = 2 * due.reduce((last, time) => (time < Infinity ? Math.max(last, time) : last), 0);
  for (let job = 0; job < shop.jobCount; job++) {
    if (due[job] < Infinity) continue;
    due[job] = horizon;
    timeBackwards(job);
  }
  return { due, weight, latest };
}

function byTheClock({ remaining }: Workload, leadFactor: number): LatestStart {
  return (operation, due) => due - leadFactor * remaining[operation];
}

function throughShifts(shop: Shop, leadFactor: number, queueTime: number): LatestStart {
  return (operation, _due, next) => {
    const hours = hoursOf(shop, shop.machine[operation]);
    const end = next - shop.wait[operation];
    const open = (end > 0 ? openTimeAt(hours, end) : end) - leadFactor * shop.duration[operation] - queueTime;
    return open > 0 ? startAt(hours, open) : open;
  };
}

export const firstCome: Rule = (_operation, _length, _now, arrived) => arrived;

export function earliestDue(shop: Shop, workload: Workload, leadFactor: number): Rule {
  const { due } = urgencies(shop, byTheClock(workload, leadFactor));
  return (operation) => due[shop.job[operation]];
}

/** `lengthWeight` times an operation's own length counts against the work that its job has left. */
export function mostWork(shop: Shop, { remaining, downstream }: Workload, lengthWeight: number): Rule {
  return (operation, length) => lengthWeight * length - remaining[operation] - downstream[shop.job[operation]];
}

export interface AtcParameters {
  /** The slack over which urgency falls by a factor of e, in mean durations. */
  readonly lookAhead: number;
  /** The time that a job still needs, as a multiple of its remaining work. */
  readonly leadFactor: number;
  /** Where given, that time is counted back through the shifts, with so many mean durations of queueing for each step. */
  readonly queueing?: number;
  /** Urgency falls by this many factors of e for each mean duration lost to a setup or a slow machine. @default 0 */
  readonly thrift?: number;
  /** A part's share of its assembly's weight. @default 1 */
  readonly partShare?: number;
}

/** Apparent tardiness cost (Vepsäläinen and Morton 1987), as a negative logarithm. */
export function apparentTardinessCost(shop: Shop, workload: Workload, parameters: AtcParameters): Rule {
  const { lookAhead, leadFactor, queueing, thrift = 0, partShare } = parameters;
  const { shortest, meanDuration } = workload;
  const latestStart =
    queueing === undefined
      ? byTheClock(workload, leadFactor)
      : throughShifts(shop, leadFactor, queueing * meanDuration);
  const { latest, weight } = urgencies(shop, latestStart, partShare);
  // An operation is ranked many times, mostly at the same length, and the logarithm is the dear part.
  const lengths = new Float64Array(shop.operationCount).fill(-1);
  const logRatios = new Float64Array(shop.operationCount);
  return (operation, length, now) => {
    if (lengths[operation] !== length) {
      lengths[operation] = length;
      logRatios[operation] = log((length + 1e-9 * meanDuration) / (weight[shop.job[operation]] + 1e-9));
    }
    const slack = Math.max(0, latest[operation] - now);
    const delay = slack / lookAhead + thrift * (length - shortest[operation]);
    return logRatios[operation] + delay / meanDuration;
  };
}
