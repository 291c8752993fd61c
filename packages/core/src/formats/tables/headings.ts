import { MAX_NAME_LENGTH } from "../limits.js";
import { type Unit, unitNamed } from "./units.js";

export interface Column {
  readonly index: number;
  /** As it was typed. */
  readonly title: string;
  /** Without a unit in brackets: a machine's name, where the column is a machine. */
  readonly name: string;
  /** To look up in the vocabulary: small letters and digits, with no unit and nothing in brackets. */
  readonly key: string;
  /** In brackets, or in a row of units. */
  readonly unit?: Unit;
  /** The same, or the last word, as in "duration_min". In a machine's name such a word is no unit. */
  readonly timeUnit?: Unit;
  /** The pieces that its times are for: 1 for "min per piece", 100 for "h/100 pcs". */
  readonly per?: number;
  /** Its times are for a whole lot, as in "Setup per batch". */
  readonly isPerLot?: boolean;
  /** It holds pieces per `timeUnit`. */
  readonly isRate?: boolean;
  /** What the heading says of the likes of 1:30. */
  readonly clock?: "h:mm" | "m:ss";
  /** The meaning that a flag or a description gives it. */
  readonly stated?: string;
}

/** Words for one kind of column. An earlier group wins over a later one; two columns of one group are ambiguous. */
export type Meaning = ReadonlyMap<string, number>;

export function meaning(...groups: readonly string[]): Meaning {
  const ranked = groups.flatMap((words, rank) => words.split(/\s+/).map((word) => [asKey(word), rank] as const));
  return new Map(ranked.reverse());
}

const asKey = (word: string): string => (/^[ -~]*$/.test(word) ? word : keyOf(word));

/** The key of a column that --columns names. No heading can spell it. */
export const roleKey = (role: string): string => `=${role}`;

/** The words, outranked by the column that `--columns ROLE=HEADING` names. */
export function named(role: string, words: Meaning): Meaning {
  return new Map([[roleKey(role), -1], ...words]);
}

/** What --columns calls a meaning. */
export function roleOf(words: Meaning): string | undefined {
  return [...words.keys()].find((key) => key.startsWith("="))?.slice(1);
}

export const isNamed = ({ key }: Column): boolean => key.startsWith("=");

/** Each group alone, then followed by "id" or "no", then by "name". */
export function labels(...groups: readonly string[]): string[] {
  const endings = [[""], ["id", "no", "nr", "num", "number", "code", "index"], ["name"]];
  return groups.flatMap((words) =>
    endings.map((some) => some.map((ending) => words.replace(/\S+/g, `$&${ending}`)).join(" ")),
  );
}

export function wordsOf(text: string): string[] {
  const spaced = text.replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2");
  const plain = spaced.normalize("NFKD").replace(/\p{M}/gu, "");
  return plain.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
}

export function keyOf(text: string): string {
  return wordsOf(text).join("");
}

export function columnFrom(cell: string | number, index: number, unitBelow?: Unit): Column {
  if (cell === "") return { index, title: "", name: "", key: "" };
  const title = String(cell).slice(0, MAX_NAME_LENGTH);
  const column = plainColumn(title, index, unitBelow);
  if (title.length < 4) return column;
  if (/\bh+:mm/i.test(title)) return { ...withoutWords(column, /\bh+:mm(:ss)?/i), clock: "h:mm" };
  if (/\bm+:ss/i.test(title)) return { ...withoutWords(column, /\bm+:ss/i), clock: "m:ss" };
  return asPieceTime(column) ?? asLotTime(column) ?? column;
}

function withoutWords(column: Column, words: RegExp): Column {
  return { ...column, key: plainColumn(column.title.replace(words, "").trim(), column.index).key };
}

const PIECES =
  "pieces?|pcs?|pce|parts?|units?|items?|each|ea|stuck|stk|st|piezas?|pzas?|pezzo|pz|peca|unidad|unite|stuks?|szt|шт|件|個";
const PER_PIECE = new RegExp(` (?:(?:per|pro|je|par|por|na|на) (?:(\\d+) ?)?(?:${PIECES})|per (\\d{2,})|each)(?= )`);
const PIECE_TIME = /^ (stuckzeit|te|(piece|unit) (run )?time|(temps|tiempo|tempo) unit\w+|штучное время|тшт|单件\S+) /;
const RATE = new RegExp(`(?:^| )(?:${PIECES}|qty|quantity|output|rate) (?:per|pro|je|par|por) (\\S+) $`);

/** "Run min/pc", "Hours per 100", "Stückzeit" or "Pieces per hour". */
function asPieceTime(column: Column): Column | undefined {
  const spaced = ` ${wordsOf(column.title.replaceAll("/", " per ")).join(" ")} `;
  const rateUnit = unitNamed(RATE.exec(spaced)?.[1] ?? "");
  if (rateUnit) return { ...column, key: "piecerate", per: 1, isRate: true, timeUnit: rateUnit };
  if (PIECE_TIME.test(spaced)) return { ...column, key: "timeperpiece", per: 1 };
  const match = PER_PIECE.exec(spaced);
  if (!match) return undefined;
  const rest = plainColumn(spaced.replace(PER_PIECE, "").trim(), column.index);
  // In brackets, the words leave the key as it is.
  const key =
    /[([（]/.test(column.title) && !/per|\//i.test(column.title.split(/[([（]/)[0])
      ? column.key
      : `${rest.key}perpiece`;
  return { ...column, key, per: Number(match[1] ?? match[2] ?? 1) || 1, timeUnit: column.timeUnit ?? rest.timeUnit };
}

/** "setup_hours_per_batch" or "Time (min/lot)", but not "Pieces per batch". */
function asLotTime(column: Column): Column | undefined {
  const spaced = wordsOf(column.title.replaceAll("/", " per ")).join(" ");
  const rest = spaced.replace(/ (per|pro|je|par|por) (batch|lot|order|run|load|cycle|los|charge)\b/, "");
  if (rest === spaced || new RegExp(`^(${PIECES}|qty|quantity)$`).test(rest)) return undefined;
  const { key, timeUnit } = plainColumn(rest, column.index);
  return { ...column, key, timeUnit: column.timeUnit ?? timeUnit, isPerLot: true };
}

function plainColumn(title: string, index: number, unitBelow?: Unit): Column {
  const [, before = title, bracketed = ""] = /^(.+?) ?[([（]([^([（]*)[)\]）]$/.exec(title) ?? [];
  const inBrackets = unitNamed(bracketed.trim());
  // "Press (H)" is more likely a press than a unit.
  const unit = /^[A-Z]$/.test(bracketed) ? undefined : inBrackets;
  const words = wordsOf(before);
  const lastWord = unitNamed(words.at(-1) ?? "");
  // Without its last word, "Machine D" or "Machine hours" would head the machines' names.
  const dropsUnit = lastWord && words.length > 1 && !/^(machine|station|job|operation|step)$/.test(words.at(-2) ?? "");
  if (dropsUnit) words.length -= words.at(-2) === "in" && words.length > 2 ? 2 : 1;
  const timeUnit = inBrackets ?? unitBelow ?? lastWord ?? wordsOf(bracketed).map(unitNamed).find(Boolean);
  return { index, title, name: unit ? before : title, key: words.join(""), unit: unit ?? unitBelow, timeUnit };
}
