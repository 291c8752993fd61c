// One loop of `robust` in a large real shop. A track is a solution, a round is a pass over it, and a piece is a window.
// A last round rates the solution or fits its starts.
import {
  type Arrangement,
  hasFixedStarts,
  latestMaintenance,
  missedFixedStart,
  type Schedule,
  type Shop,
  type StreamName,
  searchPrices,
  streamKey,
  timeOperations,
  type Weights,
} from "@steadyshop/core";
import type { Engine } from "../engine.js";
import type { JobKind } from "../job.js";
import { PlantStarts } from "../robust/plant-starts.js";
import { ScheduleRows } from "../schedule-rows.js";
import { PlantWindows } from "../windows/plant-window.js";
import type { Span } from "../windows/window.js";
import { REALS } from "../workspace.js";

export interface PlantPass {
  /** Apart from each other, since neighbours would both use up the slack between them. Each pass has as many. */
  readonly windows: readonly Span[];
  /** Of the cooling, from 0 to 1. */
  readonly progress: number;
  /** For each window, in nanoseconds of counted work. */
  readonly budget: number;
}

export interface ChainTask {
  readonly weights: Weights;
  readonly stream: StreamName;
  readonly takesPasses: boolean;
  /** For its starts. Without any, it is rated in their place. */
  readonly fitSteps?: number;
}

interface Params {
  readonly tasks: readonly ChainTask[];
  readonly passes: readonly PlantPass[];
  readonly earlyMaintenance: boolean;
  readonly buffers: boolean;
}

interface Arrays {
  /** Two for each task: a pass reads one and writes the other. */
  readonly solutions: ScheduleRows;
  readonly plans: ScheduleRows;
  readonly ratings: Float64Array;
}

export interface ChainResult {
  readonly solution: Arrangement;
  /** One of these two. A lower rating is better. */
  readonly plan?: Schedule;
  readonly rating?: number;
}

const passCount = ({ tasks, passes }: Params, track: number): number => (tasks[track].takesPasses ? passes.length : 0);
const rowAt = (track: number, round: number): number => 2 * track + (round % 2);

function copySpan(source: Arrangement, target: Arrangement, { from, to }: Span): void {
  for (let position = from; position < to; position++) {
    const operation = source.order[position];
    target.order[position] = operation;
    target.maintained[operation] = source.maintained[operation];
    if (target.choice && source.choice) target.choice[operation] = source.choice[operation];
  }
}

/** With the PMs that the interval forces, where windows have changed each other's ages. */
function completed(shop: Shop, { order, maintained, choice }: Arrangement, earlyMaintenance: boolean): Arrangement {
  return latestMaintenance(shop, order.slice(), earlyMaintenance ? maintained : undefined, choice?.slice());
}

export const plantWindowsJob: JobKind<Params, Arrays> = {
  name: "plant windows",

  layout: (cut, shop, { tasks }) => ({
    solutions: new ScheduleRows(cut, shop, 2 * tasks.length),
    plans: new ScheduleRows(cut, shop, tasks.length),
    ratings: cut(REALS, tasks.length),
  }),

  outline(_shop, { tasks, passes }) {
    const pieces = passes[0].windows.length;
    return { tracks: tasks.length, pieces, cost: tasks.length * passes.length * pieces * passes[0].budget };
  },

  open(kernel, shop, params, { solutions, plans, ratings }) {
    const { tasks, passes, earlyMaintenance } = params;
    const whole = { from: 0, to: shop.operationCount };
    const longest = Math.max(...passes.flatMap(({ windows }) => windows.map(({ from, to }) => to - from)));
    const search = new PlantWindows(kernel, shop, earlyMaintenance, longest);
    const prices = (track: number): ReturnType<typeof searchPrices> => searchPrices(shop, tasks[track].weights);
    const solutionAt = (track: number, round: number): Arrangement =>
      completed(shop, solutions.at(rowAt(track, round)), earlyMaintenance);
    const meetsFixedStarts = (track: number, round: number): boolean =>
      !hasFixedStarts(shop) || missedFixedStart(shop, timeOperations(shop, solutionAt(track, round))) === undefined;
    let starts: PlantStarts | undefined;
    let surveyed: string | undefined;

    function improved(track: number, round: number, index: number): Arrangement {
      const { stream } = tasks[track];
      const { windows, progress, budget } = passes[round];
      if (surveyed !== `${track} ${round}`)
        search.survey(solutionAt(track, round), prices(track), progress, streamKey([...stream, round]));
      surveyed = `${track} ${round}`;
      return search.improve(windows[index], budget, streamKey([...stream, round, index]));
    }

    function finish(track: number, round: number): void {
      const { weights, stream, fitSteps } = tasks[track];
      const solution = solutionAt(track, round);
      surveyed = undefined;
      if (fitSteps === undefined)
        ratings[track] = search.rate(solution, prices(track), streamKey([stream[0], "rating"]));
      else {
        starts ??= new PlantStarts(kernel, shop, params.buffers);
        plans.set(track, starts.plan(solution, { weights, stream, caution: 0 }, fitSteps));
      }
    }

    return {
      piece(track, round, index) {
        if (round === passCount(params, track)) return index === 0 ? finish(track, round) : undefined;
        const { windows } = passes[round];
        // The window and the gap after it.
        const share = { from: index > 0 ? windows[index].from : 0, to: windows[index + 1]?.from ?? whole.to };
        copySpan(improved(track, round, index), solutions.at(rowAt(track, round + 1)), share);
      },
      advance(track, round) {
        if (round === passCount(params, track)) return false;
        // Each window keeps the fixed starts, but together they may not. Then one alone counts, or none.
        const next = solutions.at(rowAt(track, round + 1));
        if (meetsFixedStarts(track, round + 1)) return true;
        copySpan(improved(track, round, (round >> 1) % passes[round].windows.length), next, whole);
        if (!meetsFixedStarts(track, round + 1)) copySpan(solutions.at(rowAt(track, round)), next, whole);
        return true;
      },
    };
  },
};

export function improvePlantWindows(
  engine: Engine,
  solutions: readonly Arrangement[],
  params: Params,
): Promise<ChainResult[]> {
  return engine.run(plantWindowsJob, params, {
    write(arrays) {
      for (const [track, solution] of solutions.entries()) arrays.solutions.set(rowAt(track, 0), solution);
    },
    read: (arrays) =>
      params.tasks.map(({ fitSteps }, track) => {
        const { order, maintained, choice } = arrays.solutions.at(rowAt(track, passCount(params, track)));
        return {
          solution: { order: order.slice(), maintained: maintained.slice(), ...(choice && { choice: choice.slice() }) },
          ...(fitSteps === undefined ? { rating: arrays.ratings[track] } : { plan: arrays.plans.copyAt(track) }),
        };
      }),
  });
}
