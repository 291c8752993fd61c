// The moves that have passed the screening. They have no Node in common, so that each still fits after the others.
import { operationCount } from "../../shop";
import { spent, startCounting } from "../../work";
import { chargeForDisturbance } from "../search/anchor";
import { costOfMove, settle } from "../search/annealing";
import { beginMove, FIXED, Node, place, touch, undoMove } from "../search/graph";
import { addedCharges } from "../search/refresh";
import { meanOfRow, standardErrorOfRow } from "../search/sample";
import { retime, standardError } from "../search/sampled-timing";
import { isInSpan, spanFrom, spanTo, timedTo } from "../search/span";
import { costsWithBeyond } from "./beyond";
import { sensitivityOf } from "./sensitivity";
import { entryOf, STRETCH_BYTES, Stretch, secondOf } from "./stretch";

export const MOVE_BYTES: usize = 2 * STRETCH_BYTES;

let moves: usize = 0;
let count = 0;
let round = 0;

/** `space` has room for a move for each operation, and one more. */
export function openShortlist(space: usize): void {
  moves = space;
  count = round = 0;
}

export function clearShortlist(): void {
  count = 0;
  round++;
}

function moveAt(index: i32): Stretch {
  return changetype<Stretch>(moves + MOVE_BYTES * <usize>index);
}

/** Where the next proposal is written. */
export function nextMove(): Stretch {
  return moveAt(count);
}

export function isTaken(node: Node): bool {
  return node.operation >= 0 && sensitivityOf(node).takenAt === round;
}

/** The prices know nothing of fixed starts, so those are left alone. */
export function isFree(stretch: Stretch): bool {
  for (let index = 0; index < stretch.count; index++) {
    const node = entryOf(stretch, index).node;
    if (isTaken(node) || node.flags & FIXED || !isInSpan(node)) return false;
  }
  if (stretch.before.position >= spanTo || (stretch.after.operation >= 0 && stretch.after.position < spanFrom))
    return false;
  return !isTaken(stretch.before) && !isTaken(stretch.after) && (stretch.after.flags & FIXED) === 0;
}

function take(stretch: Stretch): void {
  if (stretch.after.operation >= 0) sensitivityOf(stretch.after).takenAt = round;
  for (let index = 0; index < stretch.count; index++) sensitivityOf(entryOf(stretch, index).node).takenAt = round;
}

export function shortlistNextMove(stretches: i32): void {
  const move = moveAt(count++);
  take(move);
  if (stretches > 1) take(secondOf(move));
  else secondOf(move).count = 0;
}

/** False where it would close a cycle. */
function rearrange(stretch: Stretch): bool {
  let before = stretch.before;
  for (let index = 0; index < stretch.count; index++) {
    const entry = entryOf(stretch, index);
    const node = entry.node;
    if (node.machinePrevious !== before && !place(node, entry.choice, before)) return false;
    if (node.requestsMaintenance !== entry.requestsMaintenance) touch(node);
    node.requestsMaintenance = entry.requestsMaintenance;
    before = node;
  }
  return true;
}

function isWorthKeeping(allowance: f64, tolerance: f64): bool {
  if (timedTo === operationCount) {
    const change = costOfMove();
    return change < allowance || (change < Infinity && change - tolerance * standardError() < allowance);
  }
  if (!retime()) return false;
  const costs = costsWithBeyond();
  return meanOfRow(costs) + addedCharges() - max(0, tolerance) * standardErrorOfRow(costs) < allowance;
}

/**
 * Goes after another `resample`. Times each move as far as the span goes, and keeps it unless it costs more than `allowance` and
 * `tolerance` standard errors. Returns the counted work.
 */
export function confirmMoves(allowance: f64, tolerance: f64): f64 {
  startCounting();
  for (let index = 0; index < count; index++) {
    if (rearrange(secondOf(moveAt(index))) && rearrange(moveAt(index)) && chargeForDisturbance()) {
      settle(isWorthKeeping(allowance, tolerance));
    } else {
      undoMove();
      beginMove();
    }
  }
  return spent;
}
