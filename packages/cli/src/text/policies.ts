// How a comparison is put in words, for the terminal, the chart and the page alike.
import type { Measure } from "@steadyshop/core";
import type { BuiltInPolicyName, Comparison, Figure, PolicyName } from "../comparison/comparison.js";
import { formatNumber } from "./numbers.js";
import { printable } from "./table.js";

export const POLICY_LABELS: Readonly<Record<BuiltInPolicyName, string>> = {
  plan: "The plan",
  "what-if": "The what-if",
  "plan-order": "The plan's order, no waiting",
  "plan-priority": "As a priority list",
  paper: "From the printed queues",
  replan: "Replanned",
  "first-come": "First come",
  "earliest-due": "Earliest due date",
  "most-work": "Most work remaining",
  atc: "ATC",
};

export const isOwnRule = (name: PolicyName): name is `own:${string}` => name.startsWith("own:");

export const policyLabel = (name: PolicyName): string =>
  isOwnRule(name) ? `Own rule ${printable(name.slice("own:".length))}` : POLICY_LABELS[name];

export const MEASURE_LABELS: Readonly<Record<Measure, string>> = {
  makespan: "Makespan",
  startDelay: "Start delay",
  tardiness: "Tardiness",
  lateJobs: "Late jobs",
  maxTardiness: "Largest tardiness",
  flowTime: "Flow time",
};

/** A label, for the middle of a sentence. */
export const inSentence = (label: string): string => label.replace(/^.[a-z]/, (start) => start.toLowerCase());

export function shownMeasures({ hasDueDates, measure }: Comparison): Measure[] {
  const ofDueDates = hasDueDates ? (["tardiness", "lateJobs"] as const) : [];
  return [...new Set(["makespan" as const, ...ofDueDates, measure, "startDelay" as const])];
}

export const signed = (value: number, decimals?: number): string =>
  (value > 0 ? "+" : "") + formatNumber(value, decimals);

/** Decimals that suit a whole column, given its usual size. */
export const decimalsFor = (size: number): number =>
  size >= 1000 ? 0 : size >= 100 ? 1 : size >= 0.1 || size === 0 ? 2 : 4;

/** "12.5% less than", "more than" or "within chance of", of a `difference` from a `base`. */
export function standing({ mean, margin }: Pick<Figure, "mean" | "margin">, base: number): string {
  if (Math.abs(mean) <= 1e-6 * base + 1e-9) return "the same as";
  if (Math.abs(mean) <= margin) return "within chance of";
  const share = base > 0 ? `${formatNumber((100 * Math.abs(mean)) / base, 1)}% ` : "";
  return `${share}${mean < 0 ? "less" : "more"} than`;
}
