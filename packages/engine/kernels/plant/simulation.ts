// Simulates a real shop's plan in 256 scenarios at a time. Each scenario equals core's `playScenario`.

import { intAt, realAt } from "../arrays";
import { addRepairs, durationFactors, keyOfBlock } from "../failures";
import { jobs, machineCount, operationCount, repairTimes } from "../shop";
import { BLOCK, ROW_BYTES, STEP_BYTES, Step, setRate } from "../steps";
import { durationDeviations, repairDeviations } from "../variation";
import { elapse } from "../work";
import { FIT } from "./calendar";
import { makeRoom, toOpenTime } from "./calendar-rows";
import { BYTES, makespans, measureJob, startDelays } from "./measures";
import {
  durationOf,
  handOver,
  handsOverDirectly,
  hoursFor,
  isFirst,
  isLast,
  jobRow,
  machineOf,
  machineRow,
  needsRoom,
  order,
  preparations,
  rates,
  rows,
  starts,
} from "./plan";
import { fillRow, findRange, most, raiseRow } from "./rows";
import { firstParts, parts } from "./shop";
import { tapeAssembly, tapeCauses, tapeHandover, tapeRoom } from "./tape";

/** Nanoseconds for one operation in a block, roughly. */
const OPERATION_WORK: f64 = 1000;

const repairs = memory.data(<i32>ROW_BYTES, 64);
const failures = changetype<Step>(memory.data(<i32>STEP_BYTES, 16));
/** An operation takes `fixedPart` + `unit` · its row's entry. Where all times are fixed, that is exact. */
let fixedPart: f64 = 0;
let unit: f64 = 0;

/** Draws the operation's durations and repairs, and returns their row. */
function drawLuck(operation: i32, blockKey: u64): usize {
  const machine = machineOf(operation);
  const duration = durationOf(operation);
  const isVaried = realAt(durationDeviations, machine) > 0 && duration > 0;
  fixedPart = isVaried ? 0 : duration;
  unit = isVaried ? duration : realAt(repairTimes, machine);
  if (!isVaried) fillRow<f32>(repairs, ROW_BYTES, 0);
  failures.operation = operation;
  failures.row = isVaried ? durationFactors(operation, machine, blockKey) : repairs;
  failures.repairTime = isVaried ? <f32>(realAt(repairTimes, machine) / duration) : 1;
  setRate(failures, realAt(rates, operation));
  addRepairs(failures, blockKey, realAt(repairDeviations, machine));
  return failures.row;
}

/** The open time that the operation takes in each scenario of a block, for a test to play the same scenarios. */
export function drawWork(key: u64, block: i32, operation: i32, work: usize): void {
  const luck = drawLuck(operation, keyOfBlock(key, block));
  for (let at: usize = 0; at < <usize>BLOCK; at++)
    store<f64>(work + 8 * at, fixedPart + unit * <f64>load<f32>(luck + 4 * at));
}

/** A feasible planned start is never before the release, so only the parts count. */
function gatherParts(operation: i32, job: i32, taping: bool): void {
  const row = jobRow(job);
  fillRow<f64>(row, BYTES, 0);
  if (intAt(firstParts, job) === intAt(firstParts, job + 1)) return;
  for (let at = intAt(firstParts, job); at < intAt(firstParts, job + 1); at++) {
    raiseRow<f64>(row, jobRow(intAt(parts, at)), BYTES, 0);
  }
  if (taping) tapeAssembly(operation, job);
  findRange<f64>(row, BYTES);
  toOpenTime<f64>(hoursFor(operation), row, BYTES);
}

function startOf(job: v128, machine: v128, planned: v128, preparation: v128): v128 {
  return f64x2.pmax(f64x2.pmax(job, planned), f64x2.add(machine, preparation));
}

/** Puts the starts in the job's row, where `run` takes them as they are. */
function waitForRoom(operation: i32, job: usize, taping: bool): void {
  const planned = f64x2.splat(realAt(starts, operation));
  const preparation = f64x2.splat(realAt(preparations, operation));
  const machine = machineRow(operation);
  for (let at: usize = 0; at < BYTES; at += 16)
    v128.store(job + at, startOf(v128.load(job + at), v128.load(machine + at), planned, preparation));
  if (taping) tapeRoom(operation, job);
  findRange<f64>(job, BYTES);
  makeRoom<f64>(hoursFor(operation), job, BYTES, durationOf(operation), FIT);
}

function endOf(start: v128, luck: v128, fixed: v128, scale: v128): v128 {
  return f64x2.add(start, f64x2.add(fixed, f64x2.mul(scale, f64x2.promote_low_f32x4(luck))));
}

/** Leaves the operation's ends in its machine's row and its job's. */
function run(operation: i32, job: usize, luck: usize): void {
  const planned = f64x2.splat(realAt(starts, operation));
  const preparation = f64x2.splat(realAt(preparations, operation));
  const fixed = f64x2.splat(fixedPart);
  const scale = f64x2.splat(unit);
  let machine = machineRow(operation);
  let delays = startDelays;
  // Unrolled by hand: constant offsets cost nothing.
  for (const end = job + BYTES; job < end; job += 64, machine += 64, delays += 64, luck += 32) {
    const a = startOf(v128.load(job), v128.load(machine), planned, preparation);
    const endA = endOf(a, v128.load_zero<f64>(luck), fixed, scale);
    v128.store(delays, f64x2.add(v128.load(delays), f64x2.sub(a, planned)));
    v128.store(job, endA);
    v128.store(machine, endA);
    const b = startOf(v128.load(job, 16), v128.load(machine, 16), planned, preparation);
    const endB = endOf(b, v128.load_zero<f64>(luck, 8), fixed, scale);
    v128.store(delays, f64x2.add(v128.load(delays, 16), f64x2.sub(b, planned)), 16);
    v128.store(job, endB, 16);
    v128.store(machine, endB, 16);
    const c = startOf(v128.load(job, 32), v128.load(machine, 32), planned, preparation);
    const endC = endOf(c, v128.load_zero<f64>(luck, 16), fixed, scale);
    v128.store(delays, f64x2.add(v128.load(delays, 32), f64x2.sub(c, planned)), 32);
    v128.store(job, endC, 32);
    v128.store(machine, endC, 32);
    const d = startOf(v128.load(job, 48), v128.load(machine, 48), planned, preparation);
    const endD = endOf(d, v128.load_zero<f64>(luck, 24), fixed, scale);
    v128.store(delays, f64x2.add(v128.load(delays, 48), f64x2.sub(d, planned)), 48);
    v128.store(job, endD, 48);
    v128.store(machine, endD, 48);
  }
}

/** Fills the measures' rows. While `taping`, it also records what the subgradient needs. */
export function simulatePlantBlock(key: u64, block: i32, taping: bool): void {
  const blockKey = keyOfBlock(key, block);
  memory.fill(makespans, 0, 6 * BYTES);
  memory.fill(rows, 0, BYTES * <usize>machineCount);
  for (let position = 0; position < operationCount; position++) {
    const operation = intAt(order, position);
    const job = intAt(jobs, operation);
    const row = jobRow(job);
    elapse(OPERATION_WORK);
    if (isFirst(operation)) gatherParts(operation, job, taping);
    if (taping) tapeCauses(operation, row);
    if (needsRoom(operation)) waitForRoom(operation, row, taping);
    run(operation, row, drawLuck(operation, blockKey));
    if (handsOverDirectly(operation)) continue;
    if (taping) tapeHandover(operation, row);
    handOver(operation, row);
    if (isLast(operation)) measureJob(job, row, most);
  }
}
