// `--max-stretch`: one subproblem looks for the fastest plan, and a second has its weight steered towards the allowed makespan.
// With due dates, the fastest plan is the best at w = 1, and what its lateness costs may stretch no further either.
import { exp, log, objectiveOf, pricesOf, scaleStarts } from "@steadyshop/core";
import { type Rated, scenarioCost } from "@steadyshop/engine";
import { usualEvaluationScenarios } from "../../settings/table.js";
import type { Search, SearchContext } from "../search.js";
import { type Cost, cheapest, weightsAt } from "./cost.js";
import { loopsFor } from "./loop.js";
import { type Finalist, race } from "./race.js";
import { bestOf, firstState, type RobustState } from "./subproblem.js";

interface State extends RobustState {
  readonly steadiest?: Finalist;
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

export function robustWithin(context: SearchContext, maxStretch: number): Search<State> {
  const { engine, settings } = context;
  const wanted = maxStretch / 100;
  const nextLoop = loopsFor(context);

  const withoutDelay = pricesOf(weightsAt(context, 1));

  /** The share of what is allowed that a plan takes up: of the makespan or of z without the delay, whichever is more. */
  function usage(fastest: Finalist): (plan: Rated) => number {
    // Leaves room for the sampling error of the reported figure.
    const margin = (3 * fastest.makespanDeviation) / Math.sqrt(usualEvaluationScenarios(scenarioCost(engine.shop)));
    const longest = Math.max(fastest.makespan, fastest.makespan * (1 + wanted) - margin);
    const dearest = objectiveOf(withoutDelay, fastest) * (1 + wanted);
    return (plan) => Math.max(plan.makespan / longest, objectiveOf(withoutDelay, plan) / dearest) || 0;
  }

  /** Scales the starts until the plan just meets the limit. Its use of that is about convex in the factor. */
  async function trim(plan: Finalist, used: (plan: Rated) => number): Promise<Finalist[]> {
    const at = async (factor: number): Promise<[number, Finalist]> => [
      factor,
      (await race(context, [scaleStarts(engine.shop, plan.schedule, factor)]))[0],
    ];
    // Past this factor, the last planned start alone is over the limit.
    const beyond =
      plan.makespan / used(plan) / plan.schedule.start.reduce((latest, start) => Math.max(latest, start), 0);
    if (!settings.buffers || !Number.isFinite(beyond)) return [];
    const own: [number, Finalist] = [1, plan];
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
      firstState(context, [1, settings.buffers ? steer(0.5, EVEN_STRETCH, wanted, Infinity) : UNBUFFERED_WEIGHT]),
    async advance(state, loop) {
      const subproblems = await nextLoop(state.subproblems, loop);
      const [fastest, steady] = subproblems.map(({ incumbent }) => incumbent as Finalist);
      const used = usage(fastest);
      const rivals = [steady, state.steadiest ?? fastest];
      const trimmed = [...(await trim(rivals[0], used)), ...(await trim(rivals[1], used))];
      const members = subproblems.flatMap(({ population }) => population.members).filter((plan) => used(plan) <= 1);
      const outsider = await race(context, members.length > 0 ? [cheapest(members, delayOf).schedule] : []);
      const allowed = [fastest, ...rivals, ...trimmed, ...outsider].filter((plan) => used(plan) <= 1);
      const steadiest = cheapest(allowed, delayOf);
      const makespanWeight = steer(
        subproblems[1].makespanWeight,
        objectiveOf(withoutDelay, steady) / objectiveOf(withoutDelay, fastest) - 1 || 0,
        wanted,
        2 / Math.sqrt(loop + 1),
      );
      return {
        ...state,
        subproblems: [subproblems[0], { ...subproblems[1], makespanWeight }],
        steadiest,
        fastestMakespan: fastest.makespan,
        objective: objectiveOf(pricesOf(settings), steadiest),
      };
    },
    best: ({ steadiest, subproblems }) => steadiest?.schedule ?? bestOf(subproblems[0]),
    first: ({ origin }) => origin,
  };
}
