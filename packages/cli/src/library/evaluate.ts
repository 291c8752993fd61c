import {
  type BarePlan,
  dispatchOrder,
  InputError,
  latestMaintenance,
  looksLikePlan,
  openChoices,
  type Plan,
  plannedOperations,
  type Schedule,
  scheduleOf,
  sequenceFromNames,
  TERM_WEIGHT_NAMES,
  timeOperations,
  validateBarePlan,
  within,
} from "@steadyshop/core";
import { Cancelled, Engine, now } from "@steadyshop/engine";
import type { InputOptions } from "../files/load-options.js";
import { MADE_BY } from "../release.js";
import type { EVALUATION_SETTINGS, GivenSettings } from "../settings/table.js";
import { assess } from "./assess.js";
import { decisionsOf } from "./decisions.js";
import { type InstanceSource, type NoticeOptions, type Problem, prepareProblem } from "./problem.js";
import { type ThreadOptions, withPool } from "./threads.js";

export interface EvaluateOptions
  extends Pick<GivenSettings, (typeof EVALUATION_SETTINGS)[number]>,
    InputOptions,
    ThreadOptions,
    NoticeOptions {
  /** Job names, for an instance. It is planned as the thesis does: latest PM and earliest starts. */
  readonly sequence?: readonly (string | number)[];
  /** @default 10000 */
  readonly scenarios?: number;
  /** The call then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** Scores a plan, or an instance and a sequence. A plan's own seed and weights serve unless others are given. */
export async function evaluate(subject: BarePlan | InstanceSource, options: EvaluateOptions = {}): Promise<Plan> {
  const startedAt = now();
  const { sequence, scenarios, signal, threads, pool, onNotice, ...given } = options;
  const plan = looksLikePlan(subject) ? validateBarePlan(subject) : undefined;
  if (!plan && !sequence)
    throw new InputError("an instance needs a `sequence`; for a plan file, pass what `readPlan` gives");
  const termWeights = Object.fromEntries(
    TERM_WEIGHT_NAMES.filter((name) => (given[name] ?? plan?.settings[name]) !== undefined).map((name) => [
      name,
      given[name] ?? plan?.settings[name],
    ]),
  );
  const problem = await prepareProblem(
    plan?.instance ?? (subject as InstanceSource),
    {
      ...given,
      ...termWeights,
      seed: given.seed ?? plan?.settings.seed,
      makespanWeight: given.makespanWeight ?? plan?.settings.makespanWeight,
      evaluationScenarios: scenarios,
    },
    { onNotice },
    plan !== undefined,
  );
  const { instance, shop, settings } = problem;
  const schedule = sequence ? scheduleOfSequence(problem, sequence.map(String)) : scheduleOf(plan as BarePlan, shop);

  return withPool({ threads, pool }, async (pool) => {
    const { evaluation } = await assess(new Engine(shop, { pool, signal }), instance, schedule, settings).catch(
      (error) => {
        throw error instanceof Cancelled ? signal?.reason : error;
      },
    );
    const { seed, makespanWeight, evaluationScenarios, idealMachines } = settings;
    const recorded = {
      ...(!sequence && plan?.settings),
      ...(idealMachines && { idealMachines }),
      seed,
      makespanWeight,
      ...termWeights,
      evaluationScenarios,
    };
    return {
      ...decisionsOf({ ...problem, warnings: plan?.warnings ?? problem.warnings }, recorded, schedule),
      evaluation,
      ...(plan?.replan && { replan: { ...plan.replan, changes: undefined } }),
      run: {
        loops: 0,
        seconds: (now() - startedAt) / 1000,
        threads: pool?.threads ?? 1,
        stoppedBy: "finished",
        ...MADE_BY,
      },
    };
  });
}

/** Each operation takes its own machine, or else the first alternative that it fits. */
function scheduleOfSequence({ instance, shop }: Problem, names: readonly string[]): Schedule {
  const order = dispatchOrder(shop, sequenceFromNames(instance, names));
  const choice = shop.choices.barred.includes(1) ? shop.job.map((_, at) => openChoices(shop, at)[0]) : undefined;
  const schedule = timeOperations(shop, latestMaintenance(shop, order, undefined, choice));
  if (shop.classic) return schedule;
  const operations = plannedOperations(instance, shop, schedule);
  return within("the sequence gives no feasible plan", () => scheduleOf({ instance, operations }, shop));
}
