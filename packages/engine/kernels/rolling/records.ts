// The shop as the event simulator keeps it: one record for each machine, job, operation and option, which is one of an
// operation's machines. Times are in the open time of the record's machine, unless a name says clock.
//
//   machines | jobs | the operations' addresses | operation 0, its options, operation 1, its options … | queues
//
// A run comes to each operation once, seldom in the cache, so all that it needs then lies together.
import { byteAt, intAt, realAt, setInt } from "../arrays";
import {
  alternativesBefore,
  barredChoices,
  choiceColumns,
  choiceDurations,
  choiceMachines,
  choiceRepeats,
  choiceRows,
  choiceSetups,
  families,
  fixedStarts,
  unbrokens,
  waits,
} from "../plant/shop";
import {
  firstOperations,
  intervals,
  jobCount,
  jobs,
  machineCount,
  maintenanceTimes,
  operationCount,
  repairTimes,
  scales,
  shapes,
} from "../shop";
import { durationDeviations, quantileTables, repairDeviations } from "../variation";
import { Hours } from "./hours";

export const NONE: i32 = -1;

@unmanaged
export class Machine {
  /** When it picks next. */
  wake: f64;
  wakeClock: f64;
  /** The next break after that, or no later. */
  closes: f64;
  /** Of its last task: the true end, which the policy may only compare with now; the end expected; its first failure. */
  free: f64;
  expectedFree: f64;
  failsAt: f64;
  /** The planned end of its firm operations. */
  firmEnd: f64;
  /** The next fixed start, or Infinity. */
  fixedAt: f64;
  age: f64;
  interval: f64;
  perInterval: f64;
  maintenanceTime: f64;
  repairTime: f64;
  scale: f64;
  shape: f64;
  durationDeviation: f64;
  repairDeviation: f64;
  // The policy's numbers for it, per unit of time.
  urgency: f64;
  setupPrice: f64;
  idlePrice: f64;
  idleAge: f64;
  /** Scratch for the credit. */
  nearby: f64;
  hours: Hours;
  quantiles: usize;
  index: i32;
  queue: usize;
  waiting: i32;
  family: i32;
  row: i32;
  /** Its options in all, and those whose operations no machine has taken. */
  options: i32;
  optionsLeft: i32;
  nextFirm: i32;
  firstFixed: i32;
  nextFixed: i32;
  /** Whether it has had a PM since its last operation. */
  maintained: i32;
  /** Whether any of its work has a changeover listed. */
  changesOver: bool;
}

@unmanaged
export class Option {
  duration: f64;
  setup: f64;
  repeat: f64;
  logLength: f64;
  latest: f64;
  /** The policy's, in this run. */
  handicap: f64;
  /** λ at the end of the PM interval, or Infinity where the age has no bound. */
  mostRate: f32;
  machine: Machine;
  operation: Operation;
  /** Its operation's, or 0 on a machine without changeovers. */
  family: i32;
  choice: i32;
  column: i32;
  row: i32;
  /** While it is in its machine's queue. */
  entry: Entry;
}

@unmanaged
export class Operation {
  wait: f64;
  workLeft: f64;
  /** The policy's, in this run. */
  wear: f64;
  /** What became of it in this run. */
  start: f64;
  end: f64;
  failsAt: f64;
  /** Where it is firm. */
  plannedStart: f64;
  taken: Option;
  /** Where the next operation begins. */
  optionsEnd: usize;
  index: i32;
  job: i32;
  family: i32;
  stepsLeft: i32;
  /** Those of all machines of the next step, where they are the same and no wait lies between. */
  nextHours: Hours;
  /** The choice that is the next step's first alternative. */
  nextAlternative: i32;
  /** The next of its kind on its machine. */
  nextFirm: i32;
  nextFixed: i32;
  hasChoice: bool;
  unbroken: bool;
  isLast: bool;
  isFixed: bool;
  isPassed: bool;
  feedsFixed: bool;
  isFirm: bool;
  maintained: bool;
}

/**
 * An option in its machine's queue. The true times of the step before it are known only once they have passed.
 * Entries lie in pairs, field by field, so that one vector holds a field of both.
 */
@unmanaged
export class Entry {
  priority: f64;
  otherPriority: f64;
  latest: f64;
  otherLatest: f64;
  knownAt: f64;
  otherKnownAt: f64;
  failsAt: f64;
  otherFailsAt: f64;
  /** With the changeover from what the machine is set up for now. */
  setup: f64;
  otherSetup: f64;
  /** The machine's age above which it needs a PM first. */
  oldest: f64;
  otherOldest: f64;
  arrives: f64;
  otherArrives: f64;
  expected: f64;
  otherExpected: f64;
  repairTime: f64;
  otherRepairTime: f64;
  /** Its duration, where it is unbroken. */
  room: f64;
  otherRoom: f64;
  /** In the pick at hand: see `keysOf`. */
  key: f64;
  otherKey: f64;
  /** The 32 bits after it stay 0. */
  option: Option;
}

/** Its times are on the clock. The first three are those of its parts. */
@unmanaged
export class Job {
  knownAt: f64;
  arrives: f64;
  expected: f64;
  completion: f64;
  startDelay: f64;
  missingParts: i32;
}

export const MACHINE_BYTES: usize = 256;
export const OPTION_BYTES: usize = 80;
export const OPERATION_BYTES: usize = 104;
export const PAIR_BYTES: usize = 192;
const JOB_BYTES: usize = 48;
const CACHE_LINE: usize = 64;

let machineRecords: usize = 0;
let operationAddresses: usize = 0;
let jobRecords: usize = 0;

// The arrays of core's `Baseline`.
export let logWeights: usize = 0;
export let partDepths: usize = 0;
export let deadlines: usize = 0;
export let releaseOrder: usize = 0;
export let announceAt: usize = 0;
export let firstAssemblies: usize = 0;
export let assemblies: usize = 0;

export function machineAt(index: i32): Machine {
  return changetype<Machine>(machineRecords + MACHINE_BYTES * <usize>index);
}

export function operationAt(index: i32): Operation {
  return changetype<Operation>(intAt(operationAddresses, index));
}

export function firstOption(operation: Operation): usize {
  return changetype<usize>(operation) + OPERATION_BYTES;
}

export function jobAt(index: i32): Job {
  return changetype<Job>(jobRecords + JOB_BYTES * <usize>index);
}

export function recordBytes(choices: i32): f64 {
  const options = <f64>choices * <f64>(OPTION_BYTES + PAIR_BYTES / 2);
  const operations = <f64>operationCount * <f64>(OPERATION_BYTES + 4);
  const machines = <f64>machineCount * <f64>(MACHINE_BYTES + PAIR_BYTES);
  return options + operations + machines + <f64>jobCount * <f64>JOB_BYTES + 2 * <f64>CACHE_LINE;
}

/** With room for a blank entry after the last. */
function queueBytes(entries: i32): usize {
  return PAIR_BYTES * <usize>(entries / 2 + 1);
}

function lineAfter(address: usize): usize {
  return (address + CACHE_LINE - 1) & ~(CACHE_LINE - 1);
}

/** `space` must be zeroed. `baseline` lists the addresses of the arrays in the order in which they are read here. */
export function openRecords(space: usize, baseline: usize, fixed: usize, fixedCount: i32): void {
  machineRecords = space;
  jobRecords = machineRecords + MACHINE_BYTES * <usize>machineCount;
  operationAddresses = jobRecords + JOB_BYTES * <usize>jobCount;
  let next = 0;
  const latest = intAt(baseline, next++);
  const logLengths = intAt(baseline, next++);
  const workLeft = intAt(baseline, next++);
  const stepsLeft = intAt(baseline, next++);
  logWeights = intAt(baseline, next++);
  partDepths = intAt(baseline, next++);
  deadlines = intAt(baseline, next++);
  releaseOrder = intAt(baseline, next++);
  announceAt = intAt(baseline, next++);
  firstAssemblies = intAt(baseline, next++);
  assemblies = intAt(baseline, next++);
  const hours = intAt(baseline, next++);

  for (let index = 0; index < machineCount; index++) describeMachine(machineAt(index), index, hours);
  let address = lineAfter(operationAddresses + 4 * <usize>operationCount);
  for (let index = 0; index < operationCount; index++) {
    setInt(operationAddresses, index, <i32>address);
    const operation = operationAt(index);
    describeOperation(operation, index);
    operation.workLeft = realAt(workLeft, index);
    operation.stepsLeft = intAt(stepsLeft, index);
    address = firstOption(operation);
    const first = intAt(alternativesBefore, index);
    for (let at = first - 1; at < intAt(alternativesBefore, index + 1); at++) {
      const choice = at < first ? index : operationCount + at;
      if (byteAt(barredChoices, choice)) continue;
      const option = changetype<Option>(address);
      describeOption(option, operation, choice);
      option.latest = realAt(latest, choice);
      option.logLength = realAt(logLengths, choice);
      address += OPTION_BYTES;
    }
    operation.optionsEnd = address;
    operation.hasChoice = address > firstOption(operation) + OPTION_BYTES;
  }
  for (let index = 0; index < operationCount; index++) relateOperation(operationAt(index));
  address = lineAfter(address);
  for (let index = 0; index < machineCount; index++) {
    machineAt(index).queue = address;
    address += queueBytes(machineAt(index).options);
  }
  for (let at = fixedCount - 1; at >= 0; at--) {
    const operation = operationAt(intAt(fixed, at));
    const machine = changetype<Option>(firstOption(operation)).machine;
    operation.nextFixed = machine.firstFixed;
    machine.firstFixed = operation.index;
  }
}

function describeMachine(machine: Machine, index: i32, hours: usize): void {
  machine.index = index;
  machine.hours = changetype<Hours>(intAt(hours, index));
  machine.interval = realAt(intervals, index);
  machine.perInterval = min(1e100, 1 / machine.interval);
  machine.maintenanceTime = realAt(maintenanceTimes, index);
  machine.repairTime = realAt(repairTimes, index);
  machine.scale = realAt(scales, index);
  machine.shape = realAt(shapes, index);
  machine.durationDeviation = realAt(durationDeviations, index);
  machine.repairDeviation = realAt(repairDeviations, index);
  machine.quantiles = intAt(quantileTables, index);
  machine.firstFixed = NONE;
}

function describeOperation(operation: Operation, index: i32): void {
  operation.index = index;
  operation.job = intAt(jobs, index);
  operation.family = intAt(families, index);
  operation.wait = realAt(waits, index);
  operation.unbroken = byteAt(unbrokens, index) !== 0;
  operation.isLast = index + 1 === intAt(firstOperations, operation.job + 1);
  operation.isFixed = realAt(fixedStarts, index) >= 0;
  operation.feedsFixed = !operation.isFixed && realAt(deadlines, index) < Infinity;
}

/** What takes all records to know. */
function relateOperation(operation: Operation): void {
  for (let at = firstOption(operation); at < operation.optionsEnd; at += OPTION_BYTES) {
    const option = changetype<Option>(at);
    if (option.machine.changesOver) option.family = operation.family;
  }
  operation.nextAlternative = operationCount + intAt(alternativesBefore, operation.index + 1);
  if (operation.isLast || operation.wait > 0) return;
  const next = changetype<Operation>(operation.optionsEnd);
  const hours = changetype<Option>(firstOption(next)).machine.hours;
  for (let at = firstOption(next); at < next.optionsEnd; at += OPTION_BYTES) {
    if (changetype<Option>(at).machine.hours !== hours) return;
  }
  operation.nextHours = hours;
}

function describeOption(option: Option, operation: Operation, choice: i32): void {
  const machine = machineAt(intAt(choiceMachines, choice));
  machine.options++;
  option.machine = machine;
  option.operation = operation;
  option.choice = choice;
  option.duration = realAt(choiceDurations, choice);
  option.setup = realAt(choiceSetups, choice);
  option.repeat = realAt(choiceRepeats, choice);
  option.column = intAt(choiceColumns, choice);
  option.row = intAt(choiceRows, choice);
  if (option.column > 0) machine.changesOver = true;
  const oldest = machine.shape > 1 ? max(0, machine.interval - option.duration) : 0;
  const isBounded = oldest < Infinity && !operation.isFixed;
  option.mostRate = <f32>(isBounded ? 1.001 * failureRate(machine, oldest, option.duration) : Infinity);
  if (machine.repairTime === 0) option.mostRate = 0;
}

export function hazardAt(machine: Machine, age: f64): f64 {
  return (age / machine.scale) ** machine.shape;
}

export function failureRate(machine: Machine, age: f64, duration: f64): f64 {
  return machine.repairTime === 0 ? 0 : hazardAt(machine, age + duration) - hazardAt(machine, age);
}
