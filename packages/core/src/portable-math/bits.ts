const view = new DataView(new ArrayBuffer(8));

export const LEAST_NORMAL = 2.2250738585072014e-308;
/** Of a high word: the first 20 bits of the fraction, and the exponent of the numbers from 1 to 2. */
export const FRACTION = 0xfffff;
export const ONE = 0x3ff00000;

/** The sign, the exponent and the first 20 bits of the fraction. */
export function highWord(x: number): number {
  view.setFloat64(0, x, true);
  return view.getInt32(4, true);
}

export function withHighWord(x: number, word: number): number {
  view.setFloat64(0, x, true);
  view.setInt32(4, word, true);
  return view.getFloat64(0, true);
}

/** x cut to 21 bits, so that a product of two such is exact. */
export function head(x: number): number {
  view.setFloat64(0, x, true);
  view.setInt32(0, 0, true);
  return view.getFloat64(0, true);
}

/** 2^n is at n + HALF_RANGE. */
const HALF_RANGE = 560;
const POWERS = Float64Array.from({ length: 2 * HALF_RANGE }, (_, at) =>
  withHighWord(0, ONE + ((at - HALF_RANGE) << 20)),
);

/** x · 2^n, for |n| up to 1100. Two steps reach the subnormal numbers with one rounding. */
export function scaled(x: number, n: number): number {
  const half = n >> 1;
  return x * POWERS[HALF_RANGE + half] * POWERS[HALF_RANGE + n - half];
}
