// Which column of a table of actuals holds what.
import type { TableKind } from "../import/choose-sheet.js";
import { BY_LAYOUT } from "../import/description.js";
import { passOverShopRules } from "../import/past-records.js";
import { saysPercent } from "../plant/percent.js";
import { LABEL, QUANTITY } from "../plant/vocabulary.js";
import type { Notify } from "../reading.js";
import type { Grid } from "../tables/grid.js";
import { type Column, isNamed, type Meaning } from "../tables/headings.js";
import { Table } from "../tables/table.js";
import { DURATION, MACHINE, ROUTE_OWNER, STEP } from "../tables/vocabulary.js";
import { isYes, saysYesOrNo } from "../tables/yes-no.js";
import { type SpanColumns, spanColumns } from "./time-columns.js";
import {
  ACTIVITY,
  activityNamed,
  IS_CANCELLED,
  IS_FINISHED,
  IS_PAUSED,
  MADE,
  PROGRESS,
  REMAINING,
  SCRAP,
  STATE,
  STEP_NUMBER,
  STILL_TO_MAKE,
  stateNamed,
  timeHeading,
} from "./vocabulary.js";

const findActuals = (grid: Grid): Table | undefined =>
  Table.under(
    grid,
    (columns) =>
      columns.some(({ key }) => ROUTE_OWNER.has(key)) && columns.some((each) => timeHeading(each)?.side === "start"),
  );

export const ACTUALS: TableKind = {
  holds: "actuals",
  what: "table of actuals",
  header: "Job, Step, Machine, Start, End",
  find: findActuals,
  // A list of orders has starts too, but no steps or machines.
  preferred: [(table) => table.has(MACHINE) || table.has(STEP)],
};

export interface StepColumn {
  readonly column: Column;
  /** Where the table says which it is. */
  readonly holds?: "numbers" | "labels";
}

export interface ProgressColumns {
  readonly remaining?: Column;
  readonly made?: Column;
  readonly scrap?: Column;
  /** Beside pieces made, the order's; alone, those of the row. */
  readonly quantity?: Column;
  readonly stillToMake?: Column;
  readonly share?: Column;
  readonly state?: Column;
  readonly isFinished?: Column;
  readonly isPaused?: Column;
}

export interface ActualsColumns extends SpanColumns, ProgressColumns {
  readonly job: Column;
  readonly machine?: Column;
  readonly activity?: Column;
  readonly step?: StepColumn;
}

/** What a dispatch list has for its reader, and the plan has already. */
const LISTED = /^(buffer|setup|unit|weekday|steplabel|description|item|jobdescription|due|rank|forecast)$/;

/** Takes the columns, leaves out the rows that are cancelled, and enters the table in the account. It needs no plan. */
export function accountForActuals(table: Table, notify: Notify): ActualsColumns {
  const job = table.require(ROUTE_OWNER, "job");
  const machine = table.find(MACHINE, "machine");
  const activity = activityIn(table);
  // A floor's own export may have such a column too, but calls its work otherwise.
  const isList = table.rows.some((row) => activityNamed(table.entry(row, activity)) === "operation");
  const isWholeList = isList && table.columns.some(({ key }) => key === "buffer");
  const step = stepIn(table, isWholeList);
  const progress = progressIn(table);
  const [cancelled] = table.candidates(IS_CANCELLED).filter((column) => saysYesOrNo(table, column));
  if (cancelled) table.take(cancelled);
  for (const column of table.free) {
    if (
      (isList && LISTED.test(column.key)) ||
      DURATION.has(column.key.replace(/^(real|actual)/, "")) ||
      LABEL.has(column.key)
    )
      table.passOver(column);
  }
  const span = spanColumns(table, isList, notify);
  if (isWholeList) for (const column of table.free) if (table.isPassedOver(column)) table.take(column, BY_LAYOUT);
  if (!step && !machine) table.require(STEP, "step");
  if (table.rows.length > 0) table.requireSoundRows();
  table.leaveOut(
    "cancelled rows",
    (row) => isYes(table.entry(row, cancelled)) || stateNamed(table.entry(row, progress.state)) === "cancelled",
  );
  passOverShopRules(table);
  table.reportUnused(notify);
  return { job, machine, activity, step, ...progress, ...span };
}

/** "Activity" may also head the steps. */
function activityIn(table: Table): Column | undefined {
  const column = table.candidates(ACTIVITY).find((each) => {
    const kinds = table.rows.map((row) => activityNamed(table.entry(row, each)));
    if (isNamed(each) || kinds.every(Boolean)) return true;
    const isStep = table.candidates(STEP).length === 1 && STEP.has(each.key);
    return each.key === "activity" ? !isStep : !isStep && kinds.some(Boolean);
  });
  return column && table.take(column, "activity");
}

function stepIn(table: Table, isWholeList: boolean): StepColumn | undefined {
  const numbers = table.find(STEP_NUMBER, "step");
  if (numbers) return { column: numbers, holds: "numbers" };
  const [label] = table.candidates(LABEL);
  const column = label && isNamed(label) ? undefined : table.find(STEP, "step");
  if (column) return { column, holds: isWholeList ? "numbers" : undefined };
  return label && { column: table.take(label, "label"), holds: "labels" };
}

function progressIn(table: Table): ProgressColumns {
  const first = (role: string, words: Meaning, test: (column: Column) => boolean = () => true): Column | undefined => {
    const column = table.candidates(words).find((each) => isNamed(each) || test(each));
    return column && table.take(column, role);
  };
  const cellsOf = (column: Column): string[] => table.rows.map((row) => table.entry(row, column)).filter(Boolean);
  const isShare = (column: Column): boolean =>
    saysPercent(table, column) ||
    table.rows.some((row) => row.percents?.includes(column.index)) ||
    cellsOf(column).some((text) => text.endsWith("%"));
  const areCounts = (column: Column): boolean => cellsOf(column).every((text) => /^[\d.,' ]+\p{L}{0,6}$/u.test(text));
  const isInPieces = (column: Column): boolean => /\b(pcs?|pieces|qty|units|stk|stück)\b/i.test(column.title);
  // "Completed" is when, unless "End" is and "Started" is not there.
  const hasOtherEnd = (column: Column): boolean =>
    table.columns.some((other) => other !== column && timeHeading(other)?.side === "end") &&
    !table.columns.some(({ key }) => key === "started");
  const unnamed = (words: Meaning): Meaning => new Map([...words].filter(([key]) => !key.startsWith("=")));
  return {
    share: first("progress", PROGRESS) ?? first("progress", unnamed(IS_FINISHED), isShare),
    stillToMake:
      first("remaining-quantity", STILL_TO_MAKE) ?? first("remaining-quantity", unnamed(REMAINING), isInPieces),
    remaining: first("remaining", REMAINING, (column) => !isShare(column)),
    isFinished: first("finished", IS_FINISHED, (column) => cellsOf(column).length > 0 && saysYesOrNo(table, column)),
    made:
      first("made", MADE, (column) => !isShare(column)) ??
      first(
        "made",
        unnamed(IS_FINISHED),
        (column) => cellsOf(column).length > 0 && (!timeHeading(column) || hasOtherEnd(column)) && areCounts(column),
      ),
    scrap: first("scrap", SCRAP, (column) => !isShare(column) && areCounts(column)),
    quantity: first("quantity", QUANTITY, areCounts),
    isPaused: first("paused", IS_PAUSED, (column) => saysYesOrNo(table, column)),
    state: first("status", STATE),
  };
}
