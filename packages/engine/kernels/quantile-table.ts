// Duration factors, of which every operation needs one in every scenario, by looking twelve random bits up in a table of
// quantiles. That is several times as fast as working them out, and each chance is right to within 1/8192. The table's
// first and last cells are marked, and a draw that meets one goes on into the true tail.
import { firstCounters, HASH, hash, MOST_FACTORS, toQuantiles } from "./lognormal";
import { mix, STRIDE, unit } from "./random";

const CELLS = 4096;
/** Of sixteen random bits: the twelve that are an offset into the table. */
const CELL_BITS = memory.data<u16>([<u16>(4 * CELLS - 4)]);
const drawnCells = memory.data(2 * MOST_FACTORS, 16);
const tail = memory.data(16, 16);

export function quantileTableBytes(): f64 {
  return 4 * CELLS;
}

export function tabulateQuantiles(table: usize, deviation: f64): void {
  for (let cell = 0; cell < CELLS; cell++) {
    store<f32>(table + 4 * <usize>cell, (<f32>(cell < CELLS / 2 ? cell : cell - CELLS) + 0.5) / <f32>CELLS);
  }
  for (let cell = 0; cell < CELLS; cell += MOST_FACTORS) toQuantiles(table + 4 * <usize>cell, MOST_FACTORS, deviation);
  store<f32>(table, -1);
  store<f32>(table + 4 * (CELLS - 1), -2);
}

function lookUp(table: usize, cells: usize): v128 {
  let four = v128.load_zero<f32>(table + load<u16>(cells));
  four = v128.load_lane<f32>(table + load<u16>(cells, 2), four, 1);
  four = v128.load_lane<f32>(table + load<u16>(cells, 4), four, 2);
  return v128.load_lane<f32>(table + load<u16>(cells, 6), four, 3);
}

/** Fills a row with `count` factors, a multiple of 16 up to MOST_FACTORS. */
export function drawTabulated(row: usize, count: i32, table: usize, deviation: f64, stream: u64): void {
  const end = row + 4 * <usize>count;
  let counter = mix(stream);
  let counters = firstCounters(counter);
  const salt = i32x4.splat(<i32>(counter >> 32));
  const first = v128.load_splat<u32>(HASH);
  const second = v128.load_splat<u32>(HASH, 4);
  const four = v128.load_splat<u32>(HASH, 8);
  const cellBits = v128.load_splat<u16>(CELL_BITS);
  for (let at: usize = 0; at < 2 * <usize>count; at += 32) {
    const next = i32x4.add(counters, four);
    v128.store(at, v128.and(hash(counters, first, salt, second), cellBits), drawnCells);
    v128.store(at, v128.and(hash(next, first, salt, second), cellBits), drawnCells + 16);
    counters = i32x4.add(next, four);
  }
  let marks = i32x4.splat(0);
  for (let at = row, cells = drawnCells; at < end; at += 32, cells += 16) {
    const a = lookUp(table, cells);
    const b = lookUp(table, cells + 8);
    v128.store(at, a);
    v128.store(at, b, 16);
    marks = v128.or(marks, v128.or(a, b));
  }
  for (let at = row, marked = i32x4.bitmask(marks) !== 0; marked && at < end; at += 4) {
    while (at + 16 < end && i32x4.bitmask(v128.load(at)) === 0) at += 16;
    if (load<i32>(at) >= 0) continue;
    counter += STRIDE;
    const chance = <f32>((1 - unit(mix(counter))) / CELLS);
    v128.store(tail, f32x4.splat(load<f32>(at) === -1 ? chance : -chance));
    toQuantiles(tail, 4, deviation);
    store<f32>(at, load<f32>(tail));
  }
}

/** One factor, from 64 random bits. */
export function tabulatedFactor(table: usize, deviation: f64, bits: u64): f64 {
  const factor = load<f32>(table + 4 * (<usize>bits & (CELLS - 1)));
  if (factor >= 0) return factor;
  const chance = <f32>((1 - unit(bits)) / CELLS);
  v128.store(tail, f32x4.splat(factor === -1 ? chance : -chance));
  toQuantiles(tail, 4, deviation);
  return load<f32>(tail);
}
