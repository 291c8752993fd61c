// How many dispatch recipes a loop tries. As in effort.ts, all follows from the loop's number and the shop's size.
import { log2, pow, type ShopSize } from "@steadyshop/core";
import { MOST_LOOP_WORK, MOST_OPERATIONS, MOST_SEARCHES } from "./effort.js";

export interface Trials {
  /** Each varies the best recipe of those before. */
  readonly rounds: number;
  /** Recipes in a round, for each weight. */
  readonly width: number;
  /** For each, in nanoseconds. */
  readonly budget: number;
}

const FIRST_WORK = 4e9;
const GROWTH = 1.3;
/** Narrow rounds gain more for their work while the recipe is far from its best, so they widen loop by loop. */
const FIRST_WIDTH = 4;

export function trialsAt(loop: number, cost: number, shop: ShopSize, weights: number, leastWidth: number): Trials {
  const affordable = Math.min(MOST_LOOP_WORK, FIRST_WORK * pow(GROWTH, Math.min(loop, 100))) / cost / weights;
  const room = Math.min(MOST_SEARCHES, MOST_OPERATIONS / shop.operationCount) / weights;
  const wanted = Math.min(affordable, room, FIRST_WIDTH * pow(2, Math.min(loop, 100)));
  const width = Math.max(Math.ceil(leastWidth / weights), pow(2, Math.floor(log2(Math.max(1, wanted)))));
  return { rounds: Math.max(1, Math.floor(affordable / width)), width, budget: cost };
}
