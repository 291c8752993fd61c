import { exp, log, pow } from "../portable-math/index.js";
import type { Random } from "../random.js";

/** From this mean up, inversion is slower than rejection. */
const LARGE_MEAN = 10;

export function drawPoisson(random: Random, mean: number): number {
  if (mean >= LARGE_MEAN) return drawByRejection(random, mean);
  let count = 0;
  let probability = exp(-mean);
  for (let rest = random() - probability; rest >= 0 && probability > 0; rest -= probability) {
    probability *= mean / ++count;
  }
  return count;
}

/** Hörmann's transformed rejection with squeeze (PTRS, 1993). */
function drawByRejection(random: Random, mean: number): number {
  const b = 0.931 + 2.53 * Math.sqrt(mean);
  const a = -0.059 + 0.02483 * b;
  for (;;) {
    const u = random() - 0.5;
    const v = random();
    const edge = 0.5 - Math.abs(u);
    const count = Math.floor(((2 * a) / edge + b) * u + mean + 0.43);
    if (edge >= 0.07 && v <= 0.9277 - 3.6224 / (b - 2)) return count;
    if (count < 0 || (edge < 0.013 && v > edge)) continue;
    const hat = (v * (1.1239 + 1.1328 / (b - 3.4))) / (a / (edge * edge) + b);
    if (log(hat) <= count * log(mean) - mean - logFactorial(count)) return count;
  }
}

function logFactorial(count: number): number {
  if (count < 16) return count < 2 ? 0 : log(count) + logFactorial(count - 1);
  const series = 1 / (12 * count) - 1 / (360 * pow(count, 3));
  return count * (log(count) - 1) + 0.5 * log(2 * Math.PI * count) + series;
}
