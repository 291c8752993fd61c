import type * as Luxon from "luxon";
import { keyOf } from "../tables/headings.js";

/** Gives Luxon. It is called only once a date or a weekday is met, so that other runs never load it. */
export type DateLibrary = () => Pick<typeof Luxon, "DateTime" | "Info">;

/** Those in which months and weekdays are known. */
export const LANGUAGES = ["en", "de", "fr", "es", "it", "pt", "nl", "pl", "cs", "sv", "da", "tr", "ru"];

/** A language's words for each month or each weekday, as `keyOf` spells them. */
export type CalendarNames = readonly (readonly string[])[];

const known = new Map<string, CalendarNames>();

export function namesIn(library: DateLibrary, what: "months" | "weekdays", locale: string): CalendarNames {
  let names = known.get(what + locale);
  if (!names) {
    const { Info } = library();
    const lists = [
      Info[what]("long", { locale }),
      Info[what]("short", { locale }),
      Info[`${what}Format`]("long", { locale }),
    ];
    names = lists[0].map((_, at) => lists.map((list) => keyOf(list[at].replace("-feira", ""))));
    known.set(what + locale, names);
  }
  return names;
}

/** The place, from 0, of the one name that the word is, or else begins: "Cuma" also begins "Cumartesi". */
export function placeAmong(names: CalendarNames, word: string): number | undefined {
  const key = keyOf(word);
  const having = (test: (name: string) => boolean): number[] =>
    [...names.keys()].filter((at) => key.length > 1 && names[at].some(test));
  const exact = having((name) => name === key);
  const fitting = exact.length > 0 ? exact : having((name) => name.startsWith(key));
  return fitting.length === 1 ? fitting[0] : undefined;
}
