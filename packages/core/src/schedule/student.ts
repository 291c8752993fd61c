// Student's t, for the intervals of small samples.
import { cos, sin } from "../portable-math/index.js";

const quantiles = new Map<number, number>();

/** The t that |T| stays below with probability 0.95. */
export function studentQuantile(degrees: number): number {
  if (!quantiles.has(degrees)) {
    let [low, high] = [0, Math.PI / 2];
    for (let step = 0; step < 50; step++) {
      const angle = (low + high) / 2;
      if (centralProbability(angle, degrees) < 0.95) low = angle;
      else high = angle;
    }
    quantiles.set(degrees, Math.sqrt(degrees) * (sin(low) / cos(low)));
  }
  return quantiles.get(degrees) as number;
}

/** P(|T| < √degrees · tan(angle)), which is a finite series in the angle's cosine. */
function centralProbability(angle: number, degrees: number): number {
  const [sine, cosine, odd] = [sin(angle), cos(angle), degrees % 2];
  let [sum, term] = [0, odd ? cosine : 1];
  for (let power = odd; power <= degrees - 2; power += 2) {
    sum += term;
    term *= (cosine * cosine * (power + 1)) / (power + 2);
  }
  return odd ? (2 / Math.PI) * (angle + sine * sum) : sine * sum;
}
