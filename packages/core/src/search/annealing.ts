import { exp } from "../portable-math/index.js";
import type { Random } from "../random.js";

/** Metropolis's rule. A tie is always accepted, so a loop on it needs a cap. */
export function annealingAccepts(worsening: number, temperature: number, random: Random): boolean {
  return worsening <= 0 || random() < exp(-worsening / temperature);
}

export interface InnerAnnealing {
  readonly temperature: number;
  readonly cooling: number;
  /** The most steps in a row without a new best. */
  readonly patience: number;
}

/** Where one run of the thesis's Algorithm 5 stands. */
export interface AnnealingWalk {
  readonly current: number;
  readonly best: number;
  readonly temperature: number;
  readonly stale: number;
}

/** One step of Algorithm 5, given the best sampled neighbour's value. The walk ends at its first rejection. */
export function annealingStep(
  walk: AnnealingWalk,
  neighbour: number,
  { cooling, patience }: InnerAnnealing,
  random: Random,
): AnnealingWalk | undefined {
  if (!annealingAccepts(neighbour - walk.current, walk.temperature, random)) return undefined;
  const stale = neighbour < walk.best ? 0 : walk.stale + 1;
  if (stale >= patience) return undefined;
  return { current: neighbour, best: Math.min(walk.best, neighbour), temperature: walk.temperature * cooling, stale };
}
