// `--max-stretch`: one scalarisation looks for the fastest plan, and a second has its weight steered towards the allowed makespan.
// With due dates, the fastest plan is the best at w = 1, and what its lateness costs may stretch no further either.
import { exp, log, objectiveOf, pricesOf, scaleStarts } from "@steadyshop/core";
import { type Rated, scenarioCost } from "@steadyshop/engine";
import type { Search } from "../algorithms/search.js";
import { usualEvaluationScenarios } from "../settings/table.js";
import { type Cost, cheapest, evaluate, weightsAt } from "./evaluator.js";
import { initialState } from "./initial.js";
import { eliteOf, methodRecords, nextLoop, type SolverState } from "./loop.js";
import { bestOf, type Evaluated, type SolverContext } from "./method.js";
import { select } from "./select.js";

interface State extends SolverState {
  readonly steadiest?: Evaluated;
}

/** On the shops tried, the stretch is about 15% at even weights, and its logarithm falls by 0.6 for each unit of logit. */
const EVEN_STRETCH = 0.15;
const SLOPE = 0.6;
/** Without buffers the delay is far larger, and only a weight this high keeps the plan short. */
const UNBUFFERED_WEIGHT = 0.97;
const TRIMS = 5;

const delayOf: Cost = ({ startDelay }) => startDelay;
const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

function steer(weight: number, stretch: number, wanted: number, mostChange: number): number {
  const change = clamp(log(Math.max(stretch, 1e-5) / Math.max(wanted, 1e-5)) / SLOPE, -mostChange, mostChange);
  return 1 / (1 + exp(-clamp(log(weight / (1 - weight)) + change, -7, 9)));
}

export function robustWithin(context: SolverContext, maxStretch: number): Search<State> {
  const { engine, settings } = context;
  const wanted = maxStretch / 100;
  const strategy = select(context.profile, context);
  const withoutDelay = pricesOf(weightsAt(context, 1));

  /** The share of what is allowed that a plan takes up: of the makespan or of z without the delay, whichever is more. */
  function usage(fastest: Evaluated): (plan: Rated) => number {
    // Leaves room for the sampling error of the reported figure.
    const margin = (3 * fastest.makespanDeviation) / Math.sqrt(usualEvaluationScenarios(scenarioCost(engine.shop)));
    const longest = Math.max(fastest.makespan, fastest.makespan * (1 + wanted) - margin);
    const dearest = objectiveOf(withoutDelay, fastest) * (1 + wanted);
    return (plan) => Math.max(plan.makespan / longest, objectiveOf(withoutDelay, plan) / dearest) || 0;
  }

  /** Scales the starts until the plan just meets the limit. Its use of that is about convex in the factor. */
  async function trim(plan: Evaluated, used: (plan: Rated) => number): Promise<Evaluated[]> {
    const at = async (factor: number): Promise<[number, Evaluated]> => [
      factor,
      (await evaluate(context, [{ schedule: scaleStarts(engine.shop, plan.schedule, factor) }]))[0],
    ];
    // Past this factor, the last planned start alone is over the limit.
    const beyond =
      plan.makespan / used(plan) / plan.schedule.start.reduce((latest, start) => Math.max(latest, start), 0);
    if (!settings.buffers || !Number.isFinite(beyond)) return [];
    const own: [number, Evaluated] = [1, plan];
    let [under, over] = used(plan) <= 1 ? [own, await at(beyond)] : [await at(0.8), own];
    for (let step = 0; step < TRIMS && used(under[1]) <= 1 && used(over[1]) > 1; step++) {
      const chord = (1 - used(under[1])) / (used(over[1]) - used(under[1]));
      const next = await at(under[0] + (over[0] - under[0]) * (step % 2 === 0 ? chord : (1 + 3 * chord) / 4));
      if (used(next[1]) <= 1) under = next;
      else over = next;
    }
    return [under[1]];
  }

  return {
    start: () =>
      initialState(context, [1, settings.buffers ? steer(0.5, EVEN_STRETCH, wanted, Infinity) : UNBUFFERED_WEIGHT]),
    async advance(state, loop) {
      const next = await nextLoop(context, strategy, state, loop);
      const { scalarisations } = next;
      const [fastest, steady] = scalarisations.map(({ incumbent }) => incumbent as Evaluated);
      const used = usage(fastest);
      const steadyOnes = [steady, state.steadiest ?? fastest];
      const trimmed = [...(await trim(steadyOnes[0], used)), ...(await trim(steadyOnes[1], used))];
      const members = (eliteOf(strategy, next) ?? []).flat().filter((plan) => used(plan) <= 1);
      const outsider = await evaluate(
        context,
        members.length > 0 ? [{ schedule: cheapest(members, delayOf).schedule }] : [],
      );
      const allowed = [fastest, ...steadyOnes, ...trimmed, ...outsider].filter((plan) => used(plan) <= 1);
      const steadiest = cheapest(allowed, delayOf);
      const makespanWeight = steer(
        scalarisations[1].makespanWeight,
        objectiveOf(withoutDelay, steady) / objectiveOf(withoutDelay, fastest) - 1 || 0,
        wanted,
        2 / Math.sqrt(loop + 1),
      );
      return {
        ...next,
        scalarisations: [scalarisations[0], { ...scalarisations[1], makespanWeight }],
        steadiest,
        fastestMakespan: fastest.makespan,
        objective: objectiveOf(pricesOf(settings), steadiest),
      };
    },
    best: ({ steadiest, scalarisations }) => steadiest?.schedule ?? bestOf(scalarisations[0]),
    first: ({ origin }) => origin,
    methods: methodRecords,
  };
}
