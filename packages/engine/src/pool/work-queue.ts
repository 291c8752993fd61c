import type { JobWork, Outline } from "../job.js";
import { type Cut, INTS } from "../workspace.js";
import { now } from "./clock.js";

// The first cache line is the whole job's; then each track has one of its own.
const LINE = 16;
const CANCELLED = 0;
const CHANGES = 1;
const TRACKS_ENDED = 2;
const SLEEPERS = 3;
// Pieces are counted across rounds, so a count never comes back and a stale claim always fails.
const CLAIMED = 0;
const DONE = 1;
const ROUND = 2;

/** A round is often over sooner than the kernel can wake a thread, so an idle one looks this often before it sleeps. */
const SPINS = 20_000;
const SLEEP_MILLISECONDS = 20;

/** Where threads claim the pieces of one job, without a lock and without the main thread. */
export class WorkQueue {
  private readonly cells: Int32Array;
  private entered = -1;

  constructor(
    cut: Cut,
    private readonly outline: Outline,
    private readonly deadline: number,
  ) {
    this.cells = cut(INTS, LINE * (outline.tracks + 1));
  }

  clear(): void {
    this.cells.fill(0);
  }

  get finished(): boolean {
    return Atomics.load(this.cells, TRACKS_ENDED) === this.outline.tracks;
  }

  /** Whether another thread would find a piece to claim now. */
  get hasUnclaimedWork(): boolean {
    return Array.from({ length: this.outline.tracks }).some((_, track) => this.nextTicket(track) !== undefined);
  }

  cancel(): void {
    Atomics.store(this.cells, CANCELLED, 1);
    this.announce();
  }

  cancelled(): boolean {
    if (this.deadline < Infinity && now() >= this.deadline) Atomics.store(this.cells, CANCELLED, 1);
    return Atomics.load(this.cells, CANCELLED) === 1;
  }

  /** Does pieces until none can come any more. It stays on one track while it can, as that one's data is at hand. */
  work(job: JobWork, firstTrack: number): void {
    const { tracks } = this.outline;
    let track = firstTrack;
    while (!this.finished && !this.cancelled()) {
      const changes = Atomics.load(this.cells, CHANGES);
      let misses = 0;
      for (; misses < tracks && !this.tryPiece(job, track); misses++) track = (track + 1) % tracks;
      if (misses < tracks) continue;
      if (!job.advance) return;
      this.awaitChange(changes);
    }
  }

  private nextTicket(track: number): number | undefined {
    const line = LINE * (track + 1);
    const ticket = Atomics.load(this.cells, line + CLAIMED);
    return ticket < (Atomics.load(this.cells, line + ROUND) + 1) * this.outline.pieces ? ticket : undefined;
  }

  private tryPiece(job: JobWork, track: number): boolean {
    const { cells } = this;
    const { pieces } = this.outline;
    const line = LINE * (track + 1);
    let ticket: number | undefined;
    do {
      ticket = this.nextTicket(track);
      if (ticket === undefined) return false;
    } while (Atomics.compareExchange(cells, line + CLAIMED, ticket, ticket + 1) !== ticket);

    if (track !== this.entered) job.enter?.(track);
    this.entered = track;
    const round = Math.floor(ticket / pieces);
    job.piece(track, round, ticket % pieces);
    // A piece that saw the cancellation may have stopped halfway, so it must not count.
    if (Atomics.load(cells, CANCELLED) === 1) return true;
    if (Atomics.add(cells, line + DONE, 1) + 1 < (round + 1) * pieces) return true;
    if (job.advance?.(track, round)) Atomics.add(cells, line + ROUND, 1);
    else Atomics.add(cells, TRACKS_ENDED, 1);
    this.announce();
    return true;
  }

  private announce(): void {
    Atomics.add(this.cells, CHANGES, 1);
    if (Atomics.load(this.cells, SLEEPERS) > 0) Atomics.notify(this.cells, CHANGES);
  }

  private awaitChange(seen: number): void {
    for (let spin = 0; spin < SPINS; spin++) if (Atomics.load(this.cells, CHANGES) !== seen || this.finished) return;
    Atomics.add(this.cells, SLEEPERS, 1);
    Atomics.wait(this.cells, CHANGES, seen, SLEEP_MILLISECONDS);
    Atomics.sub(this.cells, SLEEPERS, 1);
  }
}
