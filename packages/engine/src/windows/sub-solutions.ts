import type { Shop } from "@steadyshop/core";
import { type Cut, REALS } from "../workspace.js";
import { type CurrentSolution, SOLUTION_ARRAYS, SolutionRows } from "./current-solution.js";
import type { SubSolution } from "./window-search.js";

/** How a pass's sub-solutions lie in the rows, and whether those of replicates are averaged. */
export interface Merging {
  readonly cuts: readonly number[];
  readonly replicates: number;
  readonly averages: boolean;
}

/** The sub-solutions of one solution in a job's shared memory: a row for each replicate, with all its arrays by position. */
export class SubSolutionRows {
  private readonly rows: SolutionRows;
  /** By window and replicate. */
  private readonly shifts: Float64Array;
  private readonly costs: Float64Array;

  constructor(cut: Cut, shop: Shop, mostReplicates: number, mostSubSolutions: number) {
    this.rows = new SolutionRows(cut, shop, mostReplicates);
    this.shifts = cut(REALS, mostSubSolutions);
    this.costs = cut(REALS, mostSubSolutions);
  }

  set({ cuts, replicates }: Merging, window: number, replicate: number, subSolution: SubSolution): void {
    const row = this.rows.at(replicate);
    for (const field of SOLUTION_ARRAYS) row[field].set(subSolution[field] ?? [], cuts[window]);
    this.shifts[window * replicates + replicate] = subSolution.shift;
    this.costs[window * replicates + replicate] = subSolution.cost;
  }

  /** How far the windows before this one move it. */
  shiftOf(merging: Merging, window: number): number {
    let shift = 0;
    for (let earlier = 0; earlier < window; earlier++) {
      const kept = this.keptIn(merging, earlier);
      for (const replicate of kept) shift += this.shifts[earlier * merging.replicates + replicate] / kept.length;
    }
    return shift;
  }

  /** Once all are set: writes a window's best sub-solution into the whole, or the mean of their starts. */
  merge(merging: Merging, window: number, { order, maintained, start, head, logShare }: CurrentSolution): void {
    const { cuts, averages } = merging;
    const shift = this.shiftOf(merging, window);
    const kept = this.keptIn(merging, window).map((replicate) => this.rows.at(replicate));
    const [row] = kept;
    for (let position = cuts[window]; position < cuts[window + 1]; position++) {
      const operation = row.order[position];
      start[operation] = shift;
      for (const each of kept) start[operation] += each.start[position] / kept.length;
      if (averages) continue;
      order[position] = operation;
      maintained[operation] = row.maintained[position];
      head[operation] = row.head[position] + shift;
      logShare[operation] = row.logShare[position];
    }
  }

  private keptIn({ replicates, averages }: Merging, window: number): number[] {
    if (replicates === 1) return [0];
    const costs = this.costs.subarray(window * replicates, (window + 1) * replicates);
    return averages ? [...costs.keys()] : [Math.max(0, costs.indexOf(Math.min(...costs)))];
  }
}
