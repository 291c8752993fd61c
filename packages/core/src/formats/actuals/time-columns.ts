// Where a table of actuals has its real starts and ends.
import { quoted } from "../../errors.js";
import { consequenceOf } from "../import/consequences.js";
import { BY_LAYOUT } from "../import/description.js";
import { ask } from "../import/questions.js";
import { listed, type Notify } from "../reading.js";
import type { Column } from "../tables/headings.js";
import { holdsHours } from "../tables/hours.js";
import { columnsFlag, type Table } from "../tables/table.js";
import { DAY, type Side, STANDINGS, type Standing, timeHeading } from "./vocabulary.js";

/** A time stands in one column; or as a date and an hour; or, in a dispatch list, both as a number and as a date. */
export interface TimeColumns {
  readonly main: Column;
  readonly hours?: Column;
  readonly twin?: Column;
  /** `main` is the row's one date, so only the hour says whether there is such a time. */
  readonly sharesDate?: boolean;
}

export interface SpanColumns extends Readonly<Record<Side, TimeColumns>> {
  /** Whether they are a dispatch list's own, in which the rows that nobody has touched still have the planned times. */
  readonly overwritten: boolean;
  /** Whether their headings, or the user, say that the times are real. */
  readonly areReal: boolean;
}

interface Candidates {
  readonly standing?: Standing;
  readonly columns: readonly Column[];
}

const isFilled = (table: Table, column: Column): boolean => table.rows.some((row) => table.entry(row, column) !== "");

/** Call once all other columns are taken or passed over. */
export function spanColumns(table: Table, isDispatchList: boolean, notify: Notify): SpanColumns {
  const headed = table.free.flatMap((column) => {
    const heading = timeHeading(column);
    // A second "Start" in a dispatch list is one that somebody has added.
    const isAdded = isDispatchList && table.columns.findIndex(({ title }) => title === column.title) < column.index;
    return heading ? { column, ...heading, ...(isAdded && { standing: "actual" as const }) } : [];
  });
  const likeliest = (side: Side, standings: readonly Standing[]): Candidates => {
    const own = headed.filter((each) => each.side === side);
    const standing = standings.find((one) => own.some((each) => each.standing === one));
    return { standing, columns: own.filter((each) => each.standing === standing).map(({ column }) => column) };
  };
  for (const { column } of headed) table.passOver(column);
  let start = likeliest("start", STANDINGS);
  const isReal = ({ standing }: Candidates): boolean => standing === "named" || standing === "actual";
  // Beside a real start, a plain "End" goes with the plain "Start", and is the planned one.
  const endsArePlanned = isReal(start) && (isDispatchList || likeliest("start", ["plain"]).standing !== undefined);
  const standings = STANDINGS.slice(0, endsArePlanned ? 2 : start.standing === "planned" ? 4 : 3);
  let end = likeliest("end", standings);

  if (start.standing === "planned" || (isDispatchList && !isReal(start))) {
    const added = addedTimes(table, notify);
    if (added) [start, end] = added.map((column) => ({ standing: "named", columns: [column] }));
    else if (start.standing === "planned")
      notify(
        `warning: ${table.placeOf(undefined, start.columns[0])}: its times are taken as real; if that is right give ` +
          `${columnsFlag("start", start.columns[0])}, and else name the real ones so`,
      );
  }
  const overwritten = isDispatchList && !isReal(start);
  const [day] = table.candidates(DAY);
  const taken = (side: Side, candidates: Candidates): TimeColumns =>
    timeColumns(table, side, candidates.columns, overwritten && !isReal(candidates), day);
  return { start: taken("start", start), end: taken("end", end), overwritten, areReal: isReal(start) };
}

/** Columns of times under unknown headings, which are filled in for only some rows, as real times are. */
function addedTimes(table: Table, notify: Notify): [Column, Column] | undefined {
  const free = table.free.filter((column) => !table.isPassedOver(column));
  const at = free.findIndex(
    (column) =>
      table.rows.some((row) => table.entry(row, column) === "") &&
      table.rows.some((row) => /\d:\d\d/.test(table.entry(row, column))) &&
      consequenceOf(table, column),
  );
  const [start, end] = at < 0 ? [] : free.slice(at);
  if (!start) return undefined;
  const question = {
    id: "real-times",
    text: `the real times may be those under ${listed([start, end].flatMap((column) => column?.title ?? []))}`,
    choices: {
      added: `${quoted(start.title)} is the real start, and ${end ? quoted(end.title) : "a further column"} the real end`,
      own: "the planned times up to now are the real ones",
    },
  };
  if (ask(table, question, notify) === "own") return undefined;
  return [start, end ?? table.refuse(`no column for the actual end; name it, as in ${columnsFlag("end")}`)];
}

function timeColumns(table: Table, side: Side, all: readonly Column[], isLists: boolean, day?: Column): TimeColumns {
  if (all.length === 0) {
    const titles = listed(table.columns.map(({ title }) => title).filter(Boolean));
    table.refuse(
      `no column for the actual ${side} among ${titles}; call it "Actual ${side}", or name it, as in ${columnsFlag(side)}`,
    );
  }
  if (all.length > 1) for (const column of all) spellOutHours(table, column);
  const hours = all.length > 1 ? all.find((column) => holdsHours(table, column)) : undefined;
  const rest = all.filter((column) => column !== hours);
  const [main, other] = [...rest.filter(({ key }) => key === side), ...rest.filter(({ key }) => key !== side)];
  if (other && !isLists && (main.key !== side || other.key === side)) {
    table.refuse(
      `both ${quoted(main.title)} and ${quoted(other.title)} could be the ${side}; choose, as in ${columnsFlag(side, main)}`,
    );
  }
  const twin = isLists && other && isFilled(table, other) ? other : undefined;
  for (const column of [main, hours, twin]) if (column) table.take(column, isLists ? BY_LAYOUT : side);
  const isHourAlone = !hours && !isLists && (holdsHours(table, main) || !isFilled(table, main));
  return day && isHourAlone ? { main: table.take(day, "date"), hours: main, sharesDate: true } : { main, hours, twin };
}

/** SAP writes 06:30:00 as 063000, beside its date. */
function spellOutHours(table: Table, column: Column): void {
  const isCompact = (text: string): boolean => /^(([01]\d|2[0-4])[0-5]\d[0-5]\d)?$/.test(text);
  if (!/time|zeit/.test(column.key) || !table.rows.every((row) => isCompact(table.entry(row, column)))) return;
  table.rows = table.rows.map((row) => ({
    ...row,
    cells: row.cells.map((cell, at) => (at === column.index ? String(cell).replace(/\d\d(?=\d)/g, "$&:") : cell)),
  }));
}
