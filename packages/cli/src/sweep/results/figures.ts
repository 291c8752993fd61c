import type { Evaluation, Plan } from "@steadyshop/core";
import { expectedMaintenances, hasForecast } from "../../text/rolling.js";

/** The columns that a plan gives to results.csv. Their names are promises. */
export function figuresOf(plan: Plan) {
  const { objective, makespan, startDelay, tardiness, lateJobs, maxTardiness, flowTime } = plan.evaluation;
  // The oracles take an order as fixed.
  const { z1, z2, z3 }: Partial<Evaluation> = hasForecast(plan) ? {} : plan.evaluation;
  const hasDueDates = plan.instance.jobs.some(({ due }) => due !== undefined);
  const [firstZ1, firstZ2, firstZ3] = plan.search?.firstInnerLoop ?? [];
  return {
    objective: objective.mean,
    objectiveStandardError: objective.standardError,
    makespan: makespan.mean,
    makespanP95: makespan.p95,
    startDelay: startDelay.mean,
    maintenances: expectedMaintenances(plan),
    improvement: plan.search?.improvement,
    z1,
    z2,
    z3,
    firstZ1: firstZ1 as number | undefined,
    firstZ2: firstZ2 as number | undefined,
    firstZ3: firstZ3 as number | undefined,
    ...(hasDueDates && { tardiness: tardiness?.mean, lateJobs: lateJobs?.mean, maxTardiness: maxTardiness?.mean }),
    ...(flowTime && { flowTime: flowTime.mean }),
    ...plan.run,
  };
}

export type Figures = ReturnType<typeof figuresOf>;

/** What is averaged over seeds. */
export const MEASURES = [
  "objective",
  "makespan",
  "makespanP95",
  "startDelay",
  "maintenances",
  "improvement",
  "z1",
  "z2",
  "z3",
  "firstZ1",
  "firstZ2",
  "firstZ3",
  "loops",
  "seconds",
] as const satisfies readonly (keyof Figures)[];

/** A real shop's. They stand last in the tables, and only where some run has them. */
export const FURTHER_MEASURES = [
  "tardiness",
  "lateJobs",
  "maxTardiness",
  "flowTime",
] as const satisfies readonly (keyof Figures)[];

export type Measure = (typeof MEASURES | typeof FURTHER_MEASURES)[number];

/** How a run ended. */
export type Outcome =
  | { readonly figures: Figures; readonly error?: undefined }
  | { readonly error: string; readonly release?: string; readonly figures?: undefined };

/** By run id. */
export type Outcomes = ReadonlyMap<string, Outcome>;
