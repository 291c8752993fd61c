// A real shop's plan from a dispatch recipe.
import {
  arrangementFrom,
  type DispatchRecipe,
  delayMatters,
  forecastScenarios,
  inTimeOrder,
  isUncertain,
  paddedSchedule,
  pricesOf,
  type Schedule,
  type Shop,
  timeOperations,
  type Weights,
} from "@steadyshop/core";
import { scenarioCost } from "../simulation/simulator.js";
import type { Rules } from "./improver.js";
import { pricesJobs } from "./plant-screening.js";

/** Nanoseconds for each operation: of dispatching and timing it, and of each scenario of a forecast. */
const WORK = { dispatch: 8e3, forecast: 200 };

/** In nanoseconds at most, with its rating on so many scenarios. */
export function recipeCost(shop: Shop, scenarios: number): number {
  const forecast = isUncertain(shop) ? WORK.forecast * forecastScenarios(shop) : 0;
  return shop.operationCount * (WORK.dispatch + forecast) + (isUncertain(shop) ? scenarios : 1) * scenarioCost(shop);
}

export function recipePlan(
  shop: Shop,
  recipe: DispatchRecipe,
  weights: Weights,
  { earlyMaintenance, buffers }: Pick<Rules, "earlyMaintenance" | "buffers">,
): Schedule {
  const hasBuffers = buffers && delayMatters(shop, weights.makespanWeight);
  // Where each job's end has a price, buffers are too dear to keep delays from spreading.
  const isPadded = hasBuffers && !pricesJobs(shop, pricesOf(weights));
  const forecasts = isUncertain(shop) && !isPadded && shop.kind === "job";
  const arrangement = arrangementFrom(shop, recipe, { earlyMaintenance, forecasts });
  return inTimeOrder(
    shop,
    isPadded ? paddedSchedule(shop, arrangement, recipe.caution) : timeOperations(shop, arrangement),
  );
}
