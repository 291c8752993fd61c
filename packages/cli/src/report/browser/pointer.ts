import { markup } from "../../markup/markup.js";
import { type Span, spansIn } from "../gantt/data.js";
import { describeSpan } from "../gantt/describe.js";
import { timeAt } from "../gantt/layout.js";
import { element, fill } from "./dom.js";
import type { Viewport } from "./viewport.js";

/** In pixels: how near is near enough to a thin bar, and how far a click may slip before it is a drag. */
const [REACH, SLIP] = [2, 4];

/** Hover, click, drag and Ctrl + wheel. `onPick` hears of the job that was clicked, or of none. */
export function listenToPointer(viewport: Viewport, onPick: (job: number | undefined) => void): void {
  const { frame, data } = viewport;
  const tooltip = element("tooltip");
  let press: { readonly x: number; readonly scroll: number; isDrag: boolean } | undefined;

  function explain(span: Span | undefined, { clientX, clientY }: MouseEvent): void {
    tooltip.hidden = !span;
    frame.style.cursor = span?.kind === "operation" ? "pointer" : "";
    if (!span) return;
    fill(
      "tooltip",
      describeSpan(data, viewport.timeline, span).map((line) => markup`<div>${line}</div>`),
    );
    const { offsetWidth, offsetHeight } = tooltip;
    const fitsBelow = clientY + offsetHeight + 20 < innerHeight;
    tooltip.style.left = `${Math.max(4, Math.min(clientX + 12, document.documentElement.clientWidth - offsetWidth - 4))}px`;
    tooltip.style.top = `${fitsBelow ? clientY + 16 : clientY - offsetHeight - 10}px`;
  }

  frame.addEventListener("pointerdown", (event) => {
    // A press on the scroll bar is the browser's.
    if (event.button !== 0 || event.target === frame) return;
    press = { x: event.clientX, scroll: frame.scrollLeft, isDrag: false };
    frame.setPointerCapture(event.pointerId);
  });
  frame.addEventListener("pointermove", (event) => {
    if (press && Math.abs(event.clientX - press.x) > SLIP) press.isDrag = true;
    if (press?.isDrag) frame.scrollLeft = press.scroll + press.x - event.clientX;
    explain(press?.isDrag ? undefined : spanAt(viewport, event), event);
  });
  frame.addEventListener("pointerup", (event) => {
    if (press && !press.isDrag) {
      const span = spanAt(viewport, event);
      explain(span, event);
      if (span?.kind !== "maintenance") onPick(span && data.job[span.operation]);
    }
    press = undefined;
  });
  frame.addEventListener("pointercancel", () => {
    press = undefined;
  });
  const hide = (): void => void tooltip.toggleAttribute("hidden", true);
  // A finger leaves as soon as it has tapped, and must still get to read.
  frame.addEventListener("pointerleave", ({ pointerType }) => pointerType !== "touch" && hide());
  addEventListener("scroll", hide, { capture: true });
  frame.addEventListener(
    "wheel",
    (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      viewport.zoomBy(
        2 ** (-Math.max(-60, Math.min(60, event.deltaY)) / 100),
        Math.max(0, viewport.shareAt(event.clientX)),
      );
    },
    { passive: false },
  );
}

function spanAt(viewport: Viewport, { clientX, clientY }: MouseEvent): Span | undefined {
  const { data, layout, frame, view } = viewport;
  const machine = Math.floor((clientY - frame.getBoundingClientRect().top - layout.top) / layout.laneHeight);
  const share = viewport.shareAt(clientX);
  if (!data.lanes[machine] || share < 0 || share > 1) return undefined;
  const time = timeAt(view, share);
  const reach = REACH / (layout.right - layout.left);
  const near = spansIn(data, view.timeline, machine, timeAt(view, share - reach), timeAt(view, share + reach));
  return (
    near.find(({ start, end }) => start === end) ??
    near.find(({ start, end }) => start <= time && time <= end) ??
    near[0]
  );
}
