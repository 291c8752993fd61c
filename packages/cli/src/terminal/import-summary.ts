// How `import` shows what it made of each sheet and column.
import { operationCount } from "@steadyshop/core";
import type { ColumnAccount, SheetAccount } from "@steadyshop/core/formats/import/sheet-account";
import { listed } from "@steadyshop/core/formats/reading";
import type { Grid } from "@steadyshop/core/formats/tables/grid";
import type { Reading } from "../import/best-reading.js";
import { columnsOf, completed } from "../import/completed.js";
import { isAt } from "../import/draft.js";
import { counted } from "../text/numbers.js";
import { formatTable, printable } from "../text/table.js";

const MOST_COLUMNS = 60;
const short = (text: string, most: number): string =>
  printable(text.length > most ? `${text.slice(0, most - 1)}…` : text);

export function importSummary(reading: Reading, questions: readonly string[] = []): string {
  const { grids, shop, faults } = reading.trial;
  const { tables } = completed(reading);
  const parts = grids
    .filter(({ rows }) => rows.length > 0)
    .map((grid) => {
      const meanings = tables.find((table) => isAt(grid.account as SheetAccount, table))?.columns;
      return sheetLines(grid, columnsOf(grid, faults.length > 0), new Map(Object.entries(meanings ?? {}))).join("\n");
    });
  if (shop) {
    const size = [
      counted(shop.jobs.length, "job"),
      counted(shop.machines.length, "machine"),
      counted(operationCount(shop), "operation"),
    ];
    parts.push(`That makes a ${shop.kind} shop of ${size.join(", ")}.`);
  }
  if (questions.length > 0)
    parts.push(["Open questions:", ...questions.map((text, at) => `  ${at + 1}. ${printable(text)}`)].join("\n"));
  return `${parts.join("\n\n")}\n`;
}

function sheetLines(grid: Grid, columns: readonly ColumnAccount[], meanings: ReadonlyMap<string, string>): string[] {
  const { isUsed, holds, rowCount, leftOut } = grid.account as SheetAccount;
  const rows = columns
    .slice(0, MOST_COLUMNS)
    .map(({ heading, meaning, samples }) => [
      short(heading, 40),
      meanings.get(heading)?.endsWith("?") ? (meanings.get(heading) as string) : meaning,
      samples.map((sample) => short(sample, 24)).join(" | "),
    ]);
  return [
    `${printable(grid.place)}: ${isUsed ? `${holds}, ${counted(rowCount, "row")}` : "not used"}`,
    ...(rows.length > 0 ? [formatTable([["Column", "Read as", "Such as"], ...rows], "lll", "  ")] : []),
    ...(columns.length > MOST_COLUMNS ? [`  and ${columns.length - MOST_COLUMNS} more columns`] : []),
    ...leftOut.map(({ what, rows }) => `  Not used, as ${what}: ${listed(rows.map(({ number }) => number))}`),
  ];
}
