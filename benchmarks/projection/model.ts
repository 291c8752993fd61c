// Replays a trace on any number of threads, by the rules of the engine's WorkQueue. It knows task lengths, dependencies and
// main-thread time. It does not know of shared caches, memory bandwidth, or clocks that slow down under load.
import { threadsWorth } from "@steadyshop/engine/engine";
import type { Overheads } from "./overheads.js";
import type { JobTrace } from "./trace.js";

interface Track {
  round: number;
  claimed: number;
  opensAt: number;
  lastEnd: number;
}

function jobTime(job: JobTrace, poolThreads: number, { wake, roundTrip }: Overheads): number {
  const threads = threadsWorth(
    { tracks: job.tracks.length, pieces: job.tracks[0][0].pieces.length, cost: job.cost },
    poolThreads,
  );
  const tracks: Track[] = job.tracks.map(() => ({ round: 0, claimed: 0, opensAt: 0, lastEnd: 0 }));
  const workers = Array.from({ length: threads }, (_, index) => ({
    freeAt: index * wake + job.open,
    track: Math.floor((index * tracks.length) / threads),
    entered: -1,
  }));
  const isLive = (index: number): boolean => tracks[index].round < job.tracks[index].length;

  while (tracks.some((_, index) => isLive(index))) {
    const worker = workers.reduce((first, other) => (other.freeAt < first.freeAt ? other : first));
    const candidates = tracks.map((_, step) => (worker.track + step) % tracks.length).filter(isLive);
    const open = candidates.find((index) => tracks[index].opensAt <= worker.freeAt);
    if (open === undefined) {
      worker.freeAt = Math.min(...candidates.map((index) => tracks[index].opensAt));
      continue;
    }
    const track = tracks[open];
    const { pieces, advance } = job.tracks[open][track.round];
    worker.freeAt += (worker.entered === open ? 0 : job.enter) + pieces[track.claimed++];
    worker.track = worker.entered = open;
    track.lastEnd = Math.max(track.lastEnd, worker.freeAt);
    if (track.claimed < pieces.length) continue;
    const finisher = workers.find(({ freeAt }) => freeAt === track.lastEnd) ?? worker;
    finisher.freeAt += advance;
    tracks[open] = { round: track.round + 1, claimed: 0, opensAt: track.lastEnd + advance, lastEnd: 0 };
  }
  return job.before + roundTrip + Math.max(...workers.map(({ freeAt }) => freeAt));
}

export function projectedTime(jobs: readonly JobTrace[], threads: number, overheads: Overheads): number {
  return jobs.reduce((sum, job) => sum + jobTime(job, threads, overheads), 0);
}
