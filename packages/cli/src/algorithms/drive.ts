import type { Milestone, StopReason } from "@steadyshop/core";
import { Cancelled } from "@steadyshop/engine";
import type { Search, SearchState } from "./search.js";

/** How far a search has come. */
export interface Position {
  readonly loops: number;
  readonly state: SearchState;
  readonly history: readonly Milestone[];
}

export interface Course {
  readonly maxLoops?: number;
  readonly resumeAt?: Position;
  /** Throws Cancelled once it is time to stop. */
  breathe(): Promise<void>;
  afterLoop(position: Position): Promise<void>;
}

const MAX_MILESTONES = 512;

export async function firstPosition(search: Search): Promise<Position> {
  return { loops: 0, state: await search.start(), history: [] };
}

/** Runs loops until the search or `maxLoops` ends it. Where it is cancelled first, no reason is given. */
export async function drive(search: Search, course: Course): Promise<Position & { stoppedBy?: StopReason }> {
  let position = course.resumeAt ?? (await firstPosition(search));
  try {
    while (!position.state.stoppedBy && position.loops < (course.maxLoops ?? Infinity)) {
      await course.breathe();
      const state = await search.advance(position.state, position.loops);
      const loops = position.loops + 1;
      position = { loops, state, history: withMilestone(position.history, loops, state.objective) };
      await course.afterLoop(position);
    }
  } catch (error) {
    if (error instanceof Cancelled) return position;
    throw error;
  }
  return { ...position, stoppedBy: position.state.stoppedBy ?? "max-loops" };
}

function withMilestone(history: readonly Milestone[], loop: number, objective?: number): readonly Milestone[] {
  if (objective === undefined || objective === history.at(-1)?.objective) return history;
  const kept = history.length < MAX_MILESTONES ? history : history.filter((_, index) => index % 2 === 0);
  return [...kept, { loop, objective }];
}
