// How a large shop's work is cut up. A cycle anneals a draft in some passes, and fits the starts of a copy in some more.
// As in effort.ts, all follows from the cycle's number and the shop's size. Work is in nanoseconds, as counted.
import { log2, pow, type ShopSize } from "@steadyshop/core";
import { MOST_LOOP_WORK, MOST_SEARCHES } from "./effort.js";

export interface Stage {
  /** `balance` shares out the slack of the whole draft, in one piece. */
  readonly kind: "balance" | "anneal" | "fit";
  readonly windows: number;
  readonly rivals: number;
  /** For each draft. */
  readonly work: number;
  readonly hot: number;
  readonly cold: number;
}

const GROWTH = 1.25;
const FIRST_WORK = 0.5e9;
/** For each operation. Less leaves the starts too rough to beat the plan before. */
const LEAST_FIT = 20e3;
const LEAST_ANNEALING = 8e3;
/** For each operation. More steps gain next to nothing. */
const AMPLE_FIT = 250e3;
const FIT_SHARE = 0.3;
/** Operations of each machine in a window. Seams hold back the search in a short one, and a long one is slow to balance. */
const DEPTH = { least: { job: 36, flow: 25 }, most: 60 };
/** A cycle has a piece for each so much work. */
const WORK_A_PIECE = 0.4e9;
/**
 * Rivals gain less than longer searches, so they wait until those are at their longest. Only where a few fill a server
 * do they come early: one for each so much work.
 */
const EARLY_RIVALS = { most: 8, work: 2e9 };
/** The seams move from pass to pass. A pass has at least so much work for each operation, as cutting out costs too. */
const MOST_PASSES = 6;
/** Between two passes all threads wait, which with so many pieces costs more than further seams gain. */
const WIDE = { pieces: 64, passes: 2 };
const LEAST_PASS = 30e3;
/** The highest temperature, the work for each operation that a cycle needs to cool from it, and how far it cools. */
const HEAT = { job: 0.6, flow: 0.2 };
const COOLING_WORK = 150e3;
const QUENCH = 20;
/** After so much work for each operation, the temperature begins to fall. */
const SETTLING_WORK = 1e6;
const SETTLING = 0.25;
/** The first and the last step size of the fit. */
const RATES = [0.12, 0.01] as const;
/** Nanoseconds for each operation of a step of balancing. */
const BALANCE_STEP = 25;
const MOST_BALANCING = 0.2e9;

const powerOfTwo = (value: number): number => pow(2, Math.floor(log2(Math.max(1, value))));

/** In windows, from −½ to ½. Multiples of the golden ratio never come back near an earlier one, and so neither do the seams. */
export function seamOffset(pass: number): number {
  return ((((Math.sqrt(5) - 1) / 2) * pass) % 1) - 0.5;
}

/** Windows keep closer to their counted work than whole searches, as they fit the cache, but not where a draft does not. */
export function mostCycleWork({ operationCount }: ShopSize): number {
  return (operationCount > 200_000 ? 1 : 1.5) * MOST_LOOP_WORK;
}

/** From 0 to 1. With few jobs to a machine, a job shop's paths change machine often, and its moves need more room. */
export function squareness({ kind, jobCount, machineCount }: ShopSize): number {
  return kind === "job" ? Math.min(1, machineCount / jobCount) : 0;
}

/** Falls slowly with the work that each operation has had, so that a run of any length is near its best. */
function temperatureOf(cycle: number, workEach: number, shop: ShopSize): number {
  const heat = HEAT[shop.kind] * (1 + 3 * squareness(shop));
  const affordable = Math.min(1, Math.sqrt(workEach / COOLING_WORK));
  return heat * Math.min(affordable, pow(1 + (cycle * workEach) / SETTLING_WORK, -SETTLING));
}

/** Passes that share `work` and cool from `hot` to `cold`, none longer than any loop may be. */
function cooling(stage: Stage, least: number, drafts: number): Stage[] {
  const count = Math.max(least, Math.ceil((stage.work * drafts) / MOST_LOOP_WORK));
  const at = (pass: number): number => stage.hot * pow(stage.cold / stage.hot, pass / count);
  return Array.from({ length: count }, (_, pass) => ({
    ...stage,
    work: stage.work / count,
    hot: at(pass),
    cold: at(pass + 1),
  }));
}

/** `age` counts the cycles that the newest draft has had. */
export function stagesOf(
  { cycle, age }: { readonly cycle: number; readonly age: number },
  shop: ShopSize,
  drafts: number,
  leastPieces: number,
): Stage[] {
  const { operationCount: operations, machineCount } = shop;
  const first = Math.max(FIRST_WORK, (LEAST_FIT + LEAST_ANNEALING) * operations * drafts);
  const ambition = first * pow(GROWTH, Math.min(cycle, 100));
  const pieces = Math.max(leastPieces, Math.min(MOST_SEARCHES, powerOfTwo(ambition / WORK_A_PIECE))) / drafts;
  const depth = operations / machineCount;
  const windows = Math.max(
    Math.ceil(depth / DEPTH.most),
    Math.min(Math.ceil(pieces), powerOfTwo(depth / DEPTH.least[shop.kind])),
  );
  const room = Math.floor(Math.max(leastPieces, MOST_SEARCHES) / drafts / windows);
  const rivalWork = room <= EARLY_RIVALS.most ? EARLY_RIVALS.work : mostCycleWork(shop);
  const rivals = Math.max(Math.ceil(2 / windows / drafts), Math.min(powerOfTwo(ambition / rivalWork), room));

  // Each rival needs as much as a lone search, or it would never beat what that found. The cycle then takes more loops.
  const work = Math.min(ambition / rivals, mostCycleWork(shop)) / drafts;
  const fit = rivals * Math.max(LEAST_FIT * operations, Math.min(FIT_SHARE * work, AMPLE_FIT * operations));
  const annealing = Math.max(rivals * LEAST_ANNEALING * operations, rivals * work - fit);

  const hot = temperatureOf(cycle, annealing / rivals / operations, shop);
  const passes = Math.min(
    (rivals > 1 ? windows * rivals : pieces) * drafts < WIDE.pieces ? MOST_PASSES : WIDE.passes,
    Math.ceil(annealing / rivals / operations / LEAST_PASS),
  );
  const balance = {
    windows: 1,
    rivals: 1,
    hot: 0,
    cold: 0,
    work: Math.min(MOST_BALANCING, (age === 0 ? 40 : 10) * BALANCE_STEP * operations),
  };
  const anneal = { kind: "anneal", windows, rivals } as const;
  const quench = (share: number, from: number): Stage[] =>
    cooling({ ...anneal, work: share * annealing, hot: from, cold: hot / QUENCH }, 1, drafts);
  return [
    // One piece keeps all other threads waiting, so it comes ever more seldom.
    ...(Number.isInteger(Math.sqrt(age)) ? [{ kind: "balance", ...balance } as const] : []),
    ...(passes > 1 ? cooling({ ...anneal, work: 0.75 * annealing, hot, cold: hot / 2 }, passes - 1, drafts) : []),
    ...(passes > 1 ? quench(0.25, hot / 2) : quench(1, hot / 2)),
    ...cooling({ kind: "fit", windows, rivals, work: fit, hot: RATES[0], cold: RATES[1] }, 2, drafts),
  ];
}

/** How many of the stages make one loop. */
export function loopOf(stages: readonly Stage[], shop: ShopSize, drafts: number): number {
  let work = 0;
  const beyond = stages.findIndex((stage) => {
    work += drafts * stage.work;
    // With room for the balancing, which is not part of a cycle's share.
    return work > 1.1 * mostCycleWork(shop);
  });
  return beyond < 0 ? stages.length : Math.max(1, beyond);
}
