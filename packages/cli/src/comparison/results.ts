// From each policy's samples to its figures.
import { type Measure, meanOf, type Policy, RULE_NAMES, type RuleName, type Terms } from "@steadyshop/core";
import type { Samples } from "@steadyshop/engine";
import type { PolicyName, PolicyResult } from "./comparison.js";
import { figuresOf, percentile95, valuesOf } from "./figures.js";

export interface Entry {
  readonly name: PolicyName;
  readonly parameters?: Policy["parameters"];
  readonly samples: Samples;
}

/** Among the built-in rules. */
export function bestRuleOf(entries: readonly Entry[], measure: Measure): Entry & { readonly name: RuleName } {
  return entries
    .filter((entry): entry is Entry & { name: RuleName } => RULE_NAMES.some((rule) => rule === entry.name))
    .sort(
      ({ samples: a }, { samples: b }) =>
        meanOf(a[measure]) - meanOf(b[measure]) || meanOf(a.makespan) - meanOf(b.makespan),
    )[0];
}

/** The first entry is the plan. */
export function resultsOf(
  entries: readonly Entry[],
  measure: Measure,
  prices: Terms,
  byScenario = false,
): PolicyResult[] {
  const best = bestRuleOf(entries, measure);
  function listed(samples: Samples): PolicyResult["byScenario"] {
    const lists = valuesOf(samples, prices).map(([name, values]) => [name, [...values]]);
    return Object.fromEntries(lists);
  }
  return entries.map(({ name, parameters, samples }) => ({
    name,
    ...(parameters && { parameters: { ...parameters } }),
    ...figuresOf(samples, prices),
    p95: percentile95(samples[measure]),
    versusPlan: figuresOf(samples, prices, entries[0].samples),
    versusBestRule: figuresOf(samples, prices, best.samples),
    ...(byScenario && { byScenario: listed(samples) }),
  }));
}
