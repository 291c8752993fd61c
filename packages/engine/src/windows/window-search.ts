import type { Shop, StreamName, Weights } from "@steadyshop/core";
import type { Kernel } from "../kernel.js";
import type { Span, Window } from "./window.js";

/** What a search is asked to do in each window of one solution. */
export interface WindowTask {
  readonly weights: Weights;
  readonly earlyMaintenance: boolean;
  /** For each window, in nanoseconds of counted work. */
  readonly budget: number;
  /** How far the search may stray at its start and at its end: temperatures, or step sizes. */
  readonly hot: number;
  readonly cold: number;
  /** The time by which paths may differ and count as about equally critical. */
  readonly softness: number;
}

/** A window's new contents, by position. Its times take all before the window as it was. */
export interface SubSolution {
  readonly order: Int32Array;
  readonly maintained: Uint8Array;
  readonly start: Float64Array;
  /** Only a search that averages may leave these out. */
  readonly head?: Float64Array;
  readonly logShare?: Float64Array;
  /** How much later all after the window is to start. */
  readonly shift: number;
  /** Ranks the replicates of one window. */
  readonly cost: number;
}

/** Improves one stretch of a solution, at a cost in proportion to that stretch, while other threads do the rest. */
export interface WindowSearch {
  /** How many positions on either side it looks at as well. */
  margin(shop: Shop): number;
  /** Whether replicates keep the order and the PMs, so that the mean of their starts is better than the best. */
  readonly averages: boolean;
  /** `window` includes the margins, and the sub-solution is of its `core` alone. */
  improve(kernel: Kernel, shop: Shop, window: Window, core: Span, task: WindowTask, stream: StreamName): SubSolution;
}
