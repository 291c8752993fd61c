import { completeInstance, randomStream, validateBarePlan, validateInstance } from "@steadyshop/core";
import { remainingWork, replanned } from "@steadyshop/core/replanning/remaining-work";
import { expect, test } from "vitest";

const MACHINES = ["saw", "mill", "drill"];
const settings = { makespanWeight: 0.5 };

function planOf(kind, random) {
  const jobs = ["a", "b", "c"].map((name, job) => ({
    name,
    operations: MACHINES.map((_, step) => ({
      machine: MACHINES[kind === "flow" ? step : (step + job) % 3],
      duration: 10 + Math.floor(20 * random()),
    })),
  }));
  const machines = MACHINES.map((name) => ({ name, scale: 1e6, shape: 2, maintenanceTime: 1, repairTime: 0 }));
  let end = 0;
  const operations = jobs.flatMap(({ name, operations }) =>
    operations.map(({ machine, duration }, step) => {
      end += duration;
      return { job: name, step, machine, start: end - duration, end, maintenanceBefore: false };
    }),
  );
  return validateBarePlan({
    instance: completeInstance(validateInstance({ kind, machines, jobs })),
    operations,
    settings,
  });
}

test.each(["job", "flow"])("in a %s shop, no booked work is lost or counted twice through replans", (kind) => {
  for (let seed = 0; seed < 40; seed++) {
    const random = randomStream([seed]);
    let plan = planOf(kind, random);
    const { jobs } = plan.instance;
    const left = jobs.map(({ operations }) => operations.map(({ duration }) => duration));
    const all = [];
    for (let now = 8; now <= 96; now += 8) {
      // One booking a round: on the first step with work left, or on the next while that is paused.
      const job = Math.floor(3 * random());
      const first = left[job].findIndex(Boolean);
      const isPaused = left[job][first] < jobs[job].operations[first]?.duration;
      const at = isPaused && left[job][first + 1] && random() < 0.4 ? first + 1 : first;
      if (at < 0) continue;
      const time = Math.min(7, left[job][at]);
      left[job][at] -= time;
      const progress = 1 - left[job][at] / jobs[job].operations[at].duration;
      const told = [{ remaining: left[job][at] }, { progress }, { finished: left[job][at] === 0 }][
        Math.floor(3 * random())
      ];
      all.push({ job: jobs[job].name, step: at + 1, start: now - 8, end: now - 8 + time, ...told });

      const work = remainingWork(plan, { now, actuals: { operations: seed % 2 ? all : all.slice(-1) } });
      plan = validateBarePlan({ ...replanned(work, work.schedule), settings });
      const planned = plan.instance.jobs.flatMap(({ operations }) => operations.map(({ duration }) => duration));
      const sum = (times) => times.reduce((a, b) => a + b, 0);
      expect(sum(planned), `seed ${seed} at ${now}`).toBeCloseTo(sum(left.flat()), 6);
      expect(sum(plan.instance.machines.map(({ age = 0 }) => age))).toBeCloseTo(
        sum(all.map(({ start, end }) => end - start)),
        6,
      );
    }
  }
});
