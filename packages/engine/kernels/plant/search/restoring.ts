// Takes back the moves that do not earn their price. The screening makes many, as its shadow prices know of no anchor.

import { operationCount } from "../../shop";
import { spent, startCounting } from "../../work";
import { chargeForDisturbance } from "./anchor";
import { costOfMove, resample, settle } from "./annealing";
import { beginMove, nodeOf, undoMove } from "./graph";
import { looksMoved, restore } from "./restore-move";
import { scenarios } from "./sample";

/**
 * Goes after a search, and tries each moved Node once, on as many new scenarios as that ended with, until `mostWork` is
 * spent. Returns the counted work.
 */
export function restoreMoved(key: u64, mostWork: f64): f64 {
  startCounting();
  resample(scenarios, key);
  for (let operation = 0; operation < operationCount && spent < mostWork; operation++) {
    const node = nodeOf(operation);
    if (!looksMoved(node)) continue;
    if (restore(node) && chargeForDisturbance()) settle(costOfMove() < 0);
    else {
      undoMove();
      beginMove();
    }
  }
  return spent;
}
