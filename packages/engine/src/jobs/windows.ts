// Passes over some drafts. A track is a draft, and a pass is three rounds: its seams are found, its windows improved,
// and their patches stitched together. The drafts stay in shared memory throughout, so no pass waits for the main thread.
import type { Shop, StreamName } from "@steadyshop/core";
import type { Engine } from "../engine.js";
import { type JobKind, shareOf } from "../job.js";
import { DRAFT_ARRAYS, type Draft, DraftRows } from "../windows/draft.js";
import { type Patching, PatchRows } from "../windows/patches.js";
import { SeamRows } from "../windows/seams.js";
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
  readonly rivals: number;
  /** By draft. */
  readonly tasks: readonly WindowTask[];
  readonly stream: StreamName;
}

interface Arrays {
  readonly drafts: DraftRows;
  /** By draft. */
  readonly seams: readonly SeamRows[];
  readonly patches: readonly PatchRows[];
}

interface Cutting extends Pass, Patching {
  /** By window, with its margins. */
  readonly spans: readonly Span[];
  /** Where spans begin or end, rising. */
  readonly seamPositions: readonly number[];
}

const STEPS = ["scan", "improve", "stitch"] as const;

const searchCount = ({ cuts, rivals }: Pass): number => rivals * (cuts.length - 1);
const most = (passes: readonly Pass[], size: (pass: Pass) => number): number => Math.max(...passes.map(size));

function cuttingOf(shop: Shop, pass: Pass): Cutting {
  const { cuts } = pass;
  const search = SEARCHES[pass.search];
  const margin = search.margin(shop);
  const spans = cuts
    .slice(1)
    .map((to, at) => ({ from: Math.max(0, cuts[at] - margin), to: Math.min(shop.operationCount, to + margin) }));
  const seamPositions = [...new Set(spans.flatMap(({ from, to }) => [from, to]))].sort((a, b) => a - b);
  return { ...pass, averages: search.averages, spans, seamPositions };
}

export const windowsJob: JobKind<readonly Pass[], Arrays> = {
  name: "windows",

  layout(cut, shop, passes) {
    const [{ tasks }] = passes;
    const [seams, rivals] = [most(passes, ({ cuts }) => 2 * cuts.length), most(passes, (pass) => pass.rivals)];
    return {
      drafts: new DraftRows(cut, shop, tasks.length),
      seams: tasks.map(() => new SeamRows(cut, shop, seams)),
      patches: tasks.map(() => new PatchRows(cut, shop, rivals, most(passes, searchCount))),
    };
  },

  outline: (_shop, passes) => ({
    tracks: passes[0].tasks.length,
    pieces: most(passes, searchCount),
    cost: passes.flatMap((pass) => pass.tasks.map(({ budget }) => budget * searchCount(pass))).reduce((a, b) => a + b),
  }),

  open(kernel, shop, passes, { drafts, seams, patches }) {
    const cuttings = passes.map((pass) => cuttingOf(shop, pass));
    const cuttingIn = (round: number): Cutting | undefined => cuttings[Math.floor(round / STEPS.length)];

    function scan(track: number, { spans, seamPositions }: Cutting, window: number): void {
      const [first, end] = shareOf(seamPositions.length - 1, spans.length, window);
      for (let seam = first; seam < end; seam++)
        seams[track].scan(seam, drafts.at(track), { from: seamPositions[seam], to: seamPositions[seam + 1] });
    }

    function improve(track: number, cutting: Cutting, at: number, rival: number): void {
      const { search, cuts, rivals, tasks, spans, seamPositions } = cutting;
      const { from, to } = spans[at];
      const [entry, exit] = [from, to].map((position) => seams[track].at(seamPositions.indexOf(position)));
      const window = { draft: drafts.at(track), from, to, entry, exit };
      const core = { from: cuts[at], to: cuts[at + 1] };
      const stream = [...cutting.stream, (at * tasks.length + track) * rivals + rival];
      patches[track].set(
        cutting,
        at,
        rival,
        SEARCHES[search].improve(kernel, shop, window, core, tasks[track], stream),
      );
    }

    return {
      piece(track, round, piece) {
        const [cutting, step] = [cuttingIn(round) as Cutting, STEPS[round % STEPS.length]];
        const [window, rival] = [Math.floor(piece / cutting.rivals), piece % cutting.rivals];
        if (window >= cutting.spans.length) return;
        if (step === "improve") improve(track, cutting, window, rival);
        if (step === "scan" && rival === 0) scan(track, cutting, window);
        if (step === "stitch" && rival === 0) patches[track].stitch(cutting, window, drafts.at(track));
      },
      advance(track, round) {
        const [cutting, step] = [cuttingIn(round) as Cutting, STEPS[round % STEPS.length]];
        if (step === "scan") seams[track].join(cutting.seamPositions.length);
        if (step === "stitch") drafts.moveHorizon(track, patches[track].shiftOf(cutting, cutting.spans.length));
        return cuttingIn(round + 1) !== undefined;
      },
    };
  },
};

export async function improveWindows(
  engine: Engine,
  drafts: readonly Draft[],
  passes: readonly Pass[],
): Promise<Draft[]> {
  if (drafts.length === 0 || passes.length === 0) return [...drafts];
  const changed = passes.every(({ search }) => SEARCHES[search].averages) ? (["start"] as const) : DRAFT_ARRAYS;
  return engine.run(windowsJob, passes, {
    write(arrays) {
      for (const [index, draft] of drafts.entries()) arrays.drafts.set(index, draft);
    },
    read: (arrays) =>
      drafts.map((draft, index) => {
        const found = arrays.drafts.at(index);
        const copies = changed.filter((field) => found[field]).map((field) => [field, found[field]?.slice()]);
        return { ...draft, ...Object.fromEntries(copies), horizon: found.horizon };
      }),
  });
}
