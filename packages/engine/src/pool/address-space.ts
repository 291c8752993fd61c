// Clusters limit a process's address space (ulimit -v), and WebAssembly reserves far more of it than it uses.
import { readFileSync } from "node:fs";

/** Makes Node check bounds in code, in place of reserving guard pages. It works only from the start of a process. */
export const NO_GUARD_PAGES = "--disable-wasm-trap-handler";

const GIB = 2 ** 30;
/** What V8 reserves for each WebAssembly memory, with room for its thread. */
const GUARDED_THREAD_BYTES = 11 * GIB;

/** In bytes. Only Linux enforces one. */
export function addressSpaceLimit(): number {
  try {
    return Number(readFileSync("/proc/self/limits", "utf8").match(/^Max address space +(\d+)/m)?.[1] ?? Infinity);
  } catch {
    return Infinity;
  }
}

function hasGuardPages(): boolean {
  return ![...process.execArgv, process.env.NODE_OPTIONS ?? ""].some((flags) => flags.includes(NO_GUARD_PAGES));
}

/** Whether so many workers and the main thread would run out of address space for their guard pages. */
export function guardPagesOverflow(threads: number): boolean {
  return hasGuardPages() && (threads + 1) * GUARDED_THREAD_BYTES > addressSpaceLimit();
}

/** The error's message, with the cause and the cure where it comes of the limit. */
export function explainMemoryFailure({ message }: Error): string {
  const limit = addressSpaceLimit();
  if (limit === Infinity || message.includes("ulimit") || !/allocat|unable to grow|out of memory|EAGAIN/i.test(message))
    return message;
  const cure = hasGuardPages()
    ? `WebAssembly reserves 10 GB of it for each thread unless Node starts with ${NO_GUARD_PAGES}, as through NODE_OPTIONS`
    : "raise the limit, or use fewer threads";
  return `${message}. The address space is limited to ${(limit / GIB).toFixed(1)} GB (ulimit -v); ${cure}`;
}
