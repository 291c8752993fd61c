// Further machines for an operation, in columns of its row: "Alternative machine", or "Alt machine 1", "Alt time 1", …
import { unbracketed } from "../tables/bracketed-lists.js";
import type { GridRow } from "../tables/grid.js";
import type { Column, Meaning } from "../tables/headings.js";
import type { Table } from "../tables/table.js";
import { yesOrNo } from "../tables/yes-or-no.js";
import type { PlantContext } from "./plant-context.js";
import { ALTERNATIVE_SETUP, ALTERNATIVE_TIME } from "./routing-vocabulary.js";
import { ALTERNATIVES } from "./vocabulary.js";

export interface AlternativeColumns {
  readonly machines: ReadonlyMap<GridRow, readonly string[]>;
  readonly times?: ReadonlyMap<GridRow, number>;
  readonly setups?: ReadonlyMap<GridRow, number>;
}

export function alternativeColumns(
  table: Table,
  lengthsIn: (column: Column) => ReadonlyMap<GridRow, number> | undefined,
  context: PlantContext,
): AlternativeColumns[] {
  const numberOf = ({ title }: Column): string => /\d+/.exec(title.replace(/[([].*/, ""))?.[0] ?? "";
  const numbered = (words: Meaning): Column[] => table.free.filter(({ key }) => words.has(key.replace(/\d+/, "")));
  if (context.ignored.has("alternatives")) return [];
  return numbered(ALTERNATIVES).flatMap((column) => {
    const machines = context.values("alternatives", table, table.take(column, "alternatives"), (row) => {
      const text = table.name(row, column, "machine");
      // A bare "Alternative" may also number the rows of one step.
      const isBare = /^alt\w*$/i.test(column.title) && !/machine|work|res/i.test(column.title);
      if (isBare && (yesOrNo(text) !== undefined || /^(\d+|\w)$/.test(text))) return undefined;
      return unbracketed(text)
        .split(/ ?[|;,] ?/)
        .filter(Boolean);
    });
    const beside = (words: Meaning, role: string): ReturnType<typeof lengthsIn> => {
      const own = numbered(words).find((other) => numberOf(other) === numberOf(column));
      return own && lengthsIn(table.take(own, role));
    };
    const [times, setups] = [
      beside(ALTERNATIVE_TIME, "alternative-time"),
      beside(ALTERNATIVE_SETUP, "alternative-setup"),
    ];
    return machines ? { machines, times, setups } : [];
  });
}
