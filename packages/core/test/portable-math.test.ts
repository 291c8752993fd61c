import { createHash } from "node:crypto";
import { describe, expect, test } from "vitest";
import * as functions from "../src/portable-math/index.js";

const portable = { ...functions };

/** Arguments from a generator that is itself exact. */
function samples(draw: (uniform: () => number) => number[]): number[][] {
  let state = 1;
  const uniform = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  return Array.from({ length: 20_000 }, () => draw(uniform));
}

const wide = (uniform) => Number(`${1 + 9 * uniform()}e${Math.floor(24 * uniform()) - 12}`);

// Each digest is of what Math gives on Node 20 for x64. Those without one agree with it to the last bit but one.
const FUNCTIONS = [
  { name: "pow", draw: (u) => [wide(u), 12 * u() - 6], node20: "a9955f2be9612129" },
  { name: "exp", draw: (u) => [1400 * (u() - 0.5) * u() * u()], node20: "6cba4d1601ee3294" },
  { name: "log", draw: (u) => [wide(u)], node20: "24c2664790f59e9a" },
  { name: "log1p", draw: (u) => [u() < 0.3 ? -u() : wide(u)], node20: "95a4ccb070f22750" },
  { name: "cos", draw: (u) => [2 * Math.PI * u()], node20: "a19d95632d8f4db2" },
  { name: "hypot", draw: (u) => [wide(u), wide(u)], node20: "9a66a647555385ef" },
  { name: "sin", draw: (u) => [14 * u() - 7] },
  { name: "log2", draw: (u) => [wide(u)] },
];

describe.each(FUNCTIONS)("$name", ({ name, draw, node20 }) => {
  const results = Float64Array.from(samples(draw), (given) => portable[name](...given));

  test("is as precise as the platform's", () => {
    const errors = samples(draw).map((given, at) => Math.abs(results[at] / Math[name](...given) - 1));
    expect(Math.max(...errors)).toBeLessThanOrEqual(2 * Number.EPSILON);
  });

  if (node20) {
    test("keeps the bits of Node 20, on which seeds were published", () => {
      expect(createHash("sha256").update(results).digest("hex").slice(0, 16)).toBe(node20);
    });
  }
});

test("zeros, infinities, NaN, overflow and negative bases give what the language defines", () => {
  const edges = [0, -0, 1, -1, Infinity, -Infinity, NaN];
  const finite = [2, -2, 3, -3, 0.5, -0.5, 1e300, -1e300];
  for (const edge of edges) {
    for (const other of [...edges, ...finite]) {
      expect(portable.pow(edge, other), `${edge}^${other}`).toBe(edge ** other);
      expect(portable.pow(other, edge), `${other}^${edge}`).toBe(other ** edge);
    }
    expect([portable.log(edge), portable.log2(edge)]).toEqual([Math.log(edge), Math.log2(edge)]);
  }
  expect([portable.pow(-2, 3), portable.pow(-2, 0.5), portable.pow(3, 1e300), portable.pow(3, -1e300)]).toEqual([
    -8,
    NaN,
    Infinity,
    0,
  ]);
  expect([-Infinity, -800, 0, 800, Infinity, NaN].map(portable.exp)).toEqual([0, 0, 1, Infinity, Infinity, NaN]);
  expect([-2, -1, 0, Infinity].map(portable.log1p)).toEqual([NaN, -Infinity, 0, Infinity]);
});

test("powers of two are exact both ways, as sizes are rounded by them", () => {
  for (let n = -1022, power = 2.2250738585072014e-308; n < 1024; n++, power *= 2) {
    expect([portable.pow(2, n), portable.log2(power)]).toEqual([power, n]);
  }
  expect(portable.pow(2, -1074)).toBe(Number.MIN_VALUE);
});
