import type { Notify } from "../reading.js";
import type { LogTimes } from "./log-options.js";

export interface ReadingRules {
  readonly times: Exclude<LogTimes, "dates">;
  /** --times says so, and not only the heading. */
  readonly isGiven: boolean;
  /** A repair makes the machine new. */
  readonly renews: boolean;
  /** Of the table, and only once. */
  readonly say: Notify;
  readonly notify: Notify;
}
