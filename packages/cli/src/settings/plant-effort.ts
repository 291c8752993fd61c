// How a large real shop's work is cut up. In an era the passes go from bold to careful, and each era is longer or wider
// than the last. As in effort.ts, all follows from counts and the shop's size. Work is in nanoseconds, as counted.
import { pow, type ShopSize } from "@steadyshop/core";
import type { PlantPass } from "@steadyshop/engine";
import { MOST_LOOP_WORK, MOST_SEARCHES } from "./effort.js";
import { seamOffset } from "./window-effort.js";

/** Operations of each machine in a window: a quarter of them all, within these. Shallower windows spoil each other's gains. */
const DEPTH = { least: 10, most: 18 };
/** Of screening, in each window of a pass. With more, windows drift too far from what their neighbours count on. */
const ROUNDS = 4;
/** What a bold round takes for each operation, and for each machine more, as moves are timed through all of them. */
const ROUND_WORK = { each: 5e3, byMachine: 65 };
/** A careful round has more scenarios, and takes so many times as long. */
const CAREFUL_WORK = 2.5;
/** In passes. */
const FIRST_ERA = 36;
/** So many eras each grow longer. The next ones have ever more drafts in place of that, until there are enough. */
const DEEP_ERAS = 4;
const LENGTHENING = 3;
const WIDENING = 4;
/** The care at which an era starts again from the best draft. */
const REHEAT = 0.05;
/** Most is gained while the care rises slowly to this. Settling the draft from there takes only the last share of an era. */
const SETTLING = { care: 0.5, share: 0.14 };
/** The first loop's work, at least and in fits, and its growth. */
const FIRST_LOOP = { work: 2e9, fits: 4 };
const GROWTH = 1.15;
/** Beyond so many operations, work takes longer than its count, and a loop gets up to so many times less. */
const HUGE = { operations: 30_000, slowing: 1.6 };
/** From so many drafts on, a loop is cut to fill a server. */
export const MANY_DRAFTS = 16;
/** With that many, a loop may be so many times as long, or each draft would be done before the fit. */
const WIDE_LOOP = 1.5;

export interface Era {
  /** Its first pass, and the one after its last. */
  readonly from: number;
  readonly to: number;
  /** For each weight. They all start from the best of the era before. */
  readonly drafts: number;
}

/** Of a pass, which takes every other window. */
function windowCount({ operationCount, machineCount }: ShopSize): number {
  const depth = operationCount / machineCount;
  return Math.max(1, Math.round(depth / Math.min(DEPTH.most, Math.max(DEPTH.least, depth / 4)) / 2));
}

function passWork({ operationCount, machineCount }: ShopSize, care: number): number {
  const round = pow(CAREFUL_WORK, care) * (ROUND_WORK.each + ROUND_WORK.byMachine * machineCount) * operationCount;
  return Math.min(MOST_LOOP_WORK, ROUNDS * round) / 2;
}

/** The first pass of a run. One that starts from an earlier plan leaves out the shortest era. */
export function firstPass(isWarm: boolean): number {
  return isWarm ? FIRST_ERA : 0;
}

export function eraOf(pass: number, shop: ShopSize, weights: number, leastPieces: number): Era {
  const pieces = windowCount(shop) * weights;
  const fewest = Math.ceil(leastPieces / pieces);
  const most = Math.max(
    fewest,
    Math.floor(Math.min(MOST_SEARCHES / pieces, MOST_LOOP_WORK / passWork(shop, 1) / weights)),
  );
  let era = { from: 0, to: FIRST_ERA, drafts: fewest };
  for (let count = 1; era.to <= pass; count++) {
    const widens = count >= DEEP_ERAS && era.drafts < most;
    const drafts = widens ? Math.min(most, WIDENING * era.drafts) : era.drafts;
    era = { from: era.to, to: era.to + (widens ? 1 : LENGTHENING) * (era.to - era.from), drafts };
  }
  return era;
}

/** A loop's work for each weight, its fit included. Each of many drafts should take as long as the fit beside them. */
export function plantLoopWork(loop: number, fitWork: number, { drafts }: Era, shop: ShopSize, weights: number): number {
  const first = Math.max(FIRST_LOOP.work / weights, (FIRST_LOOP.fits + drafts - 1) * fitWork);
  const slowing = Math.min(HUGE.slowing, Math.max(1, shop.operationCount / HUGE.operations));
  const most = MOST_LOOP_WORK * (drafts >= MANY_DRAFTS ? WIDE_LOOP : 1);
  return Math.min(most / slowing / weights, first * pow(GROWTH, Math.min(loop, 100)));
}

function careOf(pass: number, { from, to }: Era): number {
  const boldest = from === 0 ? 0 : REHEAT;
  const left = (to - pass) / (to - from);
  if (left < SETTLING.share) return 1 - ((1 - SETTLING.care) * left) / SETTLING.share;
  return boldest + ((SETTLING.care - boldest) * (1 - left)) / (1 - SETTLING.share);
}

/** From pass `first` on: as many as `work` pays for, and none of the next era. */
export function passesFrom(first: number, era: Era, work: number, shop: ShopSize): PlantPass[] {
  const passes: PlantPass[] = [];
  for (let pass = first, left = work / era.drafts; pass < era.to; pass++) {
    const care = careOf(pass, era);
    left -= passWork(shop, care);
    if (left < 0 && pass > first) break;
    passes.push({ windows: windowsOf(pass, shop), care, budget: passWork(shop, care) / windowCount(shop) });
  }
  return passes;
}

/** Two passes share their seams, and take the windows between them in turn. */
function windowsOf(pass: number, shop: ShopSize): PlantPass["windows"] {
  const all = 2 * windowCount(shop);
  const seam = (index: number): number =>
    Math.round(((index % all === 0 ? index : index + seamOffset(pass >> 1)) * shop.operationCount) / all);
  return Array.from({ length: all / 2 }, (_, at) => ({
    from: seam(2 * at + (pass % 2)),
    to: seam(2 * at + (pass % 2) + 1),
  }));
}
