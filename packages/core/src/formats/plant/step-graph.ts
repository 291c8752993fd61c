// A job of the model is a chain. An order whose steps run side by side becomes several, which wait for each other.
import { InputError, quoted } from "../../errors.js";
import { assemblyOrder } from "../../shop/assemblies.js";
import type { Job, Operation } from "../../shop/instance.js";
import { tidy } from "../numbers.js";

export interface StepNode {
  /** Nothing for a step that needs no machine, or is done already. */
  readonly operation?: Operation;
  /** The clock time that such a step takes. */
  readonly wait?: number;
  /** The steps that it waits for, by their places. */
  readonly after: readonly number[];
}

/** Tidying the links takes the cube of this. */
const MOST_LINKED_STEPS = 200;
/** In all orders together. */
export const MOST_LINKS = 2_000_000;

export function requireFewLinkedSteps(job: string, count: number): void {
  if (count > MOST_LINKED_STEPS) {
    throw new InputError(
      `job ${quoted(job)} has ${count} steps; with steps that run side by side, the limit is ${MOST_LINKED_STEPS}`,
    );
  }
}

/** The steps' places, each after those that it waits for. Throws where they run in a circle. */
export function stepOrder(after: readonly (readonly number[])[], nameOf: (step: number) => string = String): number[] {
  const steps = after.map((_, step) => ({ name: nameOf(step), operations: [] }));
  return assemblyOrder(steps, after as number[][]);
}

interface Linked {
  operation: Operation;
  /** From the job's release to its earliest start. */
  readonly delay: number;
  readonly before: readonly Linked[];
  followers: number;
}

/** Steps with no operation hand their time to the operations before them, or else to the release. */
function linked(nodes: readonly StepNode[]): Linked[] {
  const steps: Linked[] = [];
  const ends: { last: readonly Linked[]; delay: number }[] = [];
  for (const at of stepOrder(nodes.map(({ after }) => after))) {
    const { operation, wait = 0, after } = nodes[at];
    const before = withoutImplied([...new Set(after.flatMap((other) => ends[other].last))]);
    const delay = Math.max(0, ...after.map((other) => ends[other].delay));
    if (operation) {
      steps.push({ operation, delay, before, followers: 0 });
      for (const step of before) step.followers++;
    } else if (wait > 0) {
      for (const step of before) step.operation = { ...step.operation, wait: tidy((step.operation.wait ?? 0) + wait) };
    }
    ends[at] = operation
      ? { last: steps.slice(-1), delay: 0 }
      : { last: before, delay: before.length ? delay : delay + wait };
  }
  return steps;
}

/** Where 30 waits for 20 and 20 for 10, that 30 waits for 10 says nothing. */
function withoutImplied(steps: readonly Linked[]): readonly Linked[] {
  if (steps.length < 2) return steps;
  const earlier = new Set(steps.flatMap(({ before }) => before));
  for (const { before } of earlier) for (const step of before) earlier.add(step);
  return steps.filter((step) => !earlier.has(step));
}

export interface Chains {
  readonly jobs: Job[];
  /** The names of those that no other waits for. The order is complete when they are. */
  readonly last: string[];
}

/** The chain that ends with the order's last step keeps its name. */
export function chainsOf({ due, after = [], ...order }: Omit<Job, "operations">, nodes: readonly StepNode[]): Chains {
  const steps = linked(nodes);
  const chainOf = new Map<Linked, Linked[]>();
  for (const step of steps) {
    const [only, other] = step.before;
    const chain = only && !other && only.followers === 1 && step.delay === 0 ? (chainOf.get(only) as Linked[]) : [];
    chain.push(step);
    chainOf.set(step, chain);
  }
  const names = new Map<Linked[] | undefined, string>();
  const taken = new Set<string>();
  for (const chain of new Set(chainOf.values())) {
    const { label, description, machine } = chain[0].operation;
    const own = `${order.name} / ${[label, description ?? machine].filter(Boolean).join(" ")}`;
    const name = taken.has(own) ? `${own} (${names.size + 1})` : own;
    taken.add(name);
    names.set(chain, chain.at(-1) === steps.at(-1) ? order.name : name);
  }
  const last: string[] = [];
  const jobs = [...new Set(chainOf.values())].map((chain): Job => {
    const [{ before, delay }] = chain;
    const name = names.get(chain) as string;
    const isLast = chain.at(-1)?.followers === 0;
    if (isLast) last.push(name);
    const parts = before.length > 0 ? before.map((step) => names.get(chainOf.get(step)) as string) : after;
    return {
      ...order,
      name,
      ...(delay > 0 && { release: tidy((order.release ?? 0) + delay) }),
      ...(isLast && due !== undefined && { due }),
      ...(parts.length > 0 && { after: parts }),
      operations: chain.map(({ operation }) => operation),
    };
  });
  return { jobs, last };
}
