// What a table of machines says of their output: how many jobs at once, and how fast.
import { quoted } from "../../errors.js";
import { ask } from "../import/questions.js";
import type { GridRow } from "../tables/grid.js";
import { type Column, isNamed } from "../tables/headings.js";
import type { Table } from "../tables/table.js";
import { saysPercent, shownShare } from "./percent.js";
import type { PlantContext } from "./plant-context.js";
import { switchIn } from "./switches.js";
import { EFFICIENCY, INFINITE } from "./vocabulary.js";

export const MOST_COPIES = 200;
/** From here on, a bare "Capacity" is more likely hours a day, or pieces. */
const DOUBTFUL_CAPACITY = 7;
const UNLIMITED =
  /^(∞|\+?inf\.?|infinit[eyo]|infini|unlimited|unconstrained|unbounded|no limit|limitless|unbegrenzt|unendlich|illimit[ée]e?|ilimitad[oa]|illimitat[oa]|onbeperkt)$/i;

/** By row that stands for more than one machine: their number, or Infinity. */
export function capacitiesIn(table: Table, column: Column | undefined, context: PlantContext): Map<GridRow, number> {
  const infinite = context.values("capacity", table, INFINITE, (row, own) =>
    switchIn(table, row, own) ? Infinity : undefined,
  );
  const isMeasure =
    column && !isNamed(column) && /[(/%]/.test(column.title) && !/machines|units|count/i.test(column.title);
  if (!column || isMeasure || column.timeUnit) return new Map(infinite ?? []);
  const isPlain = isNamed(column) || /machine|maschine|^(numberof|noof)|jobs/.test(column.key);
  let isOther = false;
  const counts = context.values("capacity", table, column, (row) => {
    if (infinite?.has(row) || UNLIMITED.test(table.entry(row, column))) return Infinity;
    const count = table.number(row, column);
    if (!isOther && !isPlain && count >= DOUBTFUL_CAPACITY && count <= MOST_COPIES) {
      const choices = { machines: "it counts like machines", other: "it is something else, and is not used" };
      const cure = `if it counts like machines, head it "Number of machines" or give --columns ${quoted(`capacity=${column.title}`)}`;
      const question = { id: "capacity", text: `${count} may be hours or pieces`, choices, cure, row, column };
      isOther = ask(table, question, context.notify) === "other";
    }
    if (!isOther && (!Number.isInteger(count) || count < 1 || count > MOST_COPIES))
      table.refuse(
        `a number of like machines is a whole number from 1 to ${MOST_COPIES}, or "unlimited", not ${count}`,
        row,
        column,
      );
    return count > 1 ? count : undefined;
  });
  if (isOther) context.discount("capacity");
  return new Map([...((!isOther && counts) || []), ...(infinite ?? [])]);
}

/** No machine runs at a twentieth of its standard, or at five times. So a bare number shows whether it is a percentage. */
const LEAST_PERCENT = 5;

/** By row whose machine is faster or slower than the standard: 0.5 for one that takes twice as long. */
export function efficienciesIn(table: Table, context: PlantContext): ReadonlyMap<GridRow, number> | undefined {
  const bare: GridRow[][] = [[], []];
  return context.values("efficiency", table, EFFICIENCY, (row, column) => {
    let share = shownShare(table, row, column);
    if (share === undefined) {
      const number = table.number(row, column);
      const isPercent = number >= LEAST_PERCENT;
      bare[Number(isPercent)].push(row);
      if (number > 0 && !isPercent && (saysPercent(table, column) || bare[1].length > 0))
        table.refuse(`${number} may be a factor or a percentage; write it with its sign, as 85%`, row, column);
      if (isPercent && bare[0].length > 0)
        table.refuse(
          `it has factors, as in row ${bare[0][0].number}, and percentages; write each with its sign, as 85%`,
          row,
          column,
        );
      share = isPercent ? number / 100 : number;
    }
    if (!(share >= 0.01 && share <= 100))
      table.refuse("an efficiency is from 1% to 10,000%; for the standard, leave it empty", row, column);
    return share === 1 ? undefined : share;
  });
}
