// Takes back the moves that do not earn their price. The screening makes many, as its shadow prices know of no anchor.
import { operationCount } from "../../shop";
import { chargeForDisturbance } from "./anchor";
import { costOfMove, resample, settle } from "./annealing";
import { beginMove, nodeOf, undoMove } from "./graph";
import { looksMoved, restore } from "./restore-move";
import { scenarios } from "./sample";

/** Goes after a search, and tries each moved Node once, on as many new scenarios as that ended with. */
export function restoreMoved(key: u64): void {
  resample(scenarios, key);
  for (let operation = 0; operation < operationCount; operation++) {
    const node = nodeOf(operation);
    if (!looksMoved(node)) continue;
    if (restore(node) && chargeForDisturbance()) settle(costOfMove() < 0);
    else {
      undoMove();
      beginMove();
    }
  }
}
