import { compare } from "@steadyshop/cli";
import { expect, test } from "vitest";
import { comparisonSummary } from "../../src/terminal/comparison-summary.js";
import { HERE, plantPlan, policy, rollingPlan } from "./plans.js";

test("a rolling plan's row agrees with its evaluation, and the paper is priced against it", async () => {
  const plan = await rollingPlan();
  const comparison = await compare(plan, { ...HERE, scenarios: 120, tuningRuns: 0 });
  expect(comparison.policies.map(({ name }) => name).join(" ")).toBe(
    "plan paper first-come earliest-due most-work atc",
  );
  for (const measure of ["objective", "makespan", "startDelay", "tardiness", "lateJobs", "flowTime"]) {
    const [own, known] = [policy(comparison, "plan")[measure], plan.evaluation[measure]];
    expect(Math.abs(own.mean - known.mean)).toBeLessThan(4 * Math.hypot(own.standardError, known.standardError));
  }
  expect(comparisonSummary(comparison)).toMatch(/From the printed queues, it is .* the live dispatcher's/);
});

test("a rolling plan is the same as a what-if, and on any threads", async () => {
  const [plan, fixed] = [await rollingPlan(), await plantPlan()];
  const BRIEF = { ...HERE, scenarios: 12, tuningRuns: 0 };
  const alone = await compare(plan, BRIEF);
  const beside = await compare(fixed, { ...BRIEF, whatIf: plan });
  expect(policy(beside, "what-if").objective).toEqual(policy(alone, "plan").objective);
  // Beside a rolling plan, a rule answers for the starts of the firm period alone.
  expect(policy(alone, "atc").tardiness).toEqual(policy(beside, "atc").tardiness);
  expect(policy(alone, "atc").startDelay.mean).toBeLessThan(policy(beside, "atc").startDelay.mean);
  expect(await compare(plan, { ...BRIEF, pool: undefined, threads: 2 })).toEqual(alone);
});

test("a closed loop is the plan itself until its first renewal, and the same on any threads after that", async () => {
  const plan = await rollingPlan();
  const options = { scenarios: 2, tuningRuns: 0, replanWork: 2 };
  const never = policy(await compare(plan, { ...options, ...HERE, replanEvery: 1e6 }), "replan");
  expect(never.versusPlan.objective.mean).toBeCloseTo(0, 4);
  const daily = await compare(plan, { ...options, ...HERE, replanEvery: "24h" });
  // Each renewal makes more work firm.
  expect(policy(daily, "replan").versusPlan.startDelay.mean).toBeGreaterThan(0);
  expect(await compare(plan, { ...options, threads: 2, replanEvery: 1440 })).toEqual(daily);
});
