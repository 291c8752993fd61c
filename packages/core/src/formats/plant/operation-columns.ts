// What a table with an operation a row says of each, beyond its machine and its duration.
import { quoted } from "../../errors.js";
import type { Operation } from "../../shop/instance.js";
import { tidy } from "../numbers.js";
import type { GridRow } from "../tables/grid.js";
import { type Column, isNamed, type Meaning } from "../tables/headings.js";
import { holdsTimes } from "../tables/labelled-matrix.js";
import type { Routing } from "../tables/route.js";
import { withRowUnits } from "../tables/row-units.js";
import { holdsSteps } from "../tables/steps.js";
import type { Table } from "../tables/table.js";
import { STEP } from "../tables/vocabulary.js";
import { yesOrNo } from "../tables/yes-or-no.js";
import { type AlternativeColumns, alternativeColumns } from "./alternative-columns.js";
import { momentsIn } from "./job-columns.js";
import type { PlantContext, Values } from "./plant-context.js";
import { LOT_TIME, OWN_CHANGEOVER } from "./routing-vocabulary.js";
import { ACTIVITY, BREAKABLE, FIXED_START, LABEL, SETUP, UNBROKEN, WAIT } from "./vocabulary.js";
import type { OperationWords } from "./words.js";

type ByRow<Value> = ReadonlyMap<GridRow, Value> | undefined;

export interface OperationColumns {
  /** Sets those of the operation as a whole. Nothing where the table has none. */
  readonly addFields?: (operation: Operation, row: GridRow) => void;
  readonly setups?: ByRow<number>;
  /** What holds the machine once for the lot, beside the work on its pieces. */
  readonly lotTimes?: ByRow<number>;
  readonly alternatives?: readonly AlternativeColumns[];
  /** The clock time of a step that has no machine. */
  waitOf?(row: GridRow): number;
}

/** `hasChangeovers` says that a table gives them, so that none in these rows counts. */
export function operationColumns(
  routing: Routing,
  words: OperationWords,
  hasChangeovers: boolean,
  context: PlantContext,
): OperationColumns {
  const { table, long } = routing;
  if (!table || !long) return {};
  const inRowUnits = (column: Column): ((row: GridRow) => Column) =>
    withRowUnits(table, column, context.ignored.has("unit"));
  const lengths = (
    field: "setup" | "wait" | "alternatives",
    column: Column,
    given: Column | Meaning = column,
  ): Values<number> | undefined => {
    if (context.ignored.has(field)) return undefined;
    const columnIn = inRowUnits(column);
    return context.values(field, table, given, (row) =>
      context.timeline.length(table, row, columnIn(row), field === "wait"),
    );
  };
  const mayHoldTimes = (column: Column): boolean =>
    holdsTimes(table, column) || table.rows.every((row) => table.entry(row, column) === "");
  const allOf = (field: "setup" | "wait", meaning: Meaning): Values<number>[] => {
    // "Cleaning" or "Changeover" may as well head a yes or a no.
    const columns = table.candidates(meaning).filter((own) => field === "wait" || isNamed(own) || mayHoldTimes(own));
    return (columns.some(isNamed) ? columns.filter(isNamed) : columns).flatMap(
      (column) => lengths(field, column) ?? [],
    );
  };
  const isIncluded = /\b(in[ck]l|with set)/i.test(long.duration.title);
  const [setup] = table
    .candidates(SETUP)
    .filter((column) => isNamed(column) || (!isIncluded && (SETUP.get(column.key) === 0 || mayHoldTimes(column))));
  if (isIncluded) for (const column of table.candidates(SETUP)) table.passOver(column);
  const changeovers = hasChangeovers || context.ignored.has("changeovers") ? [] : allOf("setup", OWN_CHANGEOVER);
  const setups = sumOf([(setup && lengths("setup", setup, SETUP)) ?? [], changeovers].flat());
  const lotTimes = allOf("setup", LOT_TIME);
  for (const { column } of lotTimes)
    context.notify(`${table.placeOf(undefined, column)} holds the machine once a lot, and is added to the duration`);
  const wait = sumOf(allOf("wait", WAIT));
  // The plan itself decides how long a job queues.
  for (const column of table.free) if (/^queu/.test(column.key)) table.passOver(column);
  const isYes = (row: GridRow, column: Column): boolean =>
    yesOrNo(table.text(row, column)) ??
    table.refuse(`${quoted(table.text(row, column))} is neither yes nor no`, row, column);
  const unbroken =
    context.values("unbroken", table, UNBROKEN, (row, column) => isYes(row, column) || undefined) ??
    context.values("unbroken", table, BREAKABLE, (row, column) => !isYes(row, column) || undefined);
  const fixedStart = fixedStarts(table, context);
  const label = labelsIn(routing, table, context);

  const fields = Object.entries({ ...words, wait, unbroken, fixedStart, label }).filter(([, values]) => values) as [
    string,
    ReadonlyMap<GridRow, unknown>,
  ][];
  const addFields = (operation: Operation, row: GridRow): void => {
    for (const [field, values] of fields) {
      if (values.has(row)) Reflect.set(operation, field, values.get(row));
    }
  };
  const durationIn = inRowUnits(long.duration);
  return {
    addFields: fields.length > 0 ? addFields : undefined,
    setups,
    lotTimes: sumOf(lotTimes),
    alternatives: alternativeColumns(table, (column) => lengths("alternatives", column), context),
    waitOf: (row) => context.timeline.length(table, row, durationIn(row), true),
  };
}

function sumOf(columns: readonly ReadonlyMap<GridRow, number>[]): ByRow<number> {
  if (columns.length < 2) return columns[0];
  const sums = new Map<GridRow, number>();
  for (const own of columns) for (const [row, time] of own) sums.set(row, tidy((sums.get(row) ?? 0) + time));
  return sums;
}

function fixedStarts(table: Table, context: PlantContext): ByRow<number> {
  const starts = momentsIn("fixed-start", table, FIXED_START, "start", context);
  return context.attempt("fixed-start", () => {
    for (const [row, start] of starts ?? []) {
      if (start < 0)
        table.refuse(
          "it lies before the start; give what is left of the work a fixed start at time 0",
          row,
          starts?.column,
        );
    }
    return starts;
  });
}

/** Steps numbered 1, 2, 3 need none, as reports count so. */
function labelsIn({ routes, long }: Routing, table: Table, context: PlantContext): ByRow<string> {
  // A dispatch list counts its steps from 1, and has the planner's numbers beside them.
  const own = table.has(ACTIVITY) ? table.candidates(STEP).find((column) => holdsSteps(table, column)) : undefined;
  const column = table.candidates(LABEL)[0] ?? own ?? long?.step;
  if (!column || context.ignored.has("label")) return undefined;
  table.take(column);
  const isPlain = routes.every(({ entries }) =>
    entries
      .filter(({ isAlternative }) => !isAlternative)
      .every(({ row }, at) => Number(table.text(row as GridRow, column)) === at + 1),
  );
  return isPlain
    ? undefined
    : context.values("label", table, column, (row) => table.entry(row, column).replace(/^(\d+)\.0$/, "$1"));
}
