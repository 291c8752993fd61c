import { usualSpread } from "@steadyshop/core";
import type { Pass } from "@steadyshop/engine";
import { weightsAt } from "../../evaluator.js";
import type { SolverContext } from "../../method.js";
import { boundaryOffset, type Stage, squareness, WINDOWS } from "./parameters.js";

/** Where a stage cuts the solutions, and what it asks of each window. */
export function passFor(
  context: SolverContext,
  { kind, windows, replicates, work, hot, cold }: Stage,
  makespanWeights: readonly number[],
  { cycle, stage }: { readonly cycle: number; readonly stage: number },
): Pass {
  const { shop } = context.engine;
  const { seed, maintenance } = context.settings;
  const column = shop.kind === "flow" ? shop.machineCount : 1;
  const offset = boundaryOffset(stage + 7 * cycle);
  const boundaries = Array.from(
    { length: windows - 1 },
    (_, at) => column * Math.round(((at + 1 + offset) * shop.operationCount) / column / windows),
  );
  const task = {
    budget: work / windows / replicates,
    hot,
    cold,
    earlyMaintenance: maintenance === "early",
    softness: (WINDOWS.softness.long + WINDOWS.softness.moreIfSquare * squareness(shop)) * usualSpread(shop),
  };
  return {
    search: kind === "fit" ? "fit" : "anneal",
    cuts: [0, ...boundaries, shop.operationCount],
    replicates,
    tasks: makespanWeights.map((weight) => ({ ...task, weights: weightsAt(context, weight) })),
    stream: [seed, "windows", cycle, stage],
  };
}
