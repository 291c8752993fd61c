// The passes come in restarts. Each cools from 0 to 1, and is longer or wider than the last. Work is in nanoseconds.
import { pow, type ShopSize } from "@steadyshop/core";
import type { PlantPass } from "@steadyshop/engine";
import { LOOP_LIMITS } from "../../method.js";
import { boundaryOffset } from "../windows/parameters.js";

export const PLANT_WINDOWS = {
  /** In a smaller shop, whole searches end lower. */
  leastOperations: 2500,
  /** Operations of each machine in a window: a quarter of them all, within these. Shallower windows spoil each other's gains. */
  depth: { least: 10, most: 18 },
  /** Of screening, in each window of a pass. With more, windows drift too far from what their neighbours count on. */
  rounds: 4,
  /** A hot round's work for each operation, and for each machine more. A cold one has more scenarios, and takes `cold` times that. */
  roundWork: { each: 5e3, byMachine: 65, cold: 2.5 },
  /** In passes. */
  firstRestart: 36,
  /** The first `deep` restarts each grow longer. The next have more chains in place of that, until there are enough. */
  restarts: { deep: 4, lengthening: 3, widening: 4, firstProgress: 0.05 },
  /** Most is gained while cooling slowly to this progress. The rest takes only the last share of a restart. */
  settling: { progress: 0.5, share: 0.14 },
  /** The first loop's work, at least and in fits, and its growth. */
  loop: { work: 2e9, fits: 4, growth: 1.15 },
  /** Of a chain's work in a loop, since a fit keeps other threads waiting. */
  fitShare: 0.02,
  /** Beyond so many operations, work takes longer than its count, and a loop gets up to so many times less. */
  huge: { operations: 30_000, slowing: 1.6 },
  /** With so many chains, a loop may be `wideLoop` times as long, or each would be done before the fit. */
  manyChains: 16,
  wideLoop: 1.5,
} as const;

export interface Restart {
  /** Its first pass, and the one after its last. */
  readonly from: number;
  readonly to: number;
  /** For each weight. They all start from the best of the restart before. */
  readonly chains: number;
}

const { depth, roundWork, restarts, settling, huge } = PLANT_WINDOWS;

/** Of a pass, which takes every other window. */
function windowCount({ operationCount, machineCount }: ShopSize): number {
  const each = operationCount / machineCount;
  return Math.max(1, Math.round(each / Math.min(depth.most, Math.max(depth.least, each / 4)) / 2));
}

function passWork({ operationCount, machineCount }: ShopSize, progress: number): number {
  const round = pow(roundWork.cold, progress) * (roundWork.each + roundWork.byMachine * machineCount) * operationCount;
  return Math.min(LOOP_LIMITS.work, PLANT_WINDOWS.rounds * round) / 2;
}

export function restartOf(pass: number, shop: ShopSize, weights: number, leastTasks: number): Restart {
  const tasks = windowCount(shop) * weights;
  const fewest = Math.ceil(leastTasks / tasks);
  const room = Math.min(LOOP_LIMITS.tasks / tasks, LOOP_LIMITS.work / passWork(shop, 1) / weights);
  const most = Math.max(fewest, Math.floor(room));
  let restart: Restart = { from: 0, to: PLANT_WINDOWS.firstRestart, chains: fewest };
  for (let count = 1; restart.to <= pass; count++) {
    const widens = count >= restarts.deep && restart.chains < most;
    const chains = widens ? Math.min(most, restarts.widening * restart.chains) : restart.chains;
    restart = {
      from: restart.to,
      to: restart.to + (widens ? 1 : restarts.lengthening) * (restart.to - restart.from),
      chains,
    };
  }
  return restart;
}

/** A loop's work for each weight, its fit included. Each of many chains should take as long as the fit beside them. */
export function loopWork(loop: number, fitWork: number, { chains }: Restart, shop: ShopSize, weights: number): number {
  const first = Math.max(PLANT_WINDOWS.loop.work / weights, (PLANT_WINDOWS.loop.fits + chains - 1) * fitWork);
  const slowing = Math.min(huge.slowing, Math.max(1, shop.operationCount / huge.operations));
  const most = LOOP_LIMITS.work * (chains >= PLANT_WINDOWS.manyChains ? PLANT_WINDOWS.wideLoop : 1);
  return Math.min(most / slowing / weights, first * pow(PLANT_WINDOWS.loop.growth, Math.min(loop, 100)));
}

function progressOf(pass: number, { from, to }: Restart): number {
  const first = from === 0 ? 0 : restarts.firstProgress;
  const left = (to - pass) / (to - from);
  if (left < settling.share) return 1 - ((1 - settling.progress) * left) / settling.share;
  return first + ((settling.progress - first) * (1 - left)) / (1 - settling.share);
}

/** From pass `first` on: as many as `work` pays for, and none of the next restart. */
export function passesFrom(first: number, restart: Restart, work: number, shop: ShopSize): PlantPass[] {
  const passes: PlantPass[] = [];
  for (let pass = first, left = work / restart.chains; pass < restart.to; pass++) {
    const progress = progressOf(pass, restart);
    left -= passWork(shop, progress);
    if (left < 0 && pass > first) break;
    passes.push({ windows: windowsOf(pass, shop), progress, budget: passWork(shop, progress) / windowCount(shop) });
  }
  return passes;
}

/** Two passes share their boundaries, and take the windows between them in turn. */
function windowsOf(pass: number, shop: ShopSize): PlantPass["windows"] {
  const all = 2 * windowCount(shop);
  const boundary = (index: number): number =>
    Math.round(((index % all === 0 ? index : index + boundaryOffset(pass >> 1)) * shop.operationCount) / all);
  return Array.from({ length: all / 2 }, (_, at) => ({
    from: boundary(2 * at + (pass % 2)),
    to: boundary(2 * at + (pass % 2) + 1),
  }));
}
