// Reads all that a draft describes, as `solve`, `replan` and `fit` would.
import { InputError, type InstanceDraft } from "@steadyshop/core";
import type { Following } from "@steadyshop/core/formats/import/input";
import type { Notify } from "@steadyshop/core/formats/reading";
import type { Grid } from "@steadyshop/core/formats/tables/grid";
import { ACTUALS_PURPOSE, surveyActuals } from "../files/actuals-file.js";
import { mainFileOf, type Purpose, type Source, sourceIn } from "../files/description-file.js";
import { LOG_PURPOSE, readLogSource } from "../files/failure-log-file.js";
import { loadSource, SHOP } from "../files/load-instance.js";
import type { LoadOptions } from "../files/load-options.js";
import type { Draft } from "./draft.js";

export interface Trial {
  /** Each with its account. */
  readonly grids: readonly Grid[];
  readonly notices: readonly string[];
  /** Why a reader refused. */
  readonly faults: readonly string[];
  readonly shop?: InstanceDraft;
}

/** What the flags say of all tables at once. */
export type GeneralOptions = Pick<LoadOptions, "columns" | "ignore" | "answer">;

export async function tryDraft(draft: Draft, general: GeneralOptions): Promise<Trial> {
  const grids = new Map<string, Grid>();
  const [notices, faults]: string[][] = [[], []];
  const notify: Notify = (notice) => void (notices.includes(notice) || notices.push(notice));
  const onAccount: Following["onAccount"] = (own) => {
    for (const grid of own) {
      const known = grids.get(grid.place);
      if (!known || (!known.account?.isUsed && grid.holds !== "ignored")) grids.set(grid.place, grid);
    }
  };
  let shop: InstanceDraft | undefined;
  const readers = new Map<Purpose, (source: Source<LoadOptions>) => Promise<unknown>>([
    [
      SHOP,
      async (source) => {
        shop = (await loadSource(source, { notify, onAccount })).draft;
      },
    ],
    [ACTUALS_PURPOSE, (source) => surveyActuals(source, notify, onAccount)],
    [LOG_PURPOSE, (source) => readLogSource(source, notify, onAccount)],
  ]);
  const purposes = [...readers].filter(([purpose]) => mainFileOf(draft, purpose) !== undefined);
  if (purposes.length === 0) faults.push("none of the files holds operations, actuals or failures");
  for (const [at, [purpose, read]] of purposes.entries()) {
    try {
      // The readers have different roles, so the flags' headings are for the first.
      await read(sourceIn(draft, purpose, at === 0 ? general : { answer: general.answer }, notify));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(error.message);
    }
  }
  return { grids: [...grids.values()], notices, faults, shop };
}
