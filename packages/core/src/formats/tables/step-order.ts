// Puts a job's rows in the order of its steps, and finds those that offer another machine for one step.

import { quoted } from "../../errors.js";
import { ask } from "../import/questions.js";
import { VERSION } from "../plant/vocabulary.js";
import type { Notify } from "../reading.js";
import type { Column } from "./headings.js";
import { matchRepeats, type Repeat } from "./repeated-steps.js";
import type { Entry } from "./step-entry.js";
import { columnsFlag, type Table } from "./table.js";
import { ITEM, STEP } from "./vocabulary.js";

export function sortBySteps(
  table: Table,
  columns: readonly Column[],
  routes: ReadonlyMap<string, Entry[]>,
  notify: Notify,
): void {
  const repeats: Repeat[] = [];
  for (const [job, entries] of routes) {
    entries.sort((a, b) => a.steps[0] - b.steps[0]);
    for (let at = 1; at < entries.length; at++) {
      const [before, entry] = [entries[at - 1], entries[at]];
      if (before.row === entry.row) continue;
      const rival = columns.find((_, which) => before.steps[which] > entry.steps[which]);
      if (before.steps[0] === entry.steps[0]) {
        const twice = `step ${entry.steps[0]} of job ${quoted(job)} stands in row ${before.row.number} too`;
        requireOneStep(table, columns, before, entry, twice);
        repeats.push({ before, entry, twice });
      } else if (rival) {
        const both = `${quoted(columns[0].title)} and ${quoted(rival.title)}`;
        const cure = `rename the wrong one, or choose, as in ${columnsFlag("step", columns[0])}`;
        table.refuse(`${both} put the steps of job ${quoted(job)} in different orders; ${cure}`, entry.row);
      }
    }
  }
  matchRepeats(table, repeats, notify);
}

/** Refuses two rows with one step number that belong to different routings, or that another column numbers apart. */
function requireOneStep(table: Table, steps: readonly Column[], before: Entry, entry: Entry, twice: string): void {
  const differs = (column: Column): boolean => table.text(before.row, column) !== table.text(entry.row, column);
  const otherStep = steps.slice(1).find(differs);
  if (otherStep)
    table.refuse(
      `${twice}; if ${quoted(otherStep.title)} numbers the steps, give ${columnsFlag("step", otherStep)}`,
      entry.row,
    );
  const variant = table.columns.find(
    (column) =>
      (VERSION.has(column.key) || ITEM.has(column.key)) &&
      differs(column) &&
      table.text(entry.row, column) &&
      table.text(before.row, column),
  );
  if (variant)
    table.refuse(
      `${twice}, for another ${quoted(variant.title)}; keep one, or give each a job name of its own`,
      entry.row,
    );
}

/** Steps that have names and no numbers stand in the order of their rows. One name twice may be a choice of machines. */
export function matchNamedSteps(
  table: Table,
  named: Column | undefined,
  routes: readonly Entry[][],
  notify: Notify,
): void {
  const column = named ?? table.candidates(STEP)[0];
  if (!column) return;
  const repeats = routes.flatMap((entries) =>
    entries.filter((entry, at) => {
      const before = entries[at - 1];
      const text = table.text(entry.row, column);
      return (
        at > 0 &&
        text !== "" &&
        before.row !== entry.row &&
        !before.isWait &&
        !entry.isWait &&
        text === table.text(before.row, column) &&
        before.operation.machine !== entry.operation.machine
      );
    }),
  );
  if (repeats.length === 0) return;
  const text = `it repeats the ${quoted(column.title)} above it`;
  const choices = { steps: "it is a further step", choice: "it is another machine for that step" };
  const question = { id: "repeated-name", text, choices, row: repeats[0].row };
  if (named || ask(table, { ...question, assumed: "steps" }, notify) === "choice")
    for (const entry of repeats) entry.isAlternative = true;
}
