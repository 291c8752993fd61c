// The move that takes an operation back to its place in an earlier plan. Chance alone would seldom find that place.
import { intAt } from "../../arrays";
import { below } from "../../random";
import { operationCount } from "../../shop";
import { spend } from "../../work";
import { choiceMachines } from "../shop";
import { earlierChoices, earlierRanks } from "./anchor";
import { headOf, Node, nodeOf } from "./graph";
import { moveTo } from "./move-to";

const TRIES = 16;

function isOnEarlierMachine(node: Node): bool {
  return node.operation >= 0 && intAt(earlierChoices, node.operation) === node.choice;
}

function areSwapped(first: Node, second: Node): bool {
  if (!isOnEarlierMachine(first) || !isOnEarlierMachine(second)) return false;
  return intAt(earlierRanks, first.operation) > intAt(earlierRanks, second.operation);
}

export function looksMoved(node: Node): bool {
  if (intAt(earlierChoices, node.operation) < 0) return false;
  return !isOnEarlierMachine(node) || areSwapped(node.machinePrevious, node) || areSwapped(node, node.machineNext);
}

/** After the Node that leaves the fewest pairs swapped; after any one of them where several do. */
export function restore(node: Node): bool {
  const choice = intAt(earlierChoices, node.operation);
  const rank = intAt(earlierRanks, node.operation);
  const head = headOf(intAt(choiceMachines, choice));
  let best = head;
  let bestScore = 0;
  let ties = 1;
  let score = 0;
  for (let other = head.machineNext; other !== head; other = other.machineNext) {
    spend(4);
    if (other === node) continue;
    if (isOnEarlierMachine(other)) score += intAt(earlierRanks, other.operation) < rank ? 1 : -1;
    if (score < bestScore) continue;
    ties = score > bestScore ? 1 : ties + 1;
    bestScore = score;
    if (below(ties) === 0) best = other;
  }
  return moveTo(node, choice, best);
}

export function restoreOne(): bool {
  for (let tries = 0; tries < TRIES; tries++) {
    const node = nodeOf(below(operationCount));
    spend(10);
    if (looksMoved(node)) return restore(node);
  }
  return false;
}
