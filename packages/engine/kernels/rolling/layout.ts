// Where the records lie, and what they hold before any run.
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
import {
  failureRate,
  firstOption,
  JOB_BYTES,
  Job,
  MACHINE_BYTES,
  Machine,
  NONE,
  OPERATION_BYTES,
  OPTION_BYTES,
  Operation,
  Option,
  PAIR_BYTES,
} from "./records";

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
