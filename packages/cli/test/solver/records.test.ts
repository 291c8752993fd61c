// What the solver writes of its methods: in a plan, on the terminal and in a checkpoint.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { generate, solve } from "@steadyshop/cli";
import { readCheckpoint } from "@steadyshop/cli/files/checkpoint-file";
import { expect, test } from "vitest";
import { ROOT, runCli, scratchFolder, THESIS_5X3, withoutRun } from "../support.js";

const SHOP = generate("job", { jobs: 6, machines: 5 });
const QUICK = { scenarios: 256, evaluationScenarios: 256, pool: null };

test("a method's record has its counted work, and the fall of z in its loops", async () => {
  const [one, four] = await Promise.all([1, 4].map((maxLoops) => solve(SHOP, { ...QUICK, searches: 4, maxLoops })));
  const [[first], [all]] = [one, four].map(({ search }) => search.methods);
  // Four searches of 80 µs for each of 30 operations, and a tenth more in each loop.
  expect([first.work, all.work]).toEqual([0.0096, expect.closeTo(0.0096 * (1 + 1.1 + 1.21 + 1.331), 5)]);
  const { history, firstObjective } = four.search;
  expect(first.gain).toBeGreaterThan(0);
  expect(first.gain).toBeLessThan(firstObjective);
  expect(history.length).toBeGreaterThan(1);
  expect(all.gain - first.gain).toBeCloseTo(history[0].objective - history.at(-1).objective, 9);
});

test("--verbose prints the methods, and leaves --json one document", async () => {
  const { stdout, stderr } = await runCli(["solve", THESIS_5X3, "--max-loops", 1, "--verbose", "--json"]);
  expect(JSON.parse(stdout).search.methods).toHaveLength(1);
  expect(stderr).toMatch(/Method +Counted work +Gain in z\npopulation +0\.02 s +[\d.]+\n/);
});

test("a checkpoint keeps its effort where the defaults differ, unless it is told another", async () => {
  const effort = { searches: 2, maxLoops: 20 };
  const checkpoint = join(scratchFolder(), "run.ckpt");
  const stop = new AbortController();
  await solve(SHOP, { ...QUICK, ...effort, checkpoint, signal: stop.signal, onProgress: () => stop.abort() });
  await expect(solve(SHOP, { ...QUICK, searches: 4, checkpoint })).rejects.toThrow("searches was 2 and is now 4");
  const notices = [];
  const plan = await solve(SHOP, { ...QUICK, checkpoint, onNotice: (notice) => notices.push(notice) });
  expect(notices).toEqual([expect.stringContaining("with searches 2 as saved, with maxLoops 20 as saved")]);
  expect(withoutRun(plan)).toEqual(withoutRun(await solve(SHOP, { ...QUICK, ...effort })));
});

// Release 0.2.0 wrote these files. They must never be rewritten.
const TANGLED = "release-0.2.0/checkpoints/robust-tangled-windows";
const arrayOf = ({ base64 }) => new Int32Array(new Uint8Array(Buffer.from(base64, "base64")).buffer);

test.each([
  [TANGLED, "population", (old) => old.population.members[0].schedule, ([own]) => own.members[0].schedule],
  [TANGLED, "windows", (old) => old.drafting.draft, ([own]) => own.current],
  ["format-2/robust-plant-windows", "plant-windows", (old) => old.plantDrafts.drafts[0], (own) => own.current[0][0]],
  ["format-2/robust-recipes", "rule-tuning", (old) => old.tuned.leader.schedule, ([own]) => own.schedule],
])("the checkpoint %s of format 2 gives %s its loops and its solution", async (name, method, then, today) => {
  const stored = join(ROOT, `packages/cli/test/fixtures/${name}.ckpt.gz`);
  const path = join(scratchFolder(), "run.ckpt");
  writeFileSync(path, gunzipSync(readFileSync(stored)));
  const [old] = JSON.parse(readFileSync(path, "utf8")).body.position.state.subproblems;
  const { runs, scalarisations } = (await readCheckpoint(path)).position.state;
  expect(runs[method].loops).toBe(1);
  expect(today(runs[method].state).order).toEqual(arrayOf(then(old).order));
  expect(scalarisations[0].incumbent.makespan).toBe(old.incumbent.makespan);
});
