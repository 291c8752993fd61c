import type { Column } from "./headings.js";
import type { Table } from "./table.js";

export const isYes = (text: string): boolean =>
  /^(1([.,]0+)?|true|t|yes|y|x|ja|j|wahr|oui|vrai|s[ií]|✓|✔)$/i.test(text);
export const isNo = (text: string): boolean => /^(0([.,]0+)?|false|no|n|nein|falsch|non|faux)$/i.test(text);

/** Whether every cell of a column is one of these, or empty. */
export const saysYesOrNo = (table: Table, column: Column): boolean =>
  table.rows.map((row) => table.entry(row, column)).every((text) => text === "" || isYes(text) || isNo(text));
