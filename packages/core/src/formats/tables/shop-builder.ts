import { quoted, within } from "../../errors.js";
import type { InstanceInput, Operation } from "../../shop/instance.js";
import { requireOperationsWithinLimit } from "../limits.js";
import type { Field } from "../plant/ignore.js";
import type { Timeline } from "../plant/timeline.js";
import type { Notify } from "../reading.js";
import type { Clock } from "./clock.js";
import type { GridRow } from "./grid.js";
import type { Column } from "./headings.js";
import { Names } from "./names.js";
import type { Table } from "./table.js";

export interface TableContext {
  readonly clock: Clock;
  readonly notify: Notify;
  /** Whether --format named this layout, which then reads what it would otherwise find doubtful. */
  readonly forced?: boolean;
  readonly ignored?: ReadonlySet<Field>;
  /** For dates alone, as the shop's unit is not yet known. */
  readonly timeline: Timeline;
  /** The wall time of time 0, where the user gives it. */
  startOfPlan?(): number | undefined;
}

/** Collects the jobs of a table, with the checks that all layouts need. */
export class ShopBuilder {
  readonly machines = new Names("machine");
  private readonly jobs = new Map<string, Operation[]>();
  private operations = 0;

  constructor(private readonly table: Table) {}

  /** `where` is the job's row, or its column. */
  addJob(name: string, operations: Operation[], ...where: [row?: GridRow, column?: Column]): void {
    if (this.jobs.has(name)) this.table.refuse(`job ${quoted(name)} stands twice`, ...where);
    if (operations.length === 0) this.table.refuse(`job ${quoted(name)} has no operation`, ...where);
    this.jobs.set(name, operations);
  }

  operation(machine: string, duration: number): Operation {
    this.operations++;
    within(this.table.grid.place, () => requireOperationsWithinLimit(this.operations));
    // A column of numbers with a gap in it is exported as 1.0, 2.0, …
    return { machine: this.machines.of(/^\d+\.0$/.test(machine) ? machine.slice(0, -2) : machine), duration };
  }

  finish(notify: Notify): InstanceInput {
    const { place } = this.table.grid;
    const say: Notify = (notice) => notify(`${place}: ${notice}`);
    this.machines.reportMerged(say);
    this.machines.reportLookalikes(say);
    const machines = this.machines.all.map((name) => ({ name }));
    return { machines, jobs: Array.from(this.jobs, ([name, operations]) => ({ name, operations })) };
  }
}
