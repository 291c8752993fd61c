/** Milliseconds on a clock that all threads share and that never jumps. */
export function now(): number {
  return Number(process.hrtime.bigint()) / 1e6;
}
