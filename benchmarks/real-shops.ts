// How good the plans of `robust` are in real shops, on two threads. Usage: real-shops.ts [PART…] [--data FOLDER]
// Every plan goes before the independent referee.
import { parseArgs } from "node:util";
import type { Plan, Progress, SolveOptions } from "@steadyshop/cli";
import { median } from "@steadyshop/cli/bench/bench";
import { formatNumber } from "@steadyshop/cli/text/numbers";
import { type Case, flexibleShops, setupShops, tardinessShops } from "./public-sets.js";
import { fromRoot, longestLoop, refereed, runMeasured, runParts, startTable, steadyshop } from "./support.js";

const SEEDS = [1, 2, 3];
const { values, positionals } = parseArgs({ options: { data: { type: "string" } }, allowPositionals: true });
const whole = (value = 0): string => formatNumber(value, 0);

async function plants(): Promise<void> {
  const row = startTable("Plant", "Seconds", "z by seed", "Tardiness by seed", "Tuned ATC", "Peak memory");
  for (const [name, seconds] of [
    ["plant-60", 30],
    ["plant-600", 60],
  ] as const) {
    const plans: Plan[] = [];
    let memory = 0;
    for (const seed of SEEDS) {
      const flags = ["--time-limit", seconds, "--seed", seed, "--threads", 2, "--json"].map(String);
      const { stdout, megabytes } = runMeasured(["solve", fromRoot(`benchmarks/instances/${name}.json`), ...flags]);
      plans.push(await refereed(JSON.parse(stdout)));
      memory = Math.max(memory, megabytes);
    }
    const { policies } = await steadyshop.compare(plans[0], { scenarios: 1000, threads: 2 });
    const rule = policies.find((policy) => policy.name === "atc")?.tardiness;
    const bySeed = (figure: "objective" | "tardiness"): string =>
      plans.map(({ evaluation }) => whole(evaluation[figure]?.mean)).join(" / ");
    row(
      name,
      seconds,
      bySeed("objective"),
      bySeed("tardiness"),
      `${whole(rule?.mean)} ± ${whole(rule?.margin)}`,
      `${whole(memory)} MB`,
    );
  }
}

/** One run each, beside the plan that there is before the first loop. */
async function largePlants(): Promise<void> {
  const row = startTable("Generated plant", "Operations", "z at first", "z after 60 s", "Loops", "Longest loop");
  for (const jobs of [3000, 20_000]) {
    const dated = steadyshop.generate("plant", { jobs });
    for (const plant of [dated, { ...dated, jobs: dated.jobs.map(({ due: _, ...job }) => job) }]) {
      const curve: Progress[] = [];
      const options = { threads: 2, timeLimit: 60, onProgress: (progress: Progress) => curve.push(progress) };
      const first = await steadyshop.solve(plant, { threads: 2, maxLoops: 0 });
      const plan = await refereed(await steadyshop.solve(plant, options));
      const name = `${whole(jobs)} orders${plant === dated ? "" : ", no due dates"}`;
      const objectives = [first, plan].map(({ evaluation }) => whole(evaluation.objective.mean));
      row(name, whole(plan.operations.length), ...objectives, plan.run.loops, longestLoop(curve));
    }
  }
}

async function gaps(read: (data: string, wanted: RegExp) => Case[] | Promise<Case[]>, wanted: RegExp): Promise<void> {
  if (values.data === undefined) throw new Error("this part needs --data FOLDER; see docs/performance.md");
  const row = startTable("Ideal machines, 10 s", "By seed", "Best known", "Gap of the median");
  const percent = (found: number, best: number): number => (found === best ? 0 : 100 * (found / best - 1));
  const results: [found: number, best: number][] = [];
  for (const { name, bestKnown, instance, options } of await read(values.data, wanted)) {
    const found: number[] = [];
    for (const seed of SEEDS) {
      const all: SolveOptions = { ...options, seed, threads: 2, timeLimit: 10 };
      found.push((await refereed(await steadyshop.solve(instance, all))).evaluation.objective.mean);
    }
    results.push([median(found), bestKnown]);
    row(name, found.map(whole).join(" / "), whole(bestKnown), `${percent(median(found), bestKnown).toFixed(2)}%`);
  }
  const sum = (of: (result: [number, number]) => number): number =>
    results.reduce((total, each) => total + of(each), 0);
  row("Mean", "", "", `${(sum((each) => percent(...each)) / results.length).toFixed(2)}%`);
  const [found, best] = [sum(([each]) => each), sum(([, each]) => each)];
  row("Sum", whole(found), whole(best), `${percent(found, best).toFixed(2)}%`);
}

await runParts(
  {
    plants,
    "large-plants": largePlants,
    brandimarte: () => gaps(flexibleShops, /^mk(0\d|10)$/),
    dauzere: () => gaps(flexibleShops, /^dpp/),
    behnke: () => gaps(flexibleShops, /^behnke/),
    tardiness: () => gaps(tardinessShops, /^la(1[6-9]|2\d|30)\+wt1\.[36]$/),
    "brucker-thiele": () => gaps(setupShops, /^t2/),
    ruiz: () => gaps(setupShops, /^ruiz/),
  },
  positionals,
);
