import { dispatcher, generate, InputError, solve } from "@steadyshop/cli";
import { expect, test } from "vitest";
import { THESIS_5X3 } from "../support.js";
import { expectFloorToAccept, QUICK, SHOP, smallRollingPlan } from "./support.js";

const plant = () => generate("plant", { jobs: 10, seed: 2 });

test.each([
  ["a plant", plant, { firm: "8h" }],
  ["a plant with nothing firm", plant, { firm: 0 }],
  ["a plant that is firm past its end", plant, { firm: "5000h", searches: 2 }],
  ["ideal machines", plant, { firm: "8h", idealMachines: true }],
  ["a classic job shop", () => generate("job", { jobs: 6, machines: 4 }), { firm: 60 }],
  ["a flow shop with overtaking", () => THESIS_5X3, { firm: 30, overtaking: true }],
])("an independent floor that follows the dispatcher finds the plan's figures: %s", async (_, shop, options) => {
  const plan = await solve(await shop(), { ...QUICK, ...options });
  expect(plan.formatVersion).toBe(3);
  await expectFloorToAccept(plan);
});

test("an event that cannot be is refused, and changes nothing", async () => {
  const plan = await smallRollingPlan();
  const [floor, untroubled] = [await dispatcher(plan), await dispatcher(plan)];
  for (const each of [floor, untroubled]) {
    expect(each.next(0).tasks).toEqual([
      { machine: "Saw", job: "A", step: 0, maintenanceBefore: false },
      { machine: "Mill", job: "A", step: 1, maintenanceBefore: false },
    ]);
    each.report({ type: "start", machine: "Saw", time: 5 });
  }
  const faults = [
    [{ type: "end", machine: "Drill", time: 999 }, 'the shop has no machine "Drill"'],
    [{ type: "end", machine: "Saw", time: 4 }, "it is 5 already"],
    [{ type: "end", machine: "Saw", time: "noon" }, "needs a time"],
    [{ type: "repaired", machine: "Saw", time: 999 }, "it is at work"],
    [{ type: "start", machine: "Mill", time: 999 }, 'of job "A", has not ended'],
    [{ type: "done", machine: "Saw", time: 999 }, "type must be one of"],
    [undefined, "type must be one of"],
  ];
  for (const [event, message] of faults) {
    expect(() => floor.report(event)).toThrow(InputError);
    expect(() => floor.report(event)).toThrow(message);
  }
  expect(() => floor.next(4)).toThrow("out of order");
  for (const each of [floor, untroubled]) each.report({ type: "end", machine: "Saw", time: 65 });
  const orders = floor.next(65);
  expect(orders).toEqual(untroubled.next(65));
  expect(orders.tasks).toMatchObject([{ machine: "Saw", job: "B" }]);
});

test("a damaged policy is refused by its place", async () => {
  const plan = await smallRollingPlan();
  const { policy } = plan;
  const damages = [
    [{ policy: undefined }, 'lacks "policy"'],
    [{ firmUntil: undefined }, 'lacks "firmUntil"'],
    [{ policy: { ...policy, version: 2 } }, "policy.version"],
    [{ policy: { ...policy, rule: { ...policy.rule, lookAhead: -1 } } }, "policy.rule.lookAhead"],
    [{ policy: { ...policy, operations: policy.operations.slice(1) } }, "policy.operations has 5 rows"],
    [{ policy: { ...policy, machines: policy.machines.with(1, [1]) } }, "policy.machines[1] must have 4 numbers"],
  ];
  for (const [damage, message] of damages) await expect(dispatcher({ ...plan, ...damage })).rejects.toThrow(message);
});

test.each([
  [THESIS_5X3, { firm: 30 }, "--overtaking"],
  [THESIS_5X3, { firm: "8h", overtaking: true }, "no unit"],
  [SHOP, { firm: "soon" }, "a length of time"],
  [SHOP, { firm: -1 }, "a length of time"],
  [SHOP, { firm: "8 parsecs" }, "not a length of time"],
  [SHOP, { firm: 60, maxStretch: 5 }, "maxStretch is for fixed plans"],
  [SHOP, { firm: 60, algorithm: "genetic" }, "cannot make a rolling plan"],
])("solve refuses what cannot roll: %#", async (shop, options, message) => {
  await expect(solve(shop, { ...QUICK, ...options })).rejects.toThrow(message);
});
