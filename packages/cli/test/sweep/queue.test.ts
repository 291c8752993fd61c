import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:net";
import { Redis } from "ioredis";
import { describe, expect, onTestFinished, test } from "vitest";
import { sweep } from "../../src/index.js";
import { expandSweep } from "../../src/sweep/design/expand.js";
import { parseAddress, safeMessage } from "../../src/sweep/queue/address.js";
import { jobKey } from "../../src/sweep/queue/keys.js";
import { runCli, scratchFolder, startCli, THESIS_5X3 } from "../support.js";
import { expectLocalFindings, jobsOf, startWorker, timed } from "./queue-support.js";
import { closedPort, hasRedis, PASSWORD, startRedis, urlOf } from "./redis.js";
import { QUICK, sweepFile, table, until } from "./support.js";

const MANY = {
  instances: ["ta01", THESIS_5X3],
  seeds: "1..6",
  settings: { ...QUICK, generations: undefined },
  grid: { generations: [4, 600] },
};

describe.skipIf(!hasRedis)("with a real Redis", () => {
  test("two workers, one killed in the middle of a run, give the local sweep's results, each once", async () => {
    const { url, queue } = await startRedis();
    const files = sweepFile(MANY);
    const [victim] = await Promise.all([startWorker(url), startWorker(url)]);
    const coordinator = runCli(["sweep", files.file, "--out", files.out, "--queue", url]);
    await victim.saying(" done in ");
    // Each worker holds one run at most, so with two active the victim has one.
    await until(async () => {
      victim.child.kill("SIGCONT");
      await queue.getActiveCount();
      victim.child.kill("SIGSTOP");
      return (await queue.getActiveCount()) === 2;
    });
    victim.child.kill("SIGKILL");

    expect((await coordinator).code).toBe(0);
    expect(await queue.getJobCountByTypes("waiting", "active", "completed", "failed")).toBe(0);
    await expectLocalFindings(files);
  });

  test("a coordinator that was killed collects what was done meanwhile, and leaves no plan in Redis", async () => {
    const { url, queue, keysWith } = await startRedis();
    const files = sweepFile({ ...MANY, seeds: "1..2" });
    const args = ["sweep", files.file, "--out", files.out, "--queue", url];
    const first = startCli(args);
    await until(async () => (await queue.getWaitingCount()) === 8);
    first.child.kill("SIGKILL");
    const worker = await startWorker(url);
    await until(async () => (await queue.getCompletedCount()) === 8);
    worker.child.kill("SIGTERM");
    expect((await worker.done).code).toBe(143);
    // Each plan is there once.
    expect(await keysWith("maintenanceBefore")).toHaveLength(8);

    expect((await runCli(args)).code).toBe(0);
    expect(await keysWith("maintenanceBefore")).toEqual([]);
    await expectLocalFindings(files);
  });

  test("a run that lasts several times the lock is started once", async () => {
    const { url } = await startRedis();
    const { file, out } = sweepFile(timed(3.5));
    const workers = await Promise.all([startWorker(url), startWorker(url)]);
    expect(await sweep(file, { out, queue: url })).toEqual({ runs: 1, done: 1, failed: 0 });
    // A worker that loses a run says so.
    for (const worker of workers) expect(await worker.stop()).not.toContain("note:");
  });

  test("a stopped worker hands its run back, and an interrupted sweep takes it out of the queue", async () => {
    const { url, queue } = await startRedis();
    const { file, out } = sweepFile(timed(600));
    // Its idle thread is asking for work all the while.
    const worker = await startWorker(url, 2);
    const coordinator = startCli(["sweep", file, "--out", out, "--queue", url]);
    await until(() => queue.getActiveCount());
    worker.child.kill("SIGINT");
    expect((await worker.done).code).toBe(130);
    expect(await queue.getJobCounts("waiting", "active")).toMatchObject({ waiting: 1, active: 0 });
    await coordinator.saying("waiting for a worker");
    coordinator.child.kill("SIGINT");
    expect((await coordinator.done).code).toBe(130);
    expect(await queue.getWaitingCount()).toBe(0);
  });

  test("a sweep outlives a Redis that restarts empty", async () => {
    const { url, start, stop } = await startRedis();
    const files = sweepFile({ ...MANY, seeds: "1..4" });
    const worker = await startWorker(url);
    const coordinator = startCli(["sweep", files.file, "--out", files.out, "--queue", url]);
    await worker.saying(" done in ");
    await stop();
    await coordinator.saying("lost the connection");
    await start();
    const { code, stderr } = await coordinator.done;
    expect([code, stderr]).toEqual([0, expect.not.stringContaining("s3cret")]);
    await expectLocalFindings(files);
  });

  test("both ends can be stopped while Redis is away", async () => {
    const { url, queue, stop } = await startRedis();
    const { file, out } = sweepFile(timed(600));
    const ends = [
      await startWorker(url),
      await startWorker(url),
      startCli(["sweep", file, "--out", out, "--queue", url]),
    ];
    await until(() => queue.getActiveCount());
    await stop();
    for (const end of ends) await end.saying("lost the connection");
    for (const { child } of ends) child.kill("SIGTERM");
    for (const { done } of ends)
      expect(await done).toMatchObject({ code: 143, stderr: expect.not.stringContaining("    at ") });
  });

  test("a worker refuses bad jobs and carries on, and a run that it cannot do fails alone", async () => {
    const { url, queue } = await startRedis();
    const definition = { instances: ["ta01"], settings: QUICK };
    const { design, shops } = await expandSweep(definition);
    const good = { formatVersion: 1, work: design.cases[0].work, seed: 1, shop: shops[0], settings: QUICK };
    const faults = [
      [{ formatVersion: 2 }, "format version 2"],
      [{ shop: JSON.stringify(THESIS_5X3) }, "the instance must be an object"],
      [{ settings: { checkpoint: "mine.json" } }, 'no setting "checkpoint"'],
      [{ planFile: "mine.json" }, 'unknown field "planFile"'],
      [{ work: "../mine" }, "its name does not fit"],
    ];
    const jobs = await queue.addBulk(faults.map(([fault]) => ({ name: "run", data: { ...good, ...fault } })));
    await startWorker(url);
    const { file, out } = sweepFile({ ...definition, grid: { threads: [2, 1] } });
    expect(await sweep(file, { out, queue: url })).toEqual({ runs: 2, done: 1, failed: 1 });
    expect(table(out)[0].error).toContain("asks for 2 threads");
    for (const [index, { id }] of jobs.entries())
      expect((await queue.getJob(id)).failedReason).toContain(faults[index][1]);
  });

  test("results that nobody collects expire, and a later sweep does those runs again", async () => {
    const { url, queue } = await startRedis();
    const definition = { instances: ["ta01"], settings: QUICK, grid: { threads: [2, 1] } };
    const keys = (await queue.addBulk(await jobsOf(definition))).map(({ id }) => jobKey(id));
    await startWorker(url);
    const redis = new Redis(url);
    onTestFinished(() => redis.disconnect());
    for (const key of [...keys, jobKey("completed"), jobKey("failed")]) {
      await expect.poll(() => redis.ttl(key), { timeout: 60_000 }).toBeGreaterThan(6.9 * 24 * 3600);
    }
    await redis.del(keys);
    const { file, out } = sweepFile(definition);
    expect(await sweep(file, { out, queue: url })).toEqual({ runs: 2, done: 1, failed: 1 });
  });

  test("a wrong or missing password is said to be so, and the environment may give it", async () => {
    const { port } = await startRedis();
    const bare = `redis://127.0.0.1:${port}`;
    await expectClearFailure(urlOf(port, "s3cret-but-wrong"), "WRONGPASS");
    await expectClearFailure(bare, "NOAUTH");
    const env = { ...process.env, STEADYSHOP_REDIS_PASSWORD: PASSWORD, TMPDIR: scratchFolder() };
    await startCli(["worker", "--queue", bare], { env }).saying("Waiting for runs");
  });
});

async function expectClearFailure(url, cause) {
  const { file, out } = sweepFile(MANY);
  const commands = [["worker"], ["sweep", file, "--out", out]];
  for (const result of await Promise.all(
    commands.map((args) => runCli([...args, "--queue", url, "--log-level", "trace"])),
  )) {
    expect(result.code).toBe(1);
    expect(result.stderr).toMatch(new RegExp(`cannot use Redis at redis://127.0.0.1:\\d+: .*${cause}`));
    expect(result.stdout + result.stderr).not.toContain("s3cret");
  }
  expect(existsSync(out)).toBe(false);
}

test("a closed port gets a clear error, without the password", async () => {
  await expectClearFailure(urlOf(await closedPort()), "ECONNREFUSED");
});

test("so does a server that never answers", async () => {
  const server = createServer((socket) => socket.resume().on("error", () => {})).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  await expectClearFailure(urlOf(server.address().port), "no answer in 5 s");
});

test("a URL is read into its parts, or refused without being quoted", () => {
  const address = parseAddress("rediss://me:p%40ss@[::1]:7000/2", {});
  expect(address).toEqual({
    options: { host: "::1", port: 7000, db: 2, username: "me", password: "p@ss", tls: {} },
    shown: "rediss://[::1]:7000/2",
  });
  expect(parseAddress("rediss://queue.example.", {}).options.tls).toEqual({ servername: "queue.example" });
  expect(safeMessage(address, new Error("no p@ss here"))).toBe("no *** here");
  for (const text of [
    "",
    "redis://",
    "http://:s3cret@host",
    "redis://:s3cret/x@host",
    "redis://host?password=s3cret",
  ]) {
    expect(() => parseAddress(text)).toThrow(/^the queue must be a URL(?!.*s3cret)/);
  }
});
