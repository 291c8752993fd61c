// Plays scenarios under a plan that is renewed at fixed times. A piece is one scenario, with all its replans.
import {
  CommonLuck,
  type LuckKeys,
  type Played,
  type RollingPart,
  type StreamName,
  TERMS,
  type Weights,
} from "@steadyshop/core";
import { Renewal } from "@steadyshop/core/comparison/renewal";
import { RollingRenewal } from "@steadyshop/core/comparison/rolling-renewal";
import type { EarlierPlan } from "@steadyshop/core/replanning/earlier";
import type { RemainingWork } from "@steadyshop/core/replanning/remaining-work";
import type { Engine } from "../engine.js";
import type { JobKind } from "../job.js";
import { replanHere } from "../replanning/replan-here.js";
import { type RollingEffort, rollOnHere } from "../replanning/roll-on-here.js";
import type { Rules } from "../robust/improver.js";
import { INTS, REALS } from "../workspace.js";
import { type Samples, samplesIn } from "./comparison.js";

/** The `budget` is for each renewal. */
export interface Renewing extends Rules {
  /** Of the engine's shop. */
  readonly plan: EarlierPlan;
  readonly weights: Weights;
  readonly every: number;
  readonly movePrice?: number;
  /** For a rolling plan, in place of the budget. The policy is a plain list, since parameters cross threads. */
  readonly rolling?: RollingEffort & {
    readonly firmUntil: number;
    readonly timeScale: number;
    readonly numbers: number[];
  };
  readonly keys: LuckKeys;
  readonly stream: StreamName;
  readonly count: number;
}

interface Arrays {
  /** By term, by scenario. */
  readonly samples: Float64Array;
  readonly done: Int32Array;
}

/** In nanoseconds. The last few operations need no long search. */
const MOST_PER_OPERATION = 3e6;
/** Of a rolling plan's budget, beside it: for the search that proposes a firm part. */
const PROPOSING_SHARE = 0.25;
const LOOK_EVERY_MILLISECONDS = 200;

export const renewalJob: JobKind<Renewing, Arrays> = {
  name: "renewal",
  layout: (cut, _shop, { count }) => ({ samples: cut(REALS, TERMS.length * count), done: cut(INTS, 1) }),
  outline: (_shop, { count, budget }) => ({ tracks: 1, pieces: count, cost: count * (1e7 + 10 * budget) }),
  open(kernel, shop, params, { samples, done }) {
    const { plan, every, rolling, weights, buffers, earlyMaintenance, movePrice, stream, count } = params;
    const luck = new CommonLuck(shop, params.keys, stream);
    const streamOf = (scenario: number, renewal: number): StreamName => [...stream, "replan", scenario, renewal];
    const budgetFor = (work: RemainingWork): number =>
      Math.min(params.budget, MOST_PER_OPERATION * work.shop.operationCount);
    function fixedPlayer(): (scenario: number) => Played {
      const renewal = new Renewal(shop, plan, every);
      return (scenario) =>
        renewal.play(luck.scenario(scenario), (work, index) => {
          if (kernel.cancelled()) return undefined;
          return replanHere(work, {
            weights,
            buffers,
            earlyMaintenance,
            movePrice,
            budget: budgetFor(work),
            stream: streamOf(scenario, index),
          });
        });
    }
    function rollingPlayer({
      firmUntil,
      timeScale,
      numbers,
      ...effort
    }: Required<Renewing>["rolling"]): (scenario: number) => Played {
      const first: RollingPart = { firmUntil, policy: { timeScale, numbers: Float64Array.from(numbers) } };
      const renewal = new RollingRenewal(shop, plan, first, every);
      return (scenario) =>
        renewal.play(luck.fates(scenario), (work, from, index) =>
          kernel.cancelled()
            ? undefined
            : rollOnHere(work, from, {
                ...effort,
                weights,
                buffers,
                earlyMaintenance,
                budget: PROPOSING_SHARE * budgetFor(work),
                stream: streamOf(scenario, index),
              }),
        );
    }
    const play = rolling ? rollingPlayer(rolling) : fixedPlayer();
    return {
      piece(_track, _round, scenario) {
        const played = play(scenario);
        TERMS.forEach((term, at) => {
          samples[at * count + scenario] = played[term];
        });
        Atomics.add(done, 0, 1);
      },
    };
  },
};

/** `onDone` hears now and then how many scenarios are over. */
export async function playRenewals(
  engine: Engine,
  params: Renewing,
  onDone: (count: number) => void,
): Promise<Samples> {
  let timer: NodeJS.Timeout | undefined;
  try {
    return await engine.run(renewalJob, params, {
      write({ done }) {
        done.fill(0);
        timer = setInterval(() => onDone(Atomics.load(done, 0)), LOOK_EVERY_MILLISECONDS);
      },
      read: ({ samples }) => samplesIn(samples, 0, params.count),
    });
  } finally {
    clearInterval(timer);
  }
}
