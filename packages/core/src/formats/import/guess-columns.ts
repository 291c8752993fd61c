// What columns mean, by their cells alone. These are guesses for `import` to ask about; no reader makes them.
import { isPlantHeading } from "../plant/vocabulary.js";
import type { Grid } from "../tables/grid.js";
import type { Column, Meaning } from "../tables/headings.js";
import { likeliestTable, type Table } from "../tables/table.js";
import { splitUnit } from "../tables/units.js";
import { DURATION, isKnownHeading, MACHINE, ROUTE_OWNER, STEP } from "../tables/vocabulary.js";
import { looksLikeDate } from "../time/dates.js";
import { isAboutNothingTimed } from "./consequences.js";

/** Roles by heading. */
export type ColumnGuesses = Record<string, string>;

const SAMPLE = 500;
const cellsOf = (table: Table, column: Column): string[] =>
  table.rows.slice(0, SAMPLE).map((row) => table.entry(row, column));

function byContent(table: Table, columns: readonly Column[]): { words: Column[]; numbers: Column[] } {
  const all = (test: (text: string) => boolean): Column[] =>
    columns.filter((column) => {
      const filled = cellsOf(table, column).filter(Boolean);
      return filled.length > 0 && filled.every(test);
    });
  const isNumber = (text: string): boolean => /^[\d.,: ]+$/.test(splitUnit(text).amount) && !looksLikeDate(text);
  return { words: all((text) => !isNumber(text) && !looksLikeDate(text)), numbers: all(isNumber) };
}

/** The job, step, machine and duration, as far as no heading names them. Nothing where one has no column. */
export function guessOperations(grid: Grid): ColumnGuesses | undefined {
  const table = likeliestTable(grid);
  const free = new Set(
    table.free.filter((column) => !isKnownHeading(column) && !isPlantHeading(column) && !isAboutNothingTimed(column)),
  );
  const { words, numbers } = byContent(table, [...free]);
  const guesses: ColumnGuesses = {};
  const settle = (role: string, meaning: Meaning, likely: readonly Column[]): Column | undefined => {
    const [known] = table.candidates(meaning);
    const column = known ?? likely.find((own) => free.has(own));
    if (column) free.delete(table.take(column));
    if (column && !known) guesses[column.title] = role;
    return column;
  };
  const variety = (column: Column): number => new Set(cellsOf(table, column)).size;
  const job = settle(
    "job",
    ROUTE_OWNER,
    [...free].filter((column) => [...words, ...numbers].includes(column)),
  );
  const machine = settle(
    "machine",
    MACHINE,
    words.toSorted((a, b) => variety(a) - variety(b)),
  );
  const duration = settle("duration", DURATION, [
    ...numbers.filter(({ timeUnit }) => timeUnit),
    ...numbers.toReversed(),
  ]);
  if (!job || !machine || !duration) return undefined;
  const jobs = cellsOf(table, job);
  const countsUp = (column: Column): boolean =>
    cellsOf(table, column).every((text, at, all) => jobs[at] !== jobs[at - 1] || Number(text) > Number(all[at - 1]));
  if (variety(job) < jobs.length) settle("step", STEP, numbers.filter(countsUp));
  return Object.keys(guesses).length > 0 ? guesses : undefined;
}

/** Two columns of the same names, and one of numbers. */
export function guessChangeovers(grid: Grid): ColumnGuesses | undefined {
  const table = likeliestTable(grid);
  const { words, numbers } = byContent(table, table.free);
  const [from, to] = words.filter(({ key }) => !MACHINE.has(key)).slice(-2);
  if (!to || numbers.length !== 1) return undefined;
  const names = new Set(cellsOf(table, from));
  return cellsOf(table, to).some((name) => names.has(name))
    ? { [from.title]: "from", [to.title]: "to", [numbers[0].title]: "changeover" }
    : undefined;
}
