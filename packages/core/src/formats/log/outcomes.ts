// Life data says in columns of its own whether a unit failed, and for how many units a row stands.
import { quoted } from "../../errors.js";
import type { EventKind } from "../../fitting/history.js";
import { ask } from "../import/questions.js";
import type { Notify } from "../reading.js";
import type { GridRow } from "../tables/grid.js";
import { type Column, isNamed, type Meaning } from "../tables/headings.js";
import type { Table } from "../tables/table.js";
import { isNo, isYes, saysYesOrNo } from "../tables/yes-no.js";
import { countsRows } from "./log-columns.js";
import { COUNT, FAILED, SURVIVED } from "./vocabulary.js";

/** A column of yes and no. */
export interface Outcome {
  readonly column: Column;
  readonly yes: "failure" | "running";
}

/** Of all that a row's event is about; or of those that failed, and of those that did not. */
export type Counts = { readonly all: Column } | Readonly<Record<"failure" | "running", Column>>;

/** Each unit is held on its own. */
export const MAX_UNITS = 1_000_000;

const textsOf = (table: Table, column: Column): string[] => table.rows.map((row) => table.entry(row, column));
const holdsCounts = (table: Table, column: Column): boolean =>
  textsOf(table, column).some(Boolean) && textsOf(table, column).every((text) => /^(\d[\d ,.']*)?$/.test(text));

export function outcomeIn(table: Table): Outcome | undefined {
  const found = (
    [
      [FAILED, "failure"],
      [SURVIVED, "running"],
    ] as const
  ).flatMap(([words, yes]) =>
    table
      .candidates(words)
      .filter((column) => isNamed(column) || (saysYesOrNo(table, column) && textsOf(table, column).some(Boolean)))
      .map((column) => ({ column, yes })),
  );
  const outcome = found.find(({ column }) => isNamed(column)) ?? found[0];
  if (outcome) table.take(outcome.column);
  return outcome;
}

/** Where no column is known to tell, one of yes and no under another heading may. */
export function unknownOutcomeIn(table: Table, notify: Notify): Outcome | undefined {
  const column = table.free.find(
    (each) => saysYesOrNo(table, each) && textsOf(table, each).some(isYes) && textsOf(table, each).some(isNo),
  );
  if (!column) return undefined;
  const choices = {
    none: "every row is a failure",
    failed: "1 or yes marks a failure, and the others are still running",
    survived: "1 or yes marks a unit that is still running",
  };
  const text = "it may tell the failures from the units that are still running";
  const answer = ask(table, { id: "outcome", text, choices, assumed: "none", column }, notify);
  table.take(column, "auto");
  return answer === "none" ? undefined : { column, yes: answer === "failed" ? "failure" : "running" };
}

export function outcomeAt(table: Table, row: GridRow, { column, yes }: Outcome): "failure" | "running" {
  const text = table.entry(row, column);
  if (isYes(text)) return yes;
  if (text !== "" && !isNo(text)) table.refuse(`${quoted(text)} is neither 1 nor 0, nor yes or no`, row, column);
  return yes === "failure" ? "running" : "failure";
}

/** Failures and survivors side by side. */
export function pairedCountsIn(table: Table): Counts | undefined {
  const [failure, running] = [FAILED, SURVIVED].map((words: Meaning) =>
    table.candidates(words).find((column) => holdsCounts(table, column)),
  );
  return failure && running && { failure: table.take(failure), running: table.take(running) };
}

/** Outside life data, such a heading may count spare parts. */
export function countsIn(table: Table, isLifeData: boolean): Counts | undefined {
  const all = table
    .candidates(COUNT)
    .find((column) => isNamed(column) || (isLifeData && holdsCounts(table, column) && !isIndex(table, column)));
  return all && { all: table.take(all) };
}

const isIndex = (table: Table, column: Column): boolean => /^n(umber)?$/.test(column.key) && countsRows(table, column);

/** The events that a row stands for, each with its number. */
export function countsAt(
  table: Table,
  row: GridRow,
  kind: EventKind,
  counts: Counts | undefined,
): [EventKind, number][] {
  const at = (column: Column, blank: number): number => {
    const count = table.entry(row, column) === "" ? blank : table.number(row, column);
    return Number.isInteger(count) && count >= 0
      ? count
      : table.refuse(
          `a count of units is a whole number, not ${count}; if it is none, give --ignore ${quoted(column.title)}`,
          row,
          column,
        );
  };
  if (!counts) return [[kind, 1]];
  if ("all" in counts) return [[kind, at(counts.all, 1)]];
  return [
    ["failure", at(counts.failure, 0)],
    ["running", at(counts.running, 0)],
  ];
}
