// How far a real shop's moves can be judged on rows of float32 scenarios.
import { isUncertain, log2, meanOf, pow, type Shop } from "@steadyshop/core";
import { BLOCK } from "../kernel.js";

/** Such rows tell times apart well enough up to so many mean durations. */
const MOST_HORIZON = 2 ** 17;
const MOST_ROW_BYTES = 4e8;

/** 0 where nothing is uncertain, or too few would fit. */
export function mostScenariosFor(shop: Shop): number {
  const affordable = pow(2, Math.floor(log2(MOST_ROW_BYTES / (32 * shop.operationCount))));
  return isUncertain(shop) && affordable >= 16 ? Math.min(BLOCK, affordable) : 0;
}

export function canSample(shop: Shop, makespan: number): boolean {
  return mostScenariosFor(shop) > 0 && makespan < MOST_HORIZON * (meanOf(shop.choices.duration) || 1);
}
