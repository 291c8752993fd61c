import { log, type Schedule, type Shop } from "@steadyshop/core";
import { ScheduleRows } from "../schedule-rows.js";
import { type Cut, REALS, rowOf } from "../workspace.js";

/** A classic shop's schedule under work, with what one window must know of its neighbours. Its starts need not be quite feasible. */
export interface CurrentSolution extends Schedule {
  /** By operation: when its job and its machine can be counted on to go on. */
  readonly head: Float64Array;
  /** By operation: the logarithm of the share of the makespan's weight that rests on it. */
  readonly logShare: Float64Array;
  /** When all is to be done. */
  readonly horizon: number;
}

export const SOLUTION_ARRAYS = ["order", "maintained", "start", "head", "logShare"] as const;

/** With all machines alike in weight. */
export function currentSolutionOf(shop: Shop, { order, maintained, start }: Schedule): CurrentSolution {
  const head = start.map((time, operation) => time + shop.duration[operation]);
  const logShare = new Float64Array(start.length).fill(-log(shop.machineCount));
  const horizon = head.reduce((latest, end) => Math.max(latest, end), 0);
  return { order, maintained, start, head, logShare, horizon };
}

/** Some solutions in a job's shared memory. */
export class SolutionRows {
  private readonly schedules: ScheduleRows;
  private readonly heads: Float64Array;
  private readonly logShares: Float64Array;
  private readonly horizons: Float64Array;

  constructor(cut: Cut, shop: Shop, count: number) {
    this.schedules = new ScheduleRows(cut, shop, count);
    this.heads = cut(REALS, count * shop.operationCount);
    this.logShares = cut(REALS, count * shop.operationCount);
    this.horizons = cut(REALS, count);
  }

  /** A view, valid only while the job lasts. */
  at(index: number): CurrentSolution {
    const schedule = this.schedules.at(index);
    const { length } = schedule.order;
    const [head, logShare] = [this.heads, this.logShares].map((rows) => rowOf(rows, index, length));
    return { ...schedule, head, logShare, horizon: this.horizons[index] };
  }

  set(index: number, solution: CurrentSolution): void {
    const row = this.at(index);
    this.schedules.set(index, solution);
    row.head.set(solution.head);
    row.logShare.set(solution.logShare);
    this.horizons[index] = solution.horizon;
  }

  moveHorizon(index: number, shift: number): void {
    this.horizons[index] += shift;
  }
}
