import { constraintsOf, InputError, type InstanceDraft, quoted, type Weights } from "@steadyshop/core";
import type { AlgorithmName } from "../settings/table.js";
import type { SolverContext } from "../solver/method.js";
import { robustAt } from "../solver/robust.js";
import { robustWithin } from "../solver/stretch.js";
import { exhaustive, MAX_EXHAUSTIVE_JOBS } from "./exhaustive.js";
import { nehAlone } from "./neh.js";
import type { Search } from "./search.js";
import { genetic, geneticAnneal, sampleAnneal, sampleDescent, swapAnneal } from "./thesis.js";

interface Algorithm {
  readonly create: (context: SolverContext) => Search;
  readonly flowShopsOnly?: boolean;
  readonly maxJobs?: number;
}

function robust(context: SolverContext): Search {
  const { maxStretch, makespanWeight } = context.settings;
  return maxStretch === undefined ? robustAt(context, [makespanWeight]) : robustWithin(context, maxStretch);
}

const ALGORITHMS: Record<AlgorithmName, Algorithm> = {
  robust: { create: robust },
  "swap-anneal": { create: swapAnneal, flowShopsOnly: true },
  "sample-descent": { create: sampleDescent, flowShopsOnly: true },
  "sample-anneal": { create: sampleAnneal, flowShopsOnly: true },
  genetic: { create: genetic },
  "genetic-anneal": { create: geneticAnneal },
  neh: { create: nehAlone, flowShopsOnly: true },
  exhaustive: { create: exhaustive, flowShopsOnly: true, maxJobs: MAX_EXHAUSTIVE_JOBS },
};

export function requireSuitable(
  algorithm: AlgorithmName,
  instance: InstanceDraft,
  weights: Partial<Weights> = {},
): void {
  const { flowTimeWeight, maintenanceWeight } = weights;
  const { name, kind, jobs } = instance;
  const beyond = algorithm === "robust" ? [] : constraintsOf(instance);
  if (beyond.length > 0) {
    throw new InputError(`${algorithm} cannot plan ${beyond.join(", ")}, which ${quoted(name)} has; use robust`);
  }
  if (algorithm !== "robust" && (flowTimeWeight || maintenanceWeight)) {
    throw new InputError(
      `${algorithm} cannot plan for ${flowTimeWeight ? "flowTimeWeight" : "maintenanceWeight"}; use robust`,
    );
  }
  const { flowShopsOnly, maxJobs = Infinity } = ALGORITHMS[algorithm];
  if (flowShopsOnly && kind !== "flow") {
    throw new InputError(
      `${algorithm} is a flow shop algorithm, and ${quoted(name)} is a job shop; use robust, genetic or genetic-anneal`,
    );
  }
  if (jobs.length > maxJobs) {
    throw new InputError(`${algorithm} takes at most ${maxJobs} jobs, and ${quoted(name)} has ${jobs.length}`);
  }
}

export function createSearch(context: SolverContext): Search {
  return ALGORITHMS[context.settings.algorithm].create(context);
}
