import { InputError, quoted } from "../../errors.js";
import { keyOf } from "../tables/headings.js";
import { type CalendarNames, type DateLibrary, LANGUAGES, namesIn, placeAmong } from "./date-library.js";

const SETS: readonly (readonly [RegExp, readonly number[]])[] = [
  [/^(daily|everyday|alldays?|all|taglich|touslesjours|diario|ежедневно)$/, [0, 1, 2, 3, 4, 5, 6]],
  [/^(weekdays?|workdays?|workingdays|mf|wochentags)$/, [0, 1, 2, 3, 4]],
  [/^(weekends?|wochenende)$/, [5, 6]],
];
const RANGE = / (?:to|through|thru|till?|until|bis|au|a|à|al|t\/m|tm|tot en met|tot) | ?(?:[-–—]|\.\.|t\/m) ?/gi;
const LIST = /[,;/+&| ]+/;
const WEEKDAYS = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];

/** Words in a table of shifts, beside the weekdays, that show its language. */
const CUES: Readonly<Record<string, RegExp>> = {
  de: /\b(bis|und|von|tage?|wochentage?|maschine|schicht|uhr|ende)\b/i,
  nl: /\b(t\/m|tm|tot|van|dagen|ploeg|dienst|einde)\b/i,
  fr: /\b(au|et|jours?|d[ée]but|horaires?)\b/i,
  es: /\b(d[ií]as?|desde|hasta|horario)\b/i,
  it: /\b(giorn[oi]|dalle|alle|macchina)\b/i,
};

/** Texts that two languages read differently. `readings` has, by language, what the doubtful word means in it. */
export type ChooseLanguage = (doubt: string, readings: Readonly<Record<string, string>>) => string;

const refuseToChoose: ChooseLanguage = (doubt) => {
  throw new InputError(`${doubt}; write the days in full, or in English`);
};

/** Reads "Mon–Fri" or "Sa, So". "Di" is Tuesday in German and Sunday in French, so a table's texts choose one language. */
export class WeekdayReader {
  private readonly names: CalendarNames;

  constructor(library: DateLibrary, texts: Iterable<string>, headings = "", choose = refuseToChoose) {
    const distinct = [...new Set(texts)];
    const words = [...new Set(distinct.flatMap((text) => text.replace(RANGE, " ").match(/\p{L}{2,}/gu) ?? []))].slice(
      0,
      200,
    );
    const readingIn = (language: string): { language: string; days: (number | undefined)[]; score: number } => {
      const days = words.map((word) => placeAmong(namesIn(library, "weekdays", language), word));
      return { language, days, score: days.filter((day) => day !== undefined).length };
    };
    const english = readingIn("en");
    const all = english.score === words.length ? [english] : LANGUAGES.map(readingIn);
    const best = all.filter(({ score }) => all.every((other) => other.score <= score));
    const cued = best.filter(({ language }) => [headings, ...distinct].some((text) => CUES[language]?.test(text)));
    const likely = best[0].language === "en" ? best.slice(0, 1) : cued.length > 0 ? cued : best;
    const doubtful = words.findIndex((_, at) => new Set(likely.flatMap(({ days }) => days[at] ?? [])).size > 1);
    const readings = likely.flatMap(({ language, days: { [doubtful]: day } }, at) =>
      day === undefined || likely.slice(0, at).some(({ days }) => days[doubtful] === day)
        ? []
        : [[language, `${quoted(words[doubtful])} is ${WEEKDAYS[day]}`]],
    );
    const language =
      doubtful < 0
        ? likely[0].language
        : choose(
            `${quoted(words[doubtful])} is another weekday in each of several languages`,
            Object.fromEntries(readings),
          );
    this.names = namesIn(library, "weekdays", language);
  }

  /** Monday is 0. */
  day(word: string): number | undefined {
    return placeAmong(this.names, word.replace(/-feira/i, ""));
  }

  days(text: string): readonly number[] {
    const set = SETS.find(([words]) => words.test(keyOf(text)));
    if (set) return set[1];
    const refuse = (): never => {
      throw new InputError(`${quoted(text)} names no weekdays; write them as Mon–Fri or Sat, Sun`);
    };
    const tight = text
      .replace(/-feira/gi, "")
      .replace(RANGE, "-")
      .replace(/ (and|und|et|y|e|en|ve|og|och|i) /gi, ",");
    const days = tight
      .split(LIST)
      .filter(Boolean)
      .flatMap((part) => {
        const ends = part.split("-").map((word) => this.day(word) ?? refuse());
        if (ends.length !== 2) return ends;
        return Array.from({ length: ((ends[1] - ends[0] + 7) % 7) + 1 }, (_, at) => (ends[0] + at) % 7);
      });
    return days.length > 0 ? days : refuse();
  }
}
