import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { evaluate, generate, replan, solve, writeReport } from "@steadyshop/cli";
import { expect, test } from "vitest";
import { scratchFolder } from "../support.js";
import { expectFloorToAccept, QUICK, SHOP, smallRollingPlan } from "./support.js";

const orderOn = (plan, machine) => plan.operations.filter((each) => each.machine === machine).map(({ job }) => job);
const RUSH = { name: "Rush", due: 100, weight: 100, operations: [{ machine: "Saw", duration: 20 }] };

test("the firm window moves on through two replans, with work under way, an outage and a new order", async () => {
  const plan = await solve(await generate("plant", { jobs: 10, seed: 2 }), { ...QUICK, firm: "8h", maxLoops: 0 });
  const { machine, start } = plan.operations[3];
  const first = await replan(plan, { ...QUICK, now: start + 1, maxLoops: 0 });
  expect(first.firmUntil).toBe(start + 481);
  expect(first.replan.underWay).not.toEqual([]);
  expect(first.policy.rule).toEqual(plan.policy.rule);
  await expectFloorToAccept(first);

  const add = [{ ...RUSH, operations: [{ machine, duration: 20 }] }];
  const now = start + 60;
  const second = await replan(first, { ...QUICK, now, down: { [machine]: "+3h" }, add, firm: "4h", freeze: "2h" });
  expect(second.firmUntil).toBe(now + 240);
  await expectFloorToAccept(second);
});

test("the earlier policy is where a replan starts", async () => {
  const plan = await smallRollingPlan();
  const policy = { ...plan.policy, rule: { ...plan.policy.rule, lookAhead: 7 } };
  expect((await replan({ ...plan, policy }, { ...QUICK, now: 30, maxLoops: 0 })).policy.rule.lookAhead).toBe(7);
});

test("a fixed plan from a rolling one comes with a notice", async () => {
  const notices = [];
  await solve(SHOP, { ...QUICK, maxLoops: 0, from: await smallRollingPlan(), onNotice: (text) => notices.push(text) });
  expect(notices).toEqual([expect.stringContaining("give --firm")]);
});

test("firm makes a fixed plan roll", async () => {
  const { operations } = await smallRollingPlan();
  const fixed = await evaluate({ instance: SHOP, settings: { makespanWeight: 0.5 }, operations }, { pool: null });
  expect(await replan(fixed, { ...QUICK, now: 30, firm: "1h" })).toMatchObject({ formatVersion: 3, firmUntil: 90 });
});

test("a freeze holds what was planned within it, and no more", async () => {
  const plan = await smallRollingPlan();
  const news = { ...QUICK, now: 30, add: [RUSH], firm: 150 };
  expect(orderOn(await replan(plan, { ...news, freeze: 40 }), "Saw")).toEqual(["A", "B", "Rush", "C"]);
  expect(orderOn(await replan(plan, { ...news, freeze: 10 }), "Saw")).toEqual(["A", "Rush", "B", "C"]);
});

test("only a change to what was firm counts as a move", async () => {
  const plan = await smallRollingPlan();
  const urgent = { ...QUICK, due: { C: 280 }, weight: { C: 100 } };
  // B's sawing was firm, and C's takes its turn.
  const early = await replan(plan, { ...urgent, now: 30 });
  expect(orderOn(early, "Saw")).toEqual(["A", "C", "B"]);
  expect(early.replan.changes.moved).toMatchObject([{ job: "C", step: 0, to: { machine: "Saw" } }]);
  // At the mill, both were only forecast.
  const later = await replan(plan, { ...urgent, now: 70 });
  expect(orderOn(later, "Mill")).toEqual(["A", "C", "B"]);
  expect(later.replan.changes).toMatchObject({ moved: [], retimed: 0 });
});

test("the dispatch list reads back as actuals, with real times in its queue", async () => {
  const plan = await smallRollingPlan();
  const [csv, xlsx] = ["csv", "xlsx"].map((format) => join(scratchFolder(), `floor.${format}`));
  for (const path of [csv, xlsx]) await writeReport(path, plan);
  const notices = [];
  const onNotice = (notice) => notices.push(notice);
  const options = { ...QUICK, maxLoops: 0, now: 130, onNotice };
  expect((await replan(plan, { ...options, actuals: xlsx })).replan.underWay).toEqual(["A"]);
  writeFileSync(csv, readFileSync(csv, "utf8").replace("Saw,Operation,C,1,,", "Saw,Operation,C,1,125,"));
  const { replan: record } = await replan(plan, { ...options, actuals: csv });
  expect(record.underWay.toSorted()).toEqual(["A", "C"]);
  expect(record.changes.done).toBe(2);
  expect(notices).toEqual([
    expect.stringContaining("so 4 of its rows have not started"),
    expect.stringContaining("so 3 of its rows have not started"),
    expect.stringMatching(/^(?!warning).*PM.*"Saw"/),
  ]);
});
