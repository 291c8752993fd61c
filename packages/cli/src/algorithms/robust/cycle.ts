// One loop of `robust` in a large shop: windows side by side, every gain kept. docs/large-shops.md gives the method.
import { latestMaintenance, type Schedule, timeOperations } from "@steadyshop/core";
import { improveWindows } from "@steadyshop/engine";
import { loopOf, type Stage, stagesOf } from "../../settings/window-effort.js";
import type { SearchContext } from "../search.js";
import { cheapest, costAt } from "./cost.js";
import { type Drafting, draftingOf } from "./drafting.js";
import { passFor } from "./pass.js";
import { finalistsAmong } from "./race.js";
import { hasBuffers, type Subproblem } from "./subproblem.js";

/** Goes through the stages of a cycle, as far as a loop's work allows, and races what comes of it against the incumbent. */
export async function nextCycle(context: SearchContext, subproblems: readonly Subproblem[]): Promise<Subproblem[]> {
  const { engine, settings } = context;
  let draftings = subproblems.map((each) => draftingOf(context, each));
  const { cycle, stage: first } = draftings[0];
  const age = cycle - Math.max(...draftings.map(({ since }) => since));
  const stages = stagesOf({ cycle, age }, engine.shop, subproblems.length, settings.searches);
  const end = first + loopOf(stages.slice(first), engine.shop, subproblems.length);
  for (const fits of [false, true]) {
    const alike = stages.slice(first, end).filter(({ kind }) => (kind === "fit") === fits);
    if (alike.length > 0) draftings = await runStages(context, subproblems, draftings, alike);
  }

  const isDone = end === stages.length;
  const plans = draftings.map((each, index) => planOf(context, subproblems[index], each));
  const finalists = await finalistsAmong(context, subproblems, plans);
  return subproblems.map((each, index) => ({
    ...each,
    drafting: isDone ? { ...draftings[index], cycle: cycle + 1, stage: 0, fitted: undefined } : draftings[index],
    incumbent: cheapest(finalists, costAt(context, each.makespanWeight)),
  }));
}

/** The stages all fit, or none does. */
async function runStages(
  context: SearchContext,
  subproblems: readonly Subproblem[],
  draftings: readonly Drafting[],
  stages: readonly Stage[],
): Promise<Drafting[]> {
  const fits = stages[0].kind === "fit";
  const taking = [...subproblems.keys()].filter((at) => !fits || hasBuffers(context, subproblems[at].makespanWeight));
  const drafts = taking.map((at) => draftings[at].fitted ?? draftings[at].draft);
  const weights = taking.map((at) => subproblems[at].makespanWeight);
  const [{ cycle, stage: first }] = draftings;
  const passes = stages.map((stage, at) => passFor(context, stage, weights, { cycle, stage: first + at }));
  const improved = await improveWindows(context.engine, drafts, passes);
  return draftings.map((each, at) => ({
    ...each,
    stage: each.stage + stages.length,
    ...(taking.includes(at) && { [fits ? "fitted" : "draft"]: improved[taking.indexOf(at)] }),
  }));
}

/** Windows only come close to feasible starts at their seams, and to the interval where rounding decides. */
function planOf(context: SearchContext, { makespanWeight }: Subproblem, { draft, fitted = draft }: Drafting): Schedule {
  const { shop } = context.engine;
  const early = context.settings.maintenance === "early" ? fitted.maintained : undefined;
  const notBefore = hasBuffers(context, makespanWeight) ? fitted.start : undefined;
  return timeOperations(shop, latestMaintenance(shop, fitted.order, early), { notBefore });
}
