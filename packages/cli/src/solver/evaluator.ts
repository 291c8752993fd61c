// How candidates are scored and compared. The larger a shop, the less its z varies between scenarios.
import {
  isIdeal,
  isUncertain,
  meanOf,
  momentsOf,
  objectiveOf,
  pricesOf,
  type RollingPolicy,
  type Schedule,
  searchPrices,
  streamKey,
  TERMS,
  type Terms,
  type Weights,
  weightsIn,
} from "@steadyshop/core";
import {
  BLOCK,
  floorCost,
  isClassicProblem,
  LEAST_GAIN,
  meansOf,
  playFloor,
  type Rated,
  type RollingSchedule,
  rated,
  type Samples,
  type Scenarios,
  scoreSchedules,
} from "@steadyshop/engine";
import type { SearchContext } from "../algorithms/search.js";
import type { Candidate, Evaluated } from "./method.js";

/** Candidates are evaluated on this many times the scenarios that picked them. */
const FINAL_EFFORT = 4;
/** Operations. Beyond them a classic shop does without that, and a real one gets ever fewer, or a loop would be little else. */
const HUGE = { classic: 200_000, plant: 100_000 };
/** A rolling plan gets the scenarios that so many nanoseconds allow. */
const ON_FLOOR = { work: 3e8, least: 12 };

/** On other scenarios than those that picked the candidates, so that luck does not count twice. */
export async function evaluate(
  context: SearchContext,
  candidates: readonly Candidate[],
  usualPolicy?: RollingPolicy,
): Promise<Evaluated[]> {
  const { engine, settings, scenarios, rolling } = context;
  if (rolling) {
    const plans = candidates.map(({ schedule, policy }) => ({
      schedule,
      policy: policy ?? usualPolicy ?? rolling.policy,
    }));
    return evaluateOnFloor(context, plans, rolling.firmUntil);
  }
  const count = isUncertain(engine.shop) ? finalScenarioCount(context) : 1;
  const final = { ...scenarios, count, key: streamKey([settings.seed, "final"]) };
  const schedules = candidates.map(({ schedule }) => schedule);
  return (await scoreSchedules(engine, schedules, final)).map((score, index) => ({
    ...candidates[index],
    ...rated(schedules[index], meansOf(score)),
    makespanDeviation: score.makespan.standardError * Math.sqrt(count),
  }));
}

async function evaluateOnFloor(
  { engine, settings }: SearchContext,
  plans: readonly RollingSchedule[],
  firmUntil: number,
): Promise<Evaluated[]> {
  if (plans.length === 0) return [];
  const affordable = Math.max(ON_FLOOR.least, Math.floor(ON_FLOOR.work / floorCost(engine.shop)));
  const count = isUncertain(engine.shop) ? Math.min(affordable, FINAL_EFFORT * settings.scenarios) : 1;
  const { samples } = await playFloor(engine, plans, { firmUntil, count, key: streamKey([settings.seed, "final"]) });
  return plans.map((plan, at) => ({
    ...plan,
    ...ratedOnFloor(plan.schedule, samples[at]),
    makespanDeviation: Math.sqrt(momentsOf(samples[at].makespan).squares / count),
  }));
}

export function ratedOnFloor(schedule: Schedule, samples: Samples): Rated {
  return { schedule, ...(Object.fromEntries(TERMS.map((term) => [term, meanOf(samples[term])])) as Terms) };
}

/** What a method picks its candidates on. */
export function pickingScenarios(context: SearchContext): Scenarios {
  return { ...context.scenarios, count: affordable(context, context.scenarios.count) };
}

export function finalScenarioCount(context: SearchContext): number {
  const { classic, operationCount } = context.engine.shop;
  return affordable(context, (classic && operationCount > HUGE.classic ? 1 : FINAL_EFFORT) * context.scenarios.count);
}

function affordable({ engine: { shop } }: SearchContext, count: number): number {
  if (shop.classic) return count;
  return Math.min(count, BLOCK * Math.ceil((count * HUGE.plant) / shop.operationCount / BLOCK));
}

export type Cost = (rated: Rated) => number;

/** The run's weights, with another for the makespan. */
export function weightsAt({ settings }: SearchContext, makespanWeight: number): Weights {
  return weightsIn({ ...settings, makespanWeight });
}

/** z, with token prices that break ties: a PM that gains nothing loses, and so does a longer plan. */
export function costAt(context: SearchContext, makespanWeight: number): Cost {
  const { shop } = context.engine;
  // With ideal machines a classic shop has no delay, and a weight of 0 would make all plans alike.
  const weights = weightsAt(context, isIdeal(shop) && isClassicProblem(shop, context.settings) ? 1 : makespanWeight);
  const prices = pricesOf(weights);
  const makespan = searchPrices(shop, weights).makespan;
  const maintenances = prices.maintenances + LEAST_GAIN * meanOf(shop.duration) * prices.makespan;
  return (rated) => objectiveOf({ ...prices, makespan, maintenances }, rated);
}

export function cheapest<Entry extends Rated>(entries: readonly Entry[], cost: Cost): Entry {
  return entries.reduce((best, entry) => (cost(entry) < cost(best) ? entry : best));
}
