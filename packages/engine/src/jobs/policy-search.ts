// Steps of the evolution strategy. Each is two rounds: its trials, and then the move that they add up to.
import type { Schedule } from "@steadyshop/core";
import type { Engine } from "../engine.js";
import type { JobKind } from "../job.js";
import { floorCost } from "../rolling/floor-simulator.js";
import {
  type EvolutionArrays,
  type EvolutionState,
  type Evolving,
  evolutionArrays,
  PolicyEvolution,
} from "../rolling/policy-evolution.js";
import { ScheduleRows } from "../schedule-rows.js";

interface Params extends Evolving {
  readonly hasFirm: boolean;
}

interface Arrays extends EvolutionArrays {
  readonly firm: ScheduleRows;
}

export const policySearchJob: JobKind<Params, Arrays> = {
  name: "policy search",

  layout: (cut, shop, { tasks, hasFirm }) => ({
    ...evolutionArrays(cut, shop, tasks),
    firm: new ScheduleRows(cut, shop, Number(hasFirm)),
  }),

  outline: (shop, { tasks, cooling }) => ({
    tracks: 1,
    pieces: tasks,
    cost: 2 * cooling.length * tasks * floorCost(shop),
  }),

  open(kernel, shop, params, arrays) {
    const evolution = new PolicyEvolution(kernel, shop, params, arrays, params.hasFirm ? arrays.firm.at(0) : undefined);
    return {
      piece(_track, round, task) {
        if (round % 2 === 0) evolution.tryMoves(round >> 1, task);
        else evolution.move(round >> 1, task);
      },
      advance(_track, round) {
        if (round % 2 === 1) evolution.endStep();
        return round + 1 < 2 * params.cooling.length;
      },
    };
  },
};

/** With a `firm` schedule, the policy is fitted to what that starts before `firmUntil`. */
export function evolvePolicy(
  engine: Engine,
  from: EvolutionState,
  params: Evolving,
  firm?: Schedule,
): Promise<EvolutionState> {
  return engine.run(
    policySearchJob,
    { ...params, hasFirm: firm !== undefined },
    {
      write(arrays) {
        for (const name of ["numbers", "mean", "power"] as const) arrays[name].set(from[name]);
        if (firm) arrays.firm.set(0, firm);
      },
      read: ({ numbers, mean, power }) => ({ numbers: numbers.slice(), mean: mean.slice(), power: power.slice() }),
    },
  );
}
