// Which method `robust` uses for a loop: a generation of the population, windows in a classic or a real shop, or recipes.
import {
  loadsOf,
  meanOf,
  mostWorkFirst,
  pricesOf,
  randomStream,
  type Shop,
  timesOf,
  usualSpread,
  z1,
} from "@steadyshop/core";
import { canSample, canScreen, isClassicProblem } from "@steadyshop/engine";
import { LEAST_WINDOWED, LEAST_WINDOWED_PLANT, tunesRecipes } from "../../settings/effort.js";
import type { SearchContext } from "../search.js";
import { nextCycle } from "./cycle.js";
import { nextGeneration, sizeOf } from "./generation.js";
import { nextPasses } from "./plant-passes.js";
import { NO_POPULATION } from "./population.js";
import type { Subproblem } from "./subproblem.js";
import { nextTurn } from "./turns.js";

/** Of the mean duration. Windows trade buffers for time, and with less spread than this there are none to trade. */
const LEAST_SPREAD = 0.03;
/** Jobs × operations up to which a flow shop can afford beam searches. */
const MOST_BEAM_STEPS = 1e9;
/** Operations up to which a tabu search of the whole shop gets anywhere. */
const MOST_FOR_TABU = 7000;
/** A dispatching rule that ends so much later than the heaviest machine could leaves much for a better order to gain. */
const TANGLED = 1.25;
/** In a tangled shop, one loop in so many is a cycle. */
const TURNS = 3;

export type NextLoop = (subproblems: readonly Subproblem[], loop: number) => Promise<Subproblem[]>;

function suitsWindows({ engine: { shop }, settings }: SearchContext): boolean {
  if (shop.operationCount < LEAST_WINDOWED || !isClassicProblem(shop, settings) || !settings.buffers) return false;
  return usualSpread(shop) > LEAST_SPREAD * meanOf(shop.duration);
}

/** Whether machines must wait much for their jobs, as where there are about as many of each. */
function isTangled(shop: Shop): boolean {
  if (shop.kind === "flow" || shop.operationCount > MOST_FOR_TABU) return false;
  const dispatched = z1(shop, mostWorkFirst(shop, shop.duration, 0, randomStream([])));
  return loadsOf(shop, shop.duration).every((load) => dispatched > TANGLED * load);
}

export function loopsFor(context: SearchContext): NextLoop {
  const { shop } = context.engine;
  const withoutWindows = tunesRecipes(sizeOf(context)) ? nextTurn : nextGeneration;
  if (shop.operationCount >= LEAST_WINDOWED_PLANT && canScreen(shop, pricesOf(context.settings))) {
    let isSampled: boolean | undefined;
    return (subproblems, loop) => {
      isSampled ??= canSample(shop, timesOf(shop, subproblems[0].guess).makespan);
      return (isSampled ? nextPasses : withoutWindows)(context, subproblems, loop);
    };
  }
  if (!suitsWindows(context)) return (subproblems, loop) => withoutWindows(context, subproblems, loop);
  if (isTangled(shop)) {
    return (subproblems, loop) =>
      loop % TURNS === 1
        ? nextCycle(context, subproblems)
        : nextGeneration(context, subproblems, loop - Math.ceil((loop - 1) / TURNS));
  }
  // Jobs travel slowly from window to window, so a flow shop first gets a good order as a whole.
  const opens = shop.kind === "flow" && shop.jobCount * shop.operationCount <= MOST_BEAM_STEPS;
  const alone = (each: Subproblem): Subproblem => ({ ...each, population: NO_POPULATION });
  return (subproblems, loop) =>
    opens && loop === 0 ? nextGeneration(context, subproblems, loop) : nextCycle(context, subproblems.map(alone));
}
