import { TERMS } from "@steadyshop/core";
import type { Comparison } from "../comparison/comparison.js";
import { formatCsv } from "../files/format-csv.js";

const FIGURES = ["objective", ...TERMS] as const;

/** A row for each policy in each scenario, of a comparison made with `byScenario`. */
export function scenarioValuesCsv({ policies, scenarios }: Comparison): string {
  const rows = Array.from({ length: scenarios }, (_, at) =>
    policies.map(({ name, byScenario }) => [at + 1, name, ...FIGURES.map((figure) => byScenario?.[figure][at])]),
  );
  return formatCsv([["scenario", "policy", ...FIGURES], ...rows.flat()]);
}
