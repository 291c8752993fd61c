import { InputError, type InstanceDraft } from "@steadyshop/core";
import { soleTableIn, type TableKind } from "@steadyshop/core/formats/import/choose-sheet";
import { earliestStart } from "@steadyshop/core/formats/plant/schedule-clock";
import { findSchedule, readScheduleTable, type TabledSchedule } from "@steadyshop/core/formats/plant/schedule-table";
import { Timeline } from "@steadyshop/core/formats/plant/timeline";
import { SHOP_ROLES } from "@steadyshop/core/formats/plant/vocabulary";
import type { Notify } from "@steadyshop/core/formats/reading";
import { ColumnNames } from "@steadyshop/core/formats/tables/column-names";
import type { Table } from "@steadyshop/core/formats/tables/table";
import { MACHINE, STEP } from "@steadyshop/core/formats/tables/vocabulary";
import { wallClockSeconds } from "@steadyshop/core/formats/time/dates";
import { dateLibrary } from "./date-library.js";
import type { InputFile } from "./input-file.js";
import type { InputOptions } from "./load-options.js";
import { gridsIn } from "./read-grids.js";

const SCHEDULE: TableKind = {
  holds: "operations",
  what: "starts",
  header: "Job, Step, Machine, Start",
  find: findSchedule,
  // A list of orders has starts too, but no steps or machines.
  preferred: [(table) => table.has(MACHINE) || table.has(STEP)],
};

export async function scheduleTableIn(file: InputFile, { columns }: InputOptions): Promise<Table> {
  const names = new ColumnNames(columns, SHOP_ROLES);
  const grids = (await gridsIn(file)).map((grid) => names.apply(grid, "schedule"));
  const table = soleTableIn({ path: file.path, grids }, SCHEDULE);
  if (table) return table;
  throw new InputError(
    `${file.path}: this is not a plan, nor a schedule with a header such as "${SCHEDULE.header}"; --columns start=HEADING names another heading`,
  );
}

export function scheduleIn(
  table: Table,
  shop: InstanceDraft,
  { dateOrder, start, notify, partial }: InputOptions & { readonly notify: Notify; readonly partial: boolean },
): TabledSchedule {
  // Bare numbers are on the shop's own clock, which needs no note.
  const timeline = new Timeline({ library: dateLibrary, dateOrder, usual: shop.timeUnit, notify });
  timeline.unit = shop.timeUnit;
  timeline.start = shop.start ? wallClockSeconds(shop.start) : earliestStart(table, timeline);
  if (!shop.start && timeline.start !== undefined)
    notify(`${table.grid.place}: time 0 is its earliest start; --start sets another`);
  if (/^\d{1,7}(\.\d+)?$/.test(String(start))) timeline.origin = Number(start);
  return readScheduleTable(table, shop, timeline, notify, partial);
}
