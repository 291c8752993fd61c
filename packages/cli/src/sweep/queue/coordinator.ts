import { existsSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { type JobType, Queue } from "bullmq";
import type { Redis } from "ioredis";
import type { NoticeOptions } from "../../library/problem.js";
import { type Batch, GRACE_MILLISECONDS, unlessAbandoned } from "../batch.js";
import { givenSettings } from "../design/design.js";
import { planFileOf } from "../folder/layout.js";
import type { Address } from "./address.js";
import { Backlog } from "./backlog.js";
import { bullOptions, connect, queueError } from "./connection.js";
import { JOB_FORMAT_VERSION, type JobData, KEEP_SECONDS, QUEUE_NAME } from "./job.js";
import { checkpointKey, dropEvents } from "./keys.js";
import { outcomeOf } from "./outcome.js";
import { isPassing, Refusals } from "./refusals.js";
import { freeMemory } from "./server-info.js";

const POLL_MILLISECONDS = 100;
const AUDIT_MILLISECONDS = 3000;
/** With less free memory than this, Redis counts as full: a client's buffers alone may tip it over. */
const FULL_BYTES = 100_000;
const ENDED: JobType[] = ["completed", "failed"];
const ALL: JobType[] = ["wait", "active", ...ENDED];

/** Redis has refused a command for now. The round is left off, and the next takes up what is still to do. */
class Refused extends Error {}

/**
 * Hands runs to the queue and collects their plans. It asks for the state of jobs, and does not listen for events,
 * which it would miss while it is down. BullMQ ignores a job whose id it has, so offering a run again is harmless.
 */
export class Coordinator {
  private readonly queue: Queue<JobData, unknown>;
  /** The jobs that Redis had before this start. Where one has failed, the run gets a try of its own. */
  private inherited?: Set<string>;
  /** Jobs whose result is in the folder, and that Redis still has. */
  private readonly spent = new Map<string, "done" | "failed">();
  private freeMemory = 0;
  private auditedAt = performance.now();
  private attended = true;

  private constructor(
    private readonly address: Address,
    private readonly redis: Redis,
    private readonly refusals: Refusals,
  ) {
    const keep = { age: KEEP_SECONDS };
    const defaultJobOptions = { removeOnComplete: keep, removeOnFail: keep };
    this.queue = new Queue(QUEUE_NAME, { ...bullOptions(redis), defaultJobOptions });
    // These repeat the connection's errors, which it reports itself.
    this.queue.on("error", () => {});
    // Should Redis be empty, the workers get time to send their checkpoints before the runs are offered again.
    redis.on("ready", () => {
      this.auditedAt = performance.now();
    });
  }

  static async connect(address: Address, options: NoticeOptions): Promise<Coordinator> {
    return new Coordinator(address, await connect(address, options), new Refusals(address, options));
  }

  run(batch: Batch): Promise<void> {
    return unlessAbandoned(this.coordinate(batch), batch.signal, GRACE_MILLISECONDS);
  }

  async close(): Promise<void> {
    this.redis.disconnect();
    await this.queue.close();
  }

  private async coordinate(batch: Batch): Promise<void> {
    const { runs, shops, signal } = batch;
    const backlog = new Backlog(runs, shops);
    do {
      if (!(await unlessRefused(this.round(batch, backlog))) && !backlog.isEmpty) await this.refusals.backOff(signal);
    } while (!backlog.isEmpty && !signal?.aborted);
    // An interrupted sweep must not keep the workers busy.
    if (!backlog.isEmpty) await unlessRefused(this.withdraw(backlog));
  }

  /** Collecting comes first: it works on a full Redis, and makes the room that offering needs. */
  private async round(batch: Batch, backlog: Backlog): Promise<void> {
    this.inherited ??= await this.takeStock(batch, backlog);
    const collected = await this.collect(batch, backlog);
    await this.clear();
    if (performance.now() - this.auditedAt >= AUDIT_MILLISECONDS) await this.audit(batch, backlog);
    await this.offer(batch, backlog);
    if (collected === 0 && !backlog.isEmpty) await sleep(POLL_MILLISECONDS);
  }

  /** Finds what earlier starts left, and gives the ids of all jobs. */
  private async takeStock({ folder }: Batch, backlog: Backlog): Promise<Set<string>> {
    await this.ask(dropEvents(this.redis));
    await this.measureRoom(backlog);
    for (const id of await this.idsOf(ENDED)) {
      // A start may have been killed between recording a run and removing its job.
      if (!backlog.get(id) && existsSync(join(folder, planFileOf(id)))) this.spent.set(id, "done");
    }
    return new Set(await this.idsOf(ALL));
  }

  /** Records the runs that have ended, and counts them. */
  private async collect({ folder, record, signal }: Batch, backlog: Backlog): Promise<number> {
    let count = 0;
    for (const id of await this.idsOf(ENDED)) {
      const run = backlog.get(id);
      if (!run || signal?.aborted) continue;
      const job = await this.ask(this.queue.getJob(id));
      if (job && !job.finishedOn) continue;
      // A result that has expired leaves its id in the list.
      const outcome = job && (await outcomeOf(job, run, folder));
      if (!outcome || (!outcome.figures && this.inherited?.has(id))) {
        await this.ask(this.queue.remove(id));
        this.inherited?.delete(id);
        backlog.retry(run);
        continue;
      }
      record(run, outcome);
      backlog.recorded(run);
      this.spent.set(id, outcome.figures ? "done" : "failed");
      count++;
    }
    return count;
  }

  /** A job goes only once its result is safe in the folder. A failed run keeps its checkpoint for the next start. */
  private async clear(): Promise<void> {
    const { spent, queue, redis } = this;
    if (spent.size === 0) return;
    const removals = [...spent].flatMap(([id, status]) => [
      queue.remove(id),
      status === "done" && redis.del(checkpointKey(id)),
    ]);
    await this.ask(Promise.all([...removals, dropEvents(redis)]));
    spent.clear();
    this.refusals.accepted();
  }

  private async audit({ onNotice }: Batch, backlog: Backlog): Promise<void> {
    // Redis may have restarted empty, or another sweep with the same run may have taken its result.
    backlog.reconcile(new Set(await this.idsOf(ALL)));
    await this.measureRoom(backlog);
    const attended = await this.hasWorkers();
    if (this.attended && !attended) onNotice?.(`waiting for a worker: steadyshop worker --queue ${this.address.shown}`);
    [this.auditedAt, this.attended] = [performance.now(), attended];
  }

  /** No worker can take a job from a full Redis. Where the waiting runs are what fills it, they must make way. */
  private async measureRoom(backlog: Backlog): Promise<void> {
    if ((await freeMemory(this.redis)) < FULL_BYTES) await this.withdraw(backlog);
    this.freeMemory = await freeMemory(this.redis);
  }

  /** Redis lists the clients of all its databases. Where a server or an ACL keeps the list back, there is no telling. */
  private async hasWorkers(): Promise<boolean> {
    const workers = await this.queue.getWorkers().catch(() => undefined);
    return workers?.some(({ db }) => db === undefined || Number(db) === this.address.options.db) ?? true;
  }

  private async offer({ shops, signal }: Batch, backlog: Backlog): Promise<void> {
    const runs = backlog.due(this.freeMemory);
    if (runs.length === 0 || signal?.aborted) return;
    const jobs = runs.map(({ id, work, seed, instance, settings }) => ({
      name: "run",
      data: {
        formatVersion: JOB_FORMAT_VERSION,
        work,
        seed,
        shop: shops[instance],
        settings: givenSettings(settings),
      } as const,
      opts: { jobId: id },
    }));
    await this.ask(this.queue.addBulk(jobs));
    backlog.offered(runs);
    this.refusals.accepted();
  }

  /** Takes back the runs that no worker holds. */
  private async withdraw(backlog: Backlog): Promise<void> {
    const waiting = (await this.idsOf(["wait"])).flatMap((id) => backlog.get(id) ?? []);
    await this.ask(Promise.all(waiting.map(({ id }) => this.queue.remove(id))));
    for (const run of waiting) backlog.withdrawn(run);
  }

  private idsOf(states: JobType[]): Promise<string[]> {
    return this.ask(this.queue.getRanges(states, 0, -1, true));
  }

  private ask<Answer>(request: Promise<Answer>): Promise<Answer> {
    return request.catch((error: Error) => {
      if (!isPassing(error)) throw queueError(this.address, error);
      this.refusals.report(error);
      throw new Refused();
    });
  }
}

/** Whether the work got to its end. */
function unlessRefused(work: Promise<void>): Promise<boolean> {
  return work.then(
    () => true,
    (error) => (error instanceof Refused ? false : Promise.reject(error)),
  );
}
