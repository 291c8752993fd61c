// What follows a search: the plan's figures and its file. A time limit leaves room for them, and a signal cuts them short.
import type { Schedule, Shop } from "@steadyshop/core";
import { BLOCK, Cancelled, Engine, type EngineOptions, now, scenarioCost, scoreSchedules } from "@steadyshop/engine";
import { usualEvaluationScenarios } from "../settings/table.js";
import { type Assessment, assess } from "./assess.js";
import type { Problem } from "./problem.js";

/** The plan, the plan without its buffers, and the first solution. */
const ASSESSED_SCHEDULES = 3;
const WRITING_MILLISECONDS_BY_OPERATION = { classic: 0.011, real: 0.04 };
/** Nanoseconds for a block of scenarios, from which on a wrong estimate could break a time limit. */
const WORTH_TIMING = 1e6;

/** A cautious guess at the milliseconds that it takes to assess one plan and write it. */
export function finishingMilliseconds(
  { shop, settings }: Pick<Problem, "shop" | "settings">,
  threads: number,
  scenarioNanoseconds = scenarioCost(shop),
): number {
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
  { instance, shop, settings }: Problem,
  makespanWeight: number,
  [best, first]: readonly Schedule[],
  { pool, signal }: EngineOptions,
): Promise<Assessment> {
  try {
    return await assess(new Engine(shop, { pool, signal }), instance, best, { ...settings, makespanWeight }, first);
  } catch (error) {
    if (!(error instanceof Cancelled)) throw error;
    const evaluationScenarios = Math.min(settings.evaluationScenarios, usualEvaluationScenarios(scenarioCost(shop), 0));
    return assess(
      new Engine(shop, { pool }),
      instance,
      best,
      { ...settings, makespanWeight, evaluationScenarios },
      first,
    );
  }
}
