// Which column of a log holds what.
import { InputError, quoted } from "../../errors.js";
import { listed } from "../reading.js";
import { type Column, keyOf } from "../tables/headings.js";
import { columnsFlag } from "../tables/table.js";
import type { Codes, EventColumns } from "./event-codes.js";
import type { LogTable } from "./find-log.js";
import {
  countsRows,
  downtimeIn,
  endIn,
  type Readings,
  readingsIn,
  refuseTimeless,
  type Stamp,
  startIn,
} from "./log-columns.js";
import type { LogContext } from "./log-options.js";
import { countsIn, outcomeIn, pairedCountsIn, unknownOutcomeIn } from "./outcomes.js";
import { LOGGED_MACHINE, SAYS_FAILURES } from "./vocabulary.js";
import { type StateColumns, stateColumns } from "./work-states.js";

export interface Layout extends EventColumns {
  readonly machine?: Column;
  readonly states: StateColumns;
  readonly readings?: Readings;
  readonly start?: Stamp;
  readonly end?: Stamp;
  readonly downtime?: Column;
  readonly pool?: Column;
}

export function layoutOf({ table, holds }: LogTable, codes: Codes, context: LogContext): Layout {
  if (table.rows.length === 0) table.refuse("found no failure log: there are no rows under the header");
  const pooled = table.columns.find(({ title }) => title && context.pool && keyOf(title) === keyOf(context.pool));
  const pool = pooled && table.take(pooled, "auto");
  const machine = table.find(LOGGED_MACHINE, "machine");
  let start: Stamp | undefined;
  let end: Stamp | undefined;
  let doubt: InputError | undefined;
  try {
    start = startIn(table);
    end = endIn(table, start);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    doubt = error;
  }
  // A list of PMs often says only when each was completed.
  if (!start) [start, end] = [end, undefined];
  const readings = readingsIn(table);
  // Beside readings, a log can do without its dates.
  if (doubt && (!readings || context.times === "dates")) throw doubt;
  if (!readings && !start) refuseTimeless(table);
  const counting = context.times ?? readings?.says;
  const isLifeData = readings !== undefined && (counting === "lives" || (!start && (counting ?? "ages") === "ages"));
  const states = stateColumns(table, codes, counting === "lives");
  const paired = isLifeData ? pairedCountsIn(table) : undefined;
  let outcome = paired || holds === "pm" ? undefined : outcomeIn(table);
  const event = paired
    ? undefined
    : (codes.columnIn(table) ?? (outcome || holds ? undefined : codes.columnByWords(table)));
  const counts = paired ?? countsIn(table, isLifeData);
  if (!event && !outcome && !paired && !holds && counting === "lives")
    outcome = unknownOutcomeIn(table, context.notify);
  const downtime = downtimeIn(table, readings, context.notify);

  const spare = table.free.filter((column) => !countsRows(table, column));
  const sole = spare.length === 1 ? spare[0] : undefined;
  const among = `among ${listed(table.columns.map(({ title }) => title).filter(Boolean))}`;
  if (!machine && context.machine === undefined && spare.length > 0) {
    table.refuse(
      `no column for the machine ${among}; name it, as in ${columnsFlag("machine", sole)}, or give --machine NAME if all rows are of one`,
    );
  }
  const listsFailures =
    codes.rest === "failure" ||
    [readings?.says, context.times].some((times) => times === "gaps" || times === "lives") ||
    [start?.date, readings?.column].some((column) => SAYS_FAILURES.test(keyOf(column?.title ?? "")));
  if (!event && !outcome && !paired && !holds && !listsFailures) {
    table.refuse(
      `found no failure log: no column for the event ${among}; name it, as in ${columnsFlag("event", sole)}. ` +
        `If all rows are failures, give the PMs with --pms FILE, or say --codes ${quoted("failure=*")}`,
    );
  }
  return {
    table,
    holds: holds ?? (event || outcome ? undefined : "failure"),
    machine,
    event,
    outcome,
    counts,
    states,
    readings,
    start,
    end,
    downtime,
    pool,
  };
}
