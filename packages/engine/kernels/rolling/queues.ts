// How an operation comes into its machines' queues, and leaves them. Must equal core's `Queues`.
import { intAt, realAt } from "../arrays";
import { later, sooner } from "../branchless";
import { Calendar, clockTimeAt, FIT, openTimeAt } from "../plant/calendar";
import { changeovers, fixedStarts, releases } from "../plant/shop";
import { firstOperations } from "../shop";
import { call } from "./agenda";
import {
  caution,
  choiceOffsets,
  choiceSpread,
  intervalShare,
  JOB_SIGNS,
  jobSpread,
  leadChange,
  lengthPower,
  operationOffsets,
  operationSpread,
  PER_OPERATION,
  partPenalty,
  queueChange,
  signed,
  signsAt,
  timeScale,
  wearSpread,
  weightPower,
} from "./policy";
import {
  assemblies,
  deadlines,
  ENTRY_BYTES,
  Entry,
  firstAssemblies,
  jobAt,
  logWeights,
  Machine,
  OPTION_BYTES,
  Operation,
  Option,
  operationAt,
  partDepths,
} from "./records";

/** A fixed start is taken when nothing else fits before it, and work that one waits for goes before all other. */
const FIXED_PRIORITY: f64 = 1e9;
const FEEDER_PRIORITY: f64 = -1e6;
// Core's OFFSET_UNITS.
const RISE_UNIT: f64 = 10;
const HANDICAP_UNIT: f64 = 8;
const SHIFT_UNIT: f64 = 2;

/** The times of the operation that is being announced, as an Entry holds them: on the clock, and in open time. */
const onClock = changetype<Entry>(memory.data(<i32>ENTRY_BYTES, 16));
const inOpenTime = changetype<Entry>(memory.data(<i32>ENTRY_BYTES, 16));

export function setupFor(machine: Machine, option: Option): f64 {
  const family = option.operation.family;
  if (!machine.changesOver || family === 0) return option.setup;
  const changeover = realAt(changeovers, machine.row + option.column);
  return option.setup + (family === machine.family ? option.repeat : changeover);
}

export function refreshSetups(machine: Machine): void {
  for (let at = machine.queue; at < machine.queueEnd; at += ENTRY_BYTES) {
    changetype<Entry>(at).setup = setupFor(machine, changetype<Entry>(at).option);
  }
}

/** `machine`'s open time as that of another calendar. */
export function openTimeFor(calendar: Calendar, machine: Machine, now: f64): f64 {
  return calendar === machine.calendar ? now : openTimeAt(calendar, machine.wakeClock);
}

export function announceRelease(job: i32, clock: f64): void {
  const release = realAt(releases, job);
  onClock.knownAt = 0;
  onClock.arrives = release;
  onClock.expected = release;
  onClock.failsAt = Infinity;
  announce(operationAt(intAt(firstOperations, job)), clock, changetype<Calendar>(0), 0);
}

/** Tells of what follows an operation that its machine has just been given. */
export function announceNext(operation: Operation, machine: Machine, now: f64): void {
  const calendar = machine.calendar;
  inOpenTime.repairTime = machine.repairTime;
  if (!operation.isLast && operation.wait === 0 && sharesCalendar(operationAt(operation.index + 1), calendar)) {
    inOpenTime.knownAt = operation.end;
    inOpenTime.arrives = operation.end;
    inOpenTime.expected = machine.expectedFree;
    inOpenTime.failsAt = operation.failsAt;
    announce(operationAt(operation.index + 1), machine.wakeClock, calendar, now);
    return;
  }
  const tolerance = operation.taken.duration > 0 ? FIT : -FIT;
  const knownAt = clockTimeAt(calendar, operation.end, tolerance);
  const arrives = knownAt + operation.wait;
  const from = intAt(firstAssemblies, operation.job);
  const to = intAt(firstAssemblies, operation.job + 1);
  if (operation.isLast) {
    jobAt(operation.job).completion = arrives;
    if (from === to) return;
  }
  const expected = clockTimeAt(calendar, machine.expectedFree, tolerance) + operation.wait;
  onClock.failsAt = operation.failsAt < Infinity ? clockTimeAt(calendar, operation.failsAt, FIT) : Infinity;
  if (!operation.isLast) {
    onClock.knownAt = knownAt;
    onClock.arrives = arrives;
    onClock.expected = expected;
    announce(operationAt(operation.index + 1), machine.wakeClock, changetype<Calendar>(0), 0);
    return;
  }
  for (let at = from; at < to; at++) {
    const index = intAt(assemblies, at);
    const assembly = jobAt(index);
    onClock.knownAt = assembly.knownAt = later(assembly.knownAt, knownAt);
    onClock.arrives = assembly.arrives = later(assembly.arrives, arrives);
    onClock.expected = assembly.expected = later(assembly.expected, expected);
    if (--assembly.missingParts > 0) continue;
    announce(operationAt(intAt(firstOperations, index)), machine.wakeClock, changetype<Calendar>(0), 0);
  }
}

function sharesCalendar(operation: Operation, calendar: Calendar): bool {
  for (let at = operation.options; at < operation.optionsEnd; at += OPTION_BYTES) {
    if (changetype<Option>(at).machine.calendar !== calendar) return false;
  }
  return true;
}

/** `inOpenTime` and `now` hold for `calendar`. For any other they are worked out from the clock. */
function announce(operation: Operation, clock: f64, calendar: Calendar, now: f64): void {
  if (operation.isFirm) return;
  const job = operation.job;
  const offsets = operationOffsets + 8 * <usize>(PER_OPERATION * operation.index);
  const signs = signsAt(operation.index);
  const jobSigns = signsAt(JOB_SIGNS + job);
  const rise = realAt(offsets, 0) + signed(operationSpread, signs, 0) + signed(jobSpread, jobSigns, 0);
  const shift = realAt(offsets, 1) + signed(operationSpread, signs, 1) + signed(jobSpread, jobSigns, 1);
  operation.wear = realAt(offsets, 2) + signed(wearSpread, signs, 2);
  const share = later(0.1, sooner(1, intervalShare - operation.wear));
  let priority = RISE_UNIT * rise - weightPower * realAt(logWeights, job) + partPenalty * <f64>intAt(partDepths, job);
  if (operation.isFixed) priority = FIXED_PRIORITY;
  if (operation.feedsFixed) priority = FEEDER_PRIORITY + realAt(deadlines, operation.index) / timeScale;
  const delay =
    SHIFT_UNIT * shift * timeScale - leadChange * operation.workLeft - queueChange * <f64>operation.stepsLeft;

  for (let at = operation.options, bit = 3; at < operation.optionsEnd; at += OPTION_BYTES, bit++) {
    const option = changetype<Option>(at);
    const machine = option.machine;
    if (machine.calendar !== calendar) {
      calendar = machine.calendar;
      now = openTimeAt(calendar, clock);
      inOpenTime.knownAt = openTimeAt(calendar, onClock.knownAt);
      const waits = onClock.arrives > onClock.knownAt;
      inOpenTime.arrives = waits ? openTimeAt(calendar, onClock.arrives) : inOpenTime.knownAt;
      inOpenTime.expected = openTimeAt(calendar, onClock.expected);
      inOpenTime.failsAt = onClock.failsAt < Infinity ? openTimeAt(calendar, onClock.failsAt) : Infinity;
    }
    const entry = changetype<Entry>(machine.queueEnd);
    machine.queueEnd += ENTRY_BYTES;
    option.entry = changetype<usize>(entry);
    const handicap = realAt(choiceOffsets, option.choice) + signed(choiceSpread, signs, bit);
    option.handicap = handicap * timeScale;
    entry.option = option;
    entry.priority = priority + lengthPower * option.logLength + HANDICAP_UNIT * handicap;
    entry.latest = option.latest + delay;
    entry.knownAt = inOpenTime.knownAt;
    entry.arrives = inOpenTime.arrives;
    entry.expected = inOpenTime.expected + caution;
    entry.failsAt = inOpenTime.failsAt;
    entry.repairTime = inOpenTime.repairTime;
    entry.room = operation.unbroken ? option.duration : 0;
    entry.oldest = option.duration > 0 ? later(0, share * machine.interval - option.duration) : Infinity;
    entry.setup = setupFor(machine, option);
    if (operation.isFixed) {
      entry.oldest = Infinity;
      const fixed = openTimeAt(calendar, realAt(fixedStarts, operation.index));
      entry.arrives = later(entry.arrives, fixed);
      entry.expected = later(entry.expected, fixed);
    }
    if (machine.wake <= machine.free) continue;
    const news = sooner(entry.expected - entry.setup, sooner(entry.knownAt, entry.failsAt));
    call(machine, later(now, news));
  }
}

/** Takes an operation out of all queues. A machine that may have been waiting for it picks again. */
export function withdraw(operation: Operation, taker: Machine, now: f64): void {
  for (let at = operation.options; at < operation.optionsEnd; at += OPTION_BYTES) {
    const machine = changetype<Option>(at).machine;
    machine.optionsLeft--;
    if (operation.isFirm) continue;
    const entry = changetype<Option>(at).entry;
    const last = machine.queueEnd - ENTRY_BYTES;
    machine.queueEnd = last;
    v128.store(entry, v128.load(last));
    v128.store(entry, v128.load(last, 16), 16);
    v128.store(entry, v128.load(last, 32), 32);
    v128.store(entry, v128.load(last, 48), 48);
    v128.store(entry, v128.load(last, 64), 64);
    v128.store(entry, v128.load(last, 80), 80);
    changetype<Entry>(entry).option.entry = entry;
    if (machine !== taker && machine.wake > machine.free) call(machine, openTimeFor(machine.calendar, taker, now));
  }
}
