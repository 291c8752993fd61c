// Finds a table with an operation a row, and in it the machines and the times, where the headings do not plainly say.
import { isAboutNothingTimed } from "../import/consequences.js";
import { END, isPlantHeading, START } from "../plant/vocabulary.js";
import type { Grid } from "./grid.js";
import { type Column, type Meaning, wordsOf } from "./headings.js";
import { holdsSteps } from "./steps.js";
import { Table } from "./table.js";
import { DURATION, isKnownHeading, JOB, MACHINE, PROCESS, ROUTE_OWNER, STAGE, STEP } from "./vocabulary.js";
import { namesMachine } from "./wide-evidence.js";

const MACHINE_OR_STAGE = new Map([...STAGE, ...MACHINE]);

const under = (grid: Grid, meanings: readonly Meaning[], least = meanings.length): Table | undefined =>
  Table.under(grid, (columns) => meanings.filter((words) => columns.some(({ key }) => words.has(key))).length >= least);

/** Under a header with this many of job, machine and duration. */
export function findLong(grid: Grid, headings = 3): Table | undefined {
  return (
    under(grid, [ROUTE_OWNER, MACHINE, DURATION], headings) ??
    under(grid, [ROUTE_OWNER, MACHINE_OR_STAGE, DURATION], headings)
  );
}

/** With no plain heading for the machines, or with starts and ends in place of durations. */
export function findLooselyLong(grid: Grid): Table | undefined {
  const timed = under(grid, [ROUTE_OWNER, DURATION]);
  if (timed) return likelyMachines(timed) && timed;
  return under(grid, [ROUTE_OWNER, MACHINE, START, END]);
}

const holdsWords = (table: Table, column: Column): boolean =>
  table.rows.slice(0, 200).some((row) => /^\P{Nd}/u.test(table.entry(row, column)));

/** Columns of words that nothing explains. Any of them could name the machines. */
export function unexplained(table: Table): Column[] {
  return table.free.filter(
    (column) =>
      !isKnownHeading(column) && !isPlantHeading(column) && !isAboutNothingTimed(column) && holdsWords(table, column),
  );
}

/** Where no column is headed as the machines: the stages, a heading that mentions machines, or the steps' names. */
export function likelyMachines(table: Table): Column | undefined {
  if (table.has(MACHINE)) return undefined;
  const [stage] = table.candidates(STAGE);
  const line = table.free.find(
    (column) => /^(machines|(production)?line)$/.test(column.key) && holdsWords(table, column),
  );
  if (stage ?? line) return stage ?? line;
  const mentions = table.free.filter((column) => {
    const words = wordsOf(column.name);
    const mentionsMachines = words.some((word, at) =>
      [word, word + words[at + 1]].some((key) => MACHINE.has(key.replace(/s$/, ""))),
    );
    return words.length > 1 && mentionsMachines && !column.timeUnit && holdsWords(table, column);
  });
  if (mentions.length > 0) return mentions.length === 1 ? mentions[0] : undefined;

  const [owner] = table.candidates(ROUTE_OWNER);
  const named = table.candidates(PROCESS).find((column) => column !== owner && !holdsSteps(table, column));
  if (!named || unexplained(table).some((column) => column !== named)) return undefined;
  // Names that no two jobs share describe the work.
  const count = (column: Column): number => new Set(table.rows.map((row) => table.text(row, column))).size;
  return count(named) < table.rows.length || count(owner) === 1 ? named : undefined;
}

export const namesRoutings = ({ key }: Column): boolean =>
  /^(rout|bom|bill|processplan|workplan|workflow|arbeitsplan|template)/.test(key);

const mayNameMachines = (table: Table, column: Column): boolean =>
  namesMachine(column) || table.rows.slice(0, 200).some((row) => namesMachine({ name: table.text(row, column) }));

/** Jobs and their times, with no column that could name machines or routings. */
export function findOneMachine(grid: Grid): Table | undefined {
  const table = under(grid, [JOB, DURATION]);
  if (!table || table.has(MACHINE) || unexplained(table).some((column) => mayNameMachines(table, column)))
    return undefined;
  const [job] = table.candidates(JOB);
  const others = table.free.filter((column) => column !== job);
  const leadsToSteps = (column: Column): boolean =>
    namesRoutings(column) || (STEP.has(column.key) && /^(step|op)/.test(column.key) && holdsSteps(table, column));
  const isList = new Set(table.rows.map((row) => table.text(row, job))).size === table.rows.length;
  return isList && !others.some(leadsToSteps) ? table : undefined;
}
