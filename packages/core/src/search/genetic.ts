// The operators of the thesis's genetic algorithm (Algorithms 8 to 10), on sequences with repetition.
import { log, log1p } from "../portable-math/index.js";
import { type Random, shuffle, swap } from "../random.js";
import { jobsInTurn, type Sequence } from "../schedule/sequence.js";
import type { Shop } from "../shop/shop.js";

export interface GeneticSettings {
  readonly population: number;
  readonly generations: number;
  /** The share of children that mutate. */
  readonly mutationRate: number;
  /** The share of a mutating child's genes that shift. */
  readonly geneRate: number;
}

/** Algorithm 8. */
export function randomSequence(shop: Shop, random: Random): Sequence {
  return shuffle(jobsInTurn(shop), random);
}

export function maskWords(genes: number): number {
  return Math.ceil(genes / 32);
}

/**
 * Precedence preservative crossover (Bierwirth, Mattfeld and Kopfer 1996). Bit k of the mask says which parent gives
 * gene k: the first that it has left, which the other parent then loses too.
 */
export function crossPpx(first: Sequence, second: Sequence, mask: Int32Array): Sequence {
  const left = [Array.from(first), Array.from(second)];
  return first.map((_, gene) => {
    const [job] = left[(mask[gene >>> 5] >>> (gene & 31)) & 1];
    for (const parent of left) parent.splice(parent.indexOf(job), 1);
    return job;
  });
}

/** Tags each gene with probability `geneRate`, and rotates the tagged genes one place to the right among themselves. */
export function shiftRight(genes: Sequence, geneRate: number, random: Random): void {
  if (geneRate === 0) return;
  // Geometric gaps cost one draw for each tagged gene, not one for each gene.
  const perGene = log1p(-geneRate);
  const gap = (): number => Math.floor(log(1 - random()) / perGene);
  const first = gap();
  for (let tagged = first; tagged < genes.length; tagged += 1 + gap()) swap(genes, first, tagged);
}

/** Algorithm 9: fills `chosen` with indices of `makespans`, each drawn in proportion to 1 / makespan. */
export function spinRoulette(makespans: Float64Array, random: Random, chosen: Int32Array): void {
  const wheel = new Float64Array(makespans.length);
  let total = 0;
  for (let index = 0; index < wheel.length; index++) {
    // A makespan is 0 only where all are.
    total += 1 / (makespans[index] || 1);
    wheel[index] = total;
  }
  for (let spin = 0; spin < chosen.length; spin++) {
    const ball = random() * total;
    // Makespans are alike, so the slots are nearly even and this guess is a step or two off.
    let slot = Math.min(Math.floor((ball / total) * wheel.length), wheel.length - 1);
    while (slot > 0 && wheel[slot - 1] > ball) slot--;
    while (slot < wheel.length - 1 && wheel[slot] <= ball) slot++;
    chosen[spin] = slot;
  }
}

/** The elite is first in, first out. */
export function joinElite<Member>(elite: readonly Member[], newcomer: Member, size: number): Member[] {
  return size === 0 ? [] : [...elite, newcomer].slice(-size);
}
