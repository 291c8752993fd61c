import type { Cell } from "write-excel-file/node";
import { WorkbookWriter } from "./write-workbook.js";

/** `{ date }` is "2027-01-11" or "2027-01-11T06:00", and becomes a real date cell. */
export type SheetCell = string | number | { readonly date: string } | undefined;

/** By name: rows, of which the first is the header. */
export type Sheets = Readonly<Record<string, readonly (readonly SheetCell[])[]>>;

export function plannerWorkbook(sheets: Sheets): Promise<Uint8Array> {
  const lengthOf = (cell: SheetCell): number => String(typeof cell === "object" ? cell.date : (cell ?? "")).length;
  const writer = new WorkbookWriter();
  return writer.write(
    Object.entries(sheets).map(([sheet, rows]) => ({
      sheet,
      data: rows.map((row, at) => row.map((cell) => cellOf(writer, cell, at === 0))),
      columns: rows[0].map((_, column) => ({
        width: 3 + rows.reduce((most, row) => Math.max(most, lengthOf(row[column])), 6),
      })),
    })),
  );
}

function cellOf(writer: WorkbookWriter, cell: SheetCell, isHeading: boolean): Cell {
  if (cell === undefined || cell === "") return null;
  if (typeof cell === "number") return { value: cell };
  if (typeof cell === "string")
    return { ...writer.text(cell), ...(isHeading && { fontWeight: "bold", backgroundColor: "#e6e9ee" }) };
  const hasHour = cell.date.includes("T");
  const ms = Date.parse(hasHour ? `${cell.date}Z` : cell.date);
  return { ...writer.date(ms, hasHour ? "yyyy-mm-dd hh:mm" : "yyyy-mm-dd"), align: "left" };
}
