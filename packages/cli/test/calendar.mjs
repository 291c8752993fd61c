// When a machine is open, as docs/real-shops.md defines it. Plain on purpose: the referee relies on it.

/** Work that fits a window to within this much ends in it. */
const FIT = 1e-6;

export class Calendar {
  #windows = []; // [from, to, open time before from], merged and in order
  #periods = 0;

  constructor({ shifts, closed = [] }) {
    const hasGaps = shifts?.open.reduce((sum, [from, to]) => sum + (to - from), 0) < shifts?.period;
    this.shifts = hasGaps && { ...shifts, open: shifts.open.toSorted((a, b) => a[0] - b[0]) };
    this.closed = closed.toSorted((a, b) => a[0] - b[0]);
    this.alwaysOpen = !hasGaps && closed.length === 0;
    if (!hasGaps) this.#open(0, Infinity);
  }

  /** The first moment from `time` on at which the machine is open, and stays so for `length`. */
  nextOpen(time, length = 0) {
    if (this.alwaysOpen) return time;
    for (let at = this.#first(([, to]) => to > time + FIT), tried = 0; tried < 1e4; at++, tried++) {
      while (this.shifts && at + 1 >= this.#windows.length) this.#addPeriod();
      const [from, to] = this.#windows[at];
      if (Math.max(time, from) + length <= to + FIT) return Math.max(time, from);
    }
    throw new Error(`no open window is ${length} long`);
  }

  /** The end of the window that is open at `time`, or of the next one. */
  closesAt(time) {
    if (this.alwaysOpen) return Infinity;
    const at = this.#first(([, to]) => to > time + FIT);
    while (this.shifts && at + 1 >= this.#windows.length) this.#addPeriod();
    return this.#windows[at][1];
  }

  /** Open time between 0 and `time`. */
  openUntil(time) {
    if (this.alwaysOpen) return time;
    const [from, , before] = this.#windows[this.#first(([, to]) => to >= time)];
    return before + Math.max(0, time - from);
  }

  /** When `work` begun at `time` ends, pausing while the machine is closed. */
  finish(time, work) {
    if (this.alwaysOpen || work === 0) return time + work;
    const total = this.openUntil(time) + work;
    const [from, , before] = this.#windows[this.#first(([from, to, before]) => before + (to - from) >= total - FIT)];
    return Math.max(time, from + (total - before));
  }

  #first(holds) {
    while (this.shifts && (this.#windows.length === 0 || !holds(this.#windows.at(-1)))) this.#addPeriod();
    let [low, high] = [0, this.#windows.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (holds(this.#windows[middle])) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  #addPeriod() {
    if (this.#periods > 1e5) throw new Error("the shifts never give the open time that is needed");
    const offset = this.shifts.period * this.#periods++;
    for (const [from, to] of this.shifts.open) this.#open(offset + from, offset + to);
  }

  #open(from, to) {
    for (const [stop, resume] of this.closed) {
      if (resume <= from || stop >= to) continue;
      if (stop > from) this.#append(from, stop);
      from = resume;
    }
    if (from < to) this.#append(from, to);
  }

  #append(from, to) {
    const last = this.#windows.at(-1);
    if (last && from <= last[1]) last[1] = Math.max(last[1], to);
    else this.#windows.push([from, to, last ? last[2] + (last[1] - last[0]) : 0]);
  }
}
