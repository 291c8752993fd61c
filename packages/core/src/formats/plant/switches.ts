// Cells that say yes or no, and rows that they switch off.
import { quoted } from "../../errors.js";
import type { GridRow } from "../tables/grid.js";
import { type Column, keyOf } from "../tables/headings.js";
import type { Table } from "../tables/table.js";
import { yesOrNo } from "../tables/yes-or-no.js";
import { ACTIVE, INACTIVE, STATUS } from "./vocabulary.js";

const OFF = /^(inactive|disabled|archived|deleted|cancell?ed|rejected|refused|withdrawn|inaktiv|storniert|annulee?)$/;
const ON = /^(active|enabled|approved|confirmed|planned|scheduled|valid|aktiv)$/;

/** Nothing for an empty cell. */
export function switchIn(table: Table, row: GridRow, column: Column | undefined): boolean | undefined {
  const text = table.entry(row, column);
  if (text === "") return undefined;
  return yesOrNo(text) ?? table.refuse(`${quoted(text)} is neither yes nor no`, row, column);
}

/** By a column such as "Active", "Disabled" or "Status". */
export function leaveOutSwitchedOff(table: Table, meanings = [ACTIVE, INACTIVE, STATUS]): void {
  for (const words of meanings) {
    const [column] = table.candidates(words);
    if (!column) continue;
    // In a column of ticks, an empty cell is a no.
    const isTicked = words === ACTIVE && table.rows.some((row) => /^[x✓✔]/i.test(table.entry(row, column)));
    const isOn = (row: GridRow): boolean | undefined => {
      const text = table.entry(row, column);
      if (text === "") return !isTicked;
      const mark = words === STATUS ? undefined : yesOrNo(text);
      if (mark !== undefined) return mark === (words === ACTIVE);
      return OFF.test(keyOf(text)) ? false : ON.test(keyOf(text)) || undefined;
    };
    // With a word that is not known, the column stays in the account, which warns of it.
    if (table.rows.every((row) => isOn(row) !== undefined)) table.take(column);
    table.leaveOut("rows that are switched off", (row) => isOn(row) === false);
  }
}
