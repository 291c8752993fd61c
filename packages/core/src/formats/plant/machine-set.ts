// The shop's machines, as its further tables add to them.
import { quoted } from "../../errors.js";
import type { MachineInput } from "../../shop/instance.js";
import { ask } from "../import/questions.js";
import { MAX_CHANGEOVERS } from "../limits.js";
import { listed, type Notify } from "../reading.js";
import type { GridRow } from "../tables/grid.js";
import type { Column } from "../tables/headings.js";
import { isSlipFor, nearestName } from "../tables/names.js";
import type { Table } from "../tables/table.js";
import type { MachinePark } from "./machine-park.js";

export const ALL_MACHINES =
  /^\(?(\*|all( machines| resources| work ?cent(re|er)s)?|any|default|(whole |entire )?(plant|factory|shop)|alle|tous|toutes|todos|todas|все)?[.)]?$/i;

interface MatchedRows {
  readonly own: Map<GridRow, string[]>;
  /** Those for the whole plant. */
  readonly general: GridRow[];
  /** The name that a row has, or takes from above. */
  textOf(row: GridRow): string;
}

export class MachineSet {
  readonly byName: Map<string, MachineInput>;
  /** By machine whose shifts were read, and by a midnight's wall time: the seconds that a night shift runs past it. */
  readonly overruns = new Map<string, (midnight: number) => number>();

  constructor(
    machines: readonly MachineInput[],
    readonly park: MachinePark,
    private readonly notify: Notify,
  ) {
    this.byName = new Map(machines.map((machine) => [machine.name, machine]));
  }

  get names(): string[] {
    return [...this.byName.keys()];
  }

  update(name: string, fields: Partial<MachineInput>): void {
    this.byName.set(name, { ...(this.byName.get(name) as MachineInput), ...fields });
  }

  /** Those of the shop that a name stands for. */
  named(name: string, isMachine = false): string[] {
    const found = (isMachine ? this.park.own(name) : this.park.resolve(name)).filter((machine) =>
      this.byName.has(machine),
    );
    if (found.length > 0) return found;
    return this.byName.has(name) ? [name] : /[^.]\.$/.test(name) ? this.named(name.slice(0, -1), isMachine) : [];
  }

  /** The machines of each row that has any. A plant's table may list more machines than have work, but a slip is refused. */
  match(table: Table, names: ReadonlyMap<GridRow, readonly string[]>, areMachines = false): Map<GridRow, string[]> {
    const rows = new Map<GridRow, string[]>();
    const strangers = new Map<string, GridRow>();
    let count = 0;
    for (const [row, own] of names) {
      const found = own.flatMap((name) => {
        const machines = this.named(name, areMachines);
        if (machines.length === 0 && !strangers.has(name)) strangers.set(name, row);
        return machines;
      });
      if (found.length > 0) rows.set(row, found);
      count += found.length;
      if (count > MAX_CHANGEOVERS)
        table.refuse(`its rows, counted for each of their machines, are over the limit of ${MAX_CHANGEOVERS}`);
    }
    const covered = new Set([...rows.values()].flat());
    const lacking = this.names.filter((name) => !covered.has(name));
    for (const [name, row] of strangers) {
      // The table of machines vouches for a name in the other tables.
      if (!areMachines && this.park.knows(name)) continue;
      const meant =
        lacking.slice(0, 500).find((other) => isSlipFor(name, other)) ??
        (rows.size === 0 && areMachines ? nearestName(name, this.names) : undefined);
      if (meant)
        table.refuse(
          `the shop has no machine ${quoted(name)}; did you mean ${quoted(meant)}? It has ${listed(this.names)}`,
          row,
        );
    }
    if (strangers.size > 0)
      this.notify(
        `${table.grid.place}: machines with no work in this shop are left out: ${listed([...strangers.keys()])}`,
      );
    return rows;
  }

  /** The same for a table whose rows name machines or work centres, or none for the whole plant. */
  matchColumn(table: Table, column: Column | undefined): MatchedRows {
    const isAll = (text: string): boolean => ALL_MACHINES.test(text) && this.named(text).length === 0;
    const filled = new Map<GridRow, string>();
    let above = "";
    for (const row of column ? table.rows : []) {
      if (table.text(row, column as Column) !== "") above = table.entry(row, column);
      else if (!isAll(above)) filled.set(row, above);
    }
    const [blank] = filled;
    if (blank) {
      const choices = {
        above: `an empty cell repeats the one above, here ${quoted(blank[1])}`,
        all: "an empty cell is the whole plant",
      };
      const question = { id: "blank-machine", text: "the machine is missing", choices, row: blank[0], column };
      if (ask(table, question, this.notify) === "all") filled.clear();
    }
    const textOf = (row: GridRow): string => filled.get(row) ?? table.entry(row, column);
    const split = (text: string): string[] =>
      this.park.knows(text) || this.byName.has(text) ? [text] : text.split(/ ?[|;,] ?/).filter(Boolean);
    const names = new Map(table.rows.filter((row) => !isAll(textOf(row))).map((row) => [row, split(textOf(row))]));
    return { own: this.match(table, names), general: table.rows.filter((row) => !names.has(row)), textOf };
  }
}
