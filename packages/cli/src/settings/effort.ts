// How much work each loop of `robust` does. It follows from the loop's number and the shop's size, never from the clock
// or the thread count. Loops grow, so that a short run gets many and a long one gets deep searches on many threads.
import { log2, pow } from "@steadyshop/core";
import { LEAST_SCREENED } from "@steadyshop/engine/robust/least-screened";

export interface Effort {
  readonly searches: number;
  /** For each search, in nanoseconds of counted work. */
  readonly budget: number;
}

/** What the effort goes by. */
export interface ProblemSize {
  readonly operations: number;
  /** Whether the classic kernels serve it. */
  readonly classic: boolean;
  /** Whether all goes as planned. */
  readonly ideal: boolean;
  /** Whether it is a job shop in which each job's completion has a price. */
  readonly pricesJobs: boolean;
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

function regimeOf({ classic, ideal, pricesJobs, operations }: ProblemSize): Regime {
  if (classic) return CLASSIC;
  if (ideal) return IDEAL_PLANT;
  return pricesJobs && operations >= LEAST_SCREENED ? LARGE_PLANT : PLANT;
}

/** The loop that a time limit cuts short is lost, and this keeps it to a tenth of the run. */
const GROWTH = 1.1;
export const MOST_SEARCHES = 128;
/** A kill loses the loop under way, which this keeps to some 20 s on two threads. */
export const MOST_LOOP_WORK = 16e9;
/** From so many operations on, a classic shop is improved by windows. */
export const LEAST_WINDOWED = 1500;
/** The same for a real shop whose moves are screened. In a smaller one, whole searches end lower. */
export const LEAST_WINDOWED_PLANT = 2500;
/** The same for a real shop to tune dispatch recipes, with ideal machines and without. In a smaller one, searches do better. */
const LEAST_TUNED = { ideal: 10_000, uncertain: 5000 };
/** Operations in all of a loop's schedules together, which bounds the memory. */
export const MOST_OPERATIONS = 4e6;
/** Without any limit, a run does about this much, in nanoseconds. */
const DEFAULT_WORK = 10e9;

/** For a generation. Annealing a huge real shop misses the cache at every step, and takes up to four times its count. */
export function mostGenerationWork({ classic, operations }: ProblemSize): number {
  return MOST_LOOP_WORK / (classic ? 1 : Math.min(4, Math.max(1, Math.sqrt(operations / 5000))));
}

/** Unless it has windows. */
export function tunesRecipes({ classic, ideal, operations }: ProblemSize): boolean {
  return !classic && operations >= LEAST_TUNED[ideal ? "ideal" : "uncertain"];
}

export function defaultSearches(size: ProblemSize): number {
  const regime = regimeOf(size);
  if (regime === LARGE_PLANT) return regime.searches;
  const halvings = (regime === PLANT ? [800, 2000] : [4000, 16_000, 100_000]).filter((most) => size.operations > most);
  return regime.searches / pow(2, halvings.length);
}

/** The growth goes partly to the number of searches and partly to their length, until either or the loop is at its most. */
export function effortAt(loop: number, size: ProblemSize, firstSearches: number): Effort {
  const { operations } = size;
  const { firstBudgetPerOperation, mostDepth, depthShare } = regimeOf(size);
  const mostGrowth = MOST_LOOP_WORK / (firstSearches * firstBudgetPerOperation * operations);
  const growth = Math.min(pow(GROWTH, loop), mostGrowth);
  const doublings = Math.floor(log2(Math.max(pow(growth, 1 - depthShare), growth / mostDepth)));
  const room = Math.floor(log2(Math.min(MOST_SEARCHES, MOST_OPERATIONS / operations) / firstSearches));
  const breadth = pow(2, Math.max(0, Math.min(doublings, room)));
  const depth = Math.min(mostDepth, growth / breadth);
  return { searches: firstSearches * breadth, budget: depth * firstBudgetPerOperation * operations };
}

export function pastWorkAt(loop: number, size: ProblemSize, firstSearches: number): number {
  let work = 0;
  for (let earlier = 0; earlier < loop; earlier++) work += effortAt(earlier, size, firstSearches).budget;
  return work;
}

/** With `buffers`, a large classic shop has windows, whose first loops are short. */
export function defaultLoops(size: ProblemSize, buffers: boolean): number {
  if (buffers && size.classic && !size.ideal && size.operations >= LEAST_WINDOWED)
    return size.operations > 100_000 ? 4 : 8;
  if (regimeOf(size) === LARGE_PLANT && size.operations >= LEAST_WINDOWED_PLANT)
    return size.operations > 10_000 ? 3 : 6;
  if (tunesRecipes(size)) return 4;
  let loops = 0;
  for (let work = 0; loops < 2 || (work < DEFAULT_WORK && loops < 16); loops++) {
    const { searches, budget } = effortAt(loops, size, defaultSearches(size));
    work += searches * budget;
  }
  return loops;
}

/** Small shops are cheap to simulate and their z is noisy, so they get more. */
export function defaultScenarios(operations: number): number {
  return 256 * Math.min(32, Math.max(4, Math.round(1e5 / operations)));
}
