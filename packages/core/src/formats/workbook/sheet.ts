// The cells of one sheet, and the strings that all sheets share.
import { MAX_CELLS, MAX_ROWS, requireAtMost } from "../limits.js";
import { tidy } from "../numbers.js";
import { type Cell, cleanText, type Grid, type GridRow, type MergedRange } from "../tables/grid.js";
import { DAY } from "../tables/units.js";
import { isoSeconds } from "../time/spelled-time.js";
import { asClockTime, asPercent, type DateSystem, type Display, dayNumberOf } from "./number-formats.js";
import { walkXml } from "./xml.js";

export interface Workbook {
  readonly strings: readonly string[];
  readonly displays: readonly Display[];
  readonly system: DateSystem;
  /** A program that cannot calculate stores 0 for each formula, and asks for a calculation on opening. */
  readonly awaitsCalculation: boolean;
  /** So far, in all sheets. */
  cells: number;
}

/** A workbook writes a character that XML cannot hold as _x000D_. */
function cellText(text: string): string {
  return cleanText(
    text.replace(/_x([\dA-F]{4})_/g, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16))),
  );
}

/** Gathers the values and the runs of text in a cell or a shared string, without their phonetic guides. */
class Content {
  text = "";
  private listening = false;
  private phonetic = false;

  enter(tag: string, inside: boolean): void {
    if (tag === "rPh") this.phonetic = inside;
    else if (tag === "t" || tag === "v") this.listening = inside && !this.phonetic;
  }

  readonly hear = (text: string): void => {
    if (this.listening) this.text += text;
  };

  take(): string {
    const { text } = this;
    this.text = "";
    return text;
  }
}

export function sharedStrings(xml: Uint8Array | undefined): string[] {
  const strings: string[] = [];
  const content = new Content();
  walkXml(xml, {
    open: (tag) => content.enter(tag, true),
    text: content.hear,
    close(tag) {
      content.enter(tag, false);
      if (tag === "si") requireAtMost(strings.push(cellText(content.take())), MAX_CELLS, "cells");
    },
  });
  return strings;
}

export function sheetOf(xml: Uint8Array, workbook: Workbook): Pick<Grid, "rows" | "merged"> {
  const merged: MergedRange[] = [];
  const rows: GridRow[] = [];
  const content = new Content();
  let cells: Cell[] = [];
  let seconds: Record<number, number> | undefined;
  let percents: number[] | undefined;
  let fields: Attributes = {};
  let [number, column, isFormula] = [0, -1, false];
  walkXml(xml, {
    open(tag, attributes) {
      if (tag === "c") {
        fields = attributes();
        column = fields.r ? columnIndex(fields.r) : column + 1;
        isFormula = false;
      } else if (tag === "row")
        [number, column, cells, seconds, percents] = [
          Number(attributes().r ?? number + 1),
          -1,
          [],
          undefined,
          undefined,
        ];
      else if (tag === "mergeCell") merged.push(...rangeOf(attributes().ref ?? ""));
      else if (tag === "f") isFormula = true;
      else content.enter(tag, true);
    },
    text: content.hear,
    close(tag) {
      if (tag === "c") {
        let text = content.take();
        if (fields.t === "d") [text, fields] = asDayNumber(text, fields, workbook);
        const cell = cellFrom(text, fields, isFormula, workbook);
        if (cell === "") return;
        const display = (fields.t ?? "n") === "n" && text !== "" && workbook.displays[Number(fields.s)];
        if (display === asPercent && !percents?.push(column)) percents = [column];
        if (display === asClockTime) {
          seconds ??= {};
          seconds[column] = Math.round(Number(text) * DAY * 1000) / 1000;
        }
        workbook.cells += Math.max(1, column + 1 - cells.length);
        requireAtMost(workbook.cells, MAX_CELLS, "cells");
        while (cells.length < column) cells.push("");
        cells[column] = cell;
      } else if (tag !== "row") content.enter(tag, false);
      else if (cells.length > 0) {
        requireAtMost(
          rows.push({ number, cells: cells.slice(), ...(seconds && { seconds }), ...(percents && { percents }) }),
          MAX_ROWS,
          "rows",
        );
      }
    },
  });
  return { rows, ...(merged.length > 0 && { merged }) };
}

/** Of a reference such as "A2:A3". */
function rangeOf(reference: string): MergedRange[] {
  const [, first, top, last, bottom] = /^([A-Z]{1,3})(\d+):([A-Z]{1,3})(\d+)$/i.exec(reference) ?? [];
  return first
    ? [{ top: Number(top), bottom: Number(bottom), left: columnIndex(first), right: columnIndex(last) }]
    : [];
}

type Attributes = Record<string, string | undefined>;

/** A strict workbook stores dates and times as ISO 8601 text. Under a date's or a time's format, they show as numbers do. */
function asDayNumber(text: string, fields: Attributes, { displays, system }: Workbook): [string, Attributes] {
  if ((displays[Number(fields.s ?? 0)] ?? tidy) === tidy) return [text.replace(/T00:00(:00(\.0+)?)?Z?$/, ""), fields];
  const [, day, hour] = /^(\d{4}-\d\d-\d\d)?T?(\d\d:[\d:.]+)?Z?$/.exec(text) ?? [];
  const ms =
    (day ?? hour) ? Date.parse(`${day ?? "1970-01-01"}T${hour ?? "00:00"}Z`) : 1000 * (isoSeconds(text) ?? Number.NaN);
  const days = day ? dayNumberOf(ms, system) : ms / (1000 * DAY);
  return Number.isFinite(days) ? [String(days), { ...fields, t: "n" }] : [text, fields];
}

/** Of a reference such as "AB12". */
function columnIndex(reference: string): number {
  let index = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) index = 26 * index + (reference.charCodeAt(at) & 31);
  return Math.max(0, index - 1);
}

function cellFrom(
  text: string,
  { t: type = "n", s: style }: Attributes,
  isFormula: boolean,
  { strings, displays, awaitsCalculation }: Workbook,
): Cell {
  if (text === "") return isFormula && type !== "str" ? "#UNCALCULATED" : "";
  if (isFormula && awaitsCalculation && text === "0") return "#UNCALCULATED";
  if (type === "s") return strings[Number(text)] ?? "#REF!";
  if (type === "b") return text === "1" ? "TRUE" : "FALSE";
  const value = type === "n" ? Number(text) : Number.NaN;
  return Number.isFinite(value) ? (displays[Number(style ?? 0)] ?? tidy)(value) : cellText(text);
}
