// The running shop of docs/rolling.md as a program, sharing nothing with the product. It draws the luck, tells a
// dispatcher only what has happened, carries out its tasks, and scores the result.
import { Calendar } from "./calendar.mjs";
import { changeover, factor, gap, maintenanceInterval, summarize } from "./referee.mjs";

const FIT = 1e-6;
const [REPAIR, RESUMED, NEW] = [0, 1, 2];

/** Where in an operation its machine fails, as shares of its length. */
function failures({ scale, shape, repairTime }, age, duration) {
  const shares = [];
  const last = repairTime > 0 ? ((age + duration) / scale) ** shape : 0;
  for (let hazard = (age / scale) ** shape + gap(); hazard < last; hazard += gap()) {
    shares.push((scale * hazard ** (1 / shape) - age) / duration);
  }
  return shares;
}

class Floor {
  now = 0;
  startDelay = 0;
  maintenances = 0;
  news = [];

  constructor({ instance, operations, firmUntil = Infinity }, calendars) {
    const named = (items, state) =>
      new Map(items.map((item, index) => [item.name, { ...item, index, ...state(item) }]));
    this.resources = named(instance.resources ?? [], (item) => ({
      free: item.count ?? 1,
      calendar: calendars.get(item),
    }));
    this.machines = named(instance.machines, (item) => ({
      age: item.age ?? 0,
      calendar: calendars.get(item),
      firm: [],
    }));
    this.jobs = named(instance.jobs, (item) => ({ given: new Set(), done: 0, free: item.release ?? 0 }));
    for (const planned of operations)
      if (planned.start < firmUntil) this.machines.get(planned.machine).firm.push(planned);
  }

  /** Checks a task, and sets its machine to it. */
  accept(task) {
    const require = (holds, rule) => {
      if (!holds) throw new Error(`at ${this.now}, ${JSON.stringify(task)}: ${rule}`);
    };
    const machine = this.machines.get(task.machine);
    require(machine && !machine.phases, "the machine is unknown or busy");
    const planned = machine.firm.shift();
    const keepsToPlan = ["job", "step"].every((key) => planned?.[key] === task[key]);
    require(!planned ||
      (keepsToPlan && planned.maintenanceBefore === Boolean(task.maintenanceBefore)), "not the next firm operation");
    const isMaintained = task.job === undefined || task.maintenanceBefore;
    if (isMaintained) machine.age = 0;
    machine.phases = this.phasesOf(
      machine,
      isMaintained,
      task.job === undefined ? undefined : this.work(task, machine, planned, require),
    );
    this.advance(machine);
  }

  work({ job: name, step }, machine, planned, require) {
    const job = this.jobs.get(name);
    const operation = job?.operations[step];
    require(operation && !job.given.has(step), "unknown, or given twice");
    job.given.add(step);
    const choice = [operation, ...(operation.alternatives ?? [])].find((each) => each.machine === machine.name);
    const isFixed = operation.fixedStart !== undefined;
    require(choice && (!isFixed || choice === operation), "on the wrong machine");
    const { age } = machine;
    machine.age += choice.duration;
    require(age === 0 ||
      choice.duration === 0 ||
      isFixed ||
      machine.age <= maintenanceInterval(machine) + FIT, "past the PM interval");
    const family = operation.family ?? job.family;
    const field = (key) => choice[key] ?? operation[key];
    const setup = (field("setup") ?? 0) + changeover(machine, machine.family, family);
    machine.family = family ?? machine.family;
    return {
      job,
      step,
      operation,
      duration: choice.duration,
      age,
      setup,
      field,
      notBefore: planned?.start ?? operation.fixedStart,
      isFirm: Boolean(planned),
    };
  }

  /** What a machine goes through for one task. Each phase is open time `left`, for which it `needs` resources. */
  *phasesOf(machine, isMaintained, work) {
    const crew = machine.crew === undefined ? [] : [machine.crew];
    const report = (type) => this.news.push({ type, machine: machine.name, time: this.now });
    if (isMaintained) this.maintenances++;
    if (isMaintained && machine.maintenanceTime > 0) yield { left: machine.maintenanceTime, needs: crew, held: [] };
    if (work) {
      const { job, operation, duration, field } = work;
      if (work.setup > 0) yield { left: work.setup, needs: field("setupNeeds") ?? [], held: [] };
      const length = duration * factor(machine.durationVariation);
      const run = { needs: field("needs") ?? [], held: [], keepsTools: true };
      let done = 0;
      for (const [index, share] of [...failures(machine, work.age, duration), 1].entries()) {
        if (index > 0) {
          report("failure");
          yield { left: machine.repairTime * factor(machine.repairVariation), needs: crew, held: [], rank: REPAIR };
          report("repaired");
        }
        yield {
          ...run,
          left: (share - done) * length,
          ...(index === 0 ? { work, onStart: () => report("start") } : { rank: RESUMED }),
        };
        done = share;
      }
      this.giveBack(run.held, () => true);
      job.done++;
      job.free = this.now + (operation.wait ?? 0);
    }
    report("end");
  }

  advance(machine) {
    const { value } = machine.phases.next();
    machine.phase = value && { rank: NEW, since: this.now, ...value };
    if (!value) machine.phases = undefined;
  }

  giveBack(held, isGiven) {
    held.forEach((resource, at) => {
      if (!resource || !isGiven(resource)) return;
      resource.free++;
      held[at] = undefined;
    });
  }

  /** From when a phase could go on, resources aside. */
  readyAt({ calendar, phase: { work, since } }) {
    if (!work) return { since, at: calendar.nextOpen(this.now) };
    const parts = work.step === 0 ? (work.job.after ?? []).map((name) => this.jobs.get(name)) : [];
    if (work.job.done < work.step || parts.some((part) => part.done < part.operations.length)) return { at: Infinity };
    const ready = Math.max(since, work.notBefore ?? 0, work.job.free, ...parts.map(({ free }) => free));
    return {
      since: ready,
      at: calendar.nextOpen(Math.max(this.now, ready), work.operation.unbroken ? work.duration : 0),
    };
  }

  /** Takes all that a phase lacks, or nothing. Returns when to try again, or undefined where it has them. */
  take({ needs, held }) {
    const taken = [];
    let retry = Infinity;
    for (const [at, need] of needs.entries()) {
      if (held[at]) continue;
      const choices = [need].flat().map((name) => this.resources.get(name));
      const opens = choices.map(({ calendar }) => calendar.nextOpen(this.now));
      const found = choices.find(({ free }, index) => free > 0 && opens[index] <= this.now);
      retry = Math.min(retry, ...opens.filter((time) => time > this.now));
      if (!found) {
        this.giveBack(held, (resource) => taken.includes(resource) && taken.splice(taken.indexOf(resource), 1));
        return retry;
      }
      found.free--;
      held[at] = found;
      taken.push(found);
    }
  }

  /** Sets going what can go on now. Returns when next something happens. */
  serve() {
    let next = Infinity;
    const waiting = [];
    for (const machine of this.machines.values()) {
      if (!machine.phase) continue;
      const { since, at = machine.phase.until } = machine.phase.until === undefined ? this.readyAt(machine) : {};
      if (machine.phase.until === undefined && at <= this.now) waiting.push({ machine, since });
      else next = Math.min(next, at);
    }
    waiting.sort((a, b) => a.machine.phase.rank - b.machine.phase.rank || a.since - b.since);
    for (const { machine, since } of waiting) {
      const { phase, calendar } = machine;
      const retry = this.take(phase);
      if (retry === undefined) {
        if (phase.work?.isFirm)
          this.startDelay += calendar.openUntil(this.now) - calendar.openUntil(phase.work.notBefore);
        if (phase.work) phase.onStart();
        const closes = Math.min(...[machine, ...phase.held].map((each) => each.calendar.closesAt(this.now)));
        const isLast = this.now + phase.left <= closes + FIT;
        Object.assign(phase, {
          work: undefined,
          since,
          until: Math.min(closes, this.now + phase.left),
          left: isLast ? 0 : phase.left - (closes - this.now),
        });
      }
      next = Math.min(next, retry ?? phase.until);
    }
    return next;
  }

  passTo(time) {
    this.now = time;
    for (const machine of this.machines.values()) {
      const { phase } = machine;
      if (!(phase?.until <= time)) continue;
      this.giveBack(phase.held, (resource) => resource.shifts || (phase.left === 0 && !phase.keepsTools));
      if (phase.left === 0) this.advance(machine);
      else Object.assign(phase, { until: undefined, rank: Math.min(phase.rank, RESUMED) });
    }
  }
}

/** One scenario. `dispatcher` has `report(event)` and `next(now)`. */
export function playFloor(plan, dispatcher, calendars) {
  const floor = new Floor(plan, calendars);
  const jobs = [...floor.jobs.values()];
  for (let askAt = 0; jobs.some(({ done, operations }) => done < operations.length); ) {
    if (floor.news.length > 0 || floor.now >= askAt) {
      for (const event of floor.news.splice(0)) dispatcher.report(event);
      const { tasks, askAgainAt = Infinity } = dispatcher.next(floor.now);
      if (!(askAgainAt > floor.now)) throw new Error(`at ${floor.now}: askAgainAt is not in the future`);
      for (const task of tasks) floor.accept(task);
      askAt = askAgainAt;
    }
    const next = Math.min(askAt, floor.serve());
    if (next === Infinity) throw new Error(`at ${floor.now}: work is left, and nothing more happens`);
    floor.passTo(floor.news.length > 0 ? floor.now : next);
  }
  return { completions: jobs.map(({ free }) => free), startDelay: floor.startDelay, maintenances: floor.maintenances };
}

export async function scoreOnFloor(plan, scenarios, makeDispatcher) {
  const { machines, resources = [] } = plan.instance;
  const calendars = new Map([...machines, ...resources].map((item) => [item, new Calendar(item)]));
  const runs = [];
  while (runs.length < scenarios) runs.push(playFloor(plan, await makeDispatcher(plan), calendars));
  return summarize(plan, scenarios, (scenario) => runs[scenario]);
}
