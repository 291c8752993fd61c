// Loops grow, so that a short run gets many and a long one gets deep searches on many threads. Work is in nanoseconds.
import { log2, pow } from "@steadyshop/core";
import { LEAST_SCREENED } from "@steadyshop/engine";
import { LOOP_LIMITS } from "../../method.js";
import type { Profile } from "../../profile.js";

export const POPULATION = {
  leastSize: 4,
  /** Members keep at least this share of the typical distance from each other. */
  spacing: 0.3,
  /** One search in so many fits a leader's starts at length. */
  refitEvery: 16,
  /** After so many loops without a new best, the incumbent joins in; after so many, a new population starts. */
  recallAfter: 8,
  restartAfter: 15,
  /** The loop that a time limit cuts short is lost, and this keeps it to a tenth of the run. */
  growth: 1.1,
  /** Of a run without a limit. */
  defaultWork: 10e9,
} as const;

export interface Effort {
  readonly searches: number;
  /** For each search. */
  readonly budget: number;
}

interface Regime {
  readonly firstBudgetPerOperation: number;
  readonly searches: number;
  readonly mostDepth: number;
  /** Of the growth from loop to loop. The rest goes to more searches. */
  readonly depthShare: number;
}

const CLASSIC: Regime = { firstBudgetPerOperation: 80e3, searches: 16, mostDepth: 8, depthShare: 0.5 };
const IDEAL_PLANT: Regime = { firstBudgetPerOperation: 40e3, searches: 16, mostDepth: 16, depthShare: 0.5 };
/** Annealing on scenarios gains more from depth than from breadth. */
const PLANT: Regime = { firstBudgetPerOperation: 120e3, searches: 8, mostDepth: 32, depthShare: 0.75 };
/** A screening search needs some dozens of rounds to cool. */
const LARGE_PLANT: Regime = { firstBudgetPerOperation: 550e3, searches: 2, mostDepth: 8, depthShare: 0.75 };

function regimeOf({ classic, ideal, pricesJobs, operationCount }: Profile): Regime {
  if (classic) return CLASSIC;
  if (ideal) return IDEAL_PLANT;
  return pricesJobs && operationCount >= LEAST_SCREENED ? LARGE_PLANT : PLANT;
}

/** Where all moves are screened, each loop goes on from the last one's best. */
export function followsOneLine({ screenable, operationCount }: Profile): boolean {
  return screenable && operationCount >= LEAST_SCREENED;
}

/** Annealing a huge real shop misses the cache at every step, and takes up to four times its count. */
export function mostLoopWork({ classic, operationCount }: Profile): number {
  return LOOP_LIMITS.work / (classic ? 1 : Math.min(4, Math.max(1, Math.sqrt(operationCount / 5000))));
}

export function defaultSearches(profile: Profile): number {
  const regime = regimeOf(profile);
  if (regime === LARGE_PLANT) return regime.searches;
  const halvings = (regime === PLANT ? [800, 2000] : [4000, 16_000, 100_000]).filter(
    (most) => profile.operationCount > most,
  );
  return regime.searches / pow(2, halvings.length);
}

/** The growth goes partly to the number of searches and partly to their length, until either or the loop is at its most. */
export function effortAt(loop: number, profile: Profile, firstSearches: number): Effort {
  const { operationCount } = profile;
  const { firstBudgetPerOperation, mostDepth, depthShare } = regimeOf(profile);
  const mostGrowth = LOOP_LIMITS.work / (firstSearches * firstBudgetPerOperation * operationCount);
  const growth = Math.min(pow(POPULATION.growth, loop), mostGrowth);
  const doublings = Math.floor(log2(Math.max(pow(growth, 1 - depthShare), growth / mostDepth)));
  const room = Math.floor(log2(Math.min(LOOP_LIMITS.tasks, LOOP_LIMITS.operations / operationCount) / firstSearches));
  const breadth = pow(2, Math.max(0, Math.min(doublings, room)));
  const depth = Math.min(mostDepth, growth / breadth);
  return { searches: firstSearches * breadth, budget: depth * firstBudgetPerOperation * operationCount };
}

export function pastWorkAt(loop: number, profile: Profile, firstSearches: number): number {
  let work = 0;
  for (let earlier = 0; earlier < loop; earlier++) work += effortAt(earlier, profile, firstSearches).budget;
  return work;
}

export function defaultLoops(profile: Profile): number {
  let loops = 0;
  for (let work = 0; loops < 2 || (work < POPULATION.defaultWork && loops < 16); loops++) {
    const { searches, budget } = effortAt(loops, profile, defaultSearches(profile));
    work += searches * budget;
  }
  return loops;
}
