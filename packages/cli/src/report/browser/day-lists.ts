// What each machine does on a day, to be printed and hung on it.
import { type Content, markup } from "../../markup/markup.js";
import { formatNumber } from "../../text/numbers.js";
import { type Day, daysBetween } from "../days.js";
import { type GanttData, isForecast, openBetween, type Span, spansIn } from "../gantt/data.js";
import { stepNumber } from "../gantt/describe.js";
import { type Column, table } from "../page/table.js";
import { finishesFormat, momentFormat, workFormat } from "../times.js";
import { element, fill } from "./dom.js";

/** A queue goes so many operations beyond its day, for a machine that gets ahead or whose orders are held up. */
const SPARE = 5;

/** Work that only pauses through the day is not the day's. */
function workOn(data: GanttData, machine: number, { from, to }: Day): Span[] {
  return spansIn(data, data.timelines[0], machine, from, to).filter(
    ({ kind, start, end }) =>
      kind !== "buffer" &&
      ((start >= from && start < to) || openBetween(data, machine, Math.max(from, start), Math.min(to, end)) > 1e-6),
  );
}

function dayList(data: GanttData, machine: number, day: Day): Content {
  const spans = workOn(data, machine, day);
  const firm = spans.filter(({ operation }) => !isForecast(data, operation));
  const ranks = new Map(
    data.lanes[machine].operations.filter((operation) => isForecast(data, operation)).map((at, rank) => [at, rank + 1]),
  );
  const queue =
    day.to > (data.forecast?.from ?? Infinity) && spans.length > 0 ? queueOn(data, machine, day, ranks) : [];
  if (firm.length + queue.length === 0) return false;
  const [start, end, ...others] = columnsFor(data, machine, day, [...firm, ...queue]);
  const rank: Column<Span> = { heading: "Rank", cell: ({ operation }) => ranks.get(operation) };
  const forecast: Column<Span> = { heading: "Forecast", kind: "words", cell: (span) => ["about ", start.cell(span)] };
  const rule = markup`<p><strong>${firm.length > 0 ? "Then take" : "Take"} the first order that is there.</strong> What is left of earlier sheets goes first. A PM goes with the order of its rank.</p>`;
  return markup`<article><h3>${data.lanes[machine].name}: ${day.name}</h3>${firm.length > 0 && table([start, end, ...others], firm)}${queue.length > 0 && [rule, table([rank, forecast, ...others], queue)]}</article>`;
}

/** Without setups, which depend on the order that the floor takes. */
function queueOn(data: GanttData, machine: number, { from, to }: Day, ranks: ReadonlyMap<number, number>): Span[] {
  const [plan] = data.timelines;
  const coming = [...ranks.keys()].filter((operation) => plan.end[operation] > from || plan.start[operation] >= from);
  const listed = new Set(coming.slice(0, coming.filter((operation) => plan.start[operation] < to).length + SPARE));
  return spansIn(data, plan, machine, 0, Infinity).filter(
    ({ kind, operation }) => kind !== "setup" && listed.has(operation),
  );
}

function columnsFor(data: GanttData, machine: number, day: Day, spans: readonly Span[]): Column<Span>[] {
  const times = spans.flatMap(({ start, end }) => [start, end]);
  const [moment, work] = [momentFormat(times, data.clock), workFormat(times, data.clock)];
  // Only a time on another day needs its date.
  const time = (at: number, isEnd: boolean): string => moment(at, isEnd).replace(`${day.name} `, "");
  const ofJob = (heading: string, kind: "words" | "number", cell: (job: number) => Content): Column<Span>[] => {
    const own = ({ kind, operation }: Span): Content => kind === "operation" && cell(data.job[operation]);
    return spans.some(own) ? [{ heading, kind, cell: own }] : [];
  };
  const task = ({ kind, operation }: Span): Content => {
    if (kind !== "operation") return kind === "setup" ? "Set up" : "Preventive maintenance";
    return markup`<strong>Step ${stepNumber(data, operation)}</strong> ${data.steps[operation]?.description}`;
  };
  const { orders } = data;
  return [
    { heading: "Start", cell: ({ start }) => time(start, false) },
    { heading: "End", kind: "words", cell: ({ end }) => time(end, true) },
    {
      heading: "Order",
      kind: "words",
      cell: (span) => span.kind !== "maintenance" && data.jobs[data.job[span.operation]],
    },
    { heading: "Task", kind: "words", cell: task },
    ...ofJob("Item", "words", (job) => [orders[job].item, orders[job].description].filter(Boolean).join(" ")),
    ...ofJob("Quantity", "number", (job) => orders[job].quantity !== undefined && formatNumber(orders[job].quantity)),
    { heading: "Takes", cell: ({ start, end }) => work(openBetween(data, machine, start, end)) },
    ...ofJob("Due", "number", (job) => {
      const { due } = orders[job];
      const isLate = data.timelines[0].late.includes(job);
      return (
        due !== undefined && [
          finishesFormat([due], data.clock)(due),
          isLate && markup` <strong class="late">late</strong>`,
        ]
      );
    }),
    { heading: "Done", cell: () => markup`<span class="tick"></span>` },
  ];
}

export function offerDayLists(data: GanttData): void {
  const [dayChoice, machineChoice] = ["list-day", "list-machine"].map((id) => element<HTMLSelectElement>(id));
  const machines = [...data.lanes.keys()];
  const days = daysBetween(data.clock, data.origin ?? 0, data.timelines[0].makespan);
  if (days.length === 0) days.push({ from: 0, to: Infinity, name: "Whole plan" });
  for (const [at, day] of days.entries()) {
    if (machines.some((machine) => workOn(data, machine, day).length > 0))
      dayChoice.append(new Option(day.name, String(at)));
  }
  for (const machine of machines) machineChoice.append(new Option(data.lanes[machine].name, String(machine)));

  function show(): void {
    const chosen = machineChoice.value ? [Number(machineChoice.value)] : machines;
    const lists = chosen.map((machine) => dayList(data, machine, days[Number(dayChoice.value)]));
    fill("lists", lists.some(Boolean) ? lists : markup`<p>Nothing is planned.</p>`);
  }
  for (const choice of [dayChoice, machineChoice]) choice.addEventListener("change", show);
  element("print-lists").addEventListener("click", () => {
    document.body.classList.add("lists-only");
    print();
  });
  addEventListener("afterprint", () => document.body.classList.remove("lists-only"));
  element("day-lists").hidden = false;
  show();
}
