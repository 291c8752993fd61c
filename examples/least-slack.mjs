// A rule for `steadyshop compare plan.json --rule least-slack.mjs`.
// A free machine takes the waiting job with the least slack: its due date less the work that it has left.
import { maintenanceInterval } from "steadyshop";

export default function leastSlack({ instance }) {
  const jobs = new Map(instance.jobs.map((job) => [job.name, { ...job, step: 0, free: job.release ?? 0 }]));
  const machines = new Map(instance.machines.map((machine) => [machine.name, { age: 0, ...machine }]));
  const readyAt = (job) => Math.max(job.free, ...(job.after ?? []).map((part) => jobs.get(part).done ?? Infinity));
  const slack = (job) => job.operations.slice(job.step).reduce((left, { duration }) => left - duration, job.due ?? 1e9);

  return {
    report({ type, machine: name, time }) {
      if (type !== "end") return;
      const machine = machines.get(name);
      const { job } = machine;
      machine.job = undefined;
      const free = time + (job.operations[job.step++].wait ?? 0);
      if (job.step < job.operations.length) job.free = free;
      else job.done = free;
    },

    next(now) {
      const tasks = [];
      for (const job of [...jobs.values()].filter((job) => readyAt(job) <= now).sort((a, b) => slack(a) - slack(b))) {
        const operation = job.operations[job.step];
        const way = [operation, ...(operation.alternatives ?? [])].find(({ machine }) => !machines.get(machine).job);
        if (!way) continue;
        const machine = machines.get(way.machine);
        const maintenanceBefore = machine.age > 0 && machine.age + way.duration > maintenanceInterval(machine);
        machine.age = (maintenanceBefore ? 0 : machine.age) + way.duration;
        machine.job = job;
        job.free = Infinity;
        tasks.push({ machine: machine.name, job: job.name, step: job.step, maintenanceBefore });
      }
      return { tasks, askAgainAt: Math.min(...[...jobs.values()].map(readyAt).filter((time) => time > now)) };
    },
  };
}
