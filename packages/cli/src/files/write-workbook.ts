// Writes workbooks through write-excel-file, and keeps from it the texts and dates that it would damage.
import { quoted } from "@steadyshop/core/errors";
import type { Notify } from "@steadyshop/core/formats/reading";
import { dayNumberOf } from "@steadyshop/core/formats/workbook/number-formats";
import writeXlsxFile, { type Cell } from "write-excel-file/node";
import { markup, xmlSafe } from "../markup/markup.js";

const MAX_CELL_LENGTH = 32_767;
const FIRST_DAY = Date.UTC(1900, 0, 1);
const AFTER_LAST_DAY = Date.UTC(10_000, 0, 1);

export interface Sheet {
  readonly sheet: string;
  readonly data: Cell[][];
  readonly columns: { width: number }[];
}

type Content = Pick<Extract<Cell, { format?: string }>, "value" | "type" | "format">;

/** One for each workbook. */
export class WorkbookWriter {
  private readonly inline = new Map<string, number>();
  private hasCut = false;

  constructor(private readonly notify?: Notify) {}

  /** The text format keeps "=1+1" and "06:00" text even after they are edited. */
  text(whole: string): Content {
    // Excel reads _x0041_ as "A" unless it is escaped.
    const value = xmlSafe(this.fitted(whole)).replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_");
    // The library keeps its strings in a plain object, and drops some characters that XML allows.
    if (!(value in Object.prototype) && !/[\r\x7f-\x9f\ud800-\udfff\ufdd0-\ufdef\ufffd]/.test(value))
      return { value, type: String, format: "@" };
    if (!this.inline.has(value)) this.inline.set(value, this.inline.size);
    // No workbook of ours has a formula, so one can hold the text's place until the sheet is written.
    return { value: String(this.inline.get(value)), type: "Formula", format: "@" };
  }

  /** A wall time, in milliseconds since 1970. Outside the years 1900 to 9999, a workbook has no number for it. */
  date(ms: number, format: string): Content {
    if (ms >= FIRST_DAY && ms < AFTER_LAST_DAY) return { value: dayNumberOf(ms, 1900), type: Number, format };
    const [day, hour] = new Date(ms).toISOString().split("T");
    return this.text(format.includes("h") ? `${day} ${hour.slice(0, format.includes("ss") ? 8 : 5)}` : day);
  }

  /** Each sheet's first row stays in view. */
  write(sheets: readonly Sheet[]): Promise<Uint8Array> {
    const texts = [...this.inline.keys()].map((text) => markup`${text}`.text.replaceAll("\r", "&#13;"));
    const transform = (xml: string): string =>
      texts.length === 0
        ? xml
        : xml.replace(/><f>(\d+)<\/f>/g, (_, at) => ` t="inlineStr"><is><t xml:space="preserve">${texts[at]}</t></is>`);
    return writeXlsxFile(
      sheets.map((sheet) => ({ ...sheet, stickyRowsCount: 1 })),
      {
        fontFamily: "Calibri",
        fontSize: 11,
        features: [{ files: { transform: { "xl/worksheets/sheet{id}.xml": { transform } } } }],
      },
    ).toBuffer();
  }

  private fitted(text: string): string {
    if (text.length <= MAX_CELL_LENGTH) return text;
    if (!this.hasCut)
      this.notify?.(
        `a workbook's cell holds 32,767 characters, so longer texts are cut short, such as ${quoted(text)}`,
      );
    this.hasCut = true;
    return `${text.slice(0, MAX_CELL_LENGTH - 1).replace(/[\ud800-\udbff]$/, "")}…`;
  }
}
