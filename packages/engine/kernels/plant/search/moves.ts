// The annealing's moves. Most change a critical path. Each returns false where it comes to nothing or would
// close a cycle, and must then be undone.

import { byteAt, intAt, realAt } from "../../arrays";
import { below, uniform } from "../../random";
import { firstOperations, intervals, machineCount, operationCount } from "../../shop";
import { spend } from "../../work";
import { clockTimeAt, FIT, hoursOf, openTimeAt } from "../calendar";
import { alternativesBefore, barredChoices, choiceMachines } from "../shop";
import { moveInFlowShop } from "./flow-moves";
import { headOf, lastOf, Node, nodeAt, nodeOf, touch } from "./graph";
import { moveTo } from "./move-to";
import { restoreOne } from "./restore-move";
import { arrivalOf, criticalJob, endOf, onPath, pathLength, waitingCount } from "./scenario";

const KINDS = 11;

/** 1, or more with these odds each time. */
export function geometric(odds: f64): i32 {
  let count = 1;
  while (uniform() < odds) count++;
  return count;
}

/** The Node so many places along its machine, as far as there are any. Backwards, it may be the head. */
export function along(node: Node, places: i32): Node {
  for (; places > 0 && node.machineNext.operation >= 0; places--) node = node.machineNext;
  for (; places < 0 && node.operation >= 0; places++) node = node.machinePrevious;
  return node;
}

/** Moves it along its machine, at times with the next few, which keeps a batch of one family together. */
function shift(node: Node, places: i32): bool {
  let count = geometric(0.15);
  if (places > 0) {
    const before = along(node, places);
    for (let next = node; count > 0 && next.operation >= 0; count--) {
      const moved = next;
      next = next.machinePrevious;
      if (!moveTo(moved, moved.choice, before)) return false;
    }
    return true;
  }
  let before = along(node, places - 1);
  for (let next = node; count > 0 && next.operation >= 0; count--) {
    const moved = next;
    next = next.machineNext;
    if (!moveTo(moved, moved.choice, before)) return false;
    before = moved;
  }
  return true;
}

function choiceCount(node: Node): i32 {
  return 1 + intAt(alternativesBefore, node.operation + 1) - intAt(alternativesBefore, node.operation);
}

function choiceAt(node: Node, index: i32): i32 {
  return index === 0 ? node.operation : operationCount + intAt(alternativesBefore, node.operation) + index - 1;
}

/** Another choice at random, or −1. */
export function otherChoice(node: Node): i32 {
  if (choiceCount(node) === 1) return -1;
  const drawn = choiceAt(node, below(choiceCount(node) - 1));
  const choice = drawn === node.choice ? choiceAt(node, choiceCount(node) - 1) : drawn;
  return byteAt(barredChoices, choice) ? -1 : choice;
}

export function choiceOn(node: Node, machine: i32): i32 {
  for (let index = 0; index < choiceCount(node); index++) {
    const choice = choiceAt(node, index);
    if (intAt(choiceMachines, choice) === machine && !byteAt(barredChoices, choice)) return choice;
  }
  return -1;
}

function middleOf(node: Node): f64 {
  return endOf(node) - 0.5 * node.duration;
}

/** The last Node on a machine that is half done by this open time of `node`'s machine, or the head. */
function nodeBy(machine: i32, node: Node, openTime: f64): Node {
  const hours = hoursOf(machine);
  const time = hours === node.calendar ? openTime : openTimeAt(hours, clockTimeAt(node.calendar, openTime, FIT));
  let found = headOf(machine);
  for (let position = node.position; position >= max(0, node.position - 4 * machineCount); position--) {
    if (intAt(choiceMachines, nodeAt(position).choice) !== machine) continue;
    found = nodeAt(position);
    break;
  }
  while (found.operation >= 0 && middleOf(found) > time) found = found.machinePrevious;
  while (found.machineNext.operation >= 0 && middleOf(found.machineNext) <= time) found = found.machineNext;
  spend(40 + <f64>machineCount);
  return found;
}

/** To another machine, at some time between its job's arrival and its present end. */
function reassign(node: Node): bool {
  const choice = otherChoice(node);
  if (choice < 0) return false;
  const time = arrivalOf(node) + uniform() * (endOf(node) - arrivalOf(node));
  return moveTo(
    node,
    choice,
    along(nodeBy(intAt(choiceMachines, choice), node, time), below(4) === 0 ? below(3) - 1 : 0),
  );
}

/** Trades places with a Node nearby on its own machine, or of about the same time on another. */
function exchange(node: Node): bool {
  const offered = below(4) === 0 ? -1 : otherChoice(node);
  const choice = offered < 0 ? node.choice : offered;
  const distance = (2 * below(2) - 1) * geometric(0.5);
  const other =
    offered < 0
      ? along(node, distance + (distance > 0 ? 1 : -1))
      : along(nodeBy(intAt(choiceMachines, choice), node, endOf(node)), distance - i32(distance > 0));
  if (other.operation < 0 || other === node || other.machineNext === node || node.machineNext === other) return false;
  const returned = choiceOn(other, node.machine);
  const ownPlace = node.machinePrevious;
  return returned >= 0 && moveTo(node, choice, other.machinePrevious) && moveTo(other, returned, ownPlace);
}

/** A PM comes, goes, or moves along its machine. */
function changeMaintenance(node: Node): bool {
  if (realAt(intervals, node.machine) === Infinity) return false;
  let nearest = node;
  for (let tries = below(2) * 6; tries > 0 && !nearest.maintained; tries--) nearest = along(nearest, 1);
  touch(nearest);
  if (!nearest.maintained || (nearest.requestsMaintenance && below(3) === 0)) {
    nearest.requestsMaintenance = !nearest.maintained;
    return true;
  }
  const other = along(nearest, (nearest.requestsMaintenance && below(2) ? 1 : -1) * geometric(0.4));
  if (other.operation < 0 || other === nearest) return false;
  touch(other);
  nearest.requestsMaintenance = false;
  other.requestsMaintenance = true;
  return true;
}

/** All of a job's operations go ahead on their machines, each by a share of the time that the job has waited so far. */
function expedite(job: i32): bool {
  const share = uniform();
  let waited: f64 = 0;
  let moved = false;
  for (let node = nodeOf(intAt(firstOperations, job)); node.operation >= 0; node = node.jobNext) {
    const start = endOf(node) - node.duration;
    waited += max(0, start - arrivalOf(node));
    let before = node.machinePrevious;
    while (before.operation >= 0 && before.job !== job && middleOf(before) > start - share * waited) {
      before = before.machinePrevious;
    }
    if (before === node.machinePrevious) continue;
    if (!moveTo(node, node.choice, before)) return false;
    moved = true;
  }
  return moved;
}

/** A job's operations from this one on all fall back on their machines by about the same time. */
function postpone(from: Node): bool {
  const delay = from.duration * Math.exp(3 * uniform());
  let moved = false;
  for (let node = lastOf(from.job); node.operation >= from.operation; node = node.jobPrevious) {
    let before = node;
    for (let next = node.machineNext; next.operation >= 0 && next.job !== from.job; next = next.machineNext) {
      if (middleOf(next) > endOf(node) + delay) break;
      before = next;
    }
    if (before === node) continue;
    if (!moveTo(node, node.choice, before)) return false;
    moved = true;
  }
  return moved;
}

function anyNode(): Node {
  return nodeOf(below(operationCount));
}

function pathNode(): Node {
  return onPath(below(pathLength));
}

/** A critical Node overtakes those that it waits for, or the one that it waits for gives way. */
function overtake(): bool {
  if (waitingCount === 0) return false;
  const node = onPath(below(waitingCount));
  return below(2) ? shift(node, -geometric(0.5)) : shift(node.machinePrevious, geometric(0.5));
}

/** The running total of each kind's chance, in the order of the engine's `MOVES`. */
let chances: usize = 0;

export function setMoveChances(runningTotals: usize): void {
  chances = runningTotals;
}

export function drawMove(): i32 {
  const ball = uniform();
  let kind = 0;
  for (let at = 0; at < KINDS - 1; at++) kind += i32(ball >= realAt(chances, at));
  return kind;
}

export function makeMove(kind: i32): bool {
  switch (kind) {
    case 0:
      return changeMaintenance(below(2) ? pathNode() : anyNode());
    case 1:
      return moveInFlowShop();
    case 2:
      return overtake();
    case 3:
      return reassign(pathNode());
    case 4:
      return exchange(pathNode());
    case 5:
      return expedite(criticalJob);
    case 6:
      return postpone(pathNode());
    case 7:
      return shift(anyNode(), (2 * below(2) - 1) * geometric(0.4));
    case 8:
      return reassign(anyNode());
    case 9:
      return restoreOne();
    default:
      return exchange(anyNode());
  }
}
