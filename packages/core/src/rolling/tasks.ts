// What passes between a shop floor and whoever dispatches it, in the compiled shop's numbers.
import type { Schedule } from "../schedule/schedule.js";
import type { Shop } from "../shop/shop.js";

/** "start" is that of the work, and "end" that of the whole task. */
export const EVENT_TYPES = ["start", "end", "failure", "repaired"] as const;
export type EventType = (typeof EVENT_TYPES)[number];

/** It commits its machine: the PM, then the setup, then the wait for the job, then the work. Without work, a PM alone. */
export interface Task {
  readonly machine: number;
  readonly maintenance: boolean;
  readonly work?: { readonly operation: number; readonly choice: number };
}

export interface Orders<Given = Task> {
  /** For machines that have no task. */
  readonly tasks: readonly Given[];
  /** When to ask again if nothing happens before. */
  readonly askAgainAt?: number;
}

/** It knows only what it has been told. It is asked at time 0, after every event, and when it wants to be. */
export interface FloorDispatcher {
  report(type: EventType, machine: number, time: number): void;
  next(now: number): Orders;
}

export interface FirmTask extends Required<Task> {
  /** The planned start, to which the floor holds it. */
  readonly start: number;
}

/** By machine: the operations that a schedule starts before `firmUntil`, in their order. */
export function firmTasks(shop: Shop, schedule: Schedule, firmUntil: number): FirmTask[][] {
  const lists = Array.from(shop.scale, (): FirmTask[] => []);
  for (const operation of schedule.order) {
    const [start, choice] = [schedule.start[operation], schedule.choice?.[operation] ?? operation];
    const machine = shop.choices.machine[choice];
    const maintenance = schedule.maintained[operation] === 1;
    if (start < firmUntil) lists[machine].push({ machine, maintenance, work: { operation, choice }, start });
  }
  return lists;
}
