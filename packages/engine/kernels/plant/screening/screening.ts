// Screens some moves at each operation by the shadow prices. That takes the same time in a shop of any size, where
// timing a move in full takes ever longer. The graph stays as it is, and the promising moves go on the shortlist.
import { realAt, setReal } from "../../arrays";
import { machineCount, operationCount } from "../../shop";
import { spend, spent, startCounting } from "../../work";
import { sumOfLanes } from "../rows";
import { nodeAt } from "../search/graph";
import { rowBytes } from "../search/sample";
import { spanFrom, spanTo } from "../search/span";
import { sortByTime } from "../search/time-order";
import { listUses, useBytes } from "./assemblies";
import { costs, selectScenarios } from "./knock-on";
import { priceGraph } from "./pricing";
import { advanceCursor, propose, startProposals } from "./proposals";
import { openSensitivities, SENSITIVITY_BYTES } from "./sensitivity";
import { clearShortlist, isFree, isTaken, MOVE_BYTES, nextMove, openShortlist, shortlistNextMove } from "./shortlist";
import { Stretch, secondOf } from "./stretch";
import { addStretchCost, prepare } from "./stretch-cost";

/** A move meets 32 scenarios first, and twice as many each time that it loses less than so many standard errors. */
const FIRST_BYTES: usize = 128;
const LENIENCE: f64 = 0.3;

let times: usize = 0;
/** By machine: how much later the shortlisted moves make it. */
let drifts: usize = 0;
let cursors: usize = 0;
let meanDuration: f64 = 0;

export function screeningBytes(): f64 {
  return f64(MOVE_BYTES + SENSITIVITY_BYTES + 8) * f64(operationCount + 1) + 12 * f64(machineCount) + f64(useBytes());
}

/** Goes after `openAnnealing`. */
export function openScreening(duration: f64, space: usize): void {
  const operations = <usize>operationCount;
  const sensitivities = space + MOVE_BYTES * (operations + 1);
  meanDuration = duration;
  times = sensitivities + SENSITIVITY_BYTES * operations;
  drifts = times + 8 * operations;
  cursors = drifts + 8 * <usize>machineCount;
  openShortlist(space);
  openSensitivities(sensitivities, operationCount);
  listUses(cursors + 4 * <usize>machineCount);
}

/** Goes after `resample`. See `priceGraph`. */
export function priceOperations(delayWeight: f64, gainWeight: f64): f64 {
  startCounting();
  sortByTime(times);
  return priceGraph(meanDuration, delayWeight, gainWeight);
}

/** Whether the move gains more than `margin` standard errors. */
function isPromising(move: Stretch, stretches: i32, margin: f64): bool {
  const second = secondOf(move);
  const fixed = prepare(move) + (stretches > 1 ? prepare(second) : 0);
  let sum = f32x4.splat(0);
  let squares = sum;
  for (let done: usize = 0; done < rowBytes; ) {
    const size = min(max(done, FIRST_BYTES), rowBytes);
    selectScenarios(done, size);
    addStretchCost(move, realAt(drifts, move.machine));
    if (stretches > 1) addStretchCost(second, realAt(drifts, second.machine));
    for (let at = costs; at < costs + size; at += 16) {
      sum = f32x4.add(sum, v128.load(at));
      squares = f32x4.add(squares, f32x4.mul(v128.load(at), v128.load(at)));
    }
    done += size;
    const count = <f64>(done >> 2);
    const mean = sumOfLanes(sum) / count;
    const error = Math.sqrt(max(0, sumOfLanes(squares) / count - mean * mean) / count);
    if (!(fixed + mean + (done < rowBytes ? -LENIENCE : margin) * error < 0)) return false;
  }
  return true;
}

function addDrift(stretch: Stretch): void {
  setReal(drifts, stretch.machine, realAt(drifts, stretch.machine) + stretch.delay);
}

/** Goes after `priceOperations`, and returns the counted work of both. */
export function screenMoves(tries: i32, margin: f64, movesMaintenance: bool): f64 {
  clearShortlist();
  startProposals(cursors, meanDuration);
  memory.fill(drifts, 0, 8 * <usize>machineCount);
  for (let position = 0; position < spanFrom; position++) advanceCursor(nodeAt(position));
  for (let position = spanFrom; position < spanTo; position++) {
    const node = nodeAt(position);
    for (let tried = 0; tried < tries && !isTaken(node); tried++) {
      const move = nextMove();
      const stretches = propose(move, node, movesMaintenance);
      spend(60);
      if (stretches === 0 || !isFree(move) || (stretches > 1 && !isFree(secondOf(move)))) continue;
      if (!isPromising(move, stretches, margin)) continue;
      addDrift(move);
      if (stretches > 1) addDrift(secondOf(move));
      shortlistNextMove(stretches);
    }
    advanceCursor(node);
  }
  return spent;
}
