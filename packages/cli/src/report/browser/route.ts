import { type Content, markup } from "../../markup/markup.js";
import { type GanttData, isForecast, machineOf, openBetween, routeOf } from "../gantt/data.js";
import { describeDue, describeOrder, stepNumber } from "../gantt/describe.js";
import { jobTitle } from "../gantt/jobs.js";
import type { View } from "../gantt/layout.js";
import { type Column, longTable } from "../page/table.js";
import { lengthFormat, momentFormat, workFormat } from "../times.js";

/** The followed job's way through the shop. */
export function routeTable(data: GanttData, { job, timeline }: View): Content {
  if (job === undefined) return false;
  const [plan] = data.timelines;
  const route = routeOf(data, job);
  const times = route.flatMap((operation) => [
    timeline.start[operation],
    timeline.end[operation],
    plan.start[operation],
  ]);
  const time = momentFormat(times, data.clock);
  const [length, work] = [lengthFormat(times, data.clock), workFormat(times, data.clock)];
  const buffer = (at: number): number =>
    openBetween(data, data.machine[at], plan.start[at] - data.buffer[at], plan.start[at]);
  const columns: Column<number>[] = [
    {
      heading: "Step",
      cell: (operation) => [
        `${stepNumber(data, operation)}. ${data.lanes[machineOf(data, timeline, operation)].name}`,
        data.steps[operation]?.description && `: ${data.steps[operation].description}`,
      ],
    },
    { heading: "Start", cell: (operation) => time(timeline.start[operation]) },
    { heading: "End", cell: (operation) => time(timeline.end[operation], true) },
    timeline === plan
      ? { heading: "Buffer before", cell: (at) => (isForecast(data, at) ? "forecast" : work(buffer(at))) }
      : {
          heading: "Starts late by",
          cell: (at) => (isForecast(data, at) ? "not firm" : length(timeline.start[at] - plan.start[at])),
        },
  ];
  const facts = [describeOrder(data, job), describeDue(data, timeline, job)].filter(Boolean).join(". ");
  return markup`<h3>${jobTitle(data.jobs[job])}, step by step</h3>${facts && markup`<p>${facts}.</p>`}${longTable(columns, route)}`;
}
