// A sheet of names and values that stands in for flags, so that a workbook is whole by itself.
import { InputError, quoted } from "../../errors.js";
import { TIME_UNITS, type TimeUnit } from "../../shop/instance.js";
import type { Grid } from "../tables/grid.js";
import { keyOf } from "../tables/headings.js";
import { unitNamed } from "../tables/units.js";
import { DATE_ORDERS, type DateOrder } from "../time/dates.js";
import { PRIORITY_ONE, type PriorityOne } from "./priorities.js";

export interface SheetSettings {
  start?: string;
  timeUnit?: TimeUnit;
  dateOrder?: DateOrder;
  priorityOne?: PriorityOne;
}

const NAMES: Readonly<Record<keyof SheetSettings, RegExp>> = {
  start: /^((plan|planning|schedule|horizon)?start(date|time)?|time0|timezero|planbeginn)$/,
  timeUnit: /^(timeunit|zeiteinheit)$/,
  dateOrder: /^dateorder$/,
  priorityOne: /^priority(1|one)(is)?$/,
};

export function settingsIn({ name, place, rows }: Grid): SheetSettings | undefined {
  if (!/^(settings?|parameters?|options|general|plan|config\w*|einstellungen|parametres)$/.test(keyOf(name)))
    return undefined;
  const settings: SheetSettings = {};
  for (const { number, cells } of rows) {
    const first = cells.findIndex((cell) => cell !== "");
    const pair = cells.slice(first, first + 2).map(String);
    // The values may stand before their names.
    const isTurned = Object.values(NAMES).some((pattern) => pattern.test(keyOf(pair[1] ?? "")));
    const [label, value] = isTurned ? pair.toReversed() : pair;
    const isAbout = (setting: keyof SheetSettings): boolean => Boolean(value) && NAMES[setting].test(keyOf(label));
    const among = <Word extends string>(words: readonly Word[], typed: string | undefined): Word => {
      const word = words.find((word) => word === typed);
      if (word) return word;
      throw new InputError(
        `${place}, row ${number}: ${quoted(label)} must be one of ${words.join(", ")}, not ${quoted(value)}`,
      );
    };
    if (isAbout("start") && /\d/.test(value)) settings.start = value;
    if (isAbout("timeUnit")) settings.timeUnit = among(TIME_UNITS, unitNamed(value));
    if (isAbout("dateOrder")) settings.dateOrder = among(DATE_ORDERS, keyOf(value));
    if (isAbout("priorityOne")) settings.priorityOne = among(PRIORITY_ONE, keyOf(value));
  }
  return Object.keys(settings).length > 0 ? settings : undefined;
}
