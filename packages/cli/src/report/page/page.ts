import { readFile } from "node:fs/promises";
import type { Plan } from "@steadyshop/core";
import { warningsOf } from "@steadyshop/core/schedule/warnings";
import { builtFile } from "@steadyshop/engine/built-file";
import { markup } from "../../markup/markup.js";
import { formatPage } from "../../markup/page.js";
import type { NoticeOptions } from "../../notices.js";
import { aboutSection } from "./about.js";
import { breakdownsSection } from "./breakdowns.js";
import { causesSection } from "./causes.js";
import { changesSection } from "./changes.js";
import { completionsSection } from "./completions.js";
import { dayListsSection } from "./day-lists-section.js";
import { distributionSection } from "./distribution.js";
import { ganttSection } from "./gantt-section.js";
import { keyFigures } from "./key-figures.js";
import { loadsSection } from "./loads.js";
import { rivalSection } from "./rival-section.js";
import { frontierSection, progressSection } from "./search.js";
import { hasStaleFigures, studyOf } from "./study.js";
import { REPORT_STYLE } from "./style.js";

const STALE =
  "stored figures do not fit its operations; if it was edited, score it again with steadyshop evaluate --out";

export async function reportPage(plan: Plan, { onNotice }: NoticeOptions): Promise<string> {
  const study = await studyOf(plan);
  const isStale = hasStaleFigures(study);
  if (isStale) onNotice?.(`the plan's ${STALE}`);
  const body = markup`${isStale && markup`<p class="warning" role="alert">This plan's ${STALE}.</p>`}
${warningsOf(plan).map((warning) => markup`<p class="warning" role="alert">Warning: ${warning}</p>`)}
${keyFigures(study)}
<main>
${changesSection(study)}
${ganttSection(study)}
${loadsSection(study)}
${dayListsSection(study)}
${study.isUncertain && markup`<div class="columns">${distributionSection(study)}${causesSection(study)}${breakdownsSection(study)}</div>`}
${completionsSection(study)}
<div class="columns">${await rivalSection(study)}${frontierSection(plan)}${progressSection(plan)}${aboutSection(study)}</div>
</main>`;
  const script = await readFile(builtFile("report-page.js"), "utf8");
  return formatPage({
    title: `${plan.instance.name}: production plan`,
    body,
    style: REPORT_STYLE,
    script,
    data: study.gantt,
  });
}
