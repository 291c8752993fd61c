// All that needs a table: a planner's shop and its further files. Other instances never load this.
import { DEFAULT_FACTORS, type InstanceDraft, type InstanceInput } from "@steadyshop/core";
import type { Book } from "@steadyshop/core/formats/import/choose-sheet";
import type { Following, Input } from "@steadyshop/core/formats/import/input";
import { IGNORABLE, type Ignored, isField } from "@steadyshop/core/formats/plant/ignore";
import { coveredBy } from "@steadyshop/core/formats/plant/ignored-columns";
import type { PlantOptions } from "@steadyshop/core/formats/plant/plant-options";
import { readPlant, withTables } from "@steadyshop/core/formats/plant/read-plant";
import { SHOP_ROLES } from "@steadyshop/core/formats/plant/vocabulary";
import type { Notify, Reading } from "@steadyshop/core/formats/reading";
import { dateLibrary } from "./date-library.js";
import type { Source } from "./description-file.js";
import type { LoadOptions } from "./load-options.js";
import { readInput } from "./read-input.js";

export interface PlannerOptions extends Omit<LoadOptions, "onNotice">, Pick<Following, "onAccount"> {
  readonly notify: Notify;
  readonly ignored: Ignored;
  /** The headings that --columns names may be in a schedule, which is read apart. */
  readonly hasSchedule?: boolean;
  readonly isSchedule?: boolean;
}

export function readPlannerShop(source: Source<PlannerOptions>): Promise<Reading> {
  return read(source, false, ({ main, books }, options) => readPlant(main as Book, books, options));
}

/** For a shop that came from elsewhere. */
export function withPlannerFiles(draft: InstanceDraft, source: Source<PlannerOptions>): Promise<InstanceInput> {
  return read(source, true, ({ books }, options) => withTables(draft, source.main, books, options));
}

function read<Result>(
  source: Source<PlannerOptions>,
  skipsMain: boolean,
  reader: (input: Input, options: PlantOptions) => Result,
): Promise<Result> {
  const { notify, onAccount, hasSchedule, ignored, shape = DEFAULT_FACTORS.shape } = source.settings;
  const vocabulary = {
    roles: SHOP_ROLES,
    fields: ["all", ...IGNORABLE],
    isField,
    warnsOfSheets: ignored.fields.size < IGNORABLE.length,
    ignores: coveredBy(ignored.fields),
    isPartial: hasSchedule,
  };
  return readInput(source, { vocabulary, notify, onAccount, skipsMain }, (input) =>
    reader(input, { ...source.settings, notify: input.notify, ignored: ignored.fields, shape, library: dateLibrary }),
  );
}
