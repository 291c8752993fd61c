// A search counts its work in rough nanoseconds, so that the clock never shapes it. All of it passes through here, so
// this is also where a deadline or a signal stops it.
import { stopIfCancelled } from "./host";

const POLL_EVERY: f64 = 200e3;

export let spent: f64 = 0;
let untilPoll = POLL_EVERY;

export function spend(nanoseconds: f64): void {
  spent += nanoseconds;
  elapse(nanoseconds);
}

/** For work that no budget is charged for. */
export function elapse(nanoseconds: f64): void {
  untilPoll -= nanoseconds;
  if (untilPoll > 0) return;
  untilPoll = POLL_EVERY;
  stopIfCancelled();
}

export function startCounting(): void {
  spent = 0;
}
