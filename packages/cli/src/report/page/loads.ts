// How much of each machine's open time the plan takes.
import { type Content, markup } from "../../markup/markup.js";
import { px } from "../../markup/svg.js";
import { MILLISECONDS_IN } from "../../text/clock.js";
import { formatNumber } from "../../text/numbers.js";
import { type Day, daysBetween } from "../days.js";
import { type GanttData, openBetween, spansIn } from "../gantt/data.js";
import { type TimeFormat, workFormat } from "../times.js";
import type { Study } from "./study.js";
import { type Column, percent, table } from "./table.js";

const MAX_PERIODS = 16;
const KINDS = ["operation", "setup", "maintenance"] as const;

type Load = Record<(typeof KINDS)[number] | "open" | "share", number>;

function loadOf(data: GanttData, machine: number, from: number, to: number): Load {
  const load = { operation: 0, setup: 0, maintenance: 0, open: openBetween(data, machine, from, to) };
  for (const { kind, start, end } of spansIn(data, data.timelines[0], machine, from, to)) {
    if (kind !== "buffer") load[kind] += openBetween(data, machine, Math.max(from, start), Math.min(to, end));
  }
  return { ...load, share: (load.operation + load.setup + load.maintenance) / (load.open || 1) };
}

/** Days, or as many weeks at a time as it takes. */
function periodsOf({ clock, origin = 0, timelines: [{ makespan }] }: GanttData): { periods: Day[]; days: number } {
  const all = daysBetween(clock, origin, makespan);
  const days = all.length > MAX_PERIODS ? 7 * Math.ceil(all.length / (7 * MAX_PERIODS)) : 1;
  const periods = all
    .map((day, at) => ({
      ...day,
      from: Math.max(0, day.from),
      to: Math.min(makespan, all[at + days]?.from ?? makespan),
    }))
    .filter((_, at) => at % days === 0);
  return { periods: periods.length > 1 ? periods : [], days };
}

/** In hours throughout, so that a column can be compared at a glance, unless the plan is too short for that. */
function totalsFormat({ clock, timelines }: GanttData, loads: readonly Load[]): TimeFormat {
  const hours = clock.timeUnit ? MILLISECONDS_IN[clock.timeUnit] / MILLISECONDS_IN.h : 0;
  if (timelines[0].makespan * hours >= 8) return (time) => `${formatNumber(time * hours, 1)} h`;
  return workFormat(
    loads.flatMap((load) => [load.open, load.operation, load.setup, load.maintenance]),
    clock,
  );
}

export function loadsSection({ gantt }: Study): Content {
  if (gantt.isClassic) return false;
  const loads = gantt.lanes.map((_, machine) => loadOf(gantt, machine, 0, gantt.timelines[0].makespan));
  const work = totalsFormat(gantt, loads);
  const bar = (load: Load): Content =>
    markup`<span class="share load"><b>${percent(load.share)}</b><span>${KINDS.map((kind) => markup`<i class="${kind}" style="width:${px((100 * load[kind]) / (load.open || 1))}%"></i>`)}</span></span>`;
  const amount = (name: string, kind: keyof Load): Column<number> => ({
    heading: kind === "open" ? name : markup`<span class="load"><i class="swatch ${kind}"></i></span>${name}`,
    cell: (machine) => work(loads[machine][kind]),
  });
  const heat = ({ open, share }: Load): Content =>
    open > 0 ? markup`<span style="background:rgb(94 156 219/${px(90 * share)}%)">${percent(share)}</span>` : "–";
  const { periods, days } = periodsOf(gantt);
  const columns: Column<number>[] = [
    { heading: "Machine", cell: (machine) => gantt.lanes[machine].name },
    { heading: "Load", kind: "graphic", cell: (machine) => bar(loads[machine]) },
    amount("Work", "operation"),
    amount("Setups", "setup"),
    amount("PMs", "maintenance"),
    amount("Open", "open"),
    ...periods.map(
      ({ name, from, to }): Column<number> => ({
        heading: name.replace(/(?<=\d) /, "\u00a0"),
        kind: "heat",
        cell: (machine) => heat(loadOf(gantt, machine, from, to)),
      }),
    ),
  ];
  const busiest = loads.reduce((best, { share }, machine) => (share > loads[best].share ? machine : best), 0);
  const byPeriod = days > 1 ? `for the ${days} days from each date` : "day by day";
  const planned = gantt.forecast ? "forecast" : "planned";
  return markup`<section id="loads">
<h2>How busy is each machine?</h2>
<p><strong>${gantt.lanes[busiest].name}</strong> is the busiest, at ${percent(loads[busiest].share)}. <span class="note">Load is the ${planned} share of a machine's open time, up to the ${planned} finish${periods.length > 0 && ` and ${byPeriod}; a dash is closed`}.</span></p>
${table(columns, [...loads.keys()])}
</section>`;
}
