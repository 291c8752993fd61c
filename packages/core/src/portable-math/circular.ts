import { highWord, withHighWord } from "./bits.js";

/** π/2 in parts whose whole multiples are exact, each with what is left after it. */
const FIRST = 1.5707963267341256;
const AFTER_FIRST = 6.077100506506192e-11;
const SECOND = 6.077100506303966e-11;
const AFTER_SECOND = 2.0222662487959506e-21;

/** For angles of a few turns. Far beyond, they are less precise. */
export const cos = (angle: number): number => cosineAfter(Math.abs(angle), 0);
export const sin = (angle: number): number => Math.sign(angle) * cosineAfter(Math.abs(angle), 3);

export function hypot(x: number, y: number): number {
  const most = Math.max(Math.abs(x), Math.abs(y));
  return most === 0 || most === Infinity ? most : Math.sqrt((x / most) ** 2 + (y / most) ** 2) * most;
}

/** cos(angle + quarters · π/2) */
function cosineAfter(angle: number, quarters: number): number {
  const n = Math.floor(angle * (2 / Math.PI) + 0.5);
  let high = angle - n * FIRST;
  let low = n * AFTER_FIRST;
  const cancelledBits = (highWord(angle) >> 20) - ((highWord(high - low) >> 20) & 0x7ff);
  if (cancelledBits > 16) {
    const before = high;
    high -= n * SECOND;
    low = n * AFTER_SECOND - (before - high - n * SECOND);
  }
  const x = high - low;
  const rest = high - x - low;
  const quadrant = (n + quarters) % 4;
  const size = quadrant % 2 === 0 ? smallCosine(x, rest) : smallSine(x, rest);
  return quadrant === 1 || quadrant === 2 ? -size : size;
}

/** cos(x + rest), where |x| ≤ π/4. */
function smallCosine(x: number, rest: number): number {
  const z = x * x;
  const tail = -2.7557314351390663e-7 + z * (2.087572321298175e-9 + z * -1.1359647557788195e-11);
  const series = z * (0.0416666666666666 + z * (-0.001388888888887411 + z * (2.480158728947673e-5 + z * tail)));
  // Taken from both 1 and z/2, which keeps their difference exact.
  const word = highWord(x) & 0x7fffffff;
  const part = word < 0x3fd33333 ? 0 : word > 0x3fe90000 ? 0.28125 : withHighWord(0, word - 0x200000);
  return 1 - part - (0.5 * z - part - (z * series - x * rest));
}

/** sin(x + rest), where |x| ≤ π/4. */
function smallSine(x: number, rest: number): number {
  const z = x * x;
  const cube = z * x;
  const tail = 2.7557313707070068e-6 + z * (-2.5050760253406863e-8 + z * 1.58969099521155e-10);
  const series = 0.00833333333332249 + z * (-1.984126982985795e-4 + z * tail);
  return x - (z * (0.5 * rest - cube * series) - rest - cube * -0.16666666666666632);
}
