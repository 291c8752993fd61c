import seedrandom from "seedrandom";
import { pow } from "./portable-math/index.js";

/** What a stream is for, such as [seed, "genetic", loop, oracle]. Equal names give equal numbers on any thread. */
export type StreamName = readonly (string | number)[];

export interface Random {
  /** Uniform on [0, 1). */
  (): number;
  int32(): number;
}

export function randomStream(name: StreamName): Random {
  return seedrandom.alea(name.join("/"));
}

/** 64 bits that seed a kernel's own generator. */
export function streamKey(name: StreamName): bigint {
  const random = randomStream(name);
  return (BigInt(random.int32()) << 32n) | BigInt(random.int32() >>> 0);
}

export function randomBelow(random: Random, limit: number): number {
  return Math.floor(random() * limit);
}

/** Fisher–Yates, in place. */
export function shuffle(items: Int32Array, random: Random): Int32Array {
  for (let last = items.length - 1; last > 0; last--) swap(items, last, randomBelow(random, last + 1));
  return items;
}

export function swap(items: Int32Array, first: number, second: number): void {
  const held = items[first];
  items[first] = items[second];
  items[second] = held;
}

/** Uniform in the logarithm, for a number whose order of magnitude is in doubt. */
export function randomScale(random: Random, low: number, high: number): number {
  return low * pow(high / low, random());
}
