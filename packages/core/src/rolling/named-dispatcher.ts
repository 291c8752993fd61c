// The dispatcher's public door, which speaks in names and checks all that it is told.
import { InputError, quoted } from "../errors.js";
import type { Instance } from "../shop/instance.js";
import { partsOfJob, type Shop } from "../shop/shop.js";
import { EVENT_TYPES, type EventType, type FloorDispatcher, type Orders, type Task } from "./tasks.js";

export interface FloorEvent {
  readonly type: EventType;
  readonly machine: string;
  readonly time: number;
}

/** The PM, then the setup and changeover, then the wait for the job, then the work. Without a job, a PM alone. */
export interface FloorTask {
  readonly machine: string;
  readonly job?: string;
  /** Counts from 0. */
  readonly step?: number;
  readonly maintenanceBefore?: boolean;
}

export type FloorOrders = Orders<FloorTask>;

/** Says what each machine does next. Times are in the shop's unit, and must not go back. */
export interface LiveDispatcher {
  report(event: FloorEvent): void;
  /** To be called at time 0, after every event, and at `askAgainAt`. */
  next(now: number): FloorOrders;
}

type State = "free" | "maintained" | "given" | "working" | "broken";

const AFTER: Readonly<Record<EventType, Partial<Record<State, State>>>> = {
  start: { given: "working" },
  failure: { working: "broken" },
  repaired: { broken: "working" },
  end: { maintained: "free", given: "free", working: "free" },
};
const DESCRIBED: Readonly<Record<State, string>> = {
  free: "it has no task",
  maintained: "its task is a PM alone",
  given: "its work has not started",
  working: "it is at work",
  broken: "it has not been repaired",
};

export class NamedDispatcher implements LiveDispatcher {
  private readonly machineIndex: ReadonlyMap<string, number>;
  private readonly states: State[];
  /** By machine: the operation of its task. By job: its next operation to end. */
  private readonly operations: Int32Array;
  private readonly nextToEnd: Int32Array;
  private now = 0;

  constructor(
    private readonly instance: Instance,
    private readonly shop: Shop,
    private readonly inner: FloorDispatcher,
  ) {
    this.machineIndex = new Map(instance.machines.map(({ name }, index) => [name, index]));
    this.states = instance.machines.map(() => "free");
    this.operations = new Int32Array(shop.machineCount);
    this.nextToEnd = shop.firstOperation.slice();
  }

  report(event: FloorEvent): void {
    const { type, machine: name, time } = event ?? {};
    if (!EVENT_TYPES.includes(type)) throw new InputError(`an event's type must be one of ${EVENT_TYPES.join(", ")}`);
    const machine = this.machineIndex.get(name);
    if (machine === undefined) throw new InputError(`the shop has no machine ${quoted(String(name))}`);
    const what = (): string => `"${type}" on ${quoted(name)}`;
    this.requireInOrder(time, what);
    const state = this.states[machine];
    const next = AFTER[type][state];
    if (!next) throw new InputError(`${what()} at ${time} is out of order: ${DESCRIBED[state]}`);
    const awaited = state === "given" ? this.awaitedJob(this.operations[machine]) : undefined;
    if (awaited !== undefined) {
      const job = quoted(this.instance.jobs[awaited].name);
      throw new InputError(`${what()} at ${time} is out of order: an earlier step, of job ${job}, has not ended`);
    }
    this.now = time;
    this.states[machine] = next;
    if (type === "end" && state !== "maintained") this.nextToEnd[this.shop.job[this.operations[machine]]]++;
    this.inner.report(type, machine, time);
  }

  next(now: number): FloorOrders {
    this.requireInOrder(now, () => "next");
    this.now = now;
    const orders = this.inner.next(now);
    for (const { machine, work } of orders.tasks) {
      this.states[machine] = work ? "given" : "maintained";
      this.operations[machine] = work?.operation ?? -1;
    }
    return { ...orders, tasks: orders.tasks.map((task) => namedTask(this.instance, this.shop, task)) };
  }

  private requireInOrder(time: number, what: () => string): void {
    if (!Number.isFinite(time)) throw new InputError(`${what()} needs a time, as a number in the shop's unit`);
    if (time < this.now) throw new InputError(`${what()} at ${time} is out of order: it is ${this.now} already`);
  }

  private awaitedJob(operation: number): number | undefined {
    const { shop, nextToEnd } = this;
    const job = shop.job[operation];
    return nextToEnd[job] < operation
      ? job
      : partsOfJob(shop, job).find((part) => nextToEnd[part] < shop.firstOperation[part + 1]);
  }
}

export function namedTask({ machines, jobs }: Instance, shop: Shop, { machine, maintenance, work }: Task): FloorTask {
  const { name } = machines[machine];
  if (!work) return { machine: name };
  const job = shop.job[work.operation];
  return {
    machine: name,
    job: jobs[job].name,
    step: work.operation - shop.firstOperation[job],
    maintenanceBefore: maintenance,
  };
}
