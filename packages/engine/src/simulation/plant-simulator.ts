import {
  assignmentOf,
  countMaintenances,
  failureRates,
  hoursOf,
  MEASURES,
  openTimeAt,
  partsOfJob,
  plannedTimes,
  type Schedule,
  type Shop,
  setupTimes,
  type Variation,
} from "@steadyshop/core";
import { BLOCK, type Kernel } from "../kernel.js";
import { FLOATS, INTS, REALS, rowOf } from "../workspace.js";
import { loadVariation, type Scenarios, type Simulator } from "./simulator.js";
import { Tallier, type Tally } from "./tally.js";

/** Where a run records how each job fares. All threads add to the same arrays. */
export interface JobRecord {
  /** By job: the scenarios in which it is late. */
  readonly late: Int32Array;
  /** By job, a row: its completion less the planned one, in the first scenarios. */
  readonly overruns: Float32Array;
}

const ROW_BYTES = 8 * BLOCK;

/** Simulates any shop, with all the objective's terms. */
export class PlantSimulator implements Simulator {
  /** By operation: its planned start in its machine's open time, and the PM and the setup before it. */
  readonly start: Float64Array;
  protected readonly preparation: Float64Array;
  plannedMakespan = 0;
  protected jobRowCount = 0;
  private readonly order: Int32Array;
  private readonly choice: Int32Array;
  private readonly rate: Float64Array;
  private readonly jobRow: Int32Array;
  private readonly plannedCompletion: Float64Array;
  private readonly makespans: Float64Array;
  private readonly tallier: Tallier;
  private rows = { address: 0, count: 0 };
  private maintenances = 0;
  private record: { readonly shared: JobRecord; readonly block: JobRecord } | undefined;

  constructor(
    protected readonly kernel: Kernel,
    protected readonly shop: Shop,
    variation?: Variation,
  ) {
    const { operationCount, jobCount } = shop;
    kernel.loadPlant();
    loadVariation(kernel, shop, variation);
    [this.order, this.choice] = [0, 1].map(() => kernel.array(INTS, operationCount));
    [this.start, this.preparation, this.rate] = [0, 1, 2].map(() => kernel.array(REALS, operationCount));
    this.jobRow = kernel.array(INTS, jobCount);
    this.plannedCompletion = kernel.array(REALS, jobCount);
    this.makespans = kernel.view(REALS, kernel.call.measureRows(), BLOCK);
    this.tallier = new Tallier(kernel, kernel.call.measureRows(), MEASURES.length);
  }

  load(schedule: Schedule): void {
    const { kernel, shop, order, choice, preparation, rate, start, jobRow } = this;
    const { machine } = assignmentOf(shop, schedule);
    const { completion, makespan } = plannedTimes(shop, schedule);
    order.set(schedule.order);
    rate.set(failureRates(shop, schedule));
    preparation.set(setupTimes(shop, schedule));
    for (let at = 0; at < shop.operationCount; at++) {
      choice[at] = schedule.choice ? schedule.choice[at] : at;
      preparation[at] += schedule.maintained[at] * shop.maintenanceTime[machine[at]];
      start[at] = openTimeAt(hoursOf(shop, machine[at]), schedule.start[at]);
    }
    this.plannedCompletion.set(completion);
    this.plannedMakespan = makespan;
    this.maintenances = countMaintenances(schedule);
    this.jobRowCount = shareRows(shop, order, jobRow);
    const count = shop.machineCount + this.jobRowCount;
    if (count > this.rows.count) {
      const ample = Math.min(2 * count, shop.machineCount + shop.jobCount);
      this.rows = { address: kernel.reserve(ROW_BYTES * ample), count: ample };
    }
    const arrays = [order, choice, preparation, rate, start, jobRow];
    kernel.call.setPlan(...arrays.map(({ byteOffset }) => byteOffset), this.rows.address);
    kernel.call.recordJobs(0, 0, 0, 0, 0);
  }

  /** From now on, a `run` that is given `overruns` also adds to this record. */
  recordJobsIn(shared: JobRecord): void {
    const { kernel, shop } = this;
    const kept = Math.min(BLOCK, shared.overruns.length / shop.jobCount);
    const block = { late: kernel.array(INTS, shop.jobCount), overruns: kernel.array(FLOATS, shop.jobCount * kept + 2) };
    this.record = { shared, block };
  }

  run(scenarios: Scenarios, from = 0, to = Math.ceil(scenarios.count / BLOCK), overruns?: Float32Array): Tally {
    const { kernel, makespans, plannedMakespan, tallier } = this;
    tallier.begin(scenarios, this.maintenances);
    for (let block = from; block < to; block++) {
      const used = Math.min(BLOCK, scenarios.count - block * BLOCK);
      if (overruns && this.record) this.simulateRecording(scenarios.key, block, used, this.record);
      else kernel.call.simulatePlantBlock(scenarios.key, block, false);
      for (let scenario = 0; overruns && scenario < used; scenario++) {
        overruns[block * BLOCK + scenario] = makespans[scenario] - plannedMakespan;
      }
      tallier.addBlock(used);
    }
    return tallier.end();
  }

  private simulateRecording(
    key: bigint,
    block: number,
    used: number,
    record: Record<"shared" | "block", JobRecord>,
  ): void {
    const { kernel, shop } = this;
    const { late, overruns } = record.block;
    const sampled = record.shared.overruns.length / shop.jobCount;
    const kept = Math.max(0, Math.min(BLOCK, sampled - block * BLOCK));
    kernel.call.recordJobs(late.fill(0).byteOffset, used, this.plannedCompletion.byteOffset, overruns.byteOffset, kept);
    kernel.call.simulatePlantBlock(key, block, false);
    for (let job = 0; job < shop.jobCount; job++) {
      if (late[job] > 0) Atomics.add(record.shared.late, job, late[job]);
      if (kept > 0) record.shared.overruns.set(rowOf(overruns, job, kept), job * sampled + block * BLOCK);
    }
  }
}

/** Gives each job a row from its first operation until it is complete and no assembly waits for it. Returns the count. */
function shareRows(shop: Shop, order: Int32Array, jobRow: Int32Array): number {
  const readers = new Int32Array(shop.jobCount).fill(1);
  for (const part of shop.parts) readers[part]++;
  const free: number[] = [];
  const release = (job: number): unknown => --readers[job] === 0 && free.push(jobRow[job]);
  let count = 0;
  for (const operation of order) {
    const job = shop.job[operation];
    if (operation === shop.firstOperation[job]) {
      jobRow[job] = free.pop() ?? count++;
      if (shop.partCount > 0) partsOfJob(shop, job).forEach(release);
    }
    if (operation + 1 === shop.firstOperation[job + 1]) release(job);
  }
  return count;
}
