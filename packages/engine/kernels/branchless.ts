// Scalars without a branch. V8 compiles `max`, `min` and a choice between floats to jumps, which a simulation mispredicts.

export function later(first: f64, second: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(first), f64x2.splat(second)), 0);
}

export function sooner(first: f64, second: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(first), f64x2.splat(second)), 0);
}

/** `above` where `value` is above `limit`, and else `otherwise`. */
export function ifAbove(value: f64, limit: f64, above: f64, otherwise: f64): f64 {
  const mask = f64x2.gt(f64x2.splat(value), f64x2.splat(limit));
  return f64x2.extract_lane(v128.bitselect(f64x2.splat(above), f64x2.splat(otherwise), mask), 0);
}
