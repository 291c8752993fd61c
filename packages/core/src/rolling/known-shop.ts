// The shop as a policy knows it. Times are in the open time of the machine concerned, unless a name says clock.
import { fixedOperations } from "../schedule/fixed-starts.js";
import { type Calendar, startAt } from "../shop/calendar.js";
import { hoursOf, openChoices, type Shop } from "../shop/shop.js";
import { MACHINE_FACTORS, type PolicyRule, policyLayout, type RollingPolicy, ruleIn } from "./policy.js";
import type { FirmTask, Task } from "./tasks.js";

/** An operation in one machine's queue. It is there from when the step before it is given to a machine. */
export interface Entry {
  readonly operation: number;
  readonly choice: number;
  readonly machine: KnownMachine;
  /** The same operation in all its queues. */
  readonly siblings: readonly Entry[];
  readonly duration: number;
  readonly priority: number;
  readonly latest: number;
  readonly handicap: number;
  readonly wear: number;
  /** The machine's age above which it needs a PM first. */
  readonly oldest: number;
  readonly expected: number;
  /** Once the step before it has ended. */
  arrives?: number;
  /** Once the step before it has failed: the usual repair there. */
  repairTime?: number;
}

export class KnownMachine {
  readonly hours: Calendar;
  /** The rule's numbers with this machine's factors. */
  readonly rule: PolicyRule;
  readonly queue = new Set<Entry>();
  /** The last to come first. */
  readonly firm: FirmTask[];
  readonly fixed: number[] = [];
  /** The planned end of its firm operations. */
  firmEnd = 0;
  /** The operations that it could do, which are not firm and which no machine has taken. */
  workLeft = 0;
  age: number;
  task: Task | undefined;
  expectedFree = 0;
  expectedEndClock = 0;
  /** Whether its end may be reported just after others that fall at the same moment. */
  mayEndLate = false;
  hasFailed = false;
  /** When it picks next. */
  wake = 0;
  wakeClock = 0;

  constructor(
    readonly index: number,
    shop: Shop,
    policy: RollingPolicy,
    firm: readonly FirmTask[],
  ) {
    const rule = { ...ruleIn(policy) };
    const factors = policyLayout(shop).machines + MACHINE_FACTORS.length * index;
    for (const [at, name] of MACHINE_FACTORS.entries()) rule[name] *= policy.numbers[factors + at];
    this.rule = rule;
    this.hours = hoursOf(shop, index);
    this.firm = firm.toReversed();
    this.age = shop.firstAge[index];
    this.wakeAt(0);
  }

  wakeAt(openTime: number): void {
    this.wake = openTime;
    this.wakeClock = openTime < Infinity ? startAt(this.hours, openTime) : Infinity;
  }

  /** Has it pick at this time at the latest, unless it has a task. */
  call(openTime: number): void {
    if (!this.task && openTime < this.wake) this.wakeAt(openTime);
  }
}

export function knownMachines(
  shop: Shop,
  policy: RollingPolicy,
  firm: readonly (readonly FirmTask[])[],
): KnownMachine[] {
  const machines = firm.map((tasks, index) => new KnownMachine(index, shop, policy, tasks));
  for (const operation of fixedOperations(shop).reverse()) machines[shop.machine[operation]].fixed.push(operation);
  const firmOperations = new Set(firm.flat().map(({ work }) => work.operation));
  for (let operation = 0; operation < shop.operationCount; operation++) {
    if (firmOperations.has(operation)) continue;
    for (const choice of openChoices(shop, operation)) machines[shop.choices.machine[choice]].workLeft++;
  }
  return machines;
}
