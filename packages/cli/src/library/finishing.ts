// What follows a search: the plan's figures and its file. A time limit leaves room for them, and a signal cuts them short.
import type { Schedule, Shop } from "@steadyshop/core";
import {
  BLOCK,
  Cancelled,
  Engine,
  type EngineOptions,
  floorCost,
  now,
  scenarioCost,
  scoreSchedules,
} from "@steadyshop/engine";
import { usualEvaluationScenarios, usualFloorScenarios } from "../settings/table.js";
import type { Candidate } from "../solver/method.js";
import { type Assessment, assess } from "./assess.js";
import { assessRolling, rollingAssessmentMilliseconds } from "./assess-rolling.js";
import type { Problem } from "./problem.js";

/** The plan, the plan without its buffers, and the first solution. */
const ASSESSED_SCHEDULES = 3;
const WRITING_MILLISECONDS_BY_OPERATION = { classic: 0.011, real: 0.04 };
/** Nanoseconds for a block of scenarios, from which on a wrong estimate could break a time limit. */
const WORTH_TIMING = 1e6;
/** An interrupted rolling plan gets the scenarios of this time limit. */
const HURRIED_SECONDS = 3;

/** A cautious guess at the milliseconds that it takes to assess one plan and write it. */
export function finishingMilliseconds(
  { shop, settings, firmUntil }: Pick<Problem, "shop" | "settings" | "firmUntil">,
  threads: number,
  scenarioNanoseconds = scenarioCost(shop),
): number {
  if (firmUntil !== undefined) return rollingAssessmentMilliseconds(shop, settings, threads);
  const simulating = (ASSESSED_SCHEDULES * settings.evaluationScenarios * scenarioNanoseconds) / 1e6 / threads;
  return simulating + shop.operationCount * WRITING_MILLISECONDS_BY_OPERATION[shop.classic ? "classic" : "real"];
}

/**
 * Nanoseconds for one scenario, by the clock. In a long plan the scenarios drift weeks apart, and each break between
 * them is more work: several times what `scenarioCost` can tell from the shop alone.
 */
export async function timedScenarioCost(shop: Shop, schedule: Schedule): Promise<number> {
  if (shop.classic || BLOCK * scenarioCost(shop) < WORTH_TIMING) return scenarioCost(shop);
  const startedAt = now();
  await scoreSchedules(new Engine(shop), [schedule], { key: 0n, count: BLOCK, makespanWeight: 1 });
  return (1e6 * (now() - startedAt)) / BLOCK;
}

/** After an interruption the plan still needs figures, but only on as many scenarios as the shortest time limit gives. */
export async function assessUnlessHurried(
  problem: Problem,
  makespanWeight: number,
  [best, first]: readonly Candidate[],
  { pool, signal }: EngineOptions,
): Promise<Assessment> {
  const { shop, settings, firmUntil } = problem;
  const assessOn = (evaluationScenarios: number, options: EngineOptions): Promise<Assessment> =>
    assessCandidate(
      new Engine(shop, options),
      { ...problem, settings: { ...settings, makespanWeight, evaluationScenarios } },
      best,
      first,
    );
  try {
    return await assessOn(settings.evaluationScenarios, { pool, signal });
  } catch (error) {
    if (!(error instanceof Cancelled)) throw error;
    const fewest =
      firmUntil === undefined
        ? usualEvaluationScenarios(scenarioCost(shop), 0)
        : usualFloorScenarios(floorCost(shop), HURRIED_SECONDS);
    return assessOn(Math.min(settings.evaluationScenarios, fewest), { pool });
  }
}

/** A fixed plan or a rolling one, and z of a `rival` of the same kind. */
export function assessCandidate(
  engine: Engine,
  { instance, settings, firmUntil }: Problem,
  { schedule, policy }: Candidate,
  rival?: Candidate,
): Promise<Assessment> {
  if (!policy || firmUntil === undefined) return assess(engine, instance, schedule, settings, rival?.schedule);
  return assessRolling(engine, instance, firmUntil, { schedule, policy }, settings, rival && { policy, ...rival });
}
