// The shop as the event simulator keeps it: one record for each machine, job, operation and option, which is one of an
// operation's machines. Times are in the open time of the record's machine, unless a name says clock.
import { byteAt, intAt, realAt } from "../arrays";
import { Calendar, hoursOf } from "../plant/calendar";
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

export const NONE: i32 = -1;

@unmanaged
export class Machine {
  /** When it picks next. */
  wake: f64;
  wakeClock: f64;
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
  calendar: Calendar;
  quantiles: usize;
  index: i32;
  queue: usize;
  queueEnd: usize;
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
  /** λ at the end of the PM interval, or Infinity where the age has no bound. */
  mostRate: f64;
  logLength: f64;
  latest: f64;
  /** The policy's, in this run. */
  handicap: f64;
  machine: Machine;
  operation: Operation;
  choice: i32;
  column: i32;
  row: i32;
  /** Its address in its machine's queue, while it is there. */
  entry: usize;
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
  options: usize;
  optionsEnd: usize;
  index: i32;
  job: i32;
  family: i32;
  stepsLeft: i32;
  /** The next of its kind on its machine. */
  nextFirm: i32;
  nextFixed: i32;
  unbroken: bool;
  isLast: bool;
  isFixed: bool;
  isPassed: bool;
  feedsFixed: bool;
  isFirm: bool;
  maintained: bool;
}

/** An option in its machine's queue. The true times of the step before it are known only once they have passed. */
@unmanaged
export class Entry {
  priority: f64;
  latest: f64;
  /** With the changeover from what the machine is set up for now. */
  setup: f64;
  /** The machine's age above which it needs a PM first. */
  oldest: f64;
  knownAt: f64;
  arrives: f64;
  expected: f64;
  failsAt: f64;
  repairTime: f64;
  /** Its duration, where it is unbroken. */
  room: f64;
  /** In the pick at hand: see `keyOf`. */
  key: i64;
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
export const ENTRY_BYTES: usize = 96;
const JOB_BYTES: usize = 48;

let machineRecords: usize = 0;
let optionRecords: usize = 0;
let operationRecords: usize = 0;
let jobRecords: usize = 0;
export let optionCount: i32 = 0;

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
  return changetype<Operation>(operationRecords + OPERATION_BYTES * <usize>index);
}

export function jobAt(index: i32): Job {
  return changetype<Job>(jobRecords + JOB_BYTES * <usize>index);
}

export function recordBytes(choices: i32): f64 {
  const options = <f64>choices * <f64>(OPTION_BYTES + ENTRY_BYTES);
  const operations = <f64>operationCount * <f64>OPERATION_BYTES;
  return options + operations + <f64>machineCount * <f64>MACHINE_BYTES + <f64>jobCount * <f64>JOB_BYTES;
}

/** `space` must be zeroed. `baseline` lists the addresses of the arrays in the order in which they are read here. */
export function openRecords(space: usize, choices: i32, baseline: usize, fixed: usize, fixedCount: i32): void {
  optionCount = choices;
  machineRecords = space;
  let queues = machineRecords + MACHINE_BYTES * <usize>machineCount;
  optionRecords = queues + ENTRY_BYTES * <usize>choices;
  operationRecords = optionRecords + OPTION_BYTES * <usize>choices;
  jobRecords = operationRecords + OPERATION_BYTES * <usize>operationCount;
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

  for (let index = 0; index < machineCount; index++) describeMachine(machineAt(index), index);
  for (let index = 0, address = optionRecords; index < operationCount; index++) {
    const operation = operationAt(index);
    describeOperation(operation, index);
    operation.workLeft = realAt(workLeft, index);
    operation.stepsLeft = intAt(stepsLeft, index);
    operation.options = address;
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
  }
  for (let index = 0; index < machineCount; index++) {
    machineAt(index).queue = queues;
    queues += ENTRY_BYTES * <usize>machineAt(index).options;
  }
  for (let at = fixedCount - 1; at >= 0; at--) {
    const operation = operationAt(intAt(fixed, at));
    const machine = changetype<Option>(operation.options).machine;
    operation.nextFixed = machine.firstFixed;
    machine.firstFixed = operation.index;
  }
}

function describeMachine(machine: Machine, index: i32): void {
  machine.index = index;
  machine.calendar = hoursOf(index);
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
  option.mostRate = isBounded ? 1.001 * failureRate(machine, oldest, option.duration) : Infinity;
  if (machine.repairTime === 0) option.mostRate = 0;
}

export function hazardAt(machine: Machine, age: f64): f64 {
  return (age / machine.scale) ** machine.shape;
}

export function failureRate(machine: Machine, age: f64, duration: f64): f64 {
  return machine.repairTime === 0 ? 0 : hazardAt(machine, age + duration) - hazardAt(machine, age);
}
