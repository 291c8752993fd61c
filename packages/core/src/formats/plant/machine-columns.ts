// What a table of machines says of their state: age, variation, the family set up, and an outage.
import type { MachineInput } from "../../shop/instance.js";
import type { GridRow } from "../tables/grid.js";
import type { Column } from "../tables/headings.js";
import type { Names } from "../tables/names.js";
import type { Table } from "../tables/table.js";
import { closedSpan } from "./closed-table.js";
import { addClosed, byMachine } from "./closures.js";
import type { MachineSet } from "./machine-set.js";
import { saysPercent, shownShare } from "./percent.js";
import type { PlantContext } from "./plant-context.js";
import { AGE, CLOSED_FROM, CLOSED_TO, DURATION_VARIATION, FIRST_FAMILY, REPAIR_VARIATION } from "./vocabulary.js";

export function addMachineColumns(
  machines: MachineSet,
  table: Table,
  rows: ReadonlyMap<GridRow, readonly string[]>,
  families: Names,
  context: PlantContext,
): void {
  const give = (field: keyof MachineInput, values: ReadonlyMap<GridRow, unknown> | undefined): void => {
    for (const [row, names] of values ? rows : []) {
      if (values?.has(row)) for (const name of names) machines.update(name, { [field]: values.get(row) });
    }
  };
  const variation = (row: GridRow, column: Column): number => {
    const value = shownShare(table, row, column) ?? table.number(row, column) / (saysPercent(table, column) ? 100 : 1);
    return value >= 0 && value <= 10
      ? value
      : table.refuse("a coefficient of variation is from 0 to 10, such as 0.2 or 20%", row, column);
  };
  give("repairVariation", context.values("variation", table, REPAIR_VARIATION, variation));
  give("durationVariation", context.values("variation", table, DURATION_VARIATION, variation));
  give(
    "age",
    context.values("age", table, AGE, (row, column) => {
      // A bare "Age" of 12 is more often years since the machine was bought.
      if (
        /^(machine)?age$/.test(column.key) &&
        !column.timeUnit &&
        !table.columns.some(({ key }) => key === "scale") &&
        !/[a-z]/i.test(table.text(row, column))
      ) {
        table.refuse('for running time since the last PM, name its unit, as in "Age (h)"', undefined, column);
      }
      return context.timeline.length(table, row, column);
    }),
  );
  // With no changeovers, a machine's "Family" is its make.
  if (families.all.length > 0 || machines.names.some((name) => machines.byName.get(name)?.changeovers)) {
    give(
      "family",
      context.values(
        "family",
        table,
        FIRST_FAMILY,
        (row, column) => families.find(table.entry(row, column)) ?? table.entry(row, column),
      ),
    );
  }

  if (!table.has(CLOSED_FROM) && !table.has(CLOSED_TO)) return;
  const spans = context.attempt("closed", () => {
    const [from, to] = [table.find(CLOSED_FROM, "start of the closed time"), table.require(CLOSED_TO, "closed to")];
    const closed = [...rows].filter(([row]) =>
      [from, to].some(
        (column) => column && table.entry(row, column) !== "" && !context.timeline.isUndated(table, row, column),
      ),
    );
    const closures = closed.map(([row, names]) => ({ names, span: closedSpan(table, row, { from, to }, context) }));
    return byMachine(closures, machines, table, context);
  });
  if (spans) addClosed(machines, spans, table, context);
}
