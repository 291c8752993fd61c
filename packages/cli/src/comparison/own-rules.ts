// Users' rules, played on the calling thread, since a function cannot cross to another.
import {
  type BarePlan,
  CommonLuck,
  expectedFates,
  type FloorLuck,
  type FloorRun,
  firmDelayOf,
  firmTasks,
  InputError,
  luckKeys,
  quoted,
  TERMS,
} from "@steadyshop/core";
import { type OwnDispatcher, OwnRuleFloor } from "@steadyshop/core/comparison/own-rule";
import type { Samples } from "@steadyshop/engine";
import type { Contestant, Sampling } from "./sampling.js";

/** Called anew for each run of the shop. */
export type OwnRule = (plan: BarePlan) => OwnDispatcher | Promise<OwnDispatcher>;

export function requireOwnRules(rules: unknown): void {
  if (typeof rules !== "object" || rules === null || Array.isArray(rules))
    throw new InputError(
      "rules must be an object of functions by name, such as { mine: (plan) => ({ report, next }) }",
    );
  for (const [name, rule] of Object.entries(rules))
    if (typeof rule !== "function") throw new InputError(`the rule ${quoted(name)} must be a function of the plan`);
}

/** The rule gets a copy of the `plan`, the same in each run. */
export async function playOwnRule(
  name: string,
  rule: OwnRule,
  plan: BarePlan,
  { instance, engine, schedule }: Contestant,
  { stream, scenarios, onBatch }: Sampling,
): Promise<Samples> {
  const { shop } = engine;
  const { firmUntil = Infinity } = plan;
  const floor = new OwnRuleFloor(instance, shop, firmTasks(shop, schedule, firmUntil), () => engine.breathe());
  const copy = structuredClone({ ...plan, instance });
  async function play(run: string, luck: FloorLuck): Promise<FloorRun & { readonly keepsFirmPart?: boolean }> {
    await engine.breathe();
    try {
      const dispatcher = await dispatcherOf(rule, copy);
      return { ...(await floor.play(dispatcher, luck)), keepsFirmPart: dispatcher.keepsFirmPart };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(`the rule ${quoted(name)}, in ${run}, ${error.message}`, { cause: error.cause });
    }
  }

  const luck = new CommonLuck(shop, luckKeys(instance), stream);
  const samples = Object.fromEntries(TERMS.map((term) => [term, new Float64Array(scenarios)])) as Samples;
  let dryRun: FloorRun | undefined;
  for (let scenario = 0; scenario < scenarios; scenario++) {
    const run = await play(`scenario ${scenario + 1}`, luck.fates(scenario));
    for (const term of TERMS) samples[term][scenario] = run[term];
    if (!run.keepsFirmPart) {
      dryRun ??= await play("its dry run", expectedFates(shop));
      samples.startDelay[scenario] = firmDelayOf(shop, dryRun.start, run, firmUntil);
    }
    onBatch(scenario + 1);
  }
  return samples;
}

async function dispatcherOf(rule: OwnRule, plan: BarePlan): Promise<OwnDispatcher> {
  let dispatcher: OwnDispatcher | undefined;
  try {
    dispatcher = await rule(plan);
  } catch (error) {
    throw new InputError(`before time 0: it threw ${error}`, { cause: error });
  }
  if (typeof dispatcher?.report === "function" && typeof dispatcher.next === "function") return dispatcher;
  throw new InputError("before time 0: it must give an object with the functions report and next");
}
