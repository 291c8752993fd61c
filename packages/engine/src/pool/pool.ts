import { createRequire } from "node:module";
import type { Piscina } from "piscina";
import { builtFile } from "../built-file.js";
import { kernelModule } from "../kernel.js";
import { shareAddressSpace } from "../kernel-memory.js";
import { Workspaces } from "../workspace.js";
import { explainMemoryFailure } from "./address-space.js";
import { untilLoaded, type WorkerStart } from "./worker-start.js";

export interface PoolOptions {
  readonly threads: number;
  /** A module that exports all that `worker.ts` does, and further tasks. */
  readonly workerFile?: URL;
}

/** Worker threads that any number of runs can share. They start on first use, so small work never pays for them. */
export class Pool {
  readonly threads: number;
  readonly workspaces = new Workspaces();
  private readonly workerFile: URL;
  private piscina: Promise<Piscina> | undefined;
  private readonly waiting = new Set<(error: Error) => void>();
  private readonly loaded = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  private hasLostThread = false;

  constructor({ threads, workerFile = builtFile("worker.js") }: PoolOptions) {
    this.threads = threads;
    this.workerFile = workerFile;
  }

  get started(): boolean {
    return this.piscina !== undefined;
  }

  /** Whether a task is waiting for a thread. */
  get contended(): boolean {
    return this.waiting.size > this.threads;
  }

  /** Calls the worker file's export `name` on a free thread. Rejects, and never hangs, where a thread dies. */
  async run<Result>(name: string, message: unknown): Promise<Result> {
    this.piscina ??= this.start();
    const piscina = await this.piscina;
    return new Promise((resolve, reject) => {
      const fail = (cause: Error): void => {
        this.hasLostThread = true;
        reject(new Error(`a worker thread failed: ${explainMemoryFailure(cause)}`, { cause }));
      };
      this.waiting.add(fail);
      piscina
        .run(message, { name })
        .finally(() => this.waiting.delete(fail))
        .then(resolve, fail);
    });
  }

  async close(): Promise<void> {
    // A pool that could not start has said so to its tasks.
    const piscina = await this.piscina?.catch(() => undefined);
    this.piscina = undefined;
    if (!piscina) return;
    await untilLoaded(this.loaded, this.threads, () => this.hasLostThread);
    await piscina.destroy();
  }

  private async start(): Promise<Piscina> {
    // Importing it would first have Node scan its files for their exports.
    const { Piscina } = createRequire(import.meta.url)("piscina") as typeof import("piscina");
    this.loaded.fill(0);
    this.hasLostThread = false;
    const piscina = new Piscina({
      filename: this.workerFile.href,
      minThreads: this.threads,
      maxThreads: this.threads,
      workerData: { kernels: kernelModule(), loaded: this.loaded } satisfies WorkerStart,
      resourceLimits: shareAddressSpace(this.threads),
      recordTiming: false,
      // The parent's flags, such as --input-type or --inspect, are not meant for a worker.
      execArgv: [],
    });
    // A thread that dies outside a task, as when it starts, is reported only here.
    piscina.on("error", (error: Error) => {
      this.hasLostThread = true;
      for (const fail of this.waiting) fail(error);
    });
    return piscina;
  }
}
