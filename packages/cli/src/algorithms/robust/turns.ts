// A large real shop without windows tunes dispatch recipes while that gains, and else tries a generation. Once one of those
// gains, it has left the recipes behind, and all later loops are generations.
import type { SearchContext } from "../search.js";
import { costAt } from "./cost.js";
import { nextGeneration } from "./generation.js";
import type { Finalist } from "./race.js";
import type { Subproblem } from "./subproblem.js";
import { nextTuning } from "./tuning.js";

/** All subproblems keep in step. */
export interface Turns {
  readonly tunings: number;
  readonly next: "tuning" | "generation" | "generations";
}

const NOTABLE_GAIN = 0.002;
/** Operations. In a larger shop a generation tries too few moves to be worth its time. */
const MOST_FOR_GENERATIONS = 200_000;

export async function nextTurn(
  context: SearchContext,
  subproblems: readonly Subproblem[],
  loop: number,
): Promise<Subproblem[]> {
  // A run from an earlier plan, or from a checkpoint without turns, goes on from what it has.
  const { tunings, next } = subproblems[0].turns ?? {
    tunings: 0,
    next: context.from || loop > 0 ? "generations" : "tuning",
  };
  const tunes = next === "tuning";
  const after = await (tunes
    ? nextTuning(context, subproblems, tunings)
    : nextGeneration(context, subproblems, loop - tunings));
  if (next === "generations") return after;

  const hasGained = subproblems.some(({ incumbent, makespanWeight }, index) => {
    const cost = costAt(context, makespanWeight);
    return !incumbent || cost(after[index].incumbent as Finalist) < (1 - NOTABLE_GAIN) * cost(incumbent);
  });
  const isHuge = context.engine.shop.operationCount > MOST_FOR_GENERATIONS;
  const turns: Turns = tunes
    ? { tunings: tunings + 1, next: hasGained || isHuge ? "tuning" : "generation" }
    : { tunings, next: hasGained ? "generations" : "tuning" };
  return after.map((each) => ({ ...each, turns }));
}
