import { spawnSync } from "node:child_process";
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { readPlan, solve } from "@steadyshop/cli";
import { randomStream } from "@steadyshop/core";
import { expect, test } from "vitest";
import { CLI, ROOT, runCli, scratchFolder, startCli, THESIS_5X3, withoutRun } from "../support.js";

const WALK_ON = ["--temperature", 1e6, "--cooling", 1, "--patience", 1000];
const SMALL_GENETIC = ["--population", 40, "--generations", 40];

async function smallFlowShop(folder) {
  const file = join(folder, "flow.json");
  await runCli(["generate", "flow", "--jobs", 8, "--machines", 2, "--out", file]);
  return file;
}

test.each([
  ["robust", "ta01", ["--max-loops", 6, "--searches", 3]],
  ["robust", "ta001", ["--max-loops", 7, "--searches", 4, "--max-stretch", 5]],
  ["swap-anneal", "ta031", ["--max-loops", 150, ...WALK_ON]],
  ["sample-descent", "ta051", ["--scenarios", 1e5, "--inner-patience", 2]],
  ["sample-anneal", "ta031", ["--max-loops", 60, ...WALK_ON]],
  ["genetic", "ta01", [...SMALL_GENETIC, "--scenarios", 2e5]],
  ["genetic-anneal", "ta01", ["--max-loops", 40, ...SMALL_GENETIC, ...WALK_ON]],
  ["exhaustive", smallFlowShop, ["--scenarios", 256]],
])(
  "%s, killed at random moments and started again on other thread counts, ends with the same plan (%#)",
  async (algorithm, shop, flags) => {
    const folder = scratchFolder();
    const args = [
      "solve",
      typeof shop === "string" ? shop : await shop(folder),
      "--algorithm",
      algorithm,
      ...flags,
      "--json",
    ];
    const whole = JSON.parse((await runCli(args)).stdout);
    const saving = [...args, "--checkpoint", join(folder, "run.ckpt"), "--checkpoint-every", 0, "--log-level", "debug"];
    const random = randomStream([algorithm]);

    let kills = 0;
    for (const threads of [1, 3]) {
      const run = startCli([...saving, "--threads", threads]);
      await run.saying("loop done").catch(() => {});
      await sleep((random() * whole.run.seconds * 1000) / 8);
      run.child.kill("SIGKILL");
      kills += Number((await run.done).signal === "SIGKILL");
    }
    const last = await runCli([...saving, "--threads", 4]);
    expect(kills).toBeGreaterThan(0);
    expect(last.code, last.stderr).toBe(0);
    expect(last.stderr).toContain("continuing from");
    expect(withoutRun(JSON.parse(last.stdout))).toEqual(withoutRun(whole));
  },
);

test("robust goes on from a checkpoint after any loop as if it had never stopped", async () => {
  const checkpoint = join(scratchFolder(), "run.ckpt");
  const settings = { searches: 4, scenarios: 256, pool: null };
  for (let maxLoops = 1; maxLoops <= 30; maxLoops++) await solve(THESIS_5X3, { ...settings, maxLoops, checkpoint });
  const [whole, stepwise] = [`${checkpoint}.whole`, checkpoint];
  await solve(THESIS_5X3, { ...settings, maxLoops: 30, checkpoint: whole });
  expect(JSON.parse(readFileSync(stepwise, "utf8")).body).toEqual(JSON.parse(readFileSync(whole, "utf8")).body);
});

test("a checkpoint of another run, or a damaged one, is refused by name and left alone", async () => {
  const file = join(scratchFolder(), "run.ckpt");
  const run = (shop, ...flags) =>
    runCli(["solve", shop, "--algorithm", "alg4", "--max-loops", 3, "--checkpoint", file, ...flags]);
  await run("ta001");
  const good = readFileSync(file, "utf8");
  const cases = [
    [good, ["ta002"], 'it is of another instance: "ta001", not "ta002"'],
    [good, ["ta001", "--shape", 3], "with other jobs or machine data"],
    [good, ["ta001", "--seed", 2], "seed was 1 and is now 2"],
    [good, ["ta001", "--max-loops", 1], "it is at loop 3, past the limit of 1"],
    [good.slice(0, 500), ["ta001"], "it is damaged"],
    [good.replace('"loops":3', '"loops":2'), ["ta001"], "its checksum is wrong"],
    [good.replace('"formatVersion":3', '"formatVersion":9'), ["ta001"], "it has format version 9"],
    [readFileSync(THESIS_5X3, "utf8"), ["ta001"], "it is not a checkpoint"],
  ];
  for (const [content, args, cause] of cases) {
    writeFileSync(file, content);
    const { code, stderr } = await run(...args);
    expect(stderr).toContain(`${file}: cannot continue`);
    expect(stderr).toContain(cause);
    expect([code, readFileSync(file, "utf8")]).toEqual([2, content]);
  }
});

test("a save that runs out of room leaves the last good file, and the run goes on", async () => {
  const folder = scratchFolder();
  const file = join(folder, "run.ckpt");
  const args = ["solve", "ta01", "--searches", "2", "--checkpoint", file, "--max-loops"];
  await runCli([...args, 1]);
  const good = readFileSync(file, "utf8");
  const cramped = ['trap "" XFSZ; ulimit -f 4; exec "$@"', "sh", process.execPath, CLI, ...args, "2"];
  const { status, stdout, stderr } = spawnSync("sh", ["-c", ...cramped], { encoding: "utf8" });
  expect(stderr).toContain("the checkpoint was not saved");
  expect([status, stdout.includes("2 loops"), readFileSync(file, "utf8") === good, readdirSync(folder)]).toEqual([
    0,
    true,
    true,
    ["run.ckpt"],
  ]);
});

// These files were written by the release that brought in their format version. They must never be rewritten.
const STORED = join(ROOT, "packages/cli/test/fixtures/format-1");

test.each(["robust", "swap-anneal", "genetic-anneal", "exhaustive"])(
  "a stored checkpoint of %s still opens and goes on",
  async (algorithm) => {
    const checkpoint = join(scratchFolder(), "run.ckpt");
    copyFileSync(join(STORED, `${algorithm}.ckpt`), checkpoint);
    const loops = [];
    await solve(THESIS_5X3, {
      algorithm,
      searches: 2,
      maxLoops: 2,
      checkpoint,
      onProgress: ({ loop }) => loops.push(loop),
    });
    expect(loops).toEqual([2]);
  },
);

test("a stored plan still opens whole", async () => {
  const file = join(STORED, "plan.json");
  expect(await readPlan(file)).toEqual(JSON.parse(readFileSync(file, "utf8")));
});
