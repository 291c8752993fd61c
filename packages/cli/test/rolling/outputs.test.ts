import { join } from "node:path";
import { formatReport, readSchedule, writeReport } from "@steadyshop/cli";
import { expect, test } from "vitest";
import { variedFinish } from "../../src/library/varied-finish.js";
import { hasStaleFigures, studyOf } from "../../src/report/page/study.js";
import { planSummary } from "../../src/terminal/summary.js";
import { browserTest, markCount, openReport, textsOf } from "../report/browser.js";
import { scratchFolder } from "../support.js";
import { FAILING_SHOP, SHOP, smallRollingPlan } from "./support.js";

test("the summary says what is firm, and shows nothing that takes the forecast as fixed", async () => {
  const plan = await smallRollingPlan(FAILING_SHOP);
  const startDelay = { mean: 30, standardError: 0 };
  const summary = planSummary({ ...plan, evaluation: { ...plan.evaluation, startDelay } });
  expect(summary).toContain("firm until Mon 11 Jan 07:30: 3 of 6 operations");
  expect(summary).toContain("10 min per firm operation");
  expect(summary).toMatch(/Preventive maintenances .* expected/);
  expect(summary).toMatch(/Due +Forecast +95% by +On time/);
  expect(summary).not.toMatch(/Z1|as planned|Buffers/);
});

test("the finish under varying times is the policy's, whatever the forecast says", async () => {
  const plan = await smallRollingPlan(FAILING_SHOP);
  const operations = plan.operations.with(-1, { ...plan.operations.at(-1), start: 5000, end: 5100 });
  const varied = await variedFinish({ ...plan, operations });
  expect(varied).toBeGreaterThan(plan.evaluation.makespan.p95);
  expect(varied).toBeLessThan(1000);
});

test("the dispatch list has times for firm rows and ranks for the others, and is no fixed schedule", async () => {
  const plan = await smallRollingPlan();
  const rows = (await formatReport(plan, "csv")).trim().split(/\r?\n/);
  expect(rows.map((row) => row.split(",").slice(0, 10).join())).toEqual([
    "Machine,Activity,Job,Step,Start,End,Duration,Buffer,Rank,Forecast",
    "Saw,Operation,A,1,0,60,60,0,,",
    "Saw,Operation,B,1,60,120,60,0,,",
    "Saw,PM,,,,,30,,1,2027-01-11 08:00",
    "Saw,Operation,C,1,,,60,,1,2027-01-11 08:30",
    "Mill,Operation,A,2,60,160,100,0,,",
    "Mill,Operation,B,2,,,100,,1,2027-01-11 08:40",
    "Mill,Operation,C,2,,,100,,2,2027-01-11 10:20",
  ]);
  const path = join(scratchFolder(), "floor.csv");
  await writeReport(path, plan);
  await expect(readSchedule(path, { instance: SHOP })).rejects.toThrow("give the plan's JSON file");
  const { operations } = await readSchedule(path, { instance: SHOP, partial: true });
  expect(operations).toEqual(expect.arrayContaining(plan.operations));
});

test("the page's runs are of the policy, and agree with known values", async () => {
  const plan = await smallRollingPlan(FAILING_SHOP);
  const study = await studyOf(plan);
  // 300 minutes of milling at one failure in 300, and a repair of 40 for each.
  expect([...study.outlook.failures].map((count) => count.toFixed(6))).toEqual(["0.000000", "1.000000"]);
  expect(hasStaleFigures(study)).toBe(false);
  const [, , bad] = study.gantt.timelines;
  expect(bad.makespan).toBe(plan.evaluation.makespan.p95);
  expect(bad.breakdowns.map(({ start, end }) => Math.round(end - start))).toEqual([40, 40, 40]);
  // C is sawn by 180, and the mill ends A and B at 260 and two thirds of a repair.
  const mill = study.outlook.waitsOf(2).find(({ machine }) => machine === 1);
  expect(Math.abs(mill.time - (80 + 80 / 3))).toBeLessThan(8);
});

browserTest("the page marks the firm part's end, draws the forecast apart, and lists a queue", async () => {
  const plan = await smallRollingPlan(FAILING_SHOP);
  const page = await openReport(plan);
  expect(await markCount(page, "operation")).toBe(6);
  expect(await markCount(page, "forecast .operation")).toBe(3);
  expect(await textsOf(page, "#track text")).toContain("Firm until Mon 11 Jan 07:30");
  expect(await textsOf(page, "#lists article:last-child table:has-text('Rank') tbody th")).toEqual(["1", "2"]);
  expect(await page.locator("#causes, .warning").count()).toBe(0);
  await page.click("#zoom-firm");
  expect(await markCount(page, "operation")).toBe(3);
  await page.click("#zoom-all");
  await page.click("text=Bad run");
  expect(await markCount(page, "forecast")).toBe(0);
  expect(await markCount(page, "planned")).toBe(3);
  expect(await formatReport(plan, "svg")).toMatch(/class="forecast".*class="firm-end"/s);
});
