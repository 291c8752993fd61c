import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { jobsInTurn, thesisSchedule } from "@steadyshop/core";
import { builtFile, Cancelled, Engine, evolve, now, Pool, scoreSchedules } from "@steadyshop/engine";
import { expect, onTestFinished, test } from "vitest";
import { scratchFolder } from "../../cli/test/support.js";
import { shopNamed } from "../../core/test/shops.js";

const shop = shopNamed("ta51");
const ENDLESS = { population: 150, generations: 100_000, mutationRate: 0.15, geneRate: 0.05 };

function poolOf(threads, source) {
  const file = join(scratchFolder(), "worker.mjs");
  if (source) writeFileSync(file, source);
  const pool = new Pool({ threads, workerFile: source && pathToFileURL(file) });
  onTestFinished(() => pool.close());
  return pool;
}

/** The real worker, of which the one that starts on the first track meets `fate` in the middle of a piece. */
const doomed = (fate) => `
  import { assist as real } from ${JSON.stringify(builtFile("worker.js").href)};
  export function assist(assignment) {
    let calls = 0;
    const { floor } = Math;
    if (assignment.slot === 0) Math.floor = (x) => { if (++calls === 5000) { ${fate} } return floor(x); };
    return real(assignment);
  }
  export default assist;`;

test.each([
  ["exits", doomed("process.exit(7);"), /a worker thread failed: .*7/],
  ["throws", doomed('throw new Error("out of luck");'), /a worker thread failed: out of luck/],
  ["cannot start", 'throw new Error("no start");', /a worker thread failed: no start/],
])("a worker that %s ends the job with a clear error", async (_, source, message) => {
  await expect(evolve(new Engine(shop, { pool: poolOf(2, source) }), [], ENDLESS, [1])).rejects.toThrow(message);
});

test("closing waits for threads that are still loading, since ending one there can abort the process", async () => {
  const folder = scratchFolder();
  const slowAfterTheFirst = `
    import { mkdirSync } from "node:fs";
    import { threadId } from "node:worker_threads";
    export { default } from ${JSON.stringify(builtFile("worker.js").href)};
    const folder = ${JSON.stringify(folder)};
    try {
      mkdirSync(folder + "/first");
    } catch {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 300);
      mkdirSync(folder + "/" + threadId);
    }
    export const nothing = () => {};`;
  const pool = poolOf(3, slowAfterTheFirst);
  await Promise.any([1, 2, 3].map(() => pool.run("nothing", {})));
  await pool.close();
  expect(readdirSync(folder)).toHaveLength(3);
});

test("a signal or a deadline cancels a job, and the pool serves the next", async () => {
  const pool = poolOf(2);
  await expect(evolve(new Engine(shop, { pool, signal: AbortSignal.timeout(300) }), [], ENDLESS, [1])).rejects.toThrow(
    Cancelled,
  );
  await expect(evolve(new Engine(shop, { pool, deadline: now() + 100 }), [], ENDLESS, [1])).rejects.toThrow(Cancelled);
  const settings = { ...ENDLESS, generations: 5 };
  expect(await evolve(new Engine(shop, { pool }), [], settings, [1])).toEqual(
    await evolve(new Engine(shop), [], settings, [1]),
  );
});

test("jobs on different shops share a pool without mixing", async () => {
  const pool = poolOf(3);
  const scoreAll = (options) =>
    Promise.all(
      ["ta01", "ta51", "flow-25x15", "ta02", "flow-75x45"].map(shopNamed).map((each) => {
        const scenarios = { key: 1n, count: 30_000, makespanWeight: 0.5 };
        return scoreSchedules(new Engine(each, options), [thesisSchedule(each, jobsInTurn(each))], scenarios);
      }),
    );
  expect(await scoreAll({ pool })).toEqual(await scoreAll({}));
  expect(pool.started).toBe(true);
});
