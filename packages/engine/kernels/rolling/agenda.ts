// Who picks next: a tournament tree over the machines' wake times. A key is a time's bits with the place in the last of
// them, so times that differ only by rounding go by place. Place 0 is the next release, and the machines follow.
import { FIT } from "../plant/calendar";
import { machineCount } from "../shop";
import { Machine } from "./records";

export const RELEASES: i32 = 0;
const NEVER: u64 = 0x7ff0000000000000;

let tree: usize = 0;
let leaves: usize = 0;
let placeMask: u64 = 0;

function leafCount(): usize {
  return (<usize>1) << (32 - clz(machineCount));
}

export function agendaBytes(): usize {
  return 16 * leafCount();
}

export function openAgenda(space: usize): void {
  tree = space;
  leaves = leafCount();
  placeMask = max<u64>(1 << 16, <u64>leaves) - 1;
}

export function clearAgenda(): void {
  for (let node: usize = 0; node < 2 * leaves; node++) store<u64>(tree + 8 * node, NEVER);
}

export function schedule(place: i32, clock: f64): void {
  let key = ((reinterpret<u64>(clock) + (placeMask >> 1)) & ~placeMask) | <u64>place;
  const base = tree;
  let node = 8 * (leaves + <usize>place);
  store<u64>(base + node, key);
  do {
    const sibling = load<u64>(base + (node ^ 8));
    key = select<u64>(sibling, key, sibling < key);
    node = (node >> 1) & ~7;
    store<u64>(base + node, key);
  } while (node > 8);
}

/** The place that is due first, or −1. */
export function firstDue(): i32 {
  const key = load<u64>(tree, 8);
  return key >= NEVER ? -1 : <i32>(key & placeMask);
}

export function wakeAt(machine: Machine, openTime: f64): void {
  machine.wake = openTime;
  machine.wakeClock = openTime < Infinity ? Math.abs(machine.hours.clockTimeAt(openTime, -FIT)) : Infinity;
  machine.closes = machine.hours.breakAfter(openTime);
  schedule(machine.index + 1, machine.wakeClock);
}

/** Has the machine pick at this time at the latest, unless it is busy then. */
export function call(machine: Machine, openTime: f64): void {
  if (machine.wake <= machine.free || openTime >= machine.wake) return;
  wakeAt(machine, openTime);
}
