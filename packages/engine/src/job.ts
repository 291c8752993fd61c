import type { Shop } from "@steadyshop/core";
import type { Kernel } from "./kernel.js";
import type { Cut } from "./workspace.js";

/**
 * Work that any number of threads can share. A job is some independent tracks, such as the three oracles. A track is a
 * chain of rounds, such as generations, and a round is some pieces that can run at once. How a job is cut depends only
 * on its shop and its parameters, and each piece writes to its own place, so threads never change a result.
 */
export interface JobKind<Params, Arrays> {
  /** The name under which a worker finds it. */
  readonly name: string;
  /** Its inputs and outputs, in shared memory. */
  layout(cut: Cut, shop: Shop, params: Params): Arrays;
  outline(shop: Shop, params: Params): Outline;
  /** Called once by each thread that joins in. */
  open(kernel: Kernel, shop: Shop, params: Params, arrays: Arrays): JobWork;
}

export interface Outline {
  readonly tracks: number;
  /** In each round. */
  readonly pieces: number;
  /** A rough guess at the whole job, in nanoseconds. It only decides how many threads are worth waking. */
  readonly cost: number;
}

export interface JobWork {
  /** Called when this thread comes to a track from another, or from none. */
  enter?(track: number): void;
  piece(track: number, round: number, index: number): void;
  /** Runs alone on its track after each round, and says whether another follows. Without it, a track is one round. */
  advance?(track: number, round: number): boolean;
}

/** The entries from `index` / `pieces` of `total` up to the next piece's. */
export function shareOf(total: number, pieces: number, index: number): [from: number, to: number] {
  return [Math.floor((total * index) / pieces), Math.floor((total * (index + 1)) / pieces)];
}
