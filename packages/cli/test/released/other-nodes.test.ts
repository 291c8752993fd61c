// The fixtures were stored by release 0.2.0 on Node 24, which read three of the four machines' scales otherwise.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { solve, sweep } from "@steadyshop/cli";
import { expect, test } from "vitest";
import { earlierReading } from "../../src/files/earlier-scales.js";
import { copyOf } from "./support.js";

const STORED = fileURLToPath(new URL("../fixtures/node-24", import.meta.url));

test("a checkpoint goes on, unless the machine table has changed", async () => {
  const folder = copyOf(STORED);
  const [machines, loops] = [join(folder, "machines.csv"), []];
  const options = { machines, searches: 2, maxLoops: 2, checkpoint: join(folder, "run.ckpt"), pool: null };
  const table = readFileSync(machines, "utf8");
  writeFileSync(machines, table.replace("582", "583"));
  await expect(solve(join(folder, "times.csv"), options)).rejects.toThrow("other jobs or machine data");
  writeFileSync(machines, table);
  const { run } = await solve(join(folder, "times.csv"), { ...options, onProgress: ({ loop }) => loops.push(loop) });
  expect([loops, run.node]).toEqual([[2], process.versions.node]);
});

test("a sweep is not done again, however often it is started", async () => {
  const folder = copyOf(STORED);
  const done = [];
  const options = { out: join(folder, "runs"), threads: 1, onProgress: (progress) => done.push(progress.done) };
  for (const _ of [1, 2]) await sweep(join(folder, "sweep.json"), options);
  expect(done).toEqual([1, 1]);
});

test("where the MTBF has too many digits to be told from the scale, each neighbour of the scale is tried", () => {
  const tried = [];
  const typed = { scale: 900, shape: 2, maintenanceInterval: 400 };
  earlierReading([{ ...typed, scale: 999.99999999999 }, typed], (machines) => {
    tried.push(machines.map(({ scale }) => scale));
    return false;
  });
  expect(tried).toEqual([
    [999.99999999998, 900],
    [1000, 900],
  ]);
});
