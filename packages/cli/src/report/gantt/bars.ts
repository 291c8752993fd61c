import { type Content, markup } from "../../markup/markup.js";
import { INK } from "../../markup/style.js";
import { px, textWidth } from "../../markup/svg.js";
import { closedIn, type GanttData, isForecast, machineOf, meanDuration, routeOf, spansIn } from "./data.js";
import { jobColour, jobKeys, wrapName } from "./jobs.js";
import { type Layout, laneMiddle, pixelsPerTime, SMALLEST_FONT, timeScale, type View } from "./layout.js";
import { Marks } from "./marks.js";

/** Where the mean bar has fewer pixels than this, outlines and the odd label are only noise. */
const CROWDED_BELOW = 8;
/** In pixels: a label may stand across a break that is narrower. */
const SHORT_BREAK = 14;

/** Everything inside the lanes. A followed job stands out, and the rest fades. */
export function drawBars(data: GanttData, layout: Layout, view: View): Content {
  const { job } = view;
  if (job === undefined) return drawLayer(data, layout, view, () => true, true);
  const others = drawLayer(data, layout, view, (operation) => data.job[operation] !== job, true);
  const own = drawLayer(data, layout, view, (operation) => data.job[operation] === job, false);
  return markup`<g opacity="0.25">${others}</g><g class="followed">${own}${drawRoute(data, layout, view, job)}</g>`;
}

function drawLayer(
  data: GanttData,
  layout: Layout,
  view: View,
  includes: (operation: number) => boolean,
  isBackground: boolean,
): Content {
  const { timeline, from, to } = view;
  const x = timeScale(layout, view);
  const keys = jobKeys(data);
  const isCrowded = isBackground && meanDuration(data) * pixelsPerTime(layout, view) < CROWDED_BELOW;
  const [marks, forecast] = [0, 1].map(() => new Marks(layout.barHeight, isCrowded, layout.laneHeight));
  const isPlan = timeline === data.timelines[0];
  const late = new Set(timeline.late);
  const labels: Content[] = [];

  const repairs = new Map<number, Stretch[]>();
  for (const { operation, start, end } of timeline.breakdowns) {
    if (end >= from && start <= to) repairs.set(operation, [...(repairs.get(operation) ?? []), [x(start), x(end)]]);
  }

  data.lanes.forEach((_, machine) => {
    const middle = laneMiddle(layout, machine);
    if (view.job === undefined || !isBackground) {
      for (const [start, end] of closedIn(data, machine, from, to)) {
        if (x(end) - x(start) >= 0.5) marks.add("closed", x(start), x(end), middle);
      }
    }
    for (const { kind, operation, start, end } of spansIn(data, timeline, machine, from, to)) {
      if (!(kind === "maintenance" ? isBackground : includes(operation))) continue;
      const [left, right, job] = [x(start), x(end), data.job[operation]];
      const own = isPlan && isForecast(data, operation) ? forecast : marks;
      own.add(kind, left, right, middle, kind === "operation" ? jobColour(data, job) : "");
      const breaks = closedIn(data, machine, start, end)
        .map(([closes, opens]): Stretch => [x(closes), x(opens)])
        .filter(([closes, opens]) => opens - closes > SHORT_BREAK);
      if (kind === "maintenance" && layout.barHeight >= 20)
        labels.push(drawSign("PM", SMALLEST_FONT, widestStretch(left, right, breaks), middle, own === forecast));
      if (kind !== "operation") continue;
      if (late.has(job)) own.add("late", left, right, middle);
      const stops = repairs.get(operation) ?? [];
      for (const stop of stops) {
        marks.add("breakdown", ...stop, middle);
        labels.push(drawSign("×", layout.fontSize + 2, widestStretch(...stop, breaks), middle));
      }
      const room = widestStretch(left, right, [...stops, ...breaks]);
      if (!isCrowded) labels.push(drawLabel(data.jobs[job], keys[job], room, middle, layout));
    }
    if (isPlan || isCrowded) return;
    for (const { kind, operation, start, end } of spansIn(data, data.timelines[0], machine, from, to)) {
      if (kind !== "operation" || !includes(operation) || isForecast(data, operation)) continue;
      marks.add("planned", x(start), x(end), middle, jobColour(data, data.job[operation]));
    }
  });
  return markup`${forecast.drawAsForecast()}${marks.draw()}<g class="labels" text-anchor="middle">${labels}</g>`;
}

type Stretch = readonly [left: number, right: number];

/** The widest part of a bar that no gap covers. */
function widestStretch(left: number, right: number, gaps: readonly Stretch[]): Stretch {
  let best: Stretch = [left, left];
  let free = left;
  for (const [from, to] of [...gaps, [right, right]].sort((a, b) => a[0] - b[0])) {
    const end = Math.min(from, right);
    if (end - free > best[1] - best[0]) best = [free, end];
    free = Math.max(free, to);
  }
  return best;
}

function drawSign(sign: string, size: number, [left, right]: Stretch, middle: number, isOnPale = false): Content {
  if (right - left < textWidth(sign, size) + 2) return false;
  return markup`<text x="${px((left + right) / 2)}" y="${px(middle + 0.34 * size)}" font-size="${size}" fill="${isOnPale ? INK : "#fff"}">${sign}</text>`;
}

function drawLabel(
  name: string,
  key: string | undefined,
  [left, right]: Stretch,
  middle: number,
  layout: Layout,
): Content {
  const room = right - left - 1;
  if (room < textWidth("1", SMALLEST_FONT)) return false;
  for (const text of key ? [name, key] : [name]) {
    for (let size = layout.fontSize; size >= SMALLEST_FONT; size--) {
      const lines = wrapName(text, room, Math.max(1, Math.floor(layout.barHeight / (size + 1))), size);
      if (!lines) continue;
      const baseline = (line: number): number =>
        px(middle + (line - (lines.length - 1) / 2) * (size + 1) + 0.35 * size);
      return lines.map(
        (line, at) =>
          markup`<text x="${px((left + right) / 2)}" y="${baseline(at)}" font-size="${size}">${line}</text>`,
      );
    }
  }
  return false;
}

/** Outlines a job's operations, and joins each to the next. */
function drawRoute(data: GanttData, layout: Layout, view: View, job: number): Content {
  const { timeline, from, to } = view;
  const x = timeScale(layout, view);
  const y = (operation: number): number => laneMiddle(layout, machineOf(data, timeline, operation));
  let [outlines, links] = ["", ""];
  for (const operation of routeOf(data, job)) {
    const [start, end] = [timeline.start[operation], timeline.end[operation]];
    if (end >= from && start <= to) {
      outlines += `M${px(x(start))} ${y(operation) - layout.barHeight / 2}H${px(x(end))}v${layout.barHeight}H${px(x(start))}z`;
    }
    const left = timeline.end[operation - 1];
    if (operation === data.firstOperation[job] || start < from || left > to) continue;
    // The job moves to its next machine at once, and waits there.
    links += left < from ? `M${layout.left} ${y(operation)}` : `M${px(x(left))} ${y(operation - 1)}V${y(operation)}`;
    links += `H${px(x(start))}`;
  }
  return markup`<g fill="none" stroke="${INK}"><path d="${outlines}" stroke-width="1.6"/><path d="${links}"/></g>`;
}
