// The report page's script. The build bundles it into dist/report-page.js, and each page carries a copy.
import type { GanttData } from "../gantt/data.js";
import { describeTimeline } from "../gantt/describe.js";
import { jobLegend, legendPicture, markLegend } from "../gantt/legend.js";
import { offerDayLists } from "./day-lists.js";
import { element, fill } from "./dom.js";
import { listenToPointer } from "./pointer.js";
import { routeTable } from "./route.js";
import { printedSheets } from "./sheets.js";
import { Viewport } from "./viewport.js";

const data: GanttData = JSON.parse(element("data").textContent ?? "");
const viewport = new Viewport(data);
const jobChoice = element<HTMLSelectElement>("follow");

function refresh(): void {
  const { timeline, layout, view } = viewport;
  fill("story", describeTimeline(data, timeline));
  fill("mark-legend", legendPicture(markLegend(data, timeline, layout.width)));
  fill("job-legend", legendPicture(jobLegend(data, layout.width)));
  fill("route", routeTable(data, view));
  viewport.drawSoon();
}

function follow(job: number | undefined): void {
  viewport.job = job;
  jobChoice.value = String(job ?? "");
  const { start, end } = viewport.timeline;
  if (job !== undefined) viewport.reveal(start[data.firstOperation[job]], end[data.firstOperation[job + 1] - 1]);
  refresh();
}

for (const [job, name] of data.jobs.entries()) jobChoice.append(new Option(name, String(job)));
jobChoice.addEventListener("change", () => follow(jobChoice.value ? Number(jobChoice.value) : undefined));
listenToPointer(viewport, (job) => follow(job === viewport.job ? undefined : job));
document.addEventListener("click", ({ target }) => {
  const link = (target as Element).closest<HTMLElement>("[data-job]");
  if (link) follow(Number(link.dataset.job));
});

for (const choice of document.querySelectorAll<HTMLInputElement>("[name=timeline]")) {
  choice.addEventListener("change", () => {
    viewport.timeline = data.timelines[Number(choice.value)];
    refresh();
  });
}

document.getElementById("fold")?.addEventListener("change", ({ target }) => {
  viewport.foldClosedTime((target as HTMLInputElement).checked);
});
if (!data.isClassic) offerDayLists(data);

const ZOOMS = [
  { button: "zoom-in", keys: ["+", "="], factor: 2 },
  { button: "zoom-out", keys: ["-"], factor: 0.5 },
  { button: "zoom-all", keys: ["0"], factor: 0 },
];
for (const { button, factor } of ZOOMS) element(button).addEventListener("click", () => viewport.zoomBy(factor));
document.getElementById("zoom-firm")?.addEventListener("click", () => {
  const { origin = 0, forecast } = data;
  // With a little of the forecast, into which firm work reaches.
  viewport.zoomUntil(origin + 1.25 * ((forecast?.from ?? 0) - origin));
});
viewport.frame.addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
  const zoom = ZOOMS.find(({ keys }) => keys.includes(key));
  if (zoom && !ctrlKey && !metaKey) viewport.zoomBy(zoom.factor);
});
addEventListener("keydown", ({ key }) => key === "Escape" && follow(undefined));

addEventListener("beforeprint", () => fill("sheets", printedSheets(data, viewport.view)));
addEventListener("afterprint", () => fill("sheets", false));

function fit(): void {
  viewport.resize();
  refresh();
}
new ResizeObserver(() => {
  // The chart has no width while the page is printed.
  const width = viewport.frame.clientWidth;
  if (width > 0 && width !== viewport.layout.width) requestAnimationFrame(fit);
}).observe(viewport.frame);
element("controls").hidden = false;
fit();
