// One pass backwards through the sample gives each operation's shadow price in each scenario. Slopes are central
// differences, so that a price also feels the breaks and the near ties that a move would run into.
import { spend } from "../../work";
import { clockTimeAt } from "../calendar";
import { raiseRow, shiftRow, sumOfLanes } from "../rows";
import { NEEDS_ROOM, Node, nodeAt } from "../search/graph";
import { hazardAt } from "../search/hazard";
import { giveBack, meanOfRow, rowBytes, scenarios, takeRow } from "../search/sample";
import { arrivalsOf, lagOf } from "../search/sampled-timing";
import { spanFrom, timedTo } from "../search/span";
import { renewSuccessorsBeyond } from "./beyond";
import { addCurvatureThrough, completionCurvature, roomCurvature } from "./curvature";
import { addJobCost, costs, findLargest, negateCosts, selectScenarios } from "./knock-on";
import { sensitivityOf } from "./sensitivity";
import { lengthOf } from "./wear";

/** The half-width of a central difference: so many mean durations, or this share of the spread of an operation's end. */
const LEAST_SMOOTHING: f64 = 0.2;
const SPREAD_SMOOTHING: f64 = 0.3;
/** In mean durations. */
const KINK_REACH: f64 = 2.75;
/** Keeps a division by the fading finite. */
const NO_FADING: f32 = 1e-30;

function meanDeviation(row: usize): f64 {
  const mean = f32x4.splat(<f32>meanOfRow(row));
  let sum = f32x4.splat(0);
  for (let at = row; at < row + rowBytes; at += 16) sum = f32x4.add(sum, f32x4.abs(f32x4.sub(v128.load(at), mean)));
  return sumOfLanes(sum) / <f64>scenarios;
}

function describe(node: Node, meanDuration: f64): void {
  const own = sensitivityOf(node);
  own.ready = takeRow();
  shiftRow<f32>(own.ready, arrivalsOf(node), rowBytes, lagOf(node));
  own.arrives = clockTimeAt(node.calendar, meanOfRow(own.ready), 0);
  raiseRow<f32>(own.ready, node.machinePrevious.ends, rowBytes, node.preparation);
  own.starts = clockTimeAt(node.calendar, meanOfRow(own.ready), 0);
  own.hazard = hazardAt(node.machine, node.age);
  own.length = lengthOf(node.machine, node.duration, node.rate);
  own.smoothing = <f32>max(LEAST_SMOOTHING * meanDuration, SPREAD_SMOOTHING * meanDeviation(node.ends));
  own.curvature = own.gainCurvature = own.meanPreparationPrice = 0;
  // The pass itself is linear.
  own.stiffness = 0;
  own.fading = NO_FADING;
}

function priceByJob(node: Node, price: usize): void {
  const smoothing = sensitivityOf(node.isLast ? node : node.jobNext).smoothing;
  selectScenarios(0, rowBytes);
  addJobCost(node, node.ends, -smoothing, node.calendar);
  negateCosts();
  addJobCost(node, node.ends, smoothing, node.calendar);
  const perTime = f32x4.splat(0.5 / smoothing);
  for (let at: usize = 0; at < rowBytes; at += 16) v128.store(price + at, f32x4.mul(v128.load(costs + at), perTime));
}

/** Adds the share of the next Node's price that is its machine's. */
function addPriceByMachine(next: Node, price: usize): void {
  const later = sensitivityOf(next);
  const ends = next.machinePrevious.ends;
  const arrivals = arrivalsOf(next);
  const nextPrice = later.price;
  const lead = f32x4.splat(<f32>(next.preparation - lagOf(next)) + later.smoothing);
  const perTime = f32x4.splat(0.5 / later.smoothing);
  let sum = f32x4.splat(0);
  for (let at: usize = 0, end = rowBytes; at < end; at += 16) {
    const share = f32x4.mul(f32x4.add(f32x4.sub(v128.load(ends + at), v128.load(arrivals + at)), lead), perTime);
    const own = f32x4.mul(f32x4.pmin(f32x4.pmax(share, f32x4.splat(0)), f32x4.splat(1)), v128.load(nextPrice + at));
    v128.store(price + at, f32x4.add(v128.load(price + at), own));
    sum = f32x4.add(sum, own);
  }
  later.meanPreparationPrice = sumOfLanes(sum) / <f64>scenarios;
}

function priceNode(node: Node, meanDuration: f64): void {
  const own = sensitivityOf(node);
  const reach = KINK_REACH * meanDuration;
  describe(node, meanDuration);
  own.price = takeRow();
  priceByJob(node, own.price);
  if (node.isLast) {
    const slope = meanOfRow(own.price);
    own.curvature = completionCurvature(node, slope, meanDuration);
    own.gainCurvature = completionCurvature(node, slope, -meanDuration);
  } else {
    const next = node.jobNext;
    addCurvatureThrough(node, next, arrivalsOf(next), lagOf(next) - next.preparation, next.machinePrevious.ends, reach);
  }
  const follower = node.machineNext;
  if (follower.operation >= 0) {
    addPriceByMachine(follower, own.price);
    addCurvatureThrough(node, follower, node.ends, follower.preparation - lagOf(follower), arrivalsOf(follower), reach);
  }
  own.meanPrice = meanOfRow(own.price);
  if (node.flags & NEEDS_ROOM) own.curvature += roomCurvature(node, meanDuration);
  spend(200 + 1.5 * <f64>scenarios);
}

/**
 * Returns the mean price of an operation's duration. The curvatures are scaled down: later moves take up most of
 * what one disturbs, and counting them in full would reject most moves.
 */
export function priceGraph(meanDuration: f64, delayWeight: f64, gainWeight: f64): f64 {
  findLargest();
  for (let position = timedTo - 1; position >= spanFrom; position--) priceNode(nodeAt(position), meanDuration);
  let sum: f64 = 0;
  for (let position = spanFrom; position < timedTo; position++) {
    const own = sensitivityOf(nodeAt(position));
    own.stiffness = <f32>(delayWeight * own.curvature);
    if (own.meanPrice > 1e-9) own.fading += <f32>((gainWeight * 2 * own.gainCurvature) / own.meanPrice);
    sum += own.meanPrice * nodeAt(position).duration;
  }
  return sum / <f64>(timedTo - spanFrom);
}

/** Goes between `resampleWindow` and `priceGraph`, which would take new rows without end. */
export function releasePrices(): void {
  for (let position = spanFrom; position < timedTo; position++) {
    const node = nodeAt(position);
    giveBack(sensitivityOf(node).ready);
    giveBack(sensitivityOf(node).price);
    renewSuccessorsBeyond(node);
  }
}
