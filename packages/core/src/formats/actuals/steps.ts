// Which step each row of the actuals is about.
import { quoted } from "../../errors.js";
import type { Earlier } from "../../replanning/earlier.js";
import { choicesOf, type Job, stepNumber } from "../../shop/instance.js";
import { ask } from "../import/questions.js";
import type { Notify } from "../reading.js";
import type { GridRow } from "../tables/grid.js";
import { spellingKey } from "../tables/names.js";
import type { Table } from "../tables/table.js";
import type { StepColumn } from "./columns.js";
import type { BookedSpan } from "./times.js";

export interface StepRow {
  readonly row: GridRow;
  readonly job: Job;
  readonly machine?: string;
  readonly span: () => BookedSpan;
}

/** As the dispatch list counts. A row that is about no step of its order's route has none. */
export type Steps = Map<GridRow, number>;

interface RouteStep {
  readonly step: number;
  readonly label?: string;
  readonly description?: string;
  /** None for a finished step of which the plan has no record. */
  readonly machines?: readonly string[];
  /** Of one that remains. */
  readonly duration?: number;
}

/** A booking that fills less of its step's duration is likely followed by another. */
const WHOLE_SHARE = 0.75;

const labelKey = (text: string): string =>
  spellingKey(text)
    .replace(/^(op ?)?0*(?=\d)/, "")
    .replace(/[.,]0+$/, "");

export class StepReader {
  private readonly routes = new Map<Job, RouteStep[]>();
  private readonly keys = new Map<string, string>();

  constructor(
    private readonly table: Table,
    private readonly earlier: Earlier,
    private readonly notify: Notify,
  ) {}

  read(rows: readonly StepRow[], column: StepColumn | undefined): Steps {
    if (column) return this.fromColumn(rows, column);
    this.notify(`${this.table.grid.place}: it names no steps, so each row is of its order's next step on that machine`);
    return this.byMachines(rows);
  }

  private fromColumn(rows: readonly StepRow[], { column, holds }: StepColumn): Steps {
    const texts = rows.map(({ row }) => this.table.name(row, column, "step"));
    const numbers = rows.map((entry, at) => this.numbered(entry, texts[at]));
    const labels = rows.map((entry, at) => this.labelled(entry, texts[at]));
    const differs = rows.findIndex((_, at) => numbers[at] && labels[at] && numbers[at] !== labels[at]);
    const [ofNumbers, ofLabels] = [numbers, labels].map((steps) => misfitOf(rows, steps));
    const margin = ofNumbers.faults - ofLabels.faults;
    let reading = holds ?? ((margin || ofNumbers.skipped - ofLabels.skipped) > 0 ? "labels" : "numbers");
    if (!holds && differs >= 0 && margin === 0) {
      const question = {
        id: "steps",
        text: `${quoted(texts[differs])} is the label of step ${labels[differs]?.step} of order ${quoted(rows[differs].job.name)}, and the number of another`,
        choices: {
          labels: "the column has the planner's own labels",
          numbers: "it counts from 1, as the dispatch list does",
        },
        assumed: reading,
        column,
      };
      reading = ask(this.table, question, this.notify);
    }
    const [chosen, other] = reading === "labels" ? [labels, numbers] : [numbers, labels];
    const steps: Steps = new Map();
    rows.forEach(({ row, job, span }, at) => {
      const step = (chosen[at] ?? other[at])?.step;
      if (step !== undefined) steps.set(row, step);
      // Rework gets a label that the routing lacks.
      else if (reading === "numbers" || span().end === undefined) this.refuseStep(row, job, texts[at]);
    });
    return steps;
  }

  private refuseStep(row: GridRow, job: Job, text: string): never {
    const route = this.routeOf(job);
    const labels = route.flatMap(({ label }) => label ?? []);
    const known = `its steps are 1 to ${route.length}${labels.length > 0 ? `, or by their labels ${labels.slice(0, 20).join(", ")}` : ""}`;
    return this.table.refuse(`order ${quoted(job.name)} has no step ${text}; ${known}`, row);
  }

  private numbered({ job }: Pick<StepRow, "job">, text: string): RouteStep | undefined {
    return /^[1-9]\d*([.,]0+)?$/.test(text) ? this.routeOf(job)[Number.parseInt(text, 10) - 1] : undefined;
  }

  private labelled({ job, machine, span }: StepRow, text: string): RouteStep | undefined {
    const route = this.routeOf(job);
    const key = this.keyOf(text);
    const fitting = (["label", "description"] as const).flatMap((field) =>
      route.filter((step) => step[field] !== undefined && this.keyOf(step[field]) === key),
    );
    const found = fitting.find(({ machines }) => machine !== undefined && machines?.includes(machine)) ?? fitting[0];
    if (found) return found;
    const numbered = this.numbered({ job }, text);
    if (numbered && numbered.label === undefined) return numbered;
    // Some floors call a step by its machine.
    const [sole, other] = route.filter(({ machines }) => machines?.some((name) => this.keyOf(name) === key));
    if (sole && !other && !/^\d+$/.test(key)) return sole;
    // An earlier release's replan kept no labels of finished steps.
    const isPast = (span().start ?? Infinity) < this.earlier.handover.now;
    return isPast ? route.findLast(({ machines }) => !machines) : undefined;
  }

  private byMachines(rows: readonly StepRow[]): Steps {
    const steps: Steps = new Map();
    const places = new Map<Job, { at: number; booked: number }>();
    const timed = rows.map((entry) => ({ ...entry, ...entry.span() }));
    for (const { row, job, machine, start = 0, end } of timed.sort((a, b) => (a.start ?? 0) - (b.start ?? 0))) {
      if (machine === undefined) this.table.refuse('the machine is missing; name it, or add a column "Step"', row);
      const route = this.routeOf(job);
      const first = job.stepsDone ?? 0;
      const offers = ({ machines }: RouteStep): boolean => machines?.includes(machine) ?? true;
      const isBegun = this.earlier.partDone(job.name, first + 1) && offers(route[first]);
      const past = route.slice(0, first).findLast(offers);
      if (past && (end ?? Infinity) <= this.earlier.handover.now && !isBegun) {
        steps.set(row, past.step);
        continue;
      }
      const place = places.get(job);
      const next = route.findIndex((step, at) => at > (place?.at ?? first - 1) && offers(step));
      const own = place && offers(route[place.at]) ? route[place.at] : undefined;
      const goesOn = place && own && (next !== place.at + 1 || place.booked < WHOLE_SHARE * (own.duration ?? 0));
      const at = goesOn ? place.at : next;
      const step = route[at] ?? route.slice(0, place?.at ?? first).findLast(offers);
      if (!step && end === undefined)
        this.table.refuse(`no step of order ${quoted(job.name)} is on ${quoted(machine)}; add a column "Step"`, row);
      if (step) steps.set(row, step.step);
      if (at >= 0) places.set(job, { at, booked: (goesOn ? place.booked : 0) + (end ?? start) - start });
    }
    return steps;
  }

  private keyOf(text: string): string {
    const key = this.keys.get(text) ?? labelKey(text);
    this.keys.set(text, key);
    return key;
  }

  private routeOf(job: Job): RouteStep[] {
    let route = this.routes.get(job);
    if (!route) {
      const done = new Map(this.earlier.begun.get(job.name)?.done.map((each) => [each.step, each]));
      const finished = Array.from({ length: job.stepsDone ?? 0 }, (_, at): RouteStep => {
        const { label, machine } = done.get(at + 1) ?? {};
        return { step: at + 1, label, machines: machine === undefined ? undefined : [machine] };
      });
      const remaining = job.operations.map((operation, at) => ({
        ...operation,
        step: stepNumber(job, at),
        machines: choicesOf(operation).map(({ machine }) => machine),
      }));
      route = [...finished, ...remaining];
      this.routes.set(job, route);
    }
    return route;
  }
}

/** How badly a reading fits: the rows that it cannot place or puts on other machines, and the steps that it skips. */
function misfitOf(
  rows: readonly StepRow[],
  steps: readonly (RouteStep | undefined)[],
): { faults: number; skipped: number } {
  const listed = new Map<Job, Set<number>>();
  let [faults, skipped] = [0, 0];
  rows.forEach(({ job, machine }, at) => {
    const own = steps[at];
    if (!own || (machine !== undefined && own.machines?.includes(machine) === false)) faults++;
    if (own?.duration !== undefined) listed.set(job, (listed.get(job) ?? new Set<number>()).add(own.step));
  });
  for (const [{ stepsDone = 0 }, own] of listed)
    skipped += [...own].reduce((a, b) => Math.max(a, b)) - stepsDone - own.size;
  return { faults, skipped };
}
