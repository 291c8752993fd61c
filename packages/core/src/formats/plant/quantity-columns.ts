// The columns that count pieces: those ordered, those made, and those that a time is for.
import { quoted } from "../../errors.js";
import { ask } from "../import/questions.js";
import type { GridRow } from "../tables/grid.js";
import { type Column, isNamed, keyOf, wordsOf } from "../tables/headings.js";
import type { Table } from "../tables/table.js";
import { unitNamed } from "../tables/units.js";
import { yesOrNo } from "../tables/yes-or-no.js";
import type { PlantContext, Values } from "./plant-context.js";
import { BATCH_SIZE, COMPONENT, MADE, PER_LOT, QUANTITY_UNIT } from "./routing-vocabulary.js";
import { BASE_QUANTITY, QUANTITY } from "./vocabulary.js";

const PIECES = /(?<=\d) ?(pcs?|pieces|ea|stk|st|stück|units|шт)\.?$/i;

function countIn(table: Table, row: GridRow, column: Column): number {
  const cell = row.cells[column.index];
  const [, amount, unit] = (typeof cell === "string" && /^(.*\d) ?(\p{L}+)\.?$/u.exec(cell.replace(PIECES, ""))) || [];
  const size = unit ? piecesIn(unit) : undefined;
  const text = size ? amount : typeof cell === "string" ? cell.replace(PIECES, "") : cell;
  const count = table.number(row, column, text) * (size ?? 1);
  return count >= 0 ? count : table.refuse("a quantity must be 0 or more", row, column);
}

/** Where no time is per piece, a quantity is only shown in reports, and one that cannot be read is passed over. */
export function quantitiesIn(
  table: Table,
  context: PlantContext,
  isNeeded: boolean,
  routing?: Table,
): Values<number> | undefined {
  const { strict } = context;
  context.strict = isNeeded;
  const sizeOf = table.candidates(QUANTITY).length > 0 ? unitSizes(table, routing, isNeeded, context) : undefined;
  const quantities = context.values("quantity", table, QUANTITY, (row, column) => {
    return countIn(table, row, column) * (sizeOf?.(row) ?? 1);
  });
  context.strict = strict;
  // Beside what remains, the quantity first ordered says nothing.
  if (quantities && isRemainder(quantities)) for (const column of table.candidates(QUANTITY)) table.passOver(column);
  return quantities && Object.assign(quantities, { sizeOf });
}

const isRemainder = ({ column }: Values<number>): boolean => /remain|open|rest/.test(keyOf(column.title));

const UNIT_SIZES: readonly (readonly [RegExp, number])[] = [
  [/^(dozens?|doz|dzn?|dutzend|dtz|douzaines?|docenas?)$/, 12],
  [/^(pairs?|pr|paar|paa|paires?|pares)$/, 2],
  [/^(gross|gro)$/, 144],
  [/^hundreds?$/, 100],
  [/^(thousands?|tsd|mille)$/, 1000],
];
const PACK =
  /\b(box(es)?|bx|cases?|cs|cartons?|ctn|pallets?|pal|packs?|pk|bags?|bundles?|crates?|trays?|kartons?|kiste)\b/;

/** Of "Dozen", "Box of 24" or "100 pcs". */
function piecesIn(unit: string): number | undefined {
  const words = wordsOf(unit.replace(/\d+/, " $& "));
  const number = Number(words.find((word) => /^\d+$/.test(word)));
  const isCounted = (PACK.test(words.join(" ")) && !/\d ?(k?g|m?l|lbs?|m)\b/i.test(unit)) || PIECES.test(unit);
  return isCounted && number > 0 ? number : UNIT_SIZES.find(([pattern]) => pattern.test(keyOf(unit)))?.[1];
}

/** The pieces in each row's unit of measure. A routing that counts in the same unit needs no conversion. */
function unitSizes(
  table: Table,
  routing: Table | undefined,
  isNeeded: boolean,
  context: PlantContext,
): ((row: GridRow) => number) | undefined {
  const unitsOf = (own: Table, column: Column): string[] => [...new Set(own.rows.map((row) => own.entry(row, column)))];
  const column = table.candidates(QUANTITY_UNIT).find((own) => !unitsOf(table, own).some(unitNamed));
  if (!column || context.ignored.has("quantity")) return undefined;
  table.take(column);
  const shared = new Set(routing?.candidates(QUANTITY_UNIT).flatMap((own) => unitsOf(routing, own).map(keyOf)));
  const units = unitsOf(table, column).filter((unit) => !shared.has(keyOf(unit)));
  const sizes = new Map(units.map((unit) => [unit, piecesIn(unit)]));
  for (const [unit, size] of sizes)
    if (size)
      context.notify(
        `${table.placeOf(undefined, column)}: ${quoted(unit)} is read as ${size} pieces; if the times are for that unit, give --ignore ${quoted(column.title)}`,
      );
  const pack = units.find((unit) => !sizes.get(unit) && PACK.test(unit.toLowerCase()));
  if (pack && isNeeded) {
    const text = `nothing says how many pieces ${quoted(pack)} is`;
    const choices = { piece: "the times are for one of these", refuse: 'the file must say, as in "Box of 12"' };
    if (ask(table, { id: "packs", text, choices, assumed: "piece", column }, context.notify) === "refuse")
      table.refuse(`${text}; write the like of "Box of 12"`, undefined, column);
  }
  return (row) => sizes.get(table.entry(row, column)) ?? 1;
}

/** What is made already. A table in which all is made is a record of past work, to be planned as it stands. */
export function madeIn(
  table: Table,
  quantities: (Values<number> & { sizeOf?(row: GridRow): number }) | undefined,
  context: PlantContext,
): Values<number> | undefined {
  const [column] = table.candidates(MADE);
  if (!column || !quantities) return undefined;
  if (isRemainder(quantities)) return void table.passOver(column);
  const isOwn = table.columns.includes(quantities.column);
  const made = context.values("quantity", table, column, (row) => {
    return countIn(table, row, column) * ((isOwn && quantities.sizeOf?.(row)) || 1) || undefined;
  });
  if (!made) return undefined;
  if (isOwn && table.rows.every((row) => (made.get(row) ?? 0) >= (quantities.get(row) ?? Infinity)))
    return void table.release(column);
  context.notify(`${table.placeOf(undefined, column)}: what is made already is not planned again`);
  return made;
}

/** What the times of a table of operations are for, by row. */
export interface TimeBases {
  /** So many pieces, and in proportion for others. */
  readonly base?: Values<number>;
  /** One run of up to so many pieces. */
  readonly batch?: Values<number>;
  /** The whole lot. With `isBasis`, the column says of the other rows that they are per piece. */
  readonly perLot?: Values<true> & { readonly isBasis: boolean };
}

const LOT = /^(per|pro|je)?(lot|batch|order|run|job|los|fixed|fix|constant|flat|total)(time|duration)?$/;
const PIECE = /^(per|pro|je)?(piece|pcs?|unit|item|part|each|ea|stuck|variable|proportional)(time)?$/;

/** `hasOther` says that the orders have the quantities. */
export function basesIn(table: Table, duration: Column, hasOther: boolean, context: PlantContext): TimeBases {
  const positive = (row: GridRow, column: Column): number => {
    const quantity = table.number(row, column);
    return quantity > 0 ? quantity : table.refuse("it must be above 0", row, column);
  };
  // Beside components, a bill of materials' quantity is theirs.
  const isOfParts = table.has(COMPONENT) && table.candidates(BASE_QUANTITY)[0]?.key.startsWith("bom");
  const base = isOfParts ? undefined : context.values("quantity", table, BASE_QUANTITY, positive);
  // With no other quantity, a batch size is the order's own.
  const [size] = table.candidates(BATCH_SIZE);
  const isRun = size && (isNamed(size) || hasOther || table.candidates(QUANTITY).some((column) => column !== size));
  if (isRun && duration.per !== undefined) table.passOver(size);
  const batch =
    isRun && duration.per === undefined
      ? context.values("quantity", table, BATCH_SIZE, (row, column) => countIn(table, row, column) || undefined)
      : undefined;

  const marksOf = (column: Column): string[] => [...new Set(table.rows.map((row) => table.entry(row, column)))];
  const isMark = (text: string): boolean =>
    text === "" || yesOrNo(text) !== undefined || LOT.test(keyOf(text)) || PIECE.test(keyOf(text));
  const marks = table.candidates(PER_LOT).find((column) => !column.timeUnit && marksOf(column).every(isMark));
  const lots =
    marks &&
    context.values("quantity", table, marks, (row) => {
      const text = table.entry(row, marks);
      return yesOrNo(text) || LOT.test(keyOf(text)) ? (true as const) : undefined;
    });
  const isBasis = marks !== undefined && marksOf(marks).some((text) => PIECE.test(keyOf(text)));
  const perLot = marks && (lots || isBasis) ? Object.assign(new Map(lots), { column: marks, isBasis }) : undefined;
  return { base, batch, perLot };
}
