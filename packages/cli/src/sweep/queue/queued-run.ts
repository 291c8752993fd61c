import type { Redis } from "ioredis";
import type { NoticeOptions } from "../../library/problem.js";
import { formatDuration } from "../../text/numbers.js";
import { GRACE_MILLISECONDS, unlessAbandoned } from "../batch.js";
import type { Outcome } from "../results/figures.js";
import type { Ending } from "../threads/attempt.js";
import type { Runner, Task } from "../threads/runner.js";
import { taskIn } from "./job.js";
import { dropEvents, expireResult } from "./keys.js";
import type { Lease } from "./lease.js";
import { isPassing, type Refusals } from "./refusals.js";
import { SharedCheckpoint } from "./shared-checkpoint.js";

/** What the runs of one worker share. */
export interface WorkerContext extends NoticeOptions {
  readonly redis: Redis;
  readonly refusals: Refusals;
  readonly runner: Runner;
  onRun(id: string, outcome: Outcome): void;
  /** Redis has too little memory left for a checkpoint. */
  onNoRoom(): void;
}

/** How often the checkpoint file is looked at. The run's thread writes it. */
const WATCH_MILLISECONDS = 500;

/** A job on a worker, from its taking until it is finished, handed back or lost. */
export class QueuedRun {
  readonly id: string;
  /** Never rejects. */
  readonly ended: Promise<void>;
  private readonly halt = new AbortController();
  private checkpoint?: SharedCheckpoint;
  private sending?: Promise<void>;

  /** `earlier` is this worker's last taking of the same job, which must first let go of the checkpoint file. */
  constructor(
    private readonly lease: Lease,
    private readonly context: WorkerContext,
    earlier?: QueuedRun,
  ) {
    this.id = String(lease.job.id);
    lease.lost.addEventListener("abort", () => this.stop());
    earlier?.stop();
    this.ended = Promise.resolve(earlier?.ended)
      .then(() => this.serve())
      .finally(() => lease.release());
  }

  /** Saves the run, and hands it back. */
  stop(): void {
    this.halt.abort();
  }

  /** Redis may have come back empty. It gets the checkpoint now, before the sweep offers the run again. */
  reconnected(): void {
    this.checkpoint?.doubt();
    void this.share();
    void this.lease.renew();
  }

  private async serve(): Promise<void> {
    const { id, lease, context } = this;
    const { signal } = this.halt;
    const ending = await this.compute().catch((error: Error): Ending => ({ error: error.message }));
    if (ending && (await this.deliver(ending))) return context.onRun(id, ending);
    // Before the job goes back, so that the next worker finds it.
    await this.sending;
    this.checkpoint?.doubt();
    await this.share();
    if (await lease.settle((job, token) => job.moveToWait(token), signal)) return;
    context.onNotice?.(`${id} is no longer this worker's; it will go on from its checkpoint, if it has one`);
  }

  /** Undefined where it was stopped. */
  private async compute(): Promise<Ending | undefined> {
    const { redis, runner, onNotice } = this.context;
    const { data, deferredFailure } = this.lease.job;
    // BullMQ marks a job that has stalled too often, and leaves the failing to its next worker.
    if (deferredFailure) return { error: "it lost one worker after another, with no checkpoint in between" };
    const task = await taskIn(data);
    const checkpoint = new SharedCheckpoint(redis, this.id, runner.checkpointOf(task));
    const seconds = await this.fetch(checkpoint);
    this.checkpoint = checkpoint;
    if (seconds > 0) onNotice?.(`continuing ${this.id} from its checkpoint, after ${formatDuration(seconds)}`);
    const ending = await this.solve(task);
    if (!ending?.refusal) return ending;
    onNotice?.(`starting ${this.id} from the beginning, as its checkpoint was refused: ${ending.refusal}`);
    await checkpoint.drop().catch(this.context.refusals.report);
    return this.solve(task);
  }

  /** A passing refusal must cost neither the run nor its checkpoint. */
  private async fetch(checkpoint: SharedCheckpoint): Promise<number> {
    const { refusals } = this.context;
    while (!this.halt.signal.aborted) {
      try {
        return await checkpoint.fetch();
      } catch (error) {
        if (!isPassing(error as Error)) throw error;
        refusals.report(error as Error);
        await refusals.backOff(this.halt.signal);
      }
    }
    return 0;
  }

  private async solve(task: Task): Promise<Ending | undefined> {
    const { signal } = this.halt;
    const watch = setInterval(() => this.share(), WATCH_MILLISECONDS).unref();
    const run = this.context.runner.run(task, signal);
    let ending: Ending | undefined;
    const keep = (found: Ending | undefined): void => {
      ending = found;
    };
    // A run that is slow to stop goes on from its last save.
    await unlessAbandoned(run.then(keep), signal, GRACE_MILLISECONDS);
    clearInterval(watch);
    return ending;
  }

  private async deliver({ figures, plan, error }: Ending): Promise<boolean> {
    const { redis, refusals } = this.context;
    const delivered = await this.lease.settle(
      (job, token) => (figures ? job.moveToCompleted(plan, token, false) : job.moveToFailed(new Error(error), token)),
      this.halt.signal,
    );
    if (!delivered) return false;
    // A failed run keeps its checkpoint for the next try. Not waited for, as the thread is free for another run.
    Promise.all([
      expireResult(redis, this.id, figures ? "completed" : "failed"),
      dropEvents(redis),
      figures && this.checkpoint?.drop(),
    ]).catch(refusals.report);
    return true;
  }

  /** Never rejects. One at a time, as commands pile up while Redis is away. */
  private share(): Promise<void> | undefined {
    const { refusals, onNoRoom } = this.context;
    this.sending ??= this.checkpoint
      ?.send()
      .then((fitted) => (fitted ? undefined : onNoRoom()), refusals.report)
      .finally(() => {
        this.sending = undefined;
      });
    return this.sending;
  }
}
