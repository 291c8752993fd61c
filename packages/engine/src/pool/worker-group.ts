import { InputError, type ShopLayout } from "@steadyshop/core";
import { Mailbox } from "./mailbox.js";
import type { Pool } from "./pool.js";
import type { WorkQueue } from "./work-queue.js";

/** The piscina task that asks a worker to serve a mailbox. */
export interface Assignment {
  readonly shop: ShopLayout & { readonly id: number; readonly buffer: SharedArrayBuffer };
  readonly mailbox: SharedArrayBuffer;
  /** From 0 to 1. It spreads the threads over a job's tracks. */
  readonly slot: number;
}

/** A deadline that passes while no worker has come yet is noticed within this many milliseconds. */
const POLL_EVERY = 25;

/** The workers that serve one mailbox, as the main thread sees them. They go back to the pool by themselves when left idle. */
export class WorkerGroup {
  private readonly mailbox: Mailbox;
  private readonly members = new Map<number, Promise<void>>();
  private failure: Error | undefined;
  private busy = false;
  private released = false;

  constructor(
    private readonly pool: Pool,
    private readonly shop: Assignment["shop"],
    bytes: number,
  ) {
    this.mailbox = new Mailbox(pool.workspaces.borrow(bytes)).reset();
  }

  /** Whether it can take a job of this size now. */
  suits(bytes: number): boolean {
    return !this.busy && !this.released && bytes <= this.mailbox.buffer.byteLength;
  }

  /** Lends the mailbox's buffer for one job. */
  async use<Result>(job: (buffer: SharedArrayBuffer) => Promise<Result>): Promise<Result> {
    this.busy = true;
    try {
      return await job(this.mailbox.buffer);
    } finally {
      this.busy = false;
      // Other runs must not starve while this one goes from job to job.
      if (this.failure || this.pool.contended || this.members.size === 0) this.release();
    }
  }

  /** Posts a job, and returns once it is finished or cancelled and no thread touches it any more. */
  async work(message: Uint8Array, queue: WorkQueue, threads: number, signal?: AbortSignal): Promise<void> {
    const { mailbox } = this;
    const cancel = (): void => queue.cancel();
    signal?.addEventListener("abort", cancel);
    mailbox.post(message);
    await mailbox.until(() => {
      if (this.failure || queue.finished || queue.cancelled()) return true;
      // Also makes up for a worker that gave up waiting just as the job was posted.
      if (queue.hasUnclaimedWork) for (let slot = 0; slot < threads; slot++) this.assign(slot, threads);
      return false;
    }, POLL_EVERY);
    mailbox.close();
    await mailbox.until(() => this.failure !== undefined || mailbox.present === 0, POLL_EVERY);
    signal?.removeEventListener("abort", cancel);
    if (!this.failure) return;
    // The others would wait for ever on the piece that the failed thread had claimed.
    cancel();
    throw this.failure;
  }

  /** Sends the workers back to the pool. The buffer follows when the last has gone, unless one died using it. */
  release(): void {
    if (this.busy || this.released) return;
    this.released = true;
    this.mailbox.release();
    void Promise.all(this.members.values()).then(
      () => this.failure ?? this.pool.workspaces.giveBack(this.mailbox.buffer),
    );
  }

  private assign(slot: number, threads: number): void {
    if (this.members.has(slot)) return;
    const assignment: Assignment = { shop: this.shop, mailbox: this.mailbox.buffer, slot: slot / threads };
    const gone = this.pool
      .run<string | undefined>("assist", assignment)
      .then(
        (refusal) => (refusal ? new InputError(refusal) : undefined),
        (error: Error) => error,
      )
      .then((failure) => {
        this.failure ??= failure;
        this.members.delete(slot);
        if (this.busy) this.mailbox.wakeMain();
        else if (this.members.size === 0 || failure) this.release();
      });
    this.members.set(slot, gone);
  }
}
