// `robust` searches the machines, the order, the PMs and the planned starts together. docs/robust.md gives the method.
import { makespanLowerBound, objectiveOf, pricesOf } from "@steadyshop/core";
import type { Search } from "../algorithms/search.js";
import { weightsAt } from "./evaluator.js";
import { initialState } from "./initial.js";
import { methodRecords, nextLoop, type SolverState } from "./loop.js";
import { bestOf, type Evaluated, type SolverContext } from "./method.js";
import { select } from "./select.js";

/** One plan for each of the weights. The first is the search's best. */
export function robustAt(context: SolverContext, weights: readonly number[]): Search<SolverState> {
  const prices = pricesOf(weightsAt(context, weights[0]));
  const unbeatable = context.profile.ideal ? makespanLowerBound(context.engine.shop) : -1;
  const strategy = select(context.profile, context);
  return {
    start: () => initialState(context, weights),
    async advance(state, loop) {
      const next = await nextLoop(context, strategy, state, loop);
      const best = next.scalarisations[0].incumbent as Evaluated;
      const isOptimal = best.makespan <= unbeatable && objectiveOf(prices, { ...best, makespan: 0 }) === 0;
      return { ...next, objective: objectiveOf(prices, best), stoppedBy: isOptimal ? "finished" : undefined };
    },
    best: ({ scalarisations }) => bestOf(scalarisations[0]),
    first: ({ origin }) => origin,
    policy: ({ scalarisations }) => scalarisations[0].incumbent?.policy,
    methods: methodRecords,
  };
}
