import { getEnvironmentData, type ResourceLimits, setEnvironmentData } from "node:worker_threads";
import { addressSpaceLimit, explainMemoryFailure } from "./pool/address-space.js";

const MIB = 2 ** 20;
const PAGE_BYTES = 1 << 16;
/** The address space that Node needs beside the kernels: for itself, and for each thread's code, heap and stack. */
const PROCESS_BYTES = 1280 * MIB;
const THREAD_BYTES = 192 * MIB;
/** V8 would reserve up to 512 MB for the machine code of each worker, which needs a few. */
const CODE_RANGE_MIB = 32;
const LEAST_KERNEL_BYTES = 16 * MIB;
const SHARE = "steadyshop:kernel-bytes";

/**
 * Divides a limited address space among the kernels of so many workers and the main thread. Left alone, the first
 * would take it all, and V8 would end the process for want of room for the next thread. Gives the limits for the workers.
 */
export function shareAddressSpace(threads: number): ResourceLimits {
  const limit = addressSpaceLimit();
  if (limit === Infinity) return {};
  const share = (limit - PROCESS_BYTES - threads * THREAD_BYTES) / (threads + 1);
  if (share < LEAST_KERNEL_BYTES) {
    const most = Math.floor((limit - PROCESS_BYTES - LEAST_KERNEL_BYTES) / (THREAD_BYTES + LEAST_KERNEL_BYTES));
    const cure = most > 0 ? `use at most ${most}, or raise the limit` : "raise the limit";
    throw new Error(
      `the address space is limited to ${(limit / 1024 / MIB).toFixed(1)} GB (ulimit -v), too little for ${threads} threads; ${cure}`,
    );
  }
  setEnvironmentData(SHARE, share);
  return { codeRangeSizeMb: CODE_RANGE_MIB };
}

/** A kernel's memory, which can grow to `maxPages` or to this thread's share of the address space. */
export function kernelMemory(maxPages: number): WebAssembly.Memory {
  const share = Number(getEnvironmentData(SHARE) ?? (addressSpaceLimit() - PROCESS_BYTES) / 4);
  const maximum = Math.min(maxPages, Math.floor(Math.max(share, LEAST_KERNEL_BYTES) / PAGE_BYTES));
  try {
    return new WebAssembly.Memory({ initial: 8, maximum, shared: true });
  } catch (cause) {
    throw new Error(explainMemoryFailure(cause as Error), { cause });
  }
}
