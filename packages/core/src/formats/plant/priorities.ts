// From a plant's priorities to weights, where higher is more urgent.
import { quoted } from "../../errors.js";
import type { GridRow } from "../tables/grid.js";
import { type Column, isNamed, keyOf } from "../tables/headings.js";
import type { Table } from "../tables/table.js";
import type { PlantContext } from "./plant-context.js";
import { PRIORITY, WEIGHT } from "./vocabulary.js";

/** What priority 1 is. */
export const PRIORITY_ONE = ["highest", "lowest"] as const;
export type PriorityOne = (typeof PRIORITY_ONE)[number];

/** From the least urgent up. */
const LEVELS = [
  /^(verylow|lowest|sehrniedrig)$/,
  /^(low|noturgent|niedrig|gering|basse|faible|baja|bassa|baixa|низкии)$/,
  /^(normal|normale|medium|med|standard|regular|mittel|moyenne|media|среднии|no|false)$/,
  /^(high|hoch|haute|alta|высокии|yes|true|x)$/,
  /^(veryhigh|urgent|urgente|rush|hot|expedite|asap|eilig|dringend|sehrhoch)$/,
  /^(highest|veryurgent|critical|emergency|kritisch)$/,
];
const MASS = /\b(kgs?|g|lbs?|t|tons?|tonnes?|oz)\b/i;

export const NORMAL = 2;

export interface Priority {
  /** The number as it is typed, or the place of a word or a letter from the least urgent up. */
  readonly level: number;
  readonly isNumbered: boolean;
}

export function priorityIn(text: string): Priority | undefined {
  const number = /^(?:p|prio)? ?(\d+(?:[.,]\d+)?)(?: ?[-–:(] ?\p{L}.*| \p{L}+)?$/iu.exec(text)?.[1];
  if (number) return { level: Number(number.replace(",", ".")), isNumbered: true };
  const word = LEVELS.findIndex((level) => level.test(keyOf(text)));
  if (word >= 0) return { level: word, isNumbered: false };
  // A is before B in every plant.
  return /^[A-E]$/.test(text) ? { level: 69 - text.charCodeAt(0), isNumbered: false } : undefined;
}

/** Of 0 and 1 alone, 1 marks the urgent ones. */
export const areFlags = (levels: readonly number[]): boolean => levels.every((level) => level === 0 || level === 1);

/** Whether it is the note in which `weightsIn` states a table's own scale. */
export const statesScale = (notice: string): boolean => /: priority .* has weight \d/.test(notice);

/** By row. A row that has none has the weight of its entry `undefined`. */
export function weightsIn(
  table: Table,
  context: PlantContext,
  one?: PriorityOne,
): ((row: GridRow | undefined) => number | undefined) & { column?: Column } {
  const [weight] = table.candidates(WEIGHT).filter(({ title }) => !MASS.test(title));
  const [priority] = table.candidates(PRIORITY);
  const say = (notice: string): void => context.notify(`${table.grid.place}: ${notice}`);
  // Beside a priority, a bare "Weight" is more likely the part's.
  if (weight && (isNamed(weight) || !priority)) {
    const weights = context.values("priority", table, weight, (row) => {
      const value = table.number(row, weight);
      return value >= 0 ? value : table.refuse("a weight must be 0 or more", row, weight);
    });
    if (weights) say(`${quoted(weight.title)} is read as the cost of being late: higher is more urgent`);
    return Object.assign((row: GridRow | undefined) => row && weights?.get(row), { column: weights?.column });
  }

  let isNumbered: boolean | undefined;
  const texts = new Map<number, string>();
  const levels = context.values("priority", table, PRIORITY, (row, column) => {
    const text = table.text(row, column);
    const priority = priorityIn(text);
    if (!priority)
      table.refuse(`${quoted(text)} is no priority; write numbers, or low, normal, high and urgent`, row, column);
    isNumbered ??= priority.isNumbered;
    if (isNumbered !== priority.isNumbered) table.refuse("some priorities are numbers and some are words", row, column);
    texts.set(priority.level, text);
    return priority.level;
  });
  if (!levels) return () => undefined;

  const rising = [...texts.keys()].sort((a, b) => a - b);
  const isFlag = areFlags(rising);
  const falls = isNumbered && (one !== "lowest") !== isFlag;
  const ranked = falls ? rising.toReversed() : rising;
  const hasBlank = levels.size < table.rows.length;
  // An order with no priority is a normal one where the others say so in words, and else the least urgent.
  const blank = !isNumbered && [...texts.values()].some((text) => text.length > 1) ? NORMAL : undefined;
  if (hasBlank && blank !== undefined && !ranked.includes(blank))
    ranked.splice(0, Infinity, ...[...ranked, blank].sort());
  const keepsNumbers = isNumbered && one === "lowest" && !isFlag && rising[0] > 0;
  const least = hasBlank && blank === undefined && ranked.length === 1 ? 2 : 1;
  const weights = new Map(ranked.map((level, rank) => [level, keepsNumbers ? level : rank + least]));
  context.priorities = {
    ...(one && { one }),
    levels: Array.from(weights, ([level, weight]) => ({ priority: texts.get(level) ?? "", weight })).reverse(),
  };
  if (ranked.length > 1 || least > 1) {
    const ends = [
      ...new Set([ranked.findLast((level) => texts.has(level)), ranked.find((level) => texts.has(level))]),
    ] as number[];
    const reading = ends.map((level) => `${quoted(texts.get(level))} has weight ${weights.get(level)}`).join(" and ");
    const [taken, other] = one === "lowest" ? ["lowest", "highest"] : ["highest", "lowest"];
    say(
      isNumbered
        ? `priority 1 is read as the ${taken}, so ${reading}; for the other way round give --priority-one ${other}`
        : `priority ${reading}`,
    );
  }
  const weightOf = (row: GridRow | undefined): number | undefined =>
    weights.get((row && levels.get(row)) ?? blank ?? Number.NaN);
  return Object.assign(weightOf, { column: levels.column });
}
