import type { Shop } from "@steadyshop/core";
import { type Cut, REALS } from "../workspace.js";
import { DRAFT_ARRAYS, type Draft, DraftRows } from "./draft.js";
import type { Patch } from "./window-search.js";

/** How a pass's patches lie in the rows, and whether those of rivals are averaged. */
export interface Patching {
  readonly cuts: readonly number[];
  readonly rivals: number;
  readonly averages: boolean;
}

/** The patches of one draft in a job's shared memory: a row for each rival, with all its arrays by position. */
export class PatchRows {
  private readonly rows: DraftRows;
  /** By window and rival. */
  private readonly shifts: Float64Array;
  private readonly costs: Float64Array;

  constructor(cut: Cut, shop: Shop, mostRivals: number, mostPatches: number) {
    this.rows = new DraftRows(cut, shop, mostRivals);
    this.shifts = cut(REALS, mostPatches);
    this.costs = cut(REALS, mostPatches);
  }

  set({ cuts, rivals }: Patching, window: number, rival: number, patch: Patch): void {
    const row = this.rows.at(rival);
    for (const field of DRAFT_ARRAYS) row[field]?.set(patch[field] ?? [], cuts[window]);
    this.shifts[window * rivals + rival] = patch.shift;
    this.costs[window * rivals + rival] = patch.cost;
  }

  /** How far the windows before this one move it. */
  shiftOf(patching: Patching, window: number): number {
    let shift = 0;
    for (let earlier = 0; earlier < window; earlier++) {
      const kept = this.keptIn(patching, earlier);
      for (const rival of kept) shift += this.shifts[earlier * patching.rivals + rival] / kept.length;
    }
    return shift;
  }

  /** Once all are set: writes a window's best patch into the draft, or the mean of its patches' starts. */
  stitch(patching: Patching, window: number, { order, maintained, choice, start, head, logShare }: Draft): void {
    const { cuts, averages } = patching;
    const shift = this.shiftOf(patching, window);
    const kept = this.keptIn(patching, window).map((rival) => this.rows.at(rival));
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
      if (choice && row.choice) choice[operation] = row.choice[position];
    }
  }

  private keptIn({ rivals, averages }: Patching, window: number): number[] {
    if (rivals === 1) return [0];
    const costs = this.costs.subarray(window * rivals, (window + 1) * rivals);
    return averages ? [...costs.keys()] : [Math.max(0, costs.indexOf(Math.min(...costs)))];
  }
}
