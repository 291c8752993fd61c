import {
  type Evaluation,
  formatVersionFor,
  hasDueDates,
  type Instance,
  makespanLowerBound,
  type Schedule,
  type Score,
  type Shop,
  streamKey,
  timeOperations,
  type Weights,
  weightsIn,
  z1,
  z2,
  z3,
} from "@steadyshop/core";
import { type Engine, type Scenarios, scoreSchedules, scoreWithPercentiles } from "@steadyshop/engine";
import type { Settings } from "../settings/table.js";
import { requireFiniteFigures } from "./finite-figures.js";

export interface Assessment {
  readonly evaluation: Evaluation;
  /** z of the schedule that it was compared with. */
  readonly rivalObjective: number;
}

/** In a real shop, what the buffers cost is measured on a sample: common scenarios make the ratio steady. */
const SAMPLE_SHARE = 1 / 50;
const LEAST_SAMPLE = 2048;

type Compared = "makespan" | "tardiness";
type Sampling = Pick<Settings, "seed" | "evaluationScenarios"> & Weights;

const lowerBounds = new WeakMap<Shop, number>();

/** Remembered, so that a run can work it out before a signal is waiting for it. */
export function lowerBoundOf(shop: Shop): number {
  const bound = lowerBounds.get(shop) ?? makespanLowerBound(shop);
  lowerBounds.set(shop, bound);
  return bound;
}

/** A schedule's figures from fresh scenarios: the winner of a search is flattered by the sample that chose it. */
export async function assess(
  engine: Engine,
  instance: Instance,
  schedule: Schedule,
  settings: Sampling,
  rival = schedule,
): Promise<Assessment> {
  const { shop } = engine;
  const { seed, evaluationScenarios: count } = settings;
  const [unbuffered, compared] = [timeOperations(shop, schedule), rival].map((other) =>
    isSame(other, schedule) ? schedule : other,
  );
  const isSampled = !shop.classic && count > 2 * LEAST_SAMPLE && unbuffered !== schedule && unbuffered !== compared;
  const schedules = [...new Set([schedule, isSampled ? schedule : unbuffered, compared])] as [Schedule, ...Schedule[]];
  const scenarios = { key: streamKey([seed, "evaluation"]), count, ...weightsIn(settings) };
  const scores = await scoreWithPercentiles(engine, schedules, {
    ...scenarios,
    byJob: formatVersionFor(instance, settings) > 1,
  });
  const { jobs, ...score } = scores[0];
  requireFiniteFigures(schedule, score, instance, settings);
  const withoutBuffers = isSampled
    ? await byRatio(engine, [schedule, unbuffered], scenarios, score)
    : (measure: Compared) => scores[schedules.indexOf(unbuffered)][measure]?.mean;
  const evaluation = {
    scenarios: count,
    z1: z1(shop, schedule.order, schedule.choice),
    z2: z2(shop, schedule.order, schedule.choice),
    z3: z3(shop, schedule.order, schedule.choice),
    ...score,
    makespanLowerBound: lowerBoundOf(shop),
    unbufferedMakespan: withoutBuffers("makespan"),
    ...(hasDueDates(shop) && { unbufferedTardiness: withoutBuffers("tardiness") }),
    ...(jobs && { jobs: jobs.map((outlook, job) => ({ job: instance.jobs[job].name, ...outlook })) }),
  };
  return { evaluation, rivalObjective: scores[schedules.indexOf(compared)].objective.mean };
}

/** The second schedule's means, from the first one's `score` and their ratio on a sample of common scenarios. */
async function byRatio(
  engine: Engine,
  pair: readonly [Schedule, Schedule],
  scenarios: Scenarios,
  score: Score,
): Promise<(measure: Compared) => number> {
  const count = Math.max(LEAST_SAMPLE, Math.ceil(scenarios.count * SAMPLE_SHARE));
  const sampled = await scoreSchedules(engine, pair, { ...scenarios, count });
  return (measure) => {
    const [whole, first, second] = [score, ...sampled].map((each) => each[measure]?.mean ?? 0);
    return first > 0 ? whole * (second / first) : whole;
  };
}

function isSame(one: Schedule, other: Schedule): boolean {
  return one.order.every(
    (operation, at) =>
      operation === other.order[at] &&
      one.start[at] === other.start[at] &&
      one.maintained[at] === other.maintained[at] &&
      one.choice?.[at] === other.choice?.[at],
  );
}
