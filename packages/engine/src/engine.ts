import { layoutOf, type Shop } from "@steadyshop/core";
import type { JobKind, Outline } from "./job.js";
import { Cancelled } from "./pool/cancellation.js";
import { now } from "./pool/clock.js";
import { Mailbox } from "./pool/mailbox.js";
import type { Pool } from "./pool/pool.js";
import { jobLayout, type SharedJob } from "./pool/shared-job.js";
import { type Assignment, WorkerGroup } from "./pool/worker-group.js";
import { arraysIn, bytesFor, Workspaces } from "./workspace.js";

export interface EngineOptions {
  /** Without a pool, all work is done on the calling thread. */
  readonly pool?: Pool;
  /** Jobs are cancelled on this signal, or when `now()` passes the deadline. */
  readonly signal?: AbortSignal;
  readonly deadline?: number;
}

/** What the caller does with a job's shared arrays, which are lent only for the job and do not come zeroed. */
export interface Exchange<Arrays, Result> {
  write?(arrays: Arrays): void;
  read(arrays: Arrays): Result;
}

// All in nanoseconds. A round trip to a worker costs about 100 µs, and starting the workers about 50 ms.
const WORTH_A_THREAD = 150e3;
const WORTH_STARTING = 20e6;
/** Work on the calling thread makes way for signals and timers this often, in milliseconds. */
const BREATHE_EVERY = 20;

const localWorkspaces = new Workspaces();
let shopsSeen = 0;

/** Runs jobs on one shop. */
export class Engine {
  private readonly shopMessage: Assignment["shop"];
  private group: WorkerGroup | undefined;
  private deadline: number;
  private localCost = 0;
  private breathedAt = now();

  constructor(
    readonly shop: Shop,
    private readonly options: EngineOptions = {},
  ) {
    this.deadline = options.deadline ?? Infinity;
    this.shopMessage = { id: ++shopsSeen, ...layoutOf(shop), buffer: shop.buffer };
  }

  async run<Params, Arrays, Result>(
    kind: JobKind<Params, Arrays>,
    params: Params,
    exchange: Exchange<Arrays, Result>,
  ): Promise<Result> {
    await this.breathe();
    const { deadline } = this;
    const { pool, signal } = this.options;
    const layout = jobLayout(kind, this.shop, params, deadline);
    const bytes = bytesFor(layout);

    async function carryOut(
      buffer: SharedArrayBuffer,
      offset: number,
      work: (job: SharedJob<Arrays>) => unknown,
    ): Promise<Result> {
      const job = arraysIn(buffer, offset, layout);
      job.queue.clear();
      exchange.write?.(job.arrays);
      await work(job);
      if (!job.queue.finished) throw new Cancelled();
      return exchange.read(job.arrays);
    }

    const threads = this.threadsFor(kind.outline(this.shop, params));
    if (!pool || threads === 0) {
      const buffer = localWorkspaces.borrow(bytes);
      return carryOut(buffer, 0, (job) => job.join(0)).finally(() => localWorkspaces.giveBack(buffer));
    }
    const message = Mailbox.encode({ kind: kind.name, params, deadline });
    const offset = Mailbox.workspaceAfter(message.length);
    const group = this.groupFor(pool, offset + bytes);
    return group.use((buffer) => carryOut(buffer, offset, ({ queue }) => group.work(message, queue, threads, signal)));
  }

  /** Lets the calling thread see signals and timers now and then, and throws Cancelled once it is time to stop. */
  async breathe(): Promise<void> {
    if (now() - this.breathedAt > BREATHE_EVERY) {
      await new Promise(setImmediate);
      this.breathedAt = now();
    }
    if (this.isStopped) throw new Cancelled();
  }

  get isStopped(): boolean {
    return this.options.signal?.aborted === true || now() >= this.deadline;
  }

  /** Brings the deadline of later jobs forward. */
  stopBy(deadline: number): void {
    this.deadline = Math.min(this.deadline, deadline);
  }

  private groupFor(pool: Pool, bytes: number): WorkerGroup {
    if (this.group?.suits(bytes)) return this.group;
    this.group?.release();
    this.group = new WorkerGroup(pool, this.shopMessage, bytes);
    return this.group;
  }

  /** 0 stands for the calling thread. */
  private threadsFor(outline: Outline): number {
    const { cost } = outline;
    const { pool } = this.options;
    if (!pool || cost < WORTH_A_THREAD) return 0;
    if (!pool.started && this.localCost + cost < WORTH_STARTING) {
      this.localCost += cost;
      return 0;
    }
    return threadsWorth(outline, pool.threads);
  }
}

export function threadsWorth({ tracks, pieces, cost }: Outline, available: number): number {
  return Math.min(available, tracks * pieces, Math.ceil(cost / WORTH_A_THREAD));
}
