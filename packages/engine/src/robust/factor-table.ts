import { exp, logDeviation, meanOf, randomStream, shuffle } from "@steadyshop/core";

const ENTRIES = 256;
/** The normal density is summed over this range, in so many steps. */
const SPAN = [-6, 8] as const;
const STEPS = 16_384;
const tables = new Map<number, Float32Array>();

/** The mean of a lognormal within each of its equally likely slices, up to a factor. */
function sliceMeans(deviation: number): Float64Array {
  const width = (SPAN[1] - SPAN[0]) / STEPS;
  const sums = new Float64Array(ENTRIES);
  const chances = new Float64Array(ENTRIES);
  for (let step = 0, below = 0; step < STEPS; step++) {
    const normal = SPAN[0] + (step + 0.5) * width;
    const chance = (width * exp(-(normal ** 2) / 2)) / Math.sqrt(2 * Math.PI);
    const slice = Math.min(ENTRIES - 1, Math.floor((below + chance / 2) * ENTRIES));
    sums[slice] += chance * exp(deviation * normal);
    chances[slice] += chance;
    below += chance;
  }
  return sums.map((sum, slice) => sum / chances[slice]);
}

/** Equally likely values that stand for a lognormal with mean 1, in a random order and twice over. */
export function factorTable(variation: number): Float32Array {
  const known = tables.get(variation);
  if (known) return known;
  const places = shuffle(
    Int32Array.from({ length: ENTRIES }, (_, index) => index),
    randomStream(["factors"]),
  );
  const means = sliceMeans(logDeviation(variation));
  const mean = meanOf(means);
  const values = Array.from(places, (at) => means[at] / mean);
  const table = Float32Array.from([...values, ...values]);
  tables.set(variation, table);
  return table;
}
