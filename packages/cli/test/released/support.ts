import { cpSync } from "node:fs";
import { scratchFolder } from "../support.js";

export { RECORDINGS } from "./recording.js";

export function copyOf(recording: string): string {
  const copy = scratchFolder();
  cpSync(recording, copy, { recursive: true });
  return copy;
}

const kindOf = (value: unknown): string => (value === null ? "null" : Array.isArray(value) ? "list" : typeof value);

/**
 * Where `today` lacks something of `then`, or has it as another type. It may have more fields.
 * With `exact`, values and the lengths of lists must agree too.
 */
export function breaches(then: unknown, today: unknown, exact: boolean, path = "$"): string[] {
  if (kindOf(then) !== kindOf(today)) return [`${path} was ${kindOf(then)} and is ${kindOf(today)}`];
  if (Array.isArray(then) && Array.isArray(today)) {
    const fits = exact ? today.length === then.length : today.length > 0 || then.length === 0;
    if (!fits) return [`${path} had ${then.length} entries and has ${today.length}`];
    return today.slice(0, then.length).flatMap((entry, at) => breaches(then[at], entry, exact, `${path}.${at}`));
  }
  if (kindOf(then) === "object") {
    const fields = today as Record<string, unknown>;
    return Object.entries(then as object).flatMap(([name, old]) =>
      breaches(old, fields[name], exact, `${path}.${name}`),
    );
  }
  const close = typeof then === "number" && Math.abs(then - Number(today)) <= 1e-9 * Math.abs(then);
  return !exact || close || then === today ? [] : [`${path} was ${then} and is ${today}`];
}

interface Estimate {
  readonly mean: number;
  readonly standardError: number;
}

/** How far two simulations of one plan may lie apart. Where nothing is random, rounding is left. */
export const noise = (one: Estimate, other: Estimate): number =>
  5 * Math.hypot(one.standardError, other.standardError) + 1e-6 * one.mean;
