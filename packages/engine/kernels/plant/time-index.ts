// Finds a time among rising entries in a step or two. A table says where each of many equal buckets of time begins.
import { intAt, realAt, setInt } from "../arrays";
import { later, sooner } from "../branchless";

const BUCKETS_AN_ENTRY = 4;
const HEAD_BYTES: usize = 32;

@unmanaged
export class TimeIndex {
  entries: usize;
  lastBucket: f64;
  bucketsPerTime: f64;
}

export function timeIndexBytes(count: i32): usize {
  return (HEAD_BYTES + 4 * <usize>(BUCKETS_AN_ENTRY * count + 2) + 7) & ~7;
}

export function indexTimes(space: usize, entries: usize, count: i32): TimeIndex {
  const index = changetype<TimeIndex>(space);
  const buckets = BUCKETS_AN_ENTRY * count;
  const latest = realAt(entries, count - 1);
  index.entries = entries;
  index.lastBucket = <f64>buckets;
  index.bucketsPerTime = <f64>buckets / (latest > 0 ? latest : 1);
  // Each entry falls in its bucket by the same sum as a time that is sought, so rounding cannot set them apart.
  for (let bucket = 0, below = 0; bucket <= buckets + 1; bucket++) {
    while (below + 1 < count && bucketOf(index, realAt(entries, below + 1)) < bucket) below++;
    setInt(space + HEAD_BYTES, bucket, below);
  }
  return index;
}

function bucketOf(index: TimeIndex, time: f64): i32 {
  return <i32>sooner(index.lastBucket, later(0, time * index.bucketsPerTime));
}

/** The last entry that is below `time`, or the first. */
export function lastBelow(index: TimeIndex, time: f64): i32 {
  const bucket = changetype<usize>(index) + HEAD_BYTES + 4 * <usize>bucketOf(index, time);
  let low = intAt(bucket, 0);
  let high = intAt(bucket, 1);
  while (high - low > 1) {
    const middle = (low + high + 1) >> 1;
    if (realAt(index.entries, middle) < time) low = middle;
    else high = middle - 1;
  }
  return low + (high - low) * <i32>(realAt(index.entries, high) < time);
}
