import { ACTUALS, accountForActuals } from "@steadyshop/core/formats/actuals/columns";
import { type ActualsContext, readActualsTable } from "@steadyshop/core/formats/actuals/read-actuals";
import { ACTUALS_ROLES } from "@steadyshop/core/formats/actuals/vocabulary";
import { enterWhole } from "@steadyshop/core/formats/import/account";
import { type Book, requireTableIn } from "@steadyshop/core/formats/import/choose-sheet";
import type { Following } from "@steadyshop/core/formats/import/input";
import { Timeline } from "@steadyshop/core/formats/plant/timeline";
import type { Notify } from "@steadyshop/core/formats/reading";
import type { Table } from "@steadyshop/core/formats/tables/table";
import { wallClockSeconds, ZONE_NOTICE } from "@steadyshop/core/formats/time/dates";
import type { Actuals } from "@steadyshop/core/replanning/news";
import { dateLibrary } from "./date-library.js";
import { type Purpose, type Source, sourceOf } from "./description-file.js";
import type { InputOptions } from "./load-options.js";
import { readInput } from "./read-input.js";

export const ACTUALS_PURPOSE: Purpose = { holds: "actuals", further: [], settings: ["encoding", "dateOrder"] };

/** `path` is a table, or an import file that describes one. */
export async function readActuals(
  path: string,
  context: Omit<ActualsContext, "timeline">,
  options: InputOptions,
): Promise<Actuals> {
  const source = await sourceOf(path, ACTUALS_PURPOSE, options, context.notify);
  const { timeUnit, start } = context.plan.instance;
  const { dateOrder } = source.settings;
  return withTable(source, context.notify, undefined, (table, notify) => {
    // Actuals are converted, and say so.
    const ofDates = (notice: string): void => void (notice.endsWith(ZONE_NOTICE) || notify(notice));
    const timeline = new Timeline({ library: dateLibrary, dateOrder, usual: timeUnit, notify: ofDates });
    timeline.unit = timeUnit;
    timeline.start = start === undefined ? undefined : wallClockSeconds(start);
    return readActualsTable(table, { ...context, timeline, notify });
  });
}

/** Reads the columns alone, which needs no plan. */
export async function surveyActuals(
  source: Source<InputOptions>,
  notify: Notify,
  onAccount: Following["onAccount"],
): Promise<void> {
  await withTable(source, notify, onAccount, accountForActuals);
}

function withTable<Result>(
  source: Source<InputOptions>,
  notify: Notify,
  onAccount: Following["onAccount"],
  read: (table: Table, notify: Notify) => Result,
): Promise<Result> {
  // The headings that the flags name may be those of added orders.
  const vocabulary = { roles: ACTUALS_ROLES, isPartial: true };
  return readInput(source, { vocabulary, notify, onAccount }, (input) => {
    const book = input.main as Book;
    const table = requireTableIn(book, ACTUALS);
    // A dispatch workbook has its order list and its settings too, which nobody needs to hear of.
    if (table.grid.name === "Dispatch list")
      for (const grid of book.grids) if (grid !== table.grid) enterWhole(grid, "ignored");
    return read(table, input.notify);
  });
}
