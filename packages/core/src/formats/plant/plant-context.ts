import { InputError, quoted } from "../../errors.js";
import type { PriorityScale } from "../../shop/glossary.js";
import type { Notify } from "../reading.js";
import type { GridRow } from "../tables/grid.js";
import { type Column, isNamed, type Meaning } from "../tables/headings.js";
import type { Table } from "../tables/table.js";
import type { DateLibrary } from "../time/date-library.js";
import type { Field } from "./ignore.js";
import type { Timeline } from "./timeline.js";

/** A column's values, for the rows that have one. */
export interface Values<Value> extends ReadonlyMap<GridRow, Value> {
  readonly column: Column;
}

/** These change no plan, so a fault in them never stops a run. */
const WORDS: readonly Field[] = ["item", "label", "description"];

/**
 * Reads what a shop can do without. A table of operations was a whole input before such columns counted, so a fault in
 * one leaves it unused, with a warning. Once a flag or a linked table shows that the user counts on them, it is an error.
 */
export class PlantContext {
  /** For the glossary, once they are read. */
  priorities?: PriorityScale;
  efficiencies?: ReadonlyMap<string, number>;
  private readonly counted = new Map<string, Field>();

  constructor(
    readonly timeline: Timeline,
    readonly library: DateLibrary,
    readonly notify: Notify,
    readonly ignored: ReadonlySet<Field>,
    public strict: boolean,
  ) {}

  /** Nothing where the field is ignored, or where `read` fails and may. */
  attempt<Result>(field: Field, read: () => Result, insist = false): Result | undefined {
    return this.ignored.has(field) ? undefined : this.tolerate(field, read, insist);
  }

  /** The same for what several fields need, and which is therefore tried even where this one is ignored. */
  tolerate<Result>(field: Field, read: () => Result, insist = false): Result | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (this.ignored.has(field)) return undefined;
      if (insist || (this.strict && !WORDS.includes(field)))
        throw field === "orders" ? error : new InputError(`${error.message} (or plan without it: --ignore ${field})`);
      this.notify(`warning: the plan is made without ${quoted(field)}, as it cannot be read: ${error.message}`);
      return undefined;
    }
  }

  /** Takes the column with this meaning, if there is one, and reads each cell of it that is filled. */
  values<Value>(
    field: Field,
    table: Table,
    words: Meaning | Column,
    read: (row: GridRow, column: Column) => Value | undefined,
  ): Values<Value> | undefined {
    const likeliest = "index" in words ? words : table.candidates(words)[0];
    if (!likeliest) return undefined;
    const values = this.attempt(
      field,
      () => {
        const column = "index" in words ? table.take(words) : (table.find(words, field) as Column);
        const found = new Map<GridRow, Value>();
        for (const row of table.rows) {
          const value = table.entry(row, column) === "" ? undefined : read(row, column);
          if (value !== undefined) found.set(row, value);
        }
        return Object.assign(found, { column });
      },
      isNamed(likeliest),
    );
    if (!values?.size) return undefined;
    if (!WORDS.includes(field) && field !== "quantity") this.count(field, quoted(values.column.title));
    return values;
  }

  /** For the note on what shapes the plan. */
  count(field: Field, source: string): void {
    this.counted.set(`${source} as ${field}`, field);
  }

  discount(field: Field): void {
    for (const [source, own] of this.counted) if (own === field) this.counted.delete(source);
  }

  report(place: string): void {
    if (this.counted.size === 0) return;
    const fields = [...new Set(this.counted.values())].join(",");
    this.notify(
      `${place}: these count in the plan: ${[...this.counted.keys()].join(", ")}; to leave them out, give --ignore ${fields} or --ignore all`,
    );
  }
}
