// A cell's format can change what its number means: 1:30 is stored as 0.0625, and a date as 45,000 or so.
import { tidy } from "../numbers.js";
import type { Cell } from "../tables/grid.js";
import { DAY, unitNamed } from "../tables/units.js";
import { unescaped, walkXml } from "./xml.js";

/** Gives the cell as its reader sees it. */
export type Display = (value: number) => Cell;

/** Day 0 of a workbook is 30 December 1899, or 1 January 1904 where it says so. */
const UNIX_EPOCH = { 1900: 25_569, 1904: 24_107 };
export type DateSystem = keyof typeof UNIX_EPOCH;

/** As 2027-01-11 or 2027-01-11 06:00. An hour that the format hides still counts. */
function asDate(system: DateSystem, showsHour: boolean): Display {
  return (days) => {
    // The 1900 system counts a 29 February 1900, which there never was.
    const leap = system === 1900 && days >= 1 && days < 60 ? 1 : 0;
    const text = new Date(Math.round((days + leap - UNIX_EPOCH[system]) * DAY) * 1000).toJSON()?.slice(0, 19);
    if (!text) return "####";
    return !showsHour && text.endsWith("T00:00:00") ? text.slice(0, 10) : text.replace("T", " ").replace(/:00$/, "");
  };
}

/** The day number of a wall time, in milliseconds since 1970. */
export function dayNumberOf(ms: number, system: DateSystem): number {
  const days = ms / (1000 * DAY) + UNIX_EPOCH[system];
  return system === 1900 && days >= 2 && days < 61 ? days - 1 : days;
}

/** It stays a number; its row records that it shows with a percent sign. */
export const asPercent: Display = (share) => tidy(share);

export const asClockTime: Display = (days) => {
  const minutes = Math.round((days * DAY) / 60);
  return `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, "0")}`;
};

/** By style number. */
export function displaysIn(styles: Uint8Array | undefined, system: DateSystem): Display[] {
  const custom = new Map<number, Display>();
  const displays: Display[] = [];
  let inCellStyles = false;
  walkXml(styles, {
    open(name, attributes) {
      if (name === "cellXfs") inCellStyles = true;
      if (name !== "numFmt" && !(name === "xf" && inCellStyles)) return;
      const { numFmtId, formatCode = "" } = attributes();
      if (name === "numFmt") custom.set(Number(numFmtId), customDisplay(unescaped(formatCode).slice(0, 255), system));
      else displays.push(custom.get(Number(numFmtId)) ?? builtInDisplay(Number(numFmtId), system));
    },
    close(name) {
      if (name === "cellXfs") inCellStyles = false;
    },
  });
  return displays;
}

function builtInDisplay(id: number, system: DateSystem): Display {
  const within = (low: number, high: number): boolean => id >= low && id <= high;
  if (within(9, 10)) return asPercent;
  if (within(18, 21) || within(32, 35) || within(45, 47)) return asClockTime;
  return within(14, 22) || within(27, 36) || within(50, 58) ? asDate(system, id === 22) : tidy;
}

function customDisplay(code: string, system: DateSystem): Display {
  const literal = /"[^"]*"|\\./g;
  const signs = code.replace(literal, "").replace(/[_*].|\[(?![hms]+\])[^\]]*\]|general/gi, "");
  if (/[dy]/i.test(signs)) return asDate(system, /h/i.test(signs));
  if (/[hms]/i.test(signs)) return asClockTime;
  if (signs.includes("%")) return asPercent;
  const unit = unitNamed((code.split(";")[0].match(literal) ?? []).join("").replace(/["\\ ]/g, ""));
  const pattern = code.split(";")[0];
  if (!unit && /^("[^"]*"|\\.|[-0])*$/.test(pattern) && /0.*0/.test(signs.split(";")[0])) return asCode(pattern);
  // With an exponent, no locale can mistake the point.
  return unit ? (value) => `${tidy(value).toExponential()} ${unit}` : tidy;
}

/** A number that names something, under a format such as 000000 or "WO-"0000. */
function asCode(pattern: string): Display {
  const parts = pattern.match(/"[^"]*"|\\.|./g) ?? [];
  const places = parts.filter((part) => part === "0").length;
  return (value) => {
    if (!Number.isSafeInteger(value) || value < 0) return tidy(value);
    const digits = [...String(value).padStart(places, "0")];
    digits.unshift(digits.splice(0, digits.length - places + 1).join(""));
    return parts.map((part) => (part === "0" ? digits.shift() : part.replace(/^["\\]|"$/g, ""))).join("");
  };
}
