// What every layout of a shop's table is read to, before orders, quantities and machine tables have their say.
import type { InstanceInput, JobInput, MachineInput, Operation } from "../../shop/instance.js";
import type { GridRow } from "./grid.js";
import type { Column } from "./headings.js";
import type { Table } from "./table.js";

export interface RouteEntry {
  readonly operation: Operation;
  readonly row?: GridRow;
  /** Another machine for the step of the entry before it. */
  readonly isAlternative?: boolean;
  /** It runs side by side with the step before it. */
  readonly isBeside?: boolean;
  /** It takes time, and no machine. Its row has the time. */
  readonly isWait?: boolean;
  /** The pieces that its duration is for, where the table says so. */
  readonly per?: number;
}

/** Of a job, or of an item. */
export interface Route {
  readonly name: string;
  readonly entries: readonly RouteEntry[];
  /** What a JSON file says of the job. */
  readonly job?: JobInput;
}

export interface Routing {
  readonly machines: readonly MachineInput[];
  readonly routes: readonly Route[];
  /** The table that the entries' rows are in. */
  readonly table?: Table;
  /** Of a table with an operation a row. */
  readonly long?: {
    readonly owner: Column;
    readonly duration: Column;
    readonly machine?: Column;
    readonly step?: Column;
    /** The durations come from starts and ends. */
    readonly isSpan?: boolean;
  };
}

/** `table` is given where it has a row for each job, in the same order. */
export function routingOf({ machines = [], jobs }: InstanceInput, table?: Table): Routing {
  const per = table?.columns.find(
    (column) => column.per && (column.timeUnit || / per /i.test(column.title)) && !table.free.includes(column),
  )?.per;
  const routes = jobs.map((job, at) => ({
    name: job.name ?? String(at),
    entries: job.operations.map((operation) => ({ operation, row: table?.rows[at], per })),
    job,
  }));
  return { machines, routes, table };
}
