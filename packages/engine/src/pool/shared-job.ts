import type { Shop } from "@steadyshop/core";
import type { JobKind } from "../job.js";
import { Kernel } from "../kernel.js";
import type { Layout } from "../workspace.js";
import { untilCancelled } from "./cancellation.js";
import { WorkQueue } from "./work-queue.js";

/** A job as each thread sees it. */
export interface SharedJob<Arrays> {
  readonly queue: WorkQueue;
  readonly arrays: Arrays;
  /** Works on it on this thread until nothing is left to claim. `slot`, from 0 to 1, picks the track to start on. */
  join(slot: number): void;
}

let kernel: Kernel | undefined;

/** Gives this thread the main thread's compiled kernels. */
export function adoptKernels(module: WebAssembly.Module): void {
  kernel = new Kernel(module);
}

export function jobLayout<Params, Arrays>(
  kind: JobKind<Params, Arrays>,
  shop: Shop,
  params: Params,
  deadline: number,
): Layout<SharedJob<Arrays>> {
  return (cut) => {
    const outline = kind.outline(shop, params);
    const queue = new WorkQueue(cut, outline, deadline);
    const arrays = kind.layout(cut, shop, params);
    function join(slot: number): void {
      if (queue.finished) return;
      kernel ??= new Kernel();
      const own = kernel.begin(shop);
      untilCancelled(
        () => queue.cancelled(),
        () => queue.work(kind.open(own, shop, params, arrays), Math.floor(slot * outline.tracks)),
      );
    }
    return { queue, arrays, join };
  };
}
