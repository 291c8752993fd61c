import {
  breaksDown,
  compileShop,
  hasVariation,
  type Plan,
  policyOf,
  scheduleOf,
  streamKey,
  USUAL_VARIATION,
  withVariation,
} from "@steadyshop/core";
import { Engine, floorCost, playFloor, scenarioCost, scoreWithPercentiles } from "@steadyshop/engine";
import { usualEvaluationScenarios } from "../settings/table.js";

/** The figure is a warning and no promise, so it gets this share of the usual scenarios. */
const SHARE = 0.1;
/** A rolling plan gets so many nanoseconds, and goes without where they give too few scenarios for a percentile. */
const [FLOOR_WORK, LEAST_FLOOR_SCENARIOS, MOST_FLOOR_SCENARIOS] = [3e8, 100, 1000];

/** For a plan that assumes fixed times: the makespan's 95th percentile if they varied as in a usual shop. */
export async function variedFinish(plan: Plan): Promise<number | undefined> {
  const shop = hasVariation(plan.instance) ? undefined : compileShop(plan.instance);
  if (!shop || !breaksDown(shop)) return undefined;
  const key = streamKey([plan.settings.seed ?? 1, "variation"]);
  const [schedule, { policy, firmUntil }] = [scheduleOf(plan, shop), plan];
  if (policy && firmUntil !== undefined) {
    const count = Math.min(MOST_FLOOR_SCENARIOS, Math.floor(FLOOR_WORK / floorCost(shop)));
    if (count < LEAST_FLOOR_SCENARIOS) return undefined;
    const engine = new Engine(compileShop(withVariation(plan.instance, USUAL_VARIATION)));
    const rolling = { schedule, policy: policyOf(policy, shop) };
    const { samples } = await playFloor(engine, [rolling], { firmUntil, key, count });
    return samples[0].makespan.toSorted()[Math.ceil((19 * count) / 20) - 1];
  }
  const [{ makespan }] = await scoreWithPercentiles(new Engine(shop), [schedule], {
    key,
    count: Math.max(256, Math.round(SHARE * usualEvaluationScenarios(scenarioCost(shop)))),
    makespanWeight: 1,
    variation: USUAL_VARIATION,
  });
  return makespan.p95;
}
