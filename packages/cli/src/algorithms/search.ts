import type { MethodRecord, RollingPolicy, Schedule, StopReason } from "@steadyshop/core";
import type { Engine, Scenarios } from "@steadyshop/engine";
import type { Settings } from "../settings/table.js";

/** All that a search knows between two loops. Plain data and typed arrays only: a checkpoint stores it as it is. */
export interface SearchState {
  /** The best z so far, on the search's own scenarios. */
  readonly objective?: number;
  /** Set once the algorithm's own rule ends the search. */
  readonly stoppedBy?: StopReason;
  /** These go into the plan's SearchRecord. */
  readonly firstInnerLoop?: readonly number[];
  readonly fastestMakespan?: number;
}

/** An algorithm as a chain of loops. Each state follows from the last alone, so a run can stop and go on anywhere. */
export interface Search<State extends SearchState = SearchState> {
  /** Gives a state with a plan in it even where the engine is cancelled. */
  start(): Promise<State>;
  /** `loop` counts from 0. Throws Cancelled where the engine is, and leaves `state` as it was. */
  advance(state: State, loop: number): Promise<State>;
  best(state: State): Schedule;
  /** The solution that the improvement is measured from. */
  first(state: State): Schedule;
  /** In a rolling plan: the one that goes with the best schedule, once there is a better one than the first. */
  policy?(state: State): RollingPolicy | undefined;
  methods?(state: State): MethodRecord[];
}

export interface SearchContext {
  readonly engine: Engine;
  readonly settings: Settings;
  /** The scenarios that all candidates of the run are compared on. */
  readonly scenarios: Scenarios;
  /** An earlier plan to start from. */
  readonly from?: Schedule;
  readonly rolling?: Rolling;
}

/** What the search for a rolling plan starts from. */
export interface Rolling {
  readonly firmUntil: number;
  readonly policy: RollingPolicy;
  /** Whether that policy is an earlier plan's. */
  readonly isCarried?: boolean;
  /** The operations with a finite start here keep their machines and order, and come first. */
  readonly frozen?: Schedule;
  /** Further schedules to try as the firm part. The first loop asks for them. */
  propose?(): Promise<readonly Schedule[]>;
}
