import { quoted } from "../../errors.js";
import { BY_LAYOUT, IGNORED } from "../import/description.js";
import { SheetAccount } from "../import/sheet-account.js";
import { requireOperationsWithinLimit } from "../limits.js";
import { listed, type Notify } from "../reading.js";
import type { Grid, GridRow } from "../tables/grid.js";
import { type Column, roleKey } from "../tables/headings.js";
import { spellingKey } from "../tables/names.js";
import { holdsSteps } from "../tables/steps.js";
import type { Table } from "../tables/table.js";
import { DURATION, ROUTE_OWNER, STEP } from "../tables/vocabulary.js";

/** One table with a row for each step and each of its machines. `settle` accounts for the two, once it is read. */
export function joined(
  steps: Table,
  machines: Table,
  keys: readonly (readonly [Column, Column])[],
  notify: Notify,
): { grid: Grid; settle(): void } {
  const keyOf = (table: Table, row: GridRow): string =>
    keys.map((pair) => spellingKey(table.text(row, pair[table === steps ? 0 : 1]))).join("\n");
  const choices = new Map<string, GridRow[]>();
  for (const row of machines.rows)
    if (!choices.get(keyOf(machines, row))?.push(row)) choices.set(keyOf(machines, row), [row]);
  const titles = listed(keys.map(([{ title }]) => title));
  // The machine's own time wins over the step's usual one.
  const isOverruled = (column: Column): boolean => DURATION.has(column.key) && machines.has(DURATION);
  const sources = [
    ...steps.columns.filter((column) => !isOverruled(column)).map((column) => ({ table: steps, column })),
    ...machines.columns
      .filter((column) => !keys.some(([, twin]) => twin === column))
      .map((column) => ({ table: machines, column })),
  ];
  const numbering = steps.candidates(STEP).find((column) => holdsSteps(steps, column));
  const timed = machines.has(DURATION) ? machines : steps;
  const [owner] = steps.candidates(ROUTE_OWNER);
  const counts = new Map<string, number>();
  const used = new Set<string>();
  const rows: GridRow[] = [];
  for (const step of steps.rows) {
    const key = keyOf(steps, step);
    const own =
      choices.get(key) ?? steps.refuse(`${quoted(machines.grid.name)} has no machine for this ${titles}`, step);
    requireOperationsWithinLimit(rows.length + own.length);
    used.add(key);
    const place = (counts.get(steps.text(step, owner)) ?? 0) + 1;
    counts.set(steps.text(step, owner), place);
    for (const choice of own) {
      const rowIn = (table: Table): GridRow => (table === steps ? step : choice);
      const cells = sources.map(({ table, column }) => rowIn(table).cells[column.index] ?? "");
      const seconds = sources.map(({ table, column }) => rowIn(table).seconds?.[column.index] as number);
      rows.push({ number: rowIn(timed).number, cells: numbering ? cells : [...cells, place], seconds });
    }
  }
  machines.leaveOut("rows for no step", (row) => !used.has(keyOf(machines, row)));
  notify(`${steps.grid.place}: each step takes its machines from ${quoted(machines.grid.name)}, by ${titles}`);

  const first = steps.grid.account as SheetAccount;
  const account = new SheetAccount(first.file, first.sheet, first.answerTo, () => true, first.questions);
  const rename = (column: Column): Column => {
    const source = sources[column.index]?.column;
    if (!source) return { ...column, key: roleKey("step") };
    // An operation's number need not run in the order of the steps.
    const isOnlyKey = numbering && source !== numbering && STEP.has(source.key) && holdsSteps(steps, source);
    return { ...source, index: column.index, key: isOnlyKey && source !== owner ? "" : source.key };
  };
  const header = {
    number: 0,
    cells: [...sources.map(({ column }) => column.title || "-"), ...(numbering ? [] : ["Step"])],
  };
  const { place, name, separator } = timed.grid;
  const grid: Grid = { place, name, separator, rows: [header, ...rows], holds: "operations", account, rename };
  function settle(): void {
    sources.forEach(({ table, column }, index) => {
      const meaning = account.columns.get(index)?.meaning;
      if (meaning && meaning !== IGNORED) table.take(column, meaning);
    });
    for (const [column, twin] of keys) {
      steps.take(column, steps.meaningOf(column) ?? BY_LAYOUT);
      machines.take(twin, BY_LAYOUT);
    }
    for (const column of steps.columns.filter(isOverruled)) steps.passOver(column);
    [steps.holds, machines.holds] = ["operations", "routing"];
    for (const table of [steps, machines]) table.reportUnused(notify);
  }
  return { grid, settle };
}
