// Simulated annealing on a real shop's machines, order and PMs, judged on common scenarios or, without any, as planned.
import { mix, uniform } from "../../random";
import { jobCount, operationCount } from "../../shop";
import { spend, spent, startCounting } from "../../work";
import { chargeForDisturbance } from "./anchor";
import { exactCost, openExactTiming, undoExactTimes } from "./exact-timing";
import { beginMove, loadGraph, plantGraphBytes, storeGraph, undoMove } from "./graph";
import { drawMove, makeMove } from "./moves";
import { addedCharges } from "./refresh";
import { drawSample, scenarios } from "./sample";
import { giveUpAtLoss, openSampledTiming, sampledCost, settleRows, standardError } from "./sampled-timing";
import { openScenario, traceCriticalPath } from "./scenario";
import { setSpan } from "./span";
import { sortByTime } from "./time-order";

/** A path serves for this many moves, unless one is kept. */
const MOVES_PER_PATH = 8;
/** In moves kept. */
const SORT_EVERY = 32;

let order: usize = 0;
let choices: usize = 0;
let requests: usize = 0;
let rowSpace: usize = 0;
let times: usize = 0;
let isFlowShop = false;
let keptCount = 0;
let horizon: f64 = 0;
let pathAge = 0;
/** The cost is in two parts: that of the times, worked out anew for each move, and the Nodes' charges, kept as a sum. */
let timeCost: f64 = 0;
let charges: f64 = 0;
let triedCost: f64 = 0;

function rowListBytes(): usize {
  return <usize>(4 * mostRows() + 63) & ~63;
}

/** Ends, work and arrivals for each Node and completions for each job, twice over during a move. */
function mostRows(): i32 {
  return 2 * (3 * operationCount + jobCount);
}

export function annealingBytes(mostScenarios: i32, furtherRows: i32): f64 {
  const lists = plantGraphBytes() + 12 * f64(operationCount) + 24 * f64(jobCount) + f64(rowListBytes());
  return lists + 4 * f64(mostScenarios) * f64(mostRows() + furtherRows) + 320;
}

/** Loads an arrangement, whose arrays `keepArrangement` writes back to. `latest` is about its makespan. */
export function openAnnealing(
  dispatchOrder: usize,
  choice: usize,
  request: usize,
  flowShop: bool,
  latest: f64,
  space: usize,
): void {
  order = dispatchOrder;
  choices = choice;
  requests = request;
  isFlowShop = flowShop;
  horizon = latest;
  keptCount = 0;
  const path = (space + <usize>plantGraphBytes() + 63) & ~63;
  times = (path + 4 * <usize>operationCount + 63) & ~63;
  const known = times + 8 * <usize>operationCount;
  rowSpace = (known + 24 * <usize>jobCount + 63) & ~63;
  loadGraph(order, choices, requests, space);
  chargeForDisturbance();
  openScenario(path, operationCount);
  openExactTiming(known);
  charges = 0;
}

/** Times the graph on so many new scenarios, or on none. It comes first after `openAnnealing`. Returns the cost. */
export function resample(count: i32, key: u64): f64 {
  giveUpAtLoss(Infinity);
  setSpan(0, operationCount, operationCount);
  drawSample(count, mix(key), rowSpace, rowListBytes());
  if (count > 0) openSampledTiming(horizon);
  timeCost = count > 0 ? sampledCost() : exactCost();
  charges += addedCharges();
  beginMove();
  pathAge = MOVES_PER_PATH;
  return timeCost + charges;
}

/** Makes a random move, and returns what it adds to the cost. */
function tryMove(): f64 {
  if (pathAge++ >= MOVES_PER_PATH) {
    traceCriticalPath();
    pathAge = 1;
  }
  spend(40);
  if (!makeMove(drawMove()) || !chargeForDisturbance()) {
    undoMove();
    beginMove();
    return NaN;
  }
  return costOfMove();
}

/** What the move just made adds to the cost. `settle` must follow. */
export function costOfMove(): f64 {
  triedCost = scenarios > 0 ? sampledCost() : exactCost();
  return triedCost - timeCost + addedCharges();
}

export function settle(isKept: bool): void {
  if (scenarios > 0) settleRows(isKept);
  if (isKept) {
    timeCost = triedCost;
    charges += addedCharges();
    pathAge += MOVES_PER_PATH / 2;
  } else {
    if (scenarios === 0) undoExactTimes();
    undoMove();
  }
  beginMove();
}

/** Tries so many moves and keeps none. Writes what each would add to the cost, or NaN. */
export function probeMoves(count: i32, changes: usize): void {
  for (let index = 0; index < count; index++) {
    const change = tryMove();
    store<f64>(changes + 8 * <usize>index, change);
    if (!Number.isNaN(change)) settle(false);
  }
}

export function keepArrangement(): void {
  storeGraph(order, choices, requests);
  spend(2 * <f64>operationCount);
}

/**
 * Anneals at one temperature for about `budget` nanoseconds of counted work, and returns the least cost met.
 * A move is charged `margin` standard errors of its gain, or luck in the sample would undo good arrangements.
 * An arrangement that costs less than `toBeat` is kept.
 */
export function annealPlant(budget: f64, temperature: f64, margin: f64, toBeat: f64): f64 {
  startCounting();
  let least = toBeat;
  while (spent < budget) {
    let change = tryMove();
    if (Number.isNaN(change)) continue;
    if (margin > 0 && change < 20 * temperature) change += margin * standardError();
    const isKept = change <= 0 || (change < 20 * temperature && uniform() < Math.exp(-change / temperature));
    settle(isKept);
    if (isKept && !isFlowShop && ++keptCount % SORT_EVERY === 0) sortByTime(times);
    if (isKept && timeCost + charges < least) {
      least = timeCost + charges;
      keepArrangement();
    }
  }
  return least;
}

export function annealedCost(): f64 {
  return timeCost + charges;
}
