// Passes over some solutions, a track each. A pass is three rounds: its boundaries are found, its windows improved, and
// their sub-solutions merged. The solutions stay in shared memory throughout, so no pass waits for the main thread.
import type { Shop, StreamName } from "@steadyshop/core";
import type { Engine } from "../engine.js";
import { type JobKind, shareOf } from "../job.js";
import { BoundaryRows } from "../windows/boundaries.js";
import { type CurrentSolution, SOLUTION_ARRAYS, SolutionRows } from "../windows/current-solution.js";
import { type Merging, SubSolutionRows } from "../windows/sub-solutions.js";
import type { Span } from "../windows/window.js";
import { windowAnnealing } from "../windows/window-annealing.js";
import { windowFit } from "../windows/window-fit.js";
import type { WindowSearch, WindowTask } from "../windows/window-search.js";

const SEARCHES = { anneal: windowAnnealing, fit: windowFit } satisfies Record<string, WindowSearch>;

export interface Pass {
  readonly search: keyof typeof SEARCHES;
  /** Rising positions in the dispatch order, from 0 to its length. */
  readonly cuts: readonly number[];
  /** Searches in each window, with streams of their own. */
  readonly replicates: number;
  /** By solution. */
  readonly tasks: readonly WindowTask[];
  readonly stream: StreamName;
}

interface Arrays {
  readonly solutions: SolutionRows;
  /** By solution. */
  readonly boundaries: readonly BoundaryRows[];
  readonly subSolutions: readonly SubSolutionRows[];
}

interface Cutting extends Pass, Merging {
  /** By window, with its margins. */
  readonly spans: readonly Span[];
  /** Where spans begin or end, rising. */
  readonly boundaryPositions: readonly number[];
}

const STEPS = ["scan", "improve", "merge"] as const;

const searchCount = ({ cuts, replicates }: Pass): number => replicates * (cuts.length - 1);
const most = (passes: readonly Pass[], size: (pass: Pass) => number): number => Math.max(...passes.map(size));

function cuttingOf(shop: Shop, pass: Pass): Cutting {
  const { cuts } = pass;
  const search = SEARCHES[pass.search];
  const margin = search.margin(shop);
  const spans = cuts
    .slice(1)
    .map((to, at) => ({ from: Math.max(0, cuts[at] - margin), to: Math.min(shop.operationCount, to + margin) }));
  const boundaryPositions = [...new Set(spans.flatMap(({ from, to }) => [from, to]))].sort((a, b) => a - b);
  return { ...pass, averages: search.averages, spans, boundaryPositions };
}

export const windowsJob: JobKind<readonly Pass[], Arrays> = {
  name: "windows",

  layout(cut, shop, passes) {
    const [{ tasks }] = passes;
    const [boundaries, replicates] = [
      most(passes, ({ cuts }) => 2 * cuts.length),
      most(passes, (pass) => pass.replicates),
    ];
    return {
      solutions: new SolutionRows(cut, shop, tasks.length),
      boundaries: tasks.map(() => new BoundaryRows(cut, shop, boundaries)),
      subSolutions: tasks.map(() => new SubSolutionRows(cut, shop, replicates, most(passes, searchCount))),
    };
  },

  outline: (_shop, passes) => ({
    tracks: passes[0].tasks.length,
    pieces: most(passes, searchCount),
    cost: passes.flatMap((pass) => pass.tasks.map(({ budget }) => budget * searchCount(pass))).reduce((a, b) => a + b),
  }),

  open(kernel, shop, passes, { solutions, boundaries, subSolutions }) {
    const cuttings = passes.map((pass) => cuttingOf(shop, pass));
    const cuttingIn = (round: number): Cutting | undefined => cuttings[Math.floor(round / STEPS.length)];

    function scan(track: number, { spans, boundaryPositions }: Cutting, window: number): void {
      const [first, end] = shareOf(boundaryPositions.length - 1, spans.length, window);
      for (let boundary = first; boundary < end; boundary++)
        boundaries[track].scan(boundary, solutions.at(track), {
          from: boundaryPositions[boundary],
          to: boundaryPositions[boundary + 1],
        });
    }

    function improve(track: number, cutting: Cutting, at: number, replicate: number): void {
      const { search, cuts, replicates, tasks, spans, boundaryPositions } = cutting;
      const { from, to } = spans[at];
      const [entry, exit] = [from, to].map((position) => boundaries[track].at(boundaryPositions.indexOf(position)));
      const window = { solution: solutions.at(track), from, to, entry, exit };
      const core = { from: cuts[at], to: cuts[at + 1] };
      const stream = [...cutting.stream, (at * tasks.length + track) * replicates + replicate];
      subSolutions[track].set(
        cutting,
        at,
        replicate,
        SEARCHES[search].improve(kernel, shop, window, core, tasks[track], stream),
      );
    }

    return {
      piece(track, round, piece) {
        const [cutting, step] = [cuttingIn(round) as Cutting, STEPS[round % STEPS.length]];
        const [window, replicate] = [Math.floor(piece / cutting.replicates), piece % cutting.replicates];
        if (window >= cutting.spans.length) return;
        if (step === "improve") improve(track, cutting, window, replicate);
        if (step === "scan" && replicate === 0) scan(track, cutting, window);
        if (step === "merge" && replicate === 0) subSolutions[track].merge(cutting, window, solutions.at(track));
      },
      advance(track, round) {
        const [cutting, step] = [cuttingIn(round) as Cutting, STEPS[round % STEPS.length]];
        if (step === "scan") boundaries[track].join(cutting.boundaryPositions.length);
        if (step === "merge") solutions.moveHorizon(track, subSolutions[track].shiftOf(cutting, cutting.spans.length));
        return cuttingIn(round + 1) !== undefined;
      },
    };
  },
};

export async function improveWindows(
  engine: Engine,
  solutions: readonly CurrentSolution[],
  passes: readonly Pass[],
): Promise<CurrentSolution[]> {
  if (solutions.length === 0 || passes.length === 0) return [...solutions];
  const changed = passes.every(({ search }) => SEARCHES[search].averages) ? (["start"] as const) : SOLUTION_ARRAYS;
  return engine.run(windowsJob, passes, {
    write(arrays) {
      for (const [index, solution] of solutions.entries()) arrays.solutions.set(index, solution);
    },
    read: (arrays) =>
      solutions.map((solution, index) => {
        const found = arrays.solutions.at(index);
        const copies = changed.map((field) => [field, found[field].slice()]);
        return { ...solution, ...Object.fromEntries(copies), horizon: found.horizon };
      }),
  });
}
