// What a free machine does next. Must equal core's `pick`.
import { ifAbove, later, sooner } from "../branchless";
import { clockTimeAt, FIT, nextRoom, openTimeAt } from "../plant/calendar";
import {
  caution,
  crowdPrice,
  maintenancePenalty,
  overlapAge,
  patience,
  perEase,
  timeScale,
  wearPrice,
  workPrice,
} from "./policy";
import { openTimeFor } from "./queues";
import { ENTRY_BYTES, Entry, Machine, OPTION_BYTES, Option } from "./records";

/** A repair that is under way is expected to last at least this share of a usual one more. */
const REPAIR_LEFT: f64 = 0.5;
/** In mean durations: when a machine looks again at work that it has left to another. */
const RECHECK: f64 = 0.25;
const NO_KEY: i64 = i64.MAX_VALUE;

export enum Action {
  Wait,
  Maintain,
  Work,
}

/** The best entry, or 0. */
export let picked: usize = 0;
/** Of the picked entry: the time for a PM and the setup, and the start expected. */
export let preparation: f64 = 0;
export let expectedStart: f64 = 0;
export let waitUntil: f64 = 0;

/** Orders by the rank in single precision, and then by the option, whose address is the low half. */
function keyOf(rank: f64, option: Option): i64 {
  const bits = reinterpret<i32>(<f32>rank);
  return ((<i64>(bits ^ ((bits >> 31) >>> 1))) << 32) | <i64>changetype<u32>(option);
}

/** How far ahead an arrival is taken to lie at the least. */
function marginOf(entry: Entry, now: f64): f64 {
  if (entry.knownAt <= now + FIT) return 0;
  return entry.failsAt <= now + FIT ? REPAIR_LEFT * entry.repairTime : caution;
}

function arrivalOf(entry: Entry, now: f64): f64 {
  let expected = later(entry.expected, now + caution);
  if (entry.failsAt <= now + FIT)
    expected = later(entry.expected + entry.repairTime, now + REPAIR_LEFT * entry.repairTime);
  return ifAbove(entry.knownAt, now + FIT, expected, entry.arrives);
}

function preparationOf(machine: Machine, entry: Entry): f64 {
  return entry.setup + ifAbove(machine.age, entry.oldest, machine.maintenanceTime, 0);
}

function startOf(machine: Machine, entry: Entry, ready: f64): f64 {
  return entry.room > 0 ? nextRoom(machine.calendar, ready, entry.room, FIT) : ready;
}

/** What it costs to give the work to a machine that could start it then. Work with time to spare goes by thrift. */
function routeCost(machine: Machine, option: Option, start: f64, ease: f64): f64 {
  const entry = changetype<Entry>(option.entry);
  const waiting = <f64>(<i32>((machine.queueEnd - machine.queue) / ENTRY_BYTES));
  const thrift = workPrice * (entry.setup + option.duration) + crowdPrice * waiting;
  const wear = ifAbove(machine.age, entry.oldest, 0, wearPrice * sooner(1, machine.age * machine.perInterval));
  return start + option.duration + option.handicap + ease * thrift + (1 - ease) * wear;
}

/** The least cost on the operation's other machines, in this machine's open time. */
function leastElsewhere(machine: Machine, own: Option, now: f64, arrival: f64, ease: f64): f64 {
  let least = Infinity;
  for (let at = own.operation.options; at < own.operation.optionsEnd; at += OPTION_BYTES) {
    const option = changetype<Option>(at);
    if (option === own) continue;
    const other = option.machine;
    const there = openTimeFor(other.calendar, machine, now);
    const repair = ifAbove(other.failsAt, there + FIT, 0, other.repairTime);
    const due = other.expectedFree + repair;
    const expected = later(due, there + later(REPAIR_LEFT * repair, there - due));
    let free = later(other.firmEnd, ifAbove(other.free, there + FIT, expected, there));
    if (other.calendar !== machine.calendar)
      free = openTimeAt(machine.calendar, clockTimeAt(other.calendar, free, -FIT));
    const ready = free + preparationOf(other, changetype<Entry>(option.entry));
    least = sooner(least, routeCost(other, option, later(ready, arrival), ease));
  }
  return least;
}

function rankQueue(machine: Machine, now: f64): i64 {
  const end = machine.queueEnd;
  const waste = maintenancePenalty * later(0, 1 - machine.age * machine.perInterval);
  let least = NO_KEY;
  for (let at = machine.queue; at < end; at += ENTRY_BYTES) {
    const entry = changetype<Entry>(at);
    const prepared = now + preparationOf(machine, entry);
    const idle = startOf(machine, entry, later(prepared, arrivalOf(entry, now))) - prepared;
    const urgency = entry.priority + later(0, entry.latest - now) * machine.urgency;
    const losses =
      machine.setupPrice * entry.setup + machine.idlePrice * idle + ifAbove(machine.age, entry.oldest, waste, 0);
    const key = keyOf(urgency + losses, entry.option);
    entry.key = key;
    least = select<i64>(key, least, key < least);
  }
  return least;
}

function leastKey(machine: Machine): i64 {
  let least = NO_KEY;
  for (let at = machine.queue; at < machine.queueEnd; at += ENTRY_BYTES) {
    const key = changetype<Entry>(at).key;
    least = select<i64>(key, least, key < least);
  }
  return least;
}

/** Picks the entry of least rank that the machine may take. Sets `waitUntil` to when it should look again at the others. */
function pickEntry(machine: Machine, now: f64, deadline: f64): void {
  waitUntil = Infinity;
  for (let key = rankQueue(machine, now); key !== NO_KEY; key = leastKey(machine)) {
    const option = changetype<Option>(<u32>key);
    const operation = option.operation;
    const entry = changetype<Entry>(option.entry);
    const arrival = arrivalOf(entry, now);
    entry.key = NO_KEY;
    preparation = preparationOf(machine, entry);
    const ready = later(now + preparation, arrival);
    expectedStart = startOf(machine, entry, ready);
    const blocks = expectedStart + option.duration > deadline + FIT;
    if (blocks && !operation.feedsFixed && operation.index !== machine.nextFixed) continue;
    if (operation.optionsEnd - operation.options > OPTION_BYTES) {
      const ease = sooner(1, later(0, entry.latest - now) * perEase);
      if (routeCost(machine, option, ready, ease) - leastElsewhere(machine, option, now, arrival, ease) > patience) {
        waitUntil = sooner(waitUntil, later(now + RECHECK * timeScale, arrival - preparation));
        continue;
      }
    }
    picked = option.entry;
    return;
  }
  picked = 0;
}

/** `deadline` is the open time by which the machine must be free for its next fixed start. */
export function pick(machine: Machine, now: f64, deadline: f64): Action {
  pickEntry(machine, now, deadline);
  const best = changetype<Entry>(picked);
  const idle = picked ? expectedStart - (now + preparation) : Infinity;
  if (idle <= FIT) return Action.Work;
  if (machine.age > 0 && machine.optionsLeft > 0 && now + machine.maintenanceTime <= deadline + FIT) {
    if (picked && machine.age > best.oldest) return Action.Maintain;
    const overlap = later(0, machine.maintenanceTime - idle) / timeScale;
    const wear = picked ? best.option.operation.wear : 0;
    if (machine.age * machine.perInterval > later(0.05, machine.idleAge - wear) + overlapAge * overlap)
      return Action.Maintain;
  }
  let until = waitUntil;
  // Work that it would not set up for in time brings news of its own.
  if (picked) until = preparation >= marginOf(best, now) ? now + idle : Infinity;
  if (deadline > now + FIT) until = sooner(until, deadline);
  for (let at = machine.queue; at < machine.queueEnd; at += ENTRY_BYTES) {
    const entry = changetype<Entry>(at);
    until = sooner(until, ifAbove(entry.knownAt, now + FIT, entry.knownAt, Infinity));
    until = sooner(until, ifAbove(entry.failsAt, now + FIT, entry.failsAt, Infinity));
  }
  waitUntil = until;
  return Action.Wait;
}
