// How the vocabularies spell out the forms of their words.
import { type Meaning, meaning, named } from "../tables/headings.js";

export const role = (name: string, ...groups: string[]): Meaning => named(name, meaning(...groups));
export const suffixed = (words: string, ...endings: string[]): string =>
  ["", ...endings].map((ending) => words.replace(/\S+/g, `$&${ending}`)).join(" ");
/** Each of the first words before each of the second. */
export const joined = (first: string, second: string): string =>
  second.replace(/\S+/g, (ending) => first.replace(/\S+/g, `$&${ending}`));
export const dated = (words: string): string => suffixed(words, "date", "time", "datetime", "by", "at", "on", "day");
export const timed = (words: string): string => suffixed(words, "time", "duration");
