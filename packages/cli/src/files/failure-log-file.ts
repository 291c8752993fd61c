import { existsSync } from "node:fs";
import { within } from "@steadyshop/core/errors";
import { type Book, requireTableIn, tablesIn } from "@steadyshop/core/formats/import/choose-sheet";
import type { Following } from "@steadyshop/core/formats/import/input";
import { findLogs } from "@steadyshop/core/formats/log/find-log";
import { type FailureLog, readLog } from "@steadyshop/core/formats/log/read-log";
import { LOG_ROLES } from "@steadyshop/core/formats/log/vocabulary";
import { SIDE_KINDS } from "@steadyshop/core/formats/plant/sheets";
import { HAS_HOURS } from "@steadyshop/core/formats/plant/shift-rows";
import type { Notify } from "@steadyshop/core/formats/reading";
import type { Table } from "@steadyshop/core/formats/tables/table";
import { dateLibrary } from "./date-library.js";
import { type Purpose, type Source, sourceOf } from "./description-file.js";
import { checkFitOptions, type FitOptions } from "./fit-options.js";
import { readInput } from "./read-input.js";

export const LOG_PURPOSE: Purpose = {
  holds: "failures",
  further: ["pms", "shifts", "closed"],
  settings: [
    "encoding",
    "dateOrder",
    "timeUnit",
    "codes",
    "times",
    "pool",
    "machine",
    "hoursPerDay",
    "since",
    "until",
    "week",
  ],
};

/** Where --shifts is a week in words, and no file, it is the `week`. */
export type LogSettings = FitOptions & { readonly week?: string };

export function logSettings({ shifts, ...options }: FitOptions): LogSettings {
  const isWeek = shifts && HAS_HOURS.test(shifts) && !/\.(csv|tsv|txt|xlsx)$/i.test(shifts) && !existsSync(shifts);
  return isWeek ? { ...options, week: shifts } : { ...options, shifts };
}

/** `path` is a log, or an import file that describes one. */
export async function readLogFile(path: string, options: FitOptions): Promise<FailureLog> {
  const notify: Notify = (notice) => options.onNotice?.(notice);
  return readLogSource(await sourceOf(path, LOG_PURPOSE, logSettings(options), notify), notify);
}

export function readLogSource(
  source: Source<LogSettings>,
  notify: Notify,
  onAccount?: Following["onAccount"],
): Promise<FailureLog> {
  const { settings, path } = source;
  if (path) within(path, () => checkFitOptions(settings));
  const { hoursPerDay, since, until } = settings;
  const week = settings.shifts === undefined ? settings.week : undefined;
  return readInput(source, { vocabulary: { roles: LOG_ROLES }, notify, onAccount }, ({ main, books, notify }) => {
    const tables = findLogs(main as Book, books.pms);
    const spare = {
      ...(main as Book),
      grids: main?.grids.filter((grid) => tables.every(({ table }) => table.grid !== grid)) ?? [],
    };
    const tableOf = (kind: "shifts" | "closed", isNeeded = true): Table | undefined => {
      const book = books[kind];
      if (!book) return isNeeded ? tablesIn(spare, SIDE_KINDS[kind])[0] : undefined;
      return requireTableIn(book, { ...SIDE_KINDS[kind], find: (grid) => SIDE_KINDS[kind].find(grid, true) });
    };
    const hours = { shifts: week ?? tableOf("shifts", hoursPerDay === undefined), closed: tableOf("closed") };
    // A description may have hours for the sake of its shop.
    const needsDates = [week, settings.shifts, settings.closed, since, until].some((given) => given !== undefined);
    return readLog(tables, hours, needsDates, { ...settings, library: dateLibrary, notify });
  });
}
