import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { evaluate, formatReport, frontier, generate, readPlan, readSchedule, solve, sweep } from "@steadyshop/cli";
import { describe, expect, test } from "vitest";
import { expectRefereeToAccept, scratchFolder } from "../support.js";
import { planAt, table } from "../sweep/support.js";
import { type RecordedSearch, readJson } from "./recording.js";
import { breaches, copyOf, noise, RECORDINGS } from "./support.js";

describe.each(RECORDINGS)("stored by release $release", ({ folder }) => {
  test.each(readdirSync(join(folder, "plans")))("the plan %s opens whole, and scores as it did", async (name) => {
    const stored = readJson(folder, "plans", name);
    const plan = await readPlan(join(folder, "plans", name));
    expect(breaches({ ...stored, formatVersion: plan.formatVersion }, plan, true)).toEqual([]);
    const { evaluation } = await evaluate(plan, { pool: null });
    for (const figure of ["objective", "makespan", "startDelay"]) {
      const [then, today] = [stored.evaluation[figure], evaluation[figure]];
      expect(Math.abs(today.mean - then.mean), figure).toBeLessThanOrEqual(noise(then, today));
    }
    expect(await formatReport(plan, "html")).toContain("<svg");
  });

  const searches: RecordedSearch[] = readJson(folder, "recorded-searches.json");
  test.each(searches)("the checkpoint $name keeps what was found, and goes on", async (search) => {
    const { name, call, instance, from, options, loops, unfinished, objectives } = search;
    const checkpoint = join(scratchFolder(), "run.ckpt");
    const stored = join(folder, "checkpoints", `${name}.ckpt`);
    const isLarge = typeof instance !== "string";
    writeFileSync(checkpoint, isLarge ? gunzipSync(readFileSync(`${stored}.gz`)) : readFileSync(stored));
    const shop = isLarge ? generate(...instance) : instance.includes(".") ? join(folder, instance) : instance;
    async function resume(maxLoops: number) {
      const done: number[] = [];
      const found = await { solve, frontier }[call](shop, {
        ...options,
        from: from === undefined ? undefined : await readPlan(join(folder, from)),
        maxLoops,
        checkpoint,
        pool: null,
        onProgress: ({ loop }) => done.push(loop),
      });
      return { plans: [found].flat(), done };
    }

    // With no loop left to do, a plan as good as the release's can only come from the file.
    const kept = await resume(options.maxLoops);
    expect([kept.done, kept.plans[0].run.loops]).toEqual([[], loops]);
    for (const then of objectives) {
      const { makespanWeight } = then;
      const scoring = { makespanWeight, scenarios: isLarge ? 512 : undefined, pool: null };
      const scored = await Promise.all(kept.plans.map((plan) => evaluate(plan, scoring)));
      const [best] = scored.map(({ evaluation }) => evaluation.objective).sort((a, b) => a.mean - b.mean);
      expect(best.mean).toBeLessThanOrEqual(then.mean + noise(then, best));
    }

    // One more loop of these takes a minute. They hold a population, which goes on below in a small plant.
    if (isLarge && instance[0] === "plant") return expectRefereeToAccept(kept.plans[0], 100);
    const further = await resume(options.maxLoops + 1);
    expect(further.done).toEqual(unfinished ? [loops + 1] : []);
    const [before, after] = [kept, further].map(({ plans }) => plans[0].evaluation.objective);
    // Within a stretch, the plan sought is the steadiest, whatever its z.
    if (!("maxStretch" in options)) expect(after.mean).toBeLessThanOrEqual(before.mean + noise(before, after));
    expectRefereeToAccept(further.plans[0], isLarge ? 100 : 2000);
  });

  const lists = ["dispatch.csv", "dispatch.xlsx"].filter((name) => existsSync(join(folder, name)));
  test.each(lists)("the list %s reads back as the plan that it was made of", async (name) => {
    const { operations } = await readSchedule(join(folder, name), { instance: join(folder, "template.xlsx") });
    const stored = readJson(folder, "plans/template.json").operations;
    expect(operations).toHaveLength(stored.length);
    expect(operations).toEqual(expect.arrayContaining(stored));
  });

  test.runIf(existsSync(join(folder, "plant-runs")))("a real shop's sweep is not done again", async () => {
    const copy = copyOf(folder);
    const done: number[] = [];
    const onProgress = (progress) => done.push(progress.done);
    await sweep(join(copy, "plant-sweep.json"), { out: join(copy, "plant-runs"), threads: 1, onProgress });
    expect(done).toEqual([2]);
  });

  test("half a sweep is finished, and its runs are neither done again nor changed", async () => {
    const copy = copyOf(folder);
    const [stored, out] = [join(folder, "shard-1"), join(copy, "shard-1")];
    const done: number[] = [];
    const onProgress = (progress) => done.push(progress.done);
    const tally = await sweep(join(copy, "sweep.json"), { out, threads: 1, onProgress });
    expect([tally, done]).toMatchObject([{ runs: 8, done: 8, failed: 0 }, [4, 5, 6, 7, 8]]);
    const rows = table(out);
    for (const row of table(stored)) {
      expect(rows).toContainEqual(expect.objectContaining(row));
      expect(readFileSync(join(out, row.plan), "utf8")).toBe(readFileSync(join(stored, row.plan), "utf8"));
    }
  });

  test("an interrupted sweep goes on from its run's checkpoint", async () => {
    const copy = copyOf(folder);
    const out = join(copy, "interrupted");
    // The time spent so far counts only where the checkpoint is taken up, so a day of it shows that it was.
    const [effort] = readdirSync(join(out, "checkpoints")).filter((name) => name.endsWith(".effort"));
    const path = join(out, "checkpoints", effort);
    writeFileSync(path, JSON.stringify({ ...readJson(path), seconds: 86_400 }));
    expect(await sweep(join(copy, "long-sweep.json"), { out, threads: 1 })).toMatchObject({ done: 1, failed: 0 });
    const { run } = planAt(out, table(out)[0].plan);
    expect([run.loops, run.seconds > 86_400]).toEqual([1500, true]);
  });
});
