// The scenarios that `robust` compares plans on. The larger a shop, the less its z varies between them.
import { BLOCK, type Scenarios } from "@steadyshop/engine";
import type { SearchContext } from "../search.js";

/** Finalists meet on this many times the scenarios that picked them. */
const FINAL_EFFORT = 4;
/** Operations. Beyond them, a classic shop's finalists need no more scenarios than picked them. */
const HUGE = 200_000;
/** Operations. Beyond them, a real shop gets ever fewer scenarios, or a loop would be little else. */
const HUGE_PLANT = 100_000;

export function pickingScenarios(context: SearchContext): Scenarios {
  return { ...context.scenarios, count: affordable(context, context.scenarios.count) };
}

export function finalScenarioCount(context: SearchContext): number {
  const { classic, operationCount } = context.engine.shop;
  return affordable(context, (classic && operationCount > HUGE ? 1 : FINAL_EFFORT) * context.scenarios.count);
}

function affordable({ engine: { shop } }: SearchContext, count: number): number {
  if (shop.classic) return count;
  return Math.min(count, BLOCK * Math.ceil((count * HUGE_PLANT) / shop.operationCount / BLOCK));
}
