// Releases up to 0.2.0 turned an MTBF into a Weibull scale with the platform's `**`. For about one machine in a thousand,
// Node 24 thus gave another 14th digit than today's code does, and so the shop another digest.
import { type MachineData, pow } from "@steadyshop/core";

type Wear = Partial<Pick<MachineData, "scale" | "shape" | "maintenanceInterval">>;
type Change = readonly [scale: number, earlier: number];

const DIGITS = 14;
/** A scale that fewer digits give was typed, and not worked out. An MTBF that needs more cannot be told from its scale. */
const MOST_TYPED_DIGITS = 10;
/** Each costs a digest of the shop. */
const MOST_VARIANTS = 256;

const rounded = (value: number, digits = DIGITS): number => Number(value.toPrecision(digits));

/** The machines as such a release may have read them from the same table, where that differs and `fits`. */
export function earlierReading<Machine extends Wear>(
  machines: readonly Machine[],
  fits: (machines: readonly Machine[]) => boolean,
): readonly Machine[] | undefined {
  for (const variant of withEarlierScales(machines)) if (fits(variant)) return variant;
}

/** The likeliest first. Mostly there are none. */
function* withEarlierScales<Machine extends Wear>(machines: readonly Machine[]): Generator<Machine[]> {
  const changes = [...new Map(machines.map((each) => [each.scale, changesOf(each)])).values()].filter(
    ({ length }) => length > 0,
  );
  let left = MOST_VARIANTS;
  for (let count = 1; count <= changes.length; count++) {
    for (const chosen of selections(changes, count)) {
      if (left-- === 0) return;
      const earlier = new Map<number | undefined, number>(chosen);
      yield machines.map((each) => (earlier.has(each.scale) ? { ...each, scale: earlier.get(each.scale) } : each));
    }
  }
}

function changesOf({ scale, shape, maintenanceInterval: interval }: Wear): Change[] {
  if (!scale || !shape || !interval || rounded(scale) !== scale || rounded(scale, MOST_TYPED_DIGITS) === scale)
    return [];
  const factor = pow(rounded(interval * pow(scale / interval, shape), MOST_TYPED_DIGITS) / interval, 1 / shape);
  const [digits, exponent] = scale.toExponential(DIGITS - 1).split("e");
  const candidates =
    rounded(interval * factor) === scale
      ? [-1, 1].map((side) => rounded(interval * neighbour(factor, side)))
      : [-1, 1].map((side) => rounded(Number(`${Number(digits) + side * 1e-13}e${exponent}`)));
  return candidates.filter((earlier) => earlier !== scale).map((earlier) => [scale, earlier]);
}

/** The next double above or below a positive one. */
function neighbour(value: number, side: number): number {
  const cell = Float64Array.of(value);
  new BigInt64Array(cell.buffer)[0] += BigInt(side);
  return cell[0];
}

/** Every way to take one entry from each of `count` of the lists. */
function* selections<Entry>(lists: readonly (readonly Entry[])[], count: number): Generator<Entry[]> {
  if (count === 0) return yield [];
  for (const [at, list] of lists.entries()) {
    for (const rest of selections(lists.slice(at + 1), count - 1)) for (const entry of list) yield [entry, ...rest];
  }
}
