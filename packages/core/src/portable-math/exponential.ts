import { FRACTION, highWord, LEAST_NORMAL, scaled } from "./bits.js";

/** ln 2 in two parts. The first ends in zeros, so that its whole multiples are exact. */
const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;

/** The c for which e^r = 1 + r + r·c / (2 − c), where |r| ≤ ln 2 / 2. */
export function expRemainder(r: number): number {
  const t = r * r;
  const tail = 6.613756321437934e-5 + t * (-1.6533902205465252e-6 + t * 4.1381367970572385e-8);
  return r - t * (0.16666666666666602 + t * (-2.7777777777015593e-3 + t * tail));
}

export function exp(x: number): number {
  if (!(x <= 709.782712893384)) return x * Infinity;
  if (x < -745.1332191019411) return 0;
  if (x === 1) return Math.E;
  const size = highWord(x) & 0x7fffffff;
  if (size < 0x3e300000) return 1 + x;
  if (size <= 0x3fd62e42) {
    const c = expRemainder(x);
    return 1 - ((x * c) / (c - 2) - x);
  }
  const sign = Math.sign(x);
  const k = size < 0x3ff0a2b2 ? sign : Math.trunc(Math.LOG2E * x + sign / 2);
  const high = x - k * LN2_HIGH;
  const low = k * LN2_LOW;
  const c = expRemainder(high - low);
  return scaled(1 - (low - ((high - low) * c) / (2 - c) - high), k);
}

// ln((1 + s) / (1 − s)) = 2s + s·(L1·s² + L2·s⁴ + …)
const L1 = 0.6666666666666735;
const L2 = 0.3999999999940942;
const L3 = 0.2857142874366239;
const L4 = 0.22222198432149784;
const L5 = 0.1818357216161805;
const L6 = 0.15313837699209373;
const L7 = 0.14798198605116586;

/** The k for which x / 2^k lies between √½ and √2. */
const nearestExponent = (word: number): number => ((word + 0x95f64) >> 20) - 1023;

export function log(x: number): number {
  if (!(x > 0)) return x === 0 ? -Infinity : NaN;
  if (x === Infinity) return x;
  if (x < LEAST_NORMAL) return log(x * 2 ** 54) - 54 * Math.LN2;
  const word = highWord(x);
  const fraction = word & FRACTION;
  const k = nearestExponent(word);
  const f = scaled(x, -k) - 1;
  if (((fraction + 2) & FRACTION) < 3) return k * LN2_HIGH - (f * f * (0.5 - (1 / 3) * f) - k * LN2_LOW - f);
  const s = f / (2 + f);
  const z = s * s;
  const w = z * z;
  const series = z * (L1 + w * (L3 + w * (L5 + w * L7))) + w * (L2 + w * (L4 + w * L6));
  if (fraction < 0x6147a || fraction > 0x6b851) return k * LN2_HIGH - (s * (f - series) - k * LN2_LOW - f);
  const halfSquare = 0.5 * f * f;
  return k * LN2_HIGH - (halfSquare - (s * (halfSquare + series) + k * LN2_LOW) - f);
}

/** ln(1 + x), precise for small x too. */
export function log1p(x: number): number {
  if (!(x > -1 && x < 2 ** 53)) return log(1 + x);
  if (Math.abs(x) < 1 / 2 ** 29) return x - x * x * 0.5;
  const sum = 1 + x;
  const word = highWord(sum);
  const k = (word >> 20) - 1023 + Number((word & FRACTION) >= 0x6a09e);
  const f = k === 0 ? x : scaled(sum, -k) - 1;
  const lostInSum = k === 0 ? 0 : (sum >= 2 ? 1 - (sum - x) : x - (sum - 1)) / sum;
  const halfSquare = 0.5 * f * f;
  const s = f / (2 + f);
  const z = s * s;
  const series = z * (L1 + z * (L2 + z * (L3 + z * (L4 + z * (L5 + z * (L6 + z * L7))))));
  return k * LN2_HIGH - (halfSquare - (s * (halfSquare + series) + (k * LN2_LOW + lostInSum)) - f);
}

/** Exact at powers of two. */
export function log2(x: number): number {
  if (!(x >= LEAST_NORMAL && x < Infinity)) return log(x) / Math.LN2;
  const k = nearestExponent(highWord(x));
  return k + log(scaled(x, -k)) / Math.LN2;
}
