// How a deadline or a signal reaches the work on a thread, however deep in a loop it is.

/** Thrown in place of a result where the engine was stopped first. */
export class Cancelled extends Error {
  override readonly name = "Cancelled";
}

const never = (): boolean => false;
let check = never;

/** Whether the job that this thread is working on is no longer wanted. */
export const isCancelled = (): boolean => check();

/** Does a job's work, which may end anywhere by throwing Cancelled. */
export function untilCancelled(cancelled: () => boolean, work: () => void): void {
  check = cancelled;
  try {
    work();
  } catch (error) {
    if (!(error instanceof Cancelled)) throw error;
  } finally {
    check = never;
  }
}
