import { join } from "node:path";
import { expect } from "vitest";
import { ROOT } from "../support.js";
import { browserTest, labelAt, markCount, openReport, textsOf } from "./browser.js";
import { buffered, ODD_NAMES, oddPlan, solved, thesisPlan } from "./plans.js";

const choose = (page, timeline) => page.locator(".switch").getByText(timeline).click();
const times = async (page) =>
  [...new Set(await textsOf(page, "#track .times text"))].map((text) => Number(text.replace(",", "")));
const overflow = (page) => page.evaluate(() => document.documentElement.scrollWidth - innerWidth);

browserTest("the key figures are the plan's own, and the chart has every operation and PM", async () => {
  const plan = await thesisPlan();
  const { makespan, startDelay } = plan.evaluation;
  const page = await openReport(plan);
  expect(await textsOf(page, ".figures .value")).toEqual([
    "148",
    `${Math.ceil(makespan.mean)}`,
    `${makespan.p95}`,
    (startDelay.mean / 15).toFixed(2),
    "2",
  ]);
  expect((await textsOf(page, "#track .labels text")).join(" ")).toBe("0 3 2 4 1 0 3 2 4 PM 1 0 3 2 4 PM 1");
  expect(await textsOf(page, "#completions tbody td:nth-child(3)")).toEqual(["54", "63", "87", "108", "148"]);
  expect(await markCount(page, "buffer")).toBe(0);
});

browserTest("hover explains a bar, and a click follows its job until Escape", async () => {
  const page = await openReport(await thesisPlan());
  await page.mouse.move(...(await labelAt(page, "PM")));
  expect(await textsOf(page, "#tooltip div")).toEqual(["Preventive maintenance", "M1: 84 to 96 (12 long)"]);
  await page.mouse.click(...(await labelAt(page, "2")));
  expect(await textsOf(page, "#tooltip div")).toEqual(["Job 2, step 1 of 3", "M0: 23 to 40 (17 long)"]);
  expect(await textsOf(page, "#track .followed text")).toEqual(["2", "2", "2"]);
  expect(await textsOf(page, "#route tbody td:nth-child(2)")).toEqual(["23", "49", "64"]);
  await page.keyboard.press("Escape");
  expect(await textsOf(page, "#track .followed, #route table")).toEqual([]);
  await page.locator("#completions a").last().click();
  expect(await textsOf(page, "#track .followed text")).toEqual(["1", "1", "1"]);
});

browserTest("the typical and the bad run end at the plan's percentiles, and show their breakdowns", async () => {
  const plan = await thesisPlan();
  const page = await openReport(plan);
  for (const [name, end] of [
    ["Typical run", plan.evaluation.makespan.p50],
    ["Bad run", plan.evaluation.makespan.p95],
  ]) {
    await choose(page, name);
    const [, breakdowns, ending] = (await page.textContent("#story")).match(/(\d+) breakdown.*ends at (\d+)/);
    expect(Number(ending)).toBe(end);
    expect(Number(breakdowns)).toBeGreaterThan(0);
    expect(await markCount(page, "breakdown")).toBe(Number(breakdowns));
  }
  await choose(page, "Plan");
  expect(await markCount(page, "breakdown")).toBe(0);
});

browserTest("the wheel zooms about the pointer, a drag moves, and the keyboard zooms out", async () => {
  const page = await openReport(await thesisPlan());
  const whole = await times(page);
  const [x, y] = await labelAt(page, "PM");
  await page.mouse.move(x, y);
  await page.keyboard.down("Control");
  for (let turn = 0; turn < 3; turn++) await page.mouse.wheel(0, -100);
  await page.keyboard.up("Control");
  await expect.poll(async () => Math.max(...(await times(page)))).toBeLessThan(120);
  expect(Math.abs((await labelAt(page, "PM"))[0] - x)).toBeLessThan(4);
  await page.mouse.down();
  await page.mouse.move(x - 200, y, { steps: 2 });
  await page.mouse.up();
  expect(Math.abs((await labelAt(page, "PM"))[0] - (x - 200))).toBeLessThan(4);
  expect(await page.inputValue("#follow")).toBe("");
  await page.locator("#viewport").press("0");
  expect(await times(page)).toEqual(whole);
});

browserTest("buffers are drawn, and the frontier marks this plan", async () => {
  const bare = await thesisPlan();
  const plan = await buffered(bare);
  const frontier = [plan, bare].map(({ evaluation: { makespan, startDelay } }, at) => ({
    makespanWeight: [0.5, 1][at],
    makespan: makespan.mean,
    startDelay: startDelay.mean,
    maintenances: 2,
  }));
  const page = await openReport({ ...plan, frontier });
  expect(await markCount(page, "buffer")).toBe(14);
  expect(await textsOf(page, "#frontier tbody th")).toEqual(["1", "0.5 (this plan)"]);
  expect(await textsOf(page, "#frontier svg text")).toContain("This plan");
});

browserTest("odd names stay text on the page", async () => {
  const page = await openReport(await oddPlan());
  expect(await page.title()).toBe("</title><b>shop: production plan");
  for (const names of ["#track .machines text", "#follow option + option", "#completions a :last-child"]) {
    expect(await textsOf(page, names)).toEqual(ODD_NAMES);
  }
  await page.mouse.click(...(await labelAt(page, "<script>")));
  expect((await textsOf(page, "#tooltip div"))[0]).toBe("Job <script>, step 1 of 7");
  expect(await textsOf(page, "#route tbody th")).toEqual(ODD_NAMES.map((name, at) => `${at + 1}. ${name}`));
  expect(await page.locator("script").count()).toBe(2);
});

browserTest("the SVG file is well formed, with odd names as text and a hint for each operation", async () => {
  const page = await openReport(await oddPlan(), { format: "svg" });
  expect(await textsOf(page, "parsererror, script, b")).toEqual([]);
  expect(await textsOf(page, ".machines text")).toEqual(ODD_NAMES);
  expect((await textsOf(page, ".hints title")).filter((hint) => hint.includes(", step "))).toHaveLength(49);
});

browserTest("with scripts off, the chart is still there", async () => {
  const page = await openReport(await thesisPlan(), { javaScriptEnabled: false });
  expect(await page.locator("#track .labels text").count()).toBe(17);
  expect(await page.isVisible("#controls")).toBe(false);
});

browserTest("a shop of 75×45 is labelled when zoomed and on paper, and fits a phone", async () => {
  const plan = await buffered(await solved(join(ROOT, "benchmarks/instances/flow-75x45.json"), "neh"));
  const page = await openReport(plan);
  expect(await textsOf(page, "#track .machines text")).toEqual(plan.instance.machines.map(({ name }) => name));
  expect(await markCount(page, "operation")).toBeGreaterThan(0.9 * plan.operations.length);

  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  const printed = (await textsOf(page, "#sheets figure + figure .labels text")).filter((text) => text !== "PM");
  expect(printed.length).toBeGreaterThan(0.75 * plan.operations.length);
  const sheets = (await page.pdf({ preferCSSPageSize: true })).toString("latin1").match(/\/Type \/Page\b/g);
  expect(sheets.length).toBeLessThanOrEqual(10);

  for (let turn = 0; turn < 3; turn++) await page.click("#zoom-in");
  expect((await textsOf(page, "#track .labels text")).length).toBeGreaterThan(
    0.8 * (await markCount(page, "operation")),
  );
  await choose(page, "Bad run");
  expect(await markCount(page, "breakdown")).toBeGreaterThan(0);

  await page.setViewportSize({ width: 360, height: 700 });
  await expect.poll(async () => Number(await page.getAttribute("#track svg", "width"))).toBeLessThan(360);
  expect(await overflow(page)).toBe(0);
});
