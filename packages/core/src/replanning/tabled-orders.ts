// Orders that were read from tables of their own, put in the terms of the plan that they join.

import { tidy } from "../formats/numbers.js";
import { finderAmong } from "../formats/plant/orders.js";
import { listed, type Notify } from "../formats/reading.js";
import { type Alternative, choicesOf, type Instance, type InstanceDraft, type Job } from "../shop/instance.js";
import { weightsOnScale } from "./added-weights.js";

/** `hasMachines` where a table of machines was read with them, whose work centres and efficiencies then count. */
export function inPlansTerms(draft: InstanceDraft, plan: Instance, hasMachines: boolean, notify: Notify): Job[] {
  const machineNamed = finderAmong(plan.machines);
  const centreNamed = finderAmong(plan.glossary?.workCentres ?? []);
  const jobNamed = finderAmong(plan.jobs);
  const machinesFor = (name: string): readonly string[] => {
    const machine = machineNamed(name)?.name;
    return (hasMachines && machine ? undefined : centreNamed(name)?.machines) ?? [machine ?? name];
  };
  const remembered = hasMachines || draft.glossary?.efficiencies ? [] : (plan.glossary?.efficiencies ?? []);
  const efficiencies = new Map(remembered.map(({ machine, share }) => [machine, share]));
  if (efficiencies.size > 0)
    notify(`as in the plan, durations are divided by the efficiency of ${listed([...efficiencies.keys()])}`);
  const priorities = draft.glossary?.priorities;
  const weights = priorities && weightsOnScale(priorities, plan, notify);
  const blank = priorities?.levels.find(({ priority }) => priority === "")?.weight;

  return draft.jobs.map(({ weight: own, ...job }): Job => {
    const old = jobNamed(job.name);
    const weight = own === undefined || (old && own === blank) ? undefined : (weights?.get(own) ?? own);
    const operations = job.operations.map((operation) => {
      const ways = new Map<string, Alternative>();
      for (const { machine: name, duration, setup } of choicesOf(operation)) {
        for (const machine of machinesFor(name).filter((each) => !ways.has(each))) {
          const time = tidy(duration / (efficiencies.get(machine) ?? 1));
          ways.set(machine, { machine, duration: time, ...(setup !== undefined && { setup }) });
        }
      }
      const [first, ...alternatives] = ways.values();
      const { alternatives: _, ...plain } = operation;
      return { ...plain, ...first, ...(alternatives.length > 0 && { alternatives }) };
    });
    // What the row of a known order does not give stays.
    const { stepsDone: _, ...kept } = old ?? job;
    return { ...kept, ...job, name: kept.name, ...(weight !== undefined && { weight }), operations };
  });
}
