// How much a machine does, by its table: its speed, its like machines, and its changeovers.
import { describe, expect, test } from "vitest";
import { renderList } from "../../src/report/write-lists.js";
import { expectRefereeToAccept } from "../support.js";
import { caseFile, idealPlan, makespanOf } from "./case-files.js";
import { read, refusal } from "./inputs.js";

test.each([
  ["tables/06-jobs.csv", "machines", "tables/06-machines.csv", {}, 20],
  ["tables/06-jobs.csv", "machines", "tables/06-machines.csv", { ignore: "efficiency" }, 10],
  ["tables/09-jobs.csv", "machines", "tables/09-machines.csv", {}, 50],
  ["tables/20-jobs.csv", "machines", "tables/20-stations.csv", {}, 60],
  ["tables/19-jobs.csv", "changeovers", "tables/19-list.csv", {}, 130],
  ["tables/22-jobs.csv", "changeovers", "tables/22-rules.csv", {}, 140],
  ["tables/22-jobs.csv", "changeovers", "tables/22-rules.csv", { columns: "from=Old,to=New,changeover=Duration" }, 140],
  ["exports/02-ops.csv", "machines", "exports/02-machines.csv", { start: "2027-02-01 06:00" }, 110],
])("%s with --%s %s and %j takes %d", async (shop, flag, file, options, makespan) => {
  const reading = await read(caseFile(shop), { [flag]: caseFile(file), ...options });
  expect(await makespanOf(reading)).toBe(makespan);
  expect(reading.notices).not.toMatch(/warning/);
});

describe("an efficiency", () => {
  const SHOP = "Job,Machine,Setup (min),Duration (min)\nA,Turning,5,60";
  const centre = (heading, old, fast) => `Machine,Work centre,${heading}\nOld,Turning,${old}\nNew,Turning,${fast}`;

  test.each([
    ["Efficiency", "80%", "120 %"],
    ["Time efficiency", 80, 120],
    ["Speed factor", 0.8, 1.2],
  ])("under %j gives each machine of a work centre its own time", async (...cells) => {
    const { shop } = await read(SHOP, { machines: centre(...cells) });
    expect(shop.jobs[0].operations).toEqual([
      { machine: "Old", duration: 75, setup: 5, alternatives: [{ machine: "New", duration: 50 }] },
    ]);
  });

  test("is not applied again to a dispatch list, and is warned of for JSON", async () => {
    const machines = centre("Efficiency", "50%", "50%");
    const { shop } = await read(SHOP, { machines });
    const list = await renderList(await idealPlan(shop), "dispatch", "csv", {});
    expect((await read(list, { machines })).shop.jobs[0].operations[0].duration).toBe(120);
    expect((await read(JSON.stringify(shop), { machines })).notices).toMatch(/warning.*--ignore efficiency/);
  });

  test.each([
    ["Efficiency (%)", 0.8, 1],
    ["Efficiency", 0.8, 120],
    ["Efficiency", 0, 100],
  ])("under %j is not guessed from %d and %d", async (...cells) => {
    expect(await refusal(SHOP, { machines: centre(...cells), start: "2027-01-11" })).toMatch(/column "Efficiency/);
  });
});

test("a row of units may say that a column is in percent", async () => {
  const { shop } = await read("Job,Machine,Hours\nA,Saw,1", { machines: "Machine,MTTR,Repair CV\n,h,%\nSaw,1,5" });
  expect(shop.machines[0].repairVariation).toBe(0.05);
});

test("a machine with no limit keeps to its shifts", async () => {
  const machines = "Machine,Infinite capacity,Shifts\nYard,yes,Mon-Fri 06:00-14:00";
  const shop = "Job,Machine,Duration (h)\nA,Yard,10\nB,Yard,10\nC,Yard,10";
  expect(await makespanOf(await read(shop, { machines, start: "2027-01-11 06:00" }))).toBe(26);
});

test("a capacity that may be hours is asked about", async () => {
  const options = { machines: "Machine,Capacity\nSaw,8", start: "2027-01-11" };
  const count = async (answer) =>
    (await read("Job,Machine,Hours\nA,Saw,1", { ...options, answer })).shop.machines.length;
  expect([await count("capacity=machines"), await count("capacity=other")]).toEqual([8, 1]);
});

test("fixed starts in a work centre pass over a machine that is closed, or is needed by an operation with no choice", async () => {
  const { shop } = await read(
    "Job,Machine,Duration,Setup,Fixed start\nA,Cutting,30,2,10\nB,C1,10,,20\nC,Cutting,5,,40",
    { machines: "Machine,Work centre,Closed from,Closed to\nC1,Cutting,,\nC2,Cutting,0,15\nC3,Cutting,," },
  );
  const plan = await idealPlan(shop);
  expect(Object.fromEntries(plan.operations.map(({ job, machine }) => [job, machine]))).toEqual({
    A: "C3",
    B: "C1",
    C: "C1",
  });
  expectRefereeToAccept(plan, 16);
});

test.each([
  "Grade before,Grade after,Minutes\noak,pine,30\npine,oak,60",
  "to_colour_id,from_colour_id,lost (min)\npine,oak,30\noak,pine,60",
  "Timber 1,Timber 2,Cleaning (min)\noak,oak,0\noak,pine,30\npine,oak,60",
  "From,To,Time (min)\noak.,pine,30\npine,oak,60",
  "From,To,Time (min),Active\noak,pine,99,no\noak,pine,30,yes\npine,oak,60,yes",
])("a list of changeovers reads from %j", async (changeovers) => {
  const { shop } = await read("Job,Machine,Duration (min),Family\nA,Saw,1,oak\nB,Saw,1,pine", { changeovers });
  expect(shop.machines[0].changeovers).toEqual({ oak: { pine: 30 }, pine: { oak: 60 } });
});
