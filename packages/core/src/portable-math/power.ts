// x^y = 2^(y · log2 x). The logarithm needs more bits than a double has, so each quantity is a `head` and a rest.
import { FRACTION, head, highWord, LEAST_NORMAL, ONE, scaled, withHighWord } from "./bits.js";
import { expRemainder } from "./exponential.js";

/** 2 / (3 ln 2) */
const FACTOR = 0.9617966939259756;
const FACTOR_HEAD = 0.9617967009544373;
const FACTOR_REST = -7.028461650952758e-9;
const LOG2_1_5_HEAD = 0.5849624872207642;
const LOG2_1_5_REST = 1.350039202129749e-8;
const LN2_HEAD = 0.6931471824645996;
const LN2_REST = -1.904654299957768e-9;

/** As `x ** y`. It is exact where x is 2 and y is whole. */
export function pow(x: number, y: number): number {
  if (y === 0) return 1;
  if (y === 1) return x;
  if (y === 2) return x * x;
  if (y === -1) return 1 / x;
  if (x > 0 && x < Infinity && Number.isFinite(y)) return y === 0.5 ? Math.sqrt(x) : positivePower(x, y);
  if (Number.isNaN(x) || Number.isNaN(y)) return NaN;
  const size = Math.abs(x);
  if (Math.abs(y) === Infinity) return size === 1 ? NaN : size > 1 === y > 0 ? Infinity : 0;
  const sign = (x < 0 || 1 / x < 0) && Math.abs(y % 2) === 1 ? -1 : 1;
  if (size === 0 || size === Infinity) return sign * (size > 1 === y > 0 ? Infinity : 0);
  return Number.isInteger(y) ? sign * positivePower(size, y) : NaN;
}

function positivePower(x: number, y: number): number {
  const shift = x < LEAST_NORMAL ? 53 : 0;
  const word = highWord(shift ? x * 2 ** 53 : x);
  const fraction = word & FRACTION;

  // x = m · 2^n, with m near a centre of 1 or 1.5, and s = (m − centre) / (m + centre).
  const isHalved = fraction >= 0xbb67a;
  const isMiddle = fraction > 0x3988e && !isHalved;
  const n = (word >> 20) - 1023 - shift + Number(isHalved);
  const mWord = (fraction | ONE) - (isHalved ? 0x100000 : 0);
  const m = scaled(x, -n);
  const centre = isMiddle ? 1.5 : 1;
  const inverse = 1 / (m + centre);
  const s = (m - centre) * inverse;
  const sHead = head(s);
  const sumHead = withHighWord(0, ((mWord >> 1) | 0x20000000) + (isMiddle ? 0xc0000 : 0x80000));
  const sRest = inverse * (m - centre - sHead * sumHead - sHead * (m - (sumHead - centre)));

  // log2(m / centre) = FACTOR · s · (3 + s² + series)
  const z = s * s;
  const tail = 0.272728123808534 + z * (0.23066074577556175 + z * 0.20697501780033842);
  const series =
    z * z * (0.5999999999999946 + z * (0.4285714285785502 + z * (0.33333332981837743 + z * tail))) +
    sRest * (sHead + s);
  const termHead = head(3 + sHead * sHead + series);
  const termRest = series - (termHead - 3 - sHead * sHead);
  const major = sHead * termHead;
  const minor = sRest * termHead + termRest * s;
  const productHead = head(major + minor);
  const ratioHead = FACTOR_HEAD * productHead;
  const ratioRest =
    FACTOR_REST * productHead + (minor - (productHead - major)) * FACTOR + (isMiddle ? LOG2_1_5_REST : 0);
  const centreHead = isMiddle ? LOG2_1_5_HEAD : 0;
  const logHead = head(ratioHead + ratioRest + centreHead + n);
  const logRest = ratioRest - (logHead - n - centreHead - ratioHead);

  const yHead = head(y);
  return twoToThe(yHead * logHead, (y - yHead) * logHead + y * logRest);
}

/** 2^(major + minor) */
function twoToThe(major: number, minor: number): number {
  const exponent = major + minor;
  if (!(Math.abs(exponent) < 1100)) return major > 0 ? Infinity : 0;
  const size = Math.abs(head(exponent));
  const n = size > 0.5 ? Math.sign(exponent) * Math.round(size) : 0;
  const partHead = head(minor + (major - n));
  const high = partHead * LN2_HEAD;
  const low = (minor - (partHead - (major - n))) * Math.LN2 + partHead * LN2_REST;
  const r = high + low;
  const lost = low - (r - high);
  const c = expRemainder(r);
  // fdlibm subtracts the last term from the quotient. Node 20 has it in the divisor, at the price of a last bit.
  return scaled(1 - ((r * c) / (c - 2 - (lost + r * lost)) - r), n);
}
