// A table with labels along the top and down one side: what `wide` and `two-tables` have in common.
import { type Cell, type Grid, type GridRow, HEADER_DEPTH, widthOf } from "./grid.js";
import { type Column, keyOf } from "./headings.js";
import { firstColumnsOf, isUnitsRow, Table } from "./table.js";
import { isAboutTheJob, JOB, MACHINE, STEP } from "./vocabulary.js";

export interface LabelledMatrix {
  readonly table: Table;
  /** The column that names the rows. */
  readonly labels: Column;
  /** The others, but for those about the job, such as a due date. */
  readonly columns: readonly Column[];
  /** What the corner cell and the headings say of the rows and the columns. */
  readonly rowsAre?: "jobs" | "machines";
  readonly columnsAre?: "steps" | "numbers";
}

export const startsAsNumber = (cell: Cell | undefined): boolean =>
  /^([-+−'.,]?\p{Nd}|P(\d+D)?T[\d.,]+[HMS])/u.test(String(cell));

const DATE = /^\d{1,4}([-./])\d\d?\1\d{1,4}\b(?![.,]?\d)/;

/** One number is enough: a slip in such a column is then an error, not a reason to leave the column out. */
export function holdsTimes(table: Table, { index }: Column): boolean {
  return table.rows.some(({ cells }) => {
    const text = String(cells[index]);
    return (startsAsNumber(text) && !DATE.test(text)) || /^#[A-Z]/.test(text);
  });
}

/** "Job/Machine" as "job" and "machine". */
const cornerWords = ({ title }: Column): string[] => title.split(/[/\\]/).map(keyOf);
const namesJobs = (column: Column): boolean => JOB.has(column.key) || JOB.has(cornerWords(column)[0]);

export const NUMBERED_MACHINE = /^(m|machine)[ _-]?\d+$/i;
const STEP_HEADING = /^(?:(?:o|op|operation|step|seq|sequence|task|pos|position)(\d+)|(\d+)(?:st|nd|rd|th)\D*)$/;

export function stepNumberOf({ key }: Column): number {
  return Number(/\d+/.exec(key)?.[0]);
}

export function findLabelledMatrix(grid: Grid): LabelledMatrix | undefined {
  const index = headerIndex(grid);
  if (index < 0) return undefined;
  const table = new Table(grid, index);
  const first = table.columns.find((column) => column.title || table.rows.some((row) => table.text(row, column)));
  const labels = table.candidates(JOB)[0] ?? table.columns.find(namesJobs) ?? (first as Column);
  const columns = table.columns.filter((column) => column !== labels && !isAboutTheJob(column));
  if (columns.length === 0) return undefined;

  const [side, top] = cornerWords(labels);
  const all = (pattern: RegExp): boolean => columns.every(({ key }) => pattern.test(key));
  const listsMachines =
    table.rows.length > 0 && table.rows.every((row) => NUMBERED_MACHINE.test(table.text(row, labels)));
  // A corner may speak of the row beside it or of the column below it, so labels such as M1 and J1 count for more.
  let rowsAre: LabelledMatrix["rowsAre"];
  if (all(NUMBERED_MACHINE)) rowsAre = namesJobs(labels) ? "jobs" : undefined;
  else if (all(/^(j|job)\d+$/) || (listsMachines && (!namesJobs(labels) || all(/^\d+$/)))) rowsAre = "machines";
  else if (namesJobs(labels)) rowsAre = "jobs";
  else if (MACHINE.has(side) || side === "machines") rowsAre = "machines";
  const areNumbers = all(/^\d+$/) && !/^machines?$/.test(top);
  const areSteps =
    columns.filter(({ key }) => STEP_HEADING.test(key)).length > columns.length / 2 ||
    (areNumbers && STEP.has(top?.replace(/s$/, "")));
  return { table, labels, columns, rowsAre, columnsAre: areSteps ? "steps" : areNumbers ? "numbers" : undefined };
}

/** Titles and the details of an export are narrower than the table. */
function headerIndex(grid: Grid): number {
  const sample = grid.rows.slice(0, HEADER_DEPTH);
  const widths = sample.map(widthOf);
  const least = Math.max(2, widths.toSorted((a, b) => a - b)[widths.length >> 1] ?? 0);
  const filled = (row: GridRow): Cell[] => row.cells.filter((cell) => cell !== "");
  const isWide = (at: number): boolean => widths[at] >= least;

  const named = sample.findIndex(
    (row, at) => isWide(at) && filled(row).length > 1 && firstColumnsOf(row, grid).some(namesJobs),
  );
  const firstNumbers = sample.findIndex((row, at) => isWide(at) && row.cells.slice(1).some(startsAsNumber));
  // Further down, "Job" or "Part" is the name of a job.
  if (named >= 0 && !sample.slice(0, named).some((row, at) => at >= firstNumbers && isData(row))) return named;
  if (firstNumbers >= 0 && countsUp(sample[firstNumbers], sample[firstNumbers + 1])) return firstNumbers;
  const above = sample.slice(0, firstNumbers < 0 ? undefined : firstNumbers);
  const isHeading = (row: GridRow, at: number): boolean => isWide(at) && !isUnitsRow(row);
  return firstNumbers < 0 ? above.findIndex(isHeading) : above.findLastIndex(isHeading);
}

function isData({ cells }: GridRow): boolean {
  return cells.filter(startsAsNumber).length > 2;
}

/** Numbers for headings, after a corner that is empty or that says what they are. */
function countsUp(row: GridRow, next: GridRow | undefined): boolean {
  const corner = next?.cells.findIndex((cell) => cell !== "") ?? 0;
  const [title, ...headings] = row.cells.slice(corner, widthOf(row)).map(String);
  const isCorner = title === "" || /^(machines?|times?|order|routing)\b(?! ?\d)/i.test(title ?? "0");
  return (
    isCorner && Number(headings[0]) <= 1 && headings.every((text, at) => Number(text) === Number(headings[0]) + at)
  );
}
