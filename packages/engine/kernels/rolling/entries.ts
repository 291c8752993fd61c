// A machine's queue. The entry after the last is blank, so a scan needs no care for a pair that is half full.
import { Entry, Machine, Option, PAIR_BYTES } from "./records";

export function entryAt(machine: Machine, place: i32): Entry {
  return changetype<Entry>(machine.queue + PAIR_BYTES * <usize>(place >> 1) + 8 * <usize>(place & 1));
}

/** The address after the last pair that holds an entry. */
export function pairsEnd(machine: Machine): usize {
  return machine.queue + PAIR_BYTES * <usize>((machine.waiting + 1) >> 1);
}

function blank(entry: Entry): void {
  entry.priority = Infinity;
  entry.knownAt = 0;
  entry.failsAt = 0;
}

/** The caller fills it in. */
export function addEntry(machine: Machine, option: Option): Entry {
  const entry = entryAt(machine, machine.waiting++);
  blank(entryAt(machine, machine.waiting));
  entry.option = option;
  option.entry = entry;
  return entry;
}

export function removeEntry(machine: Machine, entry: Entry): void {
  const last = entryAt(machine, --machine.waiting);
  entry.priority = last.priority;
  entry.latest = last.latest;
  entry.knownAt = last.knownAt;
  entry.failsAt = last.failsAt;
  entry.setup = last.setup;
  entry.oldest = last.oldest;
  entry.arrives = last.arrives;
  entry.expected = last.expected;
  entry.repairTime = last.repairTime;
  entry.room = last.room;
  entry.option = last.option;
  last.option.entry = entry;
  blank(last);
}
