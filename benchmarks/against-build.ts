// This build's figures beside those of another, such as the last release's, taking turns.
// Usage: against-build.ts OTHER_CLONE/dist [sets] [speed] [quality] [--data FOLDER]
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { isDeepStrictEqual, parseArgs } from "node:util";
import type { InstanceInput, Plan, SolveOptions } from "@steadyshop/cli";
import { median } from "@steadyshop/cli/bench/bench";
import { formatNumber } from "@steadyshop/cli/text/numbers";
import { flexibleShops, tardinessShops } from "./public-sets.js";
import { dated, flexible, flowShop, jobShop, plant, undated } from "./shops.js";
import { fromRoot, instanceNamed, refereed, runParts, secondsOf, startTable, steadyshop } from "./support.js";

type Library = typeof steadyshop;

const { values, positionals } = parseArgs({ options: { data: { type: "string" } }, allowPositionals: true });
const [folder, ...parts] = positionals;
const other: Library = await import(pathToFileURL(join(folder, "index.js")).href);
const BUILDS = [other, steadyshop];
const change = ([before, now]: number[]): string => `${(100 * (now / before - 1)).toFixed(2)}%`;

type Run = readonly [InstanceInput, SolveOptions];

/** In percent. */
const MOST_LOSS = { objective: 0.3, time: 5 };

async function solverSets(): Promise<Record<string, readonly Run[]>> {
  const { data } = values;
  const ideal = { idealMachines: true, maxLoops: 4 };
  const fromData = async (read: typeof flexibleShops, wanted: RegExp): Promise<Run[] | undefined> =>
    data === undefined
      ? undefined
      : (await read(data, wanted)).map(({ instance, options }) => [instance, { ...ideal, ...options }]);
  const sizes = [10, 15, 20, 30];
  return {
    Classic: [
      ...["ta01", "flow-25x15"].map((name): Run => [instanceNamed(name), { maxLoops: 3 }]),
      ...["ta21", "ta051"].map((name): Run => [instanceNamed(name), { ...ideal, maxLoops: 1 }]),
    ],
    Flexible:
      (await fromData(flexibleShops, /^mk(0[4-7]|10)$/)) ?? sizes.map((jobs) => [flexible(jobShop(jobs, 10)), ideal]),
    Tardiness:
      (await fromData(tardinessShops, /^la(16|21|24|27)\+wt1\.3$/)) ??
      sizes.map((jobs) => [dated(jobShop(jobs, 10)), { ...ideal, makespanWeight: 0 }]),
    Plant: [
      [instanceNamed("plant-60"), { maxLoops: 4 }],
      [instanceNamed("plant-600"), { maxLoops: 1 }],
    ],
    Large: [
      [jobShop(500, 20), { maxLoops: 2 }],
      [flowShop(100, 20), { maxLoops: 2, searches: 4 }],
      [undated(plant(1050)), { maxLoops: 1 }],
    ],
  };
}

/** The same loops on one thread, timed by CPU time so that a busy host matters little. It fails on too great a loss. */
async function sets(): Promise<void> {
  const row = startTable("Set", "Same plans", "Mean change in z", "Other build", "This build", "Change in time");
  for (const library of BUILDS)
    for (const shop of [jobShop(10, 6), plant(10)]) await library.solve(shop, { maxLoops: 1, pool: null });
  for (const [name, runs] of Object.entries(await solverSets())) {
    const seconds = [0, 0];
    let [same, loss] = [0, 0];
    for (const [shop, options] of runs) {
      const plans: Plan[] = [];
      // Each build goes first once, and its lesser time counts.
      const least = [Infinity, Infinity];
      for (const side of [0, 1, 1, 0]) {
        const before = process.cpuUsage();
        plans[side] = await BUILDS[side].solve(shop, { ...options, pool: null });
        const { user, system } = process.cpuUsage(before);
        least[side] = Math.min(least[side], (user + system) / 1e6);
      }
      for (const side of [0, 1]) seconds[side] += least[side];
      const [then, today] = plans.map(({ evaluation }) => evaluation.objective.mean);
      loss += (100 * (today / then - 1)) / runs.length;
      same += Number(isDeepStrictEqual(plans[0].operations, plans[1].operations));
    }
    const times = seconds.map((each) => `${each.toFixed(2)} s`);
    row(name, `${same} of ${runs.length}`, `${loss.toFixed(2)}%`, ...times, change(seconds));
    if (loss > MOST_LOSS.objective || seconds[1] > seconds[0] * (1 + MOST_LOSS.time / 100)) process.exitCode = 1;
  }
}

async function speed(): Promise<void> {
  const row = startTable("Least of several, two threads", "Other build", "This build", "Change");
  const pools = BUILDS.map((library) => library.createPool(2));
  const [ta51, flow] = ["ta51", "flow-75x45"].map(instanceNamed);
  const [jobPlan, flowPlan] = await Promise.all(
    [ta51, flow].map((shop) => other.solve(shop, { maxLoops: 0, buffers: false })),
  );
  const starting = (side: number, ...args: string[]): unknown =>
    execFileSync(process.execPath, [join(side ? fromRoot("dist") : folder, "cli.js"), ...args], { stdio: "ignore" });
  const works: [string, number, (side: number) => unknown][] = [
    ["Simulation, ta51", 7, (side) => BUILDS[side].evaluate(jobPlan, { scenarios: 1e6, pool: pools[side] })],
    ["Simulation, flow-75x45", 7, (side) => BUILDS[side].evaluate(flowPlan, { scenarios: 3e5, pool: pools[side] })],
    ["`alg12`, ta51", 4, (side) => BUILDS[side].solve(ta51, { algorithm: "alg12", maxLoops: 2, pool: pools[side] })],
    [
      "`alg4`, flow-75x45",
      5,
      (side) => BUILDS[side].solve(flow, { algorithm: "alg4", maxLoops: 20, pool: pools[side] }),
    ],
    ["`robust`, ta51", 3, (side) => BUILDS[side].solve(ta51, { maxLoops: 2, pool: pools[side] })],
    ["`--help`", 15, (side) => starting(side, "--help")],
    [
      "`evaluate` on thesis-5x3",
      15,
      (side) => starting(side, "evaluate", fromRoot("examples/thesis-5x3.json"), "--sequence", "0,1,2,3,4"),
    ],
  ];
  for (const [name, repeats, work] of works) {
    const least = [Infinity, Infinity];
    for (let turn = 0; turn < 2 * repeats; turn++)
      least[turn % 2] = Math.min(least[turn % 2], await secondsOf(() => work(turn % 2)));
    row(name, ...least.map((seconds) => `${formatNumber(1000 * seconds, 1)} ms`), change(least));
  }
  await Promise.all(pools.map((pool) => pool.close()));
}

async function quality(): Promise<void> {
  const row = startTable("z after 8 s, median of three seeds", "Other build", "This build", "Change");
  for (const name of ["ta01", "ta51", "flow-25x15", "flow-75x45"]) {
    const found: number[][] = [[], []];
    for (const seed of [1, 2, 3]) {
      for (const [side, library] of BUILDS.entries()) {
        const plan = await library.solve(instanceNamed(name), { seed, threads: 2, timeLimit: 8 });
        found[side].push((side ? await refereed(plan) : plan).evaluation.objective.mean);
      }
    }
    const medians = found.map(median);
    row(name, ...medians.map((z) => formatNumber(z, 1)), change(medians));
  }
}

await runParts({ sets, speed, quality }, parts);
