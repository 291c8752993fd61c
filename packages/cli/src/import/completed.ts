// A draft with all that the readers made of it, and the file that it becomes.
import { dirname, isAbsolute, relative, resolve, sep } from "node:path";
import {
  BY_LAYOUT,
  DESCRIPTION_KIND,
  IGNORED,
  isOpen,
  type TableDescription,
  UNUSED,
} from "@steadyshop/core/formats/import/description";
import { DESCRIPTION_FORMAT_VERSION } from "@steadyshop/core/formats/import/description-schema";
import type { ColumnAccount, SheetAccount } from "@steadyshop/core/formats/import/sheet-account";
import type { Grid } from "@steadyshop/core/formats/tables/grid";
import { likeliestTable } from "@steadyshop/core/formats/tables/table";
import { mainFileOf, unexplainedFiles } from "../files/description-file.js";
import { SHOP } from "../files/load-instance.js";
import type { Reading } from "./best-reading.js";
import { type Draft, isAt } from "./draft.js";

export function completed({ draft, trial }: Reading): Draft {
  const { pick, ...settings } = draft.settings;
  // Until the user has picked a sheet, none is said to hold the operations. From then on, that says it all.
  const isUnpicked = ({ account }: Grid): boolean => isOpen(pick) && account?.holds === "operations";
  const sheets = trial.grids
    .filter((grid) => grid.rows.length > 0 && !isUnpicked(grid))
    .map((grid) => entryFor(grid, draft, trial.faults.length > 0));
  const main = mainFileOf(draft, SHOP);
  const isPicked = sheets.some(({ holds }) => holds === "operations");
  const isPlaced = (file: string): boolean =>
    file === main ? isPicked : sheets.some((sheet) => sheet.file === file && sheet.holds);
  const rest = draft.tables.filter(
    (table) => !sheets.some((sheet) => isAt(table, sheet)) && !(table.sheet === undefined && isPlaced(table.file)),
  );
  const tables = [...sheets, ...rest].map(
    (table): TableDescription =>
      table.file === main && !table.sheet && !table.holds ? { ...table, holds: "operations" } : table,
  );
  return { ...draft, tables, settings: isPicked ? settings : draft.settings };
}

/** Of a sheet that no reader got through, the headings are listed all the same, for a person to fill in. */
export function columnsOf(grid: Grid, isRefused: boolean): ColumnAccount[] {
  const { isUsed, columns, sheet } = grid.account as SheetAccount;
  if (isUsed) return [...columns.values()];
  if (grid.holds === IGNORED || grid.hidden || (sheet !== undefined && !grid.holds && !isRefused)) return [];
  const table = likeliestTable(grid);
  return table.columns
    .filter(({ title }) => title)
    .map((column) => ({
      heading: column.title,
      meaning: column.stated ?? UNUSED,
      isStated: column.stated !== undefined,
      samples: [...new Set(table.rows.slice(0, 3).map((row) => table.text(row, column)))].filter(Boolean),
    }));
}

function entryFor(grid: Grid, draft: Draft, isRefused: boolean): TableDescription {
  const account = grid.account as SheetAccount;
  const { file, sheet } = account;
  const own = draft.tables.find((table) => isAt(account, table));
  const meanings = new Map<string, string>();
  const recognised: string[] = [];
  for (const { heading, meaning, isStated, consequence } of columnsOf(grid, isRefused)) {
    if (meanings.has(heading)) continue;
    const given = new Map(Object.entries(own?.columns ?? {})).get(heading);
    meanings.set(heading, given === `${meaning}?` ? given : consequence ? "?" : meaning);
    if (!isStated && ![UNUSED, IGNORED, BY_LAYOUT].includes(meaning)) recognised.push(heading);
  }
  const answers = new Map([
    ...Object.entries(own?.answers ?? {}).filter(([, answer]) => !isOpen(answer)),
    ...account.answers,
  ]);
  for (const { id, answer = "", isSettled } of account.questions.values())
    if (!isSettled) answers.set(id, `${answer}?`);
  return {
    file,
    sheet,
    holds: account.holds ?? own?.holds ?? grid.holds,
    columns: Object.fromEntries(meanings),
    recognised,
    answers: Object.fromEntries(answers),
  };
}

/** As its file has it, with paths that start from the file's folder. */
export function descriptionFile(draft: Draft, path: string, questions: readonly string[]): object {
  const folder = dirname(resolve(path));
  const fromThere = (file: string): string => {
    const steps = relative(folder, resolve(file)).split(sep);
    return isAbsolute(file) && steps[0] === ".." ? file : steps.join("/");
  };
  const filled = <Value extends object>(value: Value | undefined): Value | undefined =>
    value && Object.keys(value).length > 0 ? value : undefined;
  const unexplained = unexplainedFiles(draft);
  return {
    kind: DESCRIPTION_KIND,
    formatVersion: DESCRIPTION_FORMAT_VERSION,
    questions: filled(questions),
    settings: Object.fromEntries(Object.entries(draft.settings).sort(([one], [other]) => (one < other ? -1 : 1))),
    tables: draft.tables.map(({ file, sheet, holds, columns, recognised, answers }) => ({
      file: fromThere(file),
      sheet,
      holds: holds ?? (unexplained.includes(file) ? "?" : undefined),
      columns: filled(columns),
      recognised: filled(recognised),
      answers: filled(answers),
    })),
  };
}
