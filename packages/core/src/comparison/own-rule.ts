// Plays a shop under a user's dispatcher, which speaks in names, may answer late, and may be wrong.
import { InputError, quoted } from "../errors.js";
import { Floor, FloorFault, type FloorLuck, type FloorRun } from "../rolling/floor.js";
import { type FloorEvent, type FloorOrders, type FloorTask, namedTask } from "../rolling/named-dispatcher.js";
import type { EventType, FirmTask, Orders, Task } from "../rolling/tasks.js";
import type { Instance } from "../shop/instance.js";
import { allChoices, type Shop } from "../shop/shop.js";

/** As the library's `dispatcher`, but either method may give a promise. */
export interface OwnDispatcher {
  report(event: FloorEvent): unknown;
  next(now: number): FloorOrders | Promise<FloorOrders>;
  /** Whether it gives the plan's firm operations first, for the floor to hold to their planned starts. @default false */
  readonly keepsFirmPart?: boolean;
}

/** So many questions with no operation ended are taken for an endless loop. */
const MOST_IDLE_QUESTIONS = 1e6;
const BREATHE_EVERY = 1024;

export class OwnRuleFloor {
  private readonly machines: ReadonlyMap<unknown, number>;
  private readonly jobs: ReadonlyMap<unknown, number>;

  /** `breathe` lets the caller see signals during a long run. */
  constructor(
    private readonly instance: Instance,
    private readonly shop: Shop,
    private readonly firm: readonly (readonly FirmTask[])[],
    private readonly breathe: () => Promise<void>,
  ) {
    this.machines = new Map(instance.machines.map(({ name }, at) => [name, at]));
    this.jobs = new Map(instance.jobs.map(({ name }, at) => [name, at]));
  }

  /** Whatever the dispatcher does wrong is an InputError that begins with the time. */
  async play(dispatcher: OwnDispatcher, luck: FloorLuck): Promise<FloorRun> {
    const { instance, shop } = this;
    const events: FloorEvent[] = [];
    const report = (type: EventType, machine: number, time: number): void =>
      void events.push({ type, machine: instance.machines[machine].name, time });
    const firm = dispatcher.keepsFirmPart ? this.firm : this.firm.map(() => []);
    const floor = new Floor(shop, firm, { report, next: () => ({ tasks: [] }) }, luck);
    for (let questions = 1, idle = 0; floor.operationsLeft > 0; questions++) {
      if (questions % BREATHE_EVERY === 0) await this.breathe();
      const { time, operationsLeft } = floor;
      try {
        floor.obey(this.numbered(await dispatcher.next(time)));
        for (const event of events.splice(0)) await dispatcher.report(event);
        idle = floor.operationsLeft < operationsLeft ? 0 : idle + 1;
        if (idle > MOST_IDLE_QUESTIONS) throw new InputError("it was asked a million times, and no operation ended");
      } catch (error) {
        throw new InputError(`at time ${floor.time}: ${this.causeOf(error)}`, { cause: error });
      }
    }
    return floor.outcome;
  }

  private causeOf(error: unknown): string {
    if (!(error instanceof FloorFault)) return error instanceof InputError ? error.message : `it threw ${error}`;
    return error.task ? refusal(namedTask(this.instance, this.shop, error.task), error.fault) : error.fault;
  }

  private numbered(orders: FloorOrders): Orders {
    if (!Array.isArray(orders?.tasks)) throw new InputError(`next must give { tasks: [...] }, not ${quoted(orders)}`);
    const askAgainAt = orders.askAgainAt ?? Infinity;
    if (typeof askAgainAt !== "number") throw new InputError(`askAgainAt must be a number, not ${quoted(askAgainAt)}`);
    return { tasks: orders.tasks.map((task) => this.taskOf(task)), askAgainAt };
  }

  private taskOf(given: FloorTask | undefined): Task {
    const { firstOperation, choices } = this.shop;
    function refuse(cause: string): never {
      throw new InputError(refusal(given, cause));
    }
    const machine = this.machines.get(given?.machine) ?? refuse("the shop has no such machine");
    const { job: name, step = Number.NaN, maintenanceBefore } = given as FloorTask;
    if (name === undefined && Number.isNaN(step)) return { machine, maintenance: true };
    const job = this.jobs.get(name) ?? refuse("the shop has no such job");
    const steps = firstOperation[job + 1] - firstOperation[job];
    if (!Number.isInteger(step) || step < 0 || step >= steps) refuse(`its step must be from 0 to ${steps - 1}`);
    const operation = firstOperation[job] + step;
    const choice =
      allChoices(this.shop, operation).find((each) => choices.machine[each] === machine) ??
      refuse("the operation cannot run on this machine");
    return { machine, maintenance: Boolean(maintenanceBefore), work: { operation, choice } };
  }
}

function refusal(task: FloorTask | undefined, cause: string): string {
  if (task?.machine === undefined) return `the task ${quoted(task)} names no machine`;
  const work = task.job === undefined ? "a PM" : `job ${quoted(task.job)}, step ${quoted(task.step)},`;
  return `${work} on ${quoted(task.machine)} is refused: ${cause}`;
}
