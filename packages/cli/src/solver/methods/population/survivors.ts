// The schedules that the searches share. Each loop's searches start from them, and their results compete.
import { differingBits } from "@steadyshop/core";
import type { Cost } from "../../evaluator.js";
import type { Elite } from "../../method.js";
import { POPULATION } from "./parameters.js";

export interface Member extends Elite {
  /** Whether its starts have been fitted at length. */
  readonly refitted?: boolean;
}

export interface Population {
  /** The best first. */
  readonly members: readonly Member[];
  /** Loops since the best last improved. */
  readonly stale: number;
}

export const NO_POPULATION: Population = { members: [], stale: 0 };

/** Keeps the best that are not too like a better one. */
export function admit(
  { members, stale }: Population,
  newcomers: readonly Member[],
  size: number,
  cost: Cost,
): Population {
  const pool = [...members, ...newcomers].sort((a, b) => cost(a) - cost(b));
  const distance = (a: Member, b: Member): number => differingBits(a.fingerprint, b.fingerprint);
  const fromBest = pool.map((member) => distance(member, pool[0])).sort((a, b) => a - b);
  const spacing = POPULATION.spacing * fromBest[fromBest.length >> 1];
  const kept: Member[] = [];
  for (const member of pool) {
    if (kept.length < size && kept.every((other) => distance(member, other) > spacing)) kept.push(member);
  }
  if (kept[0] !== members[0]) return { members: kept, stale: 0 };
  return stale < POPULATION.restartAfter ? { members: kept, stale: stale + 1 } : NO_POPULATION;
}
