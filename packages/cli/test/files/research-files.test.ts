import { taillardInstance } from "@steadyshop/core";
import { expect, test } from "vitest";
import { read, refusal } from "./inputs.js";

const JOB_SHOP = ["0: M1 15, M0 27", "1: M0 38, M1 0", "2: M1 41, M0 56"];
const FLOW_SHOP = ["0: M0 15, M1 27", "1: M0 38, M1 0", "2: M0 41, M1 56"];
const PAIRS = "3 2\n1 15 0 27\n0 38 1 0\n1 41 0 56\n";
const entries = (...rows) => rows.map(([job, operation, machine, duration]) => ({ job, operation, machine, duration }));
const scheduleOpt = (jobs, ...rows) => JSON.stringify({ instance: "tiny", jobs, machines: 2, data: entries(...rows) });

test.each([
  ["pairs", PAIRS],
  ["pairs under comments", `#++++\n# instance tiny\n# 3 x 2\n${PAIRS}`],
  ["pairs between tabs", PAIRS.replaceAll(" ", "\t")],
  ["pairs that end in -1 -1", "3 2\n1 15 0 27 -1 -1\n0 38 1 0 -1 -1\n1 41 0 56 -1 -1"],
  ["wrapped pairs", "3 2\n1 15\n0 27\n0 38\n1 0\n1 41\n0 56"],
  [
    "Taillard's job shop",
    "Nb of jobs, Nb of Machines\n3 2 11 22 99 90\nTimes\n15 27\n38 0\n41 56\nMachines\n2 1\n1 2\n2 1",
  ],
  ["FJSPLIB", "3 2 1\n2 1 1 15 1 0 27\n2 1 0 38 1 1 0\n2 1 1 41 1 0 56"],
  [
    "ScheduleOpt's JSON, in any order",
    scheduleOpt(3, [2, 1, 0, 56], [0, 0, 1, 15], [0, 1, 0, 27], [1, 0, 0, 38], [1, 1, 1, 0], [2, 0, 1, 41]),
  ],
])("a job shop reads from %s", async (_, text) => {
  expect(await read(text)).toMatchObject({ routes: JOB_SHOP, shop: { kind: "job" }, notices: "" });
});

test.each([
  ["Taillard's layout", "number of jobs, number of machines :\n 3 2 777 99 90\nprocessing times :\n15 38 41\n27 0 56"],
  ["Taillard's layout, wrapped", "3 2 777 99 90\n15 38\n41\n27 0\n56"],
  ["a bare matrix with a machine a row", "3 2\n15 38 41\n27 0 56"],
  ["a bare matrix with a job a row", "3 2\n15 27\n38 0\n41 56"],
  ["VRF's pairs", "3  2\r\n  0 15  1 27\r\n  0 38  1 0\r\n  0 41  1 56\r\n"],
])("a flow shop reads from %s", async (_, text) => {
  expect(await read(text)).toMatchObject({ routes: FLOW_SHOP, shop: { kind: "flow" } });
});

test("a file in Taillard's layout equals the built-in instance", async () => {
  const { jobs, machines } = taillardInstance("ta01");
  const matrix = (value) => jobs.map(({ operations }) => operations.map(value).join(" ")).join("\n");
  const text = `15 15\n${matrix((step) => step.duration)}\n${matrix((step) => Number(step.machine.slice(1)) + 1)}`;
  expect((await read(text)).shop).toMatchObject({ jobs, machines });
});

test("routes may revisit a machine and differ in length, and machines keep their numbers", async () => {
  expect((await read("2 3\n1 15 3 27 1 18 2 9.5\n3 44")).routes).toEqual([
    "0: M1 15, M3 27, M1 18, M2 9.5",
    "1: M3 44",
  ]);
});

test("a square matrix is ambiguous until --format or Taillard's header settles it", async () => {
  expect(await refusal("2 2\n11 12\n21 22")).toMatch(/ambiguous.*--format machine-rows.*--format job-rows/s);
  expect((await read("2 2\n11 12\n21 22", { format: "job-rows" })).routes[0]).toBe("0: M0 11, M1 12");
  expect((await read("2 2\n11 12\n21 22", { format: "machine-rows" })).routes[0]).toBe("0: M0 11, M1 21");
  expect((await read("2 2 5 9 9\n11 12\n21 22")).routes[0]).toBe("0: M0 11, M1 21");
});

const MANY = `Two instances (1999),\n 12-34.\n+++\n instance one\n+++\n A 3x2 shop\n${PAIRS}+++\n instance Two\n+++\n1 1\n0 7\n++ EOF ++`;

test("one of many instances is picked by name or number, and they are listed otherwise", async () => {
  expect((await read(MANY, { pick: "two" })).shop).toMatchObject({ name: "Two", jobs: [{ name: "0" }] });
  expect((await read(MANY, { pick: 1 })).routes).toEqual(JOB_SHOP);
  expect(await refusal(MANY)).toMatch(/--pick.*1 {2}one: 3 jobs, 2 machines\n +2 {2}Two/s);
  expect(await refusal(MANY, { pick: "3" })).toMatch(/none is "3"/);
  expect(await refusal(PAIRS, { pick: "2" })).toMatch(/holds 1 instance/);
});

test.each([
  [scheduleOpt(1, [0, 0, 0, 5], [0, 0, 0, 6]), /stands twice/],
  [scheduleOpt(9, [0, 0, 0, 5], [0, 1, 1, 6]), /claims 9, but "data" holds 1/],
  [PAIRS.replace("3 2", "900000 2"), /claims 900000 jobs.*holds 3/],
  [PAIRS.replace("3 2", "2 2"), /take 2 rows, but the file holds 3/],
  [PAIRS.replace("3 2", "3 5"), /claims 5 machines, but the jobs use only 2/],
  [PAIRS.replace("3 2", "3000000000 2000000000"), /limit/],
  [PAIRS.replace("0 38", "7 38"), /line 3: 7 is not the number of one of the header's 2 machines/],
  [PAIRS.replace("0 38", "2 38"), /both 0 and 2/],
  [PAIRS.replace("38", "3B"), /line 3: "3B" is not a number/],
  [PAIRS.replace("38", "-38"), /line 3: the time -38 is negative/],
  [PAIRS.replace("38 1 0", "38 1"), /line 3: its 3 numbers are not pairs/],
  ["3 2\n1,15 0,27\n0,38 1,0\n1,41 0,56", /commas may join pairs or mark decimals/],
  [`5 2\n${"0 15 1 27\n".repeat(4)}0 15`, /line 6 has 1 operations.*cut short/],
  ["3 2 777 99 90\n15 38 41\n27 56", /line 3: it has 2 numbers, but the header calls for 3/],
  ["3 2\n", /no row follows/],
])("%j is refused", async (text, message) => {
  expect(await refusal(text)).toMatch(message);
});

test("fields of a JSON instance that are not used are named", async () => {
  const jobs = [{ deadline: 9, operations: [{ machine: "Saw", duration: 3, tool: 1 }] }];
  const { routes, notices } = await read(JSON.stringify({ $schema: "x", machnes: [], jobs }));
  expect(routes).toEqual(["0: Saw 3"]);
  expect(notices).toMatch(/"machnes".*\n.*"deadline".*\n.*"tool"[^\n]*$/);
});

test("a field whose value is of another type than the model's is left unused, with a warning", async () => {
  const jobs = [{ due: "Friday", family: 7, release: 2, operations: [{ machine: "Saw", duration: 3 }] }];
  const { shop, notices } = await read(JSON.stringify({ start: 0, jobs }));
  expect(shop.jobs).toEqual([{ name: "0", release: 2, operations: jobs[0].operations }]);
  expect(notices).toMatch(/jobs\[0\].due is not used.*must be a number, not "Friday"/);
});

test.each([
  ["2 2 1.5\n1 2 1 15 2 27\n1 1 2 38", "M1", "M2"],
  [scheduleOpt(2, [0, 0, 0, 15], [0, 0, 1, 27], [1, 0, 1, 38]), "M0", "M1"],
])("%j has a choice of machines", async (text, first, second) => {
  const { shop } = await read(text);
  expect(shop.jobs.map(({ operations }) => operations)).toEqual([
    [{ machine: first, duration: 15, alternatives: [{ machine: second, duration: 27 }] }],
    [{ machine: second, duration: 38 }],
  ]);
});
