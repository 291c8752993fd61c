import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { compare, dispatcher, InputError, writePlan } from "@steadyshop/cli";
import { expect, test } from "vitest";
import { loadRuleModules } from "../../src/files/rule-modules.js";
import { ROOT, runCli, scratchFolder } from "../support.js";
import { HERE, planInTurn, policy, rollingPlan } from "./plans.js";

const FEW = { ...HERE, scenarios: 6, tuningRuns: 0, byScenario: true };

test("the plan's own dispatcher, answering late, meets the plan's scenarios", async () => {
  async function twin(plan) {
    const live = await dispatcher(plan);
    return { keepsFirmPart: true, report: async (event) => live.report(event), next: async (now) => live.next(now) };
  }
  const comparison = await compare(await rollingPlan(), { ...FEW, rules: { twin } });
  const { byScenario, tardiness } = policy(comparison, "plan");
  expect(policy(comparison, "own:twin").byScenario).toEqual(byScenario);
  expect(byScenario.tardiness.reduce((sum, value) => sum + value) / 6).toBeCloseTo(tardiness.mean, 6);
});

const machines = ["M", "N"].map((name) => ({ name, scale: 10, shape: 1, maintenanceTime: 1, repairTime: 1 }));
const jobs = ["a", "b"].map((name) => ({ name, operations: [{ machine: "M", duration: 5 }] }));
const giving =
  (...tasks) =>
  () => ({ report() {}, next: () => ({ tasks }) });
const a = { machine: "M", job: "a", step: 0 };

test.each([
  [giving({ ...a, machine: "X" }), 'job "a", step 0, on "X" is refused: the shop has no such machine'],
  [giving({ ...a, job: "c" }), "the shop has no such job"],
  [giving({ ...a, step: 1 }), "its step must be from 0 to 0"],
  [giving({ ...a, machine: "N" }), "cannot run on this machine"],
  [giving(a, { ...a, job: "b" }), 'job "b", step 0, on "M" is refused: the machine has a task already'],
  [giving(null), "names no machine"],
  [giving(), "work is left, and nothing more happens"],
  [() => ({ report() {}, next: () => [] }), "next must give { tasks"],
  [() => ({ report() {}, next: () => ({ tasks: [], askAgainAt: 0 }) }), "not in the future"],
  [() => ({ report() {}, next: () => Promise.reject(new TypeError("oops")) }), "it threw TypeError: oops"],
  [() => ({}), "report and next"],
])("a wrong rule is named with its scenario, time and cause (%#)", async (mine, cause) => {
  const error = await compare(await planInTurn(jobs, machines), { ...FEW, rules: { mine } }).catch((each) => each);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(/^the rule "mine", in scenario 1, (at|before) time 0: /);
  expect(error.message).toContain(cause);
});

test("a signal stops a rule that never gives a task", async () => {
  const mine = () => ({ report() {}, next: (now) => ({ tasks: [], askAgainAt: now + 1 }) });
  const options = { ...FEW, rules: { mine }, signal: AbortSignal.timeout(50) };
  await expect(compare(await planInTurn(jobs, machines), options)).rejects.toMatchObject({ name: "TimeoutError" });
});

test("a module that is missing or no rule is refused", async () => {
  const path = join(scratchFolder(), "rule.mjs");
  await expect(loadRuleModules([path])).rejects.toThrow("rule.mjs: cannot read");
  writeFileSync(path, "export const rule = 1;");
  await expect(loadRuleModules([path])).rejects.toThrow("its default export must be a function");
});

test("the example rule runs from its file, and the values are written out", async () => {
  const cwd = scratchFolder();
  await writePlan(join(cwd, "plan.json"), await rollingPlan());
  const flags = ["--values", "runs.csv", "--scenarios", 4, "--tuning-runs", 0, "--threads", 1, "--json"];
  const example = join(ROOT, "examples/least-slack.mjs");
  const { code, stdout, stderr } = await runCli(["compare", "--rule", example, "plan.json", ...flags], { cwd });
  expect([code, stderr]).toEqual([0, ""]);
  const [header, ...rows] = readFileSync(join(cwd, "runs.csv"), "utf8")
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  const own = rows.filter(([, name]) => name === "own:least-slack").map((row) => +row[header.indexOf("flowTime")]);
  expect(rows).toHaveLength(4 * 7);
  const { flowTime } = policy(JSON.parse(stdout), "own:least-slack");
  expect(own.reduce((sum, value) => sum + value) / 4).toBeCloseTo(flowTime.mean, 4);
});
