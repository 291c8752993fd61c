import { setTimeout as sleep } from "node:timers/promises";

/** What a pool hands to each of its threads. */
export interface WorkerStart {
  readonly kernels: WebAssembly.Module;
  /** One shared cell, which counts the threads that have loaded their modules. */
  readonly loaded: Int32Array;
}

const POLL_EVERY = 2;
/** A thread that has not loaded after so many milliseconds never will. */
const TIMEOUT = 20_000;

/** The count waits for the end of this turn, in which the rest of the worker's file is still loading. */
export function countAsLoaded({ loaded }: WorkerStart): void {
  queueMicrotask(() => Atomics.add(loaded, 0, 1));
}

/** Node can abort the whole process when a thread is terminated while it loads a module. */
export async function untilLoaded(loaded: Int32Array, threads: number, hasFailed: () => boolean): Promise<void> {
  const end = performance.now() + TIMEOUT;
  while (Atomics.load(loaded, 0) < threads && !hasFailed() && performance.now() < end) await sleep(POLL_EVERY);
}
