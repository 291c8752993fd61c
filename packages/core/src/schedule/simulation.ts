// The plain Monte Carlo simulation: the definition of z and Z4, one scenario at a time.
import { cos, exp, log, log1p } from "../portable-math/index.js";
import type { Random } from "../random.js";
import { openTimeAt } from "../shop/calendar.js";
import { hoursOf, type Shop } from "../shop/shop.js";
import { completionMeasures, MEASURES, type Measure, objectiveOf, pricesOf, type Weights } from "./objective.js";
import { thesisSchedule } from "./oracles.js";
import { drawPoisson } from "./poisson.js";
import { type Arrangement, assignmentOf, countMaintenances, failureRates, type Schedule } from "./schedule.js";
import type { Sequence } from "./sequence.js";
import { type Estimate, estimateFrom, momentsOf } from "./statistics.js";
import { type Times, timesOf } from "./timing.js";

/** How one scenario went. The start delay is summed over all operations, in their machines' open time. */
export type Outcome = Times & Readonly<Record<Measure, number>>;

/** The classic kernels leave out the measures that a classic shop's z does not have. */
export type Score = Readonly<Record<"objective" | "makespan" | "startDelay", Estimate>> &
  Readonly<Partial<Record<Measure, Estimate>>>;

/** What chance adds to the operations in one scenario. */
export interface Luck {
  /** By operation: its failures, and the open time that their repairs take. */
  readonly failures: Float64Array;
  readonly repairs: Float64Array;
  /** By operation: the repairs and the change in its duration, which may be negative. */
  readonly extra: Float64Array;
}

/** σ of the logarithm of a lognormal with this coefficient of variation. */
export function logDeviation(variation: number): number {
  return Math.sqrt(log1p(variation ** 2));
}

/** Lognormal with mean 1, by Box and Muller's method. */
export function drawFactor(random: Random, variation: number): number {
  if (variation === 0) return 1;
  const deviation = logDeviation(variation);
  const normal = Math.sqrt(-2 * log(1 - random())) * cos(2 * Math.PI * random());
  return exp(deviation * normal - deviation ** 2 / 2);
}

/** Past so many failures, their sum is drawn at once, with the right mean and variance. */
const MOST_SINGLE_REPAIRS = 1000;

/** The length of so many repairs, in repair times. */
export function drawRepairFactors(random: Random, failures: number, variation: number): number {
  if (variation === 0) return failures;
  if (failures > MOST_SINGLE_REPAIRS) return failures * drawFactor(random, variation / Math.sqrt(failures));
  let sum = 0;
  for (let failure = 0; failure < failures; failure++) sum += drawFactor(random, variation);
  return sum;
}

/** `rates` are the arrangement's `failureRates`. */
export function drawLuck(shop: Shop, arrangement: Arrangement, rates: Float64Array, random: Random): Luck {
  const { machine, duration } = assignmentOf(shop, arrangement);
  const failures = rates.map((rate) => drawPoisson(random, rate));
  const repairs = failures.map(
    (count, at) => shop.repairTime[machine[at]] * drawRepairFactors(random, count, shop.repairVariation[machine[at]]),
  );
  const extra = repairs.map(
    (time, at) => time + duration[at] * (drawFactor(random, shop.durationVariation[machine[at]]) - 1),
  );
  return { failures, repairs, extra };
}

/** The open time by which operations start after their planned starts. */
export function startDelayOf(shop: Shop, planned: Schedule, start: Float64Array): number {
  const { machine } = assignmentOf(shop, planned);
  return start.reduce((sum, actual, operation) => {
    const hours = hoursOf(shop, machine[operation]);
    return sum + Math.max(0, openTimeAt(hours, actual) - openTimeAt(hours, planned.start[operation]));
  }, 0);
}

/** Runs a schedule through a scenario: the machines, the order and the PMs stay, and nothing starts early. */
export function playScenario(shop: Shop, schedule: Schedule, extra: Float64Array): Outcome {
  const times = timesOf(shop, schedule, { extra, notBefore: schedule.start });
  return {
    ...times,
    ...completionMeasures(shop, times.completion),
    startDelay: startDelayOf(shop, schedule, times.start),
  };
}

export interface Sampling extends Weights {
  readonly scenarios: number;
  readonly random: Random;
}

export function simulate(shop: Shop, schedule: Schedule, { scenarios, random, ...weights }: Sampling): Required<Score> {
  const rates = failureRates(shop, schedule);
  const prices = pricesOf(weights);
  const maintenances = countMaintenances(schedule);
  const figures = ["objective", ...MEASURES] as const;
  const samples = figures.map(() => new Float64Array(scenarios));
  for (let scenario = 0; scenario < scenarios; scenario++) {
    const outcome = playScenario(shop, schedule, drawLuck(shop, schedule, rates, random).extra);
    figures.forEach((figure, at) => {
      samples[at][scenario] =
        figure === "objective" ? objectiveOf(prices, { ...outcome, maintenances }) : outcome[figure];
    });
  }
  const estimates = figures.map((figure, at) => [figure, estimateFrom(momentsOf(samples[at]))]);
  return Object.fromEntries(estimates) as Required<Score>;
}

export function z4(shop: Shop, sequence: Sequence, sampling: Sampling): Estimate {
  return simulate(shop, thesisSchedule(shop, sequence), sampling).objective;
}
