import type { GridRow } from "./grid.js";
import type { RouteEntry } from "./route.js";

export interface Entry extends RouteEntry {
  readonly row: GridRow;
  /** One number for each column that could be the step. */
  readonly steps: readonly number[];
  isAlternative: boolean;
  isBeside?: boolean;
}
