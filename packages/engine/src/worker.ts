// The entry point of a pool's threads.
import { workerData } from "node:worker_threads";
import { InputError, type Shop, shopOver } from "@steadyshop/core";
import { JOB_KINDS } from "./jobs/kinds.js";
import { Mailbox } from "./pool/mailbox.js";
import { adoptKernels, jobLayout } from "./pool/shared-job.js";
import type { Assignment } from "./pool/worker-group.js";
import { countAsLoaded, type WorkerStart } from "./pool/worker-start.js";
import { arraysIn } from "./workspace.js";

/** Milliseconds that a worker waits for a run's next job before it goes back to the pool. */
const TIMEOUT = 5;

const start = workerData as WorkerStart;
countAsLoaded(start);
adoptKernels(start.kernels);

let known: { readonly id: number; readonly shop: Shop } | undefined;

/** Returns the message of an InputError, whose class would not survive the way back. */
export function assist({ shop: sent, mailbox, slot }: Assignment): string | undefined {
  if (known?.id !== sent.id) known = { id: sent.id, shop: shopOver(sent, sent.buffer) };
  const { shop } = known;
  try {
    new Mailbox(mailbox).serve(TIMEOUT, ({ kind, params, deadline }, workspace) => {
      arraysIn(mailbox, workspace, jobLayout(JOB_KINDS[kind], shop, params, deadline)).join(slot);
    });
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

export default assist;
