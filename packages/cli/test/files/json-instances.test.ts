import { InputError, validateInstance } from "@steadyshop/core";
import { expect, test } from "vitest";
import { readOrders } from "../../src/files/added-orders.js";
import { readCheckpoint } from "../../src/files/checkpoint-file.js";
import { solve } from "../../src/library/solve.js";
import { fileOf, read, refusal } from "./inputs.js";

const saw = { machine: "Saw", duration: 3 };
const shopWith = ({ shop, machine, shifts, job, operation, alternative }) => ({
  machines: [{ name: "Saw", ...machine, shifts: { period: 24, open: [[0, 8]], ...shifts } }, { name: "Jig" }],
  jobs: [
    { ...job, operations: [{ ...saw, ...operation, alternatives: [{ ...saw, machine: "Jig", ...alternative }] }] },
  ],
  ...shop,
});

test.each([
  [{ shop: { time_unit: "h" } }, /the shop has the unknown field "time_unit".*nearest known name is "timeUnit"/],
  [{ machine: { repairtme: 1 } }, /machines\[0\] has .*"repairtme".*is "repairTime"/],
  [{ machine: { MTTR: 1 } }, /is "repairTime"/],
  [{ shifts: { periode: 1 } }, /machines\[0\]\.shifts has .*is "period"/],
  [{ job: { dueDate: 1 } }, /jobs\[0\] has .*is "due"/],
  [{ job: { constructor: 1 } }, /jobs\[0\] has .*"constructor"/],
  [{ operation: { setupTime: 1 } }, /jobs\[0\]\.operations\[0\] has .*is "setup"/],
  [{ operation: { due: 1 } }, /"due" is a field of a job/],
  [{ alternative: { stup: 1 } }, /operations\[0\]\.alternatives\[0\] has .*is "setup"/],
])("the unknown field of %j is left out, with a warning", async (fields, message) => {
  const { shop, notices } = await read(JSON.stringify(shopWith(fields)));
  expect(notices).toMatch(new RegExp(`^[^\\n]*warning: .*${message.source}[^\\n]*$`));
  expect(shop).toEqual((await read(JSON.stringify(shopWith({})))).shop);
});

test("a program's shop gets the warning once, and is not changed", () => {
  const shop = { jobs: [1, 2].map((deadline) => ({ deadline, operations: [saw] })) };
  const notices = [];
  validateInstance(shop, (notice) => notices.push(notice));
  expect([notices, shop.jobs[1].deadline]).toEqual([[expect.stringMatching(/"deadline".*"due"/)], 2]);
});

test("so does an order that is added to a plan", async () => {
  const notices = [];
  const path = fileOf(JSON.stringify({ name: "Rush", deadline: 9, operations: [saw] }));
  const orders = await readOrders(path, {}, { onNotice: (notice) => notices.push(notice) });
  expect([orders.length, notices]).toEqual([1, [expect.stringMatching(/warning.*"deadline".*"due"/)]]);
});

test("a machine's unknown field is an error where nobody hears of warnings", () => {
  expect(() => validateInstance(shopWith({ machine: { scael: 1 } }))).toThrow(/unknown field "scael"/);
});

test("JSON that is nested 10,000 deep is refused", async () => {
  const deep = "[".repeat(10_000) + "]".repeat(10_000);
  expect(await refusal(`{"jobs":[{"name":${deep}}]}`)).toMatch(
    /nested more than .* 500 levels deep, in jobs\[0\]\.name/,
  );
  expect(() => validateInstance({ name: JSON.parse(deep), jobs: [] })).toThrow(InputError);
  const checkpoint = fileOf(`{"kind":"steadyshop-checkpoint","formatVersion":2,"body":${deep}}`);
  await expect(readCheckpoint(checkpoint)).rejects.toThrow(InputError);
});

test.each([
  [{ repairFactor: 1e300 }, /repair factor 1e\+300 gives machine "Saw" a repair time/],
  [{ maintenanceFactor: 1e300 }, /maintenance factor/],
  [{ scaleFactor: 1e308 }, /scale factor/],
])("%j is refused", async (factors, message) => {
  const error = await solve({ jobs: [{ operations: [saw] }] }, { ...factors, pool: null }).catch((error) => error);
  expect([error instanceof InputError, error.message]).toEqual([true, expect.stringMatching(message)]);
});

test.each([
  [{}, { maxStretch: 1e300 }, /overflow.*maxStretch, 1e\+300/],
  [{ shifts: { period: 1e12, open: [[0, 1e-4]] } }, {}, /overflow.*period of machine "Saw"/],
])("a plan that overflows, with the machine %j and %j, is refused", async (machine, settings, message) => {
  const operations = [
    { machine: "Saw", duration: machine.shifts ? 1e11 : 5 },
    { machine: "Jig", duration: 3 },
  ];
  const jobs = [operations, operations, operations.toReversed()].map((operations) => ({ due: 9, operations }));
  const options = { ...settings, maxLoops: 1, evaluationScenarios: 32, scenarios: 16, pool: null };
  await expect(solve({ machines: [{ name: "Saw", ...machine }, { name: "Jig" }], jobs }, options)).rejects.toThrow(
    message,
  );
});
