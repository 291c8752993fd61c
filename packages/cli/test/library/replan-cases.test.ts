// Actuals as shop floors book them, and a week's changes to the orders.
import { readPlan, replan, solve } from "@steadyshop/cli";
import { describe, expect, test } from "vitest";
import { caseFile, casePath } from "../files/case-files.js";
import { fileOf } from "../files/inputs.js";

const quick = { pool: null, scenarios: 16, evaluationScenarios: 16 };
const audit = (name) => casePath(`audit/${name}`);
const SHOP = await readPlan(audit("shop-plan.json"));

/** `left` is each order's remaining work in short: "Drill 240, Mill 60". */
async function after(earlier, hour, options) {
  const notices = [];
  const now = hour.length === 5 ? `2027-01-11 ${hour}` : hour;
  // As it would be read from its file.
  const given = JSON.parse(JSON.stringify(earlier));
  const plan = await replan(given, { ...quick, maxLoops: 0, now, ...options, onNotice: (each) => notices.push(each) });
  const jobs = Object.fromEntries(plan.instance.jobs.map((job) => [job.name, job]));
  const route = ({ operations }) => operations.map(({ machine, duration }) => `${machine} ${duration}`).join(", ");
  const left = Object.fromEntries(plan.instance.jobs.map((job) => [job.name, route(job)]));
  const starts = (name) => plan.operations.filter(({ job }) => job === name).map(({ start }) => start);
  return { plan, jobs, left, starts, notices: notices.join("\n") };
}
/** Hours stand for times of the plan's first day. */
const table = (...rows) => fileOf(rows.join("\n").replace(/(?<=,)\d\d:\d\d/g, "2027-01-11 $&"), "actuals.csv");

describe("the cases", () => {
  test.each([
    ["act-paused.csv", "08:30", "Drill 240, Mill 60", /paused or part done.*"A step 2"/],
    ["act-partial.csv", "08:30", "Drill 240, Mill 60", /"Quantity" is read as the pieces made/],
    ["act-twice.csv", "08:30", "Drill 225, Mill 60", /not started: "B step 1"/],
    ["act-headings.csv", "08:30", "Saw 10, Drill 300, Mill 60", /not started: "A step 2", "B step 1"/],
    ["act-headings2.csv", "08:30", "Saw 10, Drill 300, Mill 60", /not started: "A step 2", "B step 1"/],
    ["act-overlap.csv", "08:30", "Drill 210, Mill 30", /warning: their next step has started.*"A step 2"/],
    ["act-other-machine.csv", "08:30", "Mill 60", /outside its routing.*"A step 2"/],
    ["act-seconds.csv", "08:30", "Drill 300, Mill 60", /taken as now: 2/],
    ["act-utc.csv", "08:30", "Drill 150, Mill 60", /warning: .*UTC\+00:00.*--now with its offset/],
    ["act-utc.csv", "2027-01-11T08:30+01:00", "Drill 210, Mill 60", /converted to UTC\+01:00/],
  ])("%s at %s", async (name, now, left, notice) => {
    const result = await after(SHOP, now, { actuals: audit(name) });
    expect(result.left.A).toBe(left);
    expect(result.notices).toMatch(notice);
    expect(result.plan.replan.underWay.includes("A")).toBe(!/pa|other|seconds/.test(name));
  });

  test("act-date-only", async () => {
    await expect(after(SHOP, "08:00", { actuals: audit("act-date-only.xlsx") })).rejects.toThrow(
      /row 2.*needs its hour/,
    );
  });

  test("act-op10: the reading that skips no steps is taken, and the other can be chosen", async () => {
    const [plan, actuals] = [await readPlan(audit("long-plan.json")), audit("act-op10.csv")];
    const { jobs, notices } = await after(plan, "07:10", { actuals });
    expect([jobs.A.stepsDone, notices]).toEqual([1, expect.stringMatching(/warning: .*steps=numbers/)]);
    expect((await after(plan, "07:10", { actuals, answer: "steps=numbers" })).jobs.A.stepsDone).toBe(10);
    const two = await after(plan, "08:10", {
      actuals: table("Job,Step,Start,End", "A,10,06:00,07:00", "A,20,07:00,08:00"),
    });
    expect([two.jobs.A.stepsDone, two.notices]).toEqual([2, expect.not.stringMatching(/warning/)]);
  });

  test("act-label1 and act-label2: labels keep working, also in a stored plan that has lost them", async () => {
    const { plan } = await after(SHOP, "07:00", { actuals: audit("act-label1.csv") });
    expect(plan.replan.begun).toEqual([{ job: "A", done: [{ step: 1, machine: "Saw", label: "10" }], partDone: [] }]);
    for (const earlier of [plan, await readPlan(audit("shop-plan2.json"))]) {
      const { left, notices } = await after(earlier, "08:00", { actuals: audit("act-label2.csv") });
      expect([left.A, notices]).toEqual(["Drill 245, Mill 60", expect.not.stringMatching(/warning/)]);
    }
  });

  test("floor-saved", async () => {
    const { left } = await after(await readPlan(audit("long-ops-plan.json")), "08:00", {
      actuals: audit("floor-saved.csv"),
    });
    expect(left).toEqual({ A: "Saw 1080, Drill 300", B: "Saw 20" });
  });

  test.each(["13-bookings.csv", "14-no-step.csv"])("%s", async (name) => {
    const plan = await solve(casePath("tables/13-shop.csv"), {
      ...quick,
      maxLoops: 1,
      start: "2027-02-01 06:00",
      idealMachines: true,
    });
    const next = await after(plan, "2027-02-01 09:00", { actuals: casePath(`tables/${name}`) });
    expect([next.left, next.plan.evaluation.makespan.mean]).toEqual([{ A: "Drill 60", B: "Saw 30" }, 240]);
  });
});

describe("a step that is not finished", () => {
  test.each([
    ["Status", "Done", "Paused"],
    ["Status", "In progress", "In progress"],
    ["Paused", "no", "yes"],
    ["Final confirmation", "X", ""],
    ["% complete", "100", "20"],
    ["Done", "100%", "20%"],
    ["Time left (h)", "0", "4"],
    ["Remaining (pcs)", "0", "80"],
    ["Completed", "100", "20"],
    ["Order qty,Qty done", "100,100", "100,20"],
    ["Yield,Scrap", "100,0", "15,5"],
  ])("is told by %j", async (heading, first, second) => {
    const actuals = table(`Job,Step,Start,End,${heading}`, `A,1,06:00,07:00,${first}`, `A,2,07:00,08:00,${second}`);
    expect((await after(SHOP, "08:30", { actuals })).left.A).toBe("Drill 240, Mill 60");
  });

  test("needs no pieces that were scrapped before it", async () => {
    const actuals = table("Job,Step,Start,End,Good,Scrap", "A,1,06:00,07:00,90,10", "A,2,07:00,08:00,90,0");
    expect((await after(SHOP, "08:30", { actuals })).left.A).toBe("Mill 60");
  });

  test("keeps its count through replans, whether or not the table goes back", async () => {
    const [header, ...first] = ["Job,Step,Start,End,Made", "A,1,06:00,07:00,100", "A,2,07:00,08:00,20"];
    const { plan } = await after(SHOP, "08:30", { actuals: table(header, ...first) });
    for (const [rows, left] of [
      [[], 240],
      [["A,2,09:00,10:00,30"], 150],
      [["A,2,09:00,,"], 150],
    ]) {
      for (const past of [[], first]) {
        const next = await after(plan, "10:30", { actuals: table(header, ...past, "B,1,08:30,09:15,10", ...rows) });
        expect(next.left.A).toBe(`Drill ${left}, Mill 60`);
        expect(next.plan.instance.machines[1].age).toBe(300 - left);
      }
    }
  });

  test("that overlaps the next keeps both through a further replan", async () => {
    const { plan } = await after(SHOP, "08:30", { actuals: audit("act-overlap.csv") });
    expect((await after(plan, "08:40", { actuals: audit("act-overlap.csv") })).left.A).toBe("Drill 200, Mill 20");
  });
});

describe("a table of actuals", () => {
  test.each([
    [
      "setups and breaks as bookings",
      () =>
        table(
          "Job,Step,Machine,Type,Start,End",
          "A,1,saw.,Run,06:00,07:00",
          "A,2,Drill,Run,07:00,",
          "A,2,Drill,Break,08:00,08:00",
          "B,1,Saw,setup,07:00,07:10",
        ),
    ],
    [
      "the dates and hours of SAP, and machines for steps",
      "Job,Operation,Start date,Start time,End date,End time\nA,Saw,20270111,060000,20270111,070000\nA,Drill,20270111,070000,00000000,000000",
    ],
    ["a time sheet", "Order,Op,Date,From,To\nA,10,2027-01-11,06:00,07:00\nA,20,2027-01-11,07:00,"],
    [
      "planned times beside real ones",
      () =>
        table(
          "Job,Step,Planned start,Planned end,Ist-Beginn,Ist-Ende",
          "A,1,06:00,06:30,06:00,07:00",
          "A,2,06:30,11:00,07:00,",
        ),
    ],
    ["an ERP's empty end", () => table("Job,Step,Start,End", "A,1,06:00,07:00", "A,2,07:00,0000-00-00")],
    [
      "states, and rows that are void",
      () =>
        table(
          "Job,Step,Start,End,State",
          "A,1,,,Finished",
          "A,2,07:00,12:00,In progress",
          "A,3,07:00,07:01,Cancelled",
          "B,1,07:00,07:45,Planned",
        ),
    ],
    [
      "rework, and a machine outside the plan",
      () =>
        table("Job,Step,Machine,Start,End", "A,10,Contractor,06:00,06:50", "A,15,Saw,06:50,07:00", "A,20,Drill,07:00,"),
    ],
    [
      "no steps, and a pause",
      () => table("Job,Machine,Start,End", "A,Drill,07:30,", "A,Saw,06:00,07:00", "A,Drill,07:00,07:30"),
    ],
  ])("may have %s", async (_, text) => {
    const { left } = await after(SHOP, "08:30", { actuals: typeof text === "string" ? fileOf(text) : text() });
    expect(left).toEqual({ A: "Drill 210, Mill 60", B: "Saw 45, Mill 200, Drill 200" });
  });

  test("whose real times stand under unknown headings is asked about, or described", async () => {
    const file = fileOf(String(caseFile("audit/act-headings.csv")).replace("Début réel,Fin réelle", "Alku,Loppu"));
    await expect(after(SHOP, "08:30", { actuals: file })).rejects.toThrow(/"Alku", "Loppu".*real-times=added/);
    const tables = [{ file, holds: "actuals", columns: { Alku: "start", Loppu: "end" } }];
    const described = fileOf(JSON.stringify({ tables }), "floor.import.json");
    for (const options of [{ actuals: file, answer: "real-times=added" }, { actuals: described }])
      expect((await after(SHOP, "08:30", options)).left.A).toBe("Saw 10, Drill 300, Mill 60");
  });

  test("names the columns that it does not use", async () => {
    const actuals = table("Job,Step,Start,End,Operator,Noch offen", "A,1,06:00,07:00,Ann,30");
    const { notices } = await after(SHOP, "08:30", { actuals });
    expect(notices).toMatch(/columns not used: "Operator"\nwarning: .*"Noch offen" is not used/);
    expect((await after(SHOP, "08:30", { actuals, ignore: "Noch offen" })).notices).not.toMatch(/warning/);
    expect((await after(SHOP, "08:30", { actuals, columns: "remaining=Noch offen" })).left.A).toMatch(/^Saw 30/);
  });
});

describe("a week's changes", async () => {
  const week = (name) => casePath(`week/${name}.csv`);
  const files = { routing: week("routing"), machines: week("machines") };
  const PLAN = await solve(week("orders"), {
    ...quick,
    ...files,
    maxLoops: 1,
    start: "2027-01-11 06:00",
    idealMachines: true,
  });
  const orders = (...rows) => fileOf(["Order,Item,Quantity,Priority", ...rows].join("\n"));

  test.each([files, { routing: files.routing }])(
    "a rush order keeps the plan's scale and work centres",
    async (given) => {
      const { plan, jobs, notices } = await after(PLAN, "06:30", { ...given, add: week("rush") });
      expect(jobs.RUSH).toMatchObject({
        weight: 3,
        operations: [{}, { machine: "Lathe 1", alternatives: [{ machine: "Lathe 2", duration: 30 }] }],
      });
      expect(notices).toContain(`on the plan's scale, priority "1" has weight 3`);
      const next = await after(plan, "06:40", {
        ...given,
        add: orders("P,Shaft,1,0", "Q,Shaft,1,2", "R,Shaft,1,2.5", "S,Shaft,1,4"),
      });
      expect(["P", "Q", "R", "S"].map((name) => next.jobs[name].weight)).toEqual([4, 2, 1.5, 0.5]);
    },
  );

  test.each([
    ["1", 3],
    ["urgent", 4],
  ])("a plan that has no scale warns, and gives priority %s weight %d", async (priority, weight) => {
    const stored = { ...PLAN, instance: { ...PLAN.instance, glossary: undefined } };
    const { jobs, notices } = await after(stored, "06:30", { ...files, add: orders(`P,Shaft,1,${priority}`) });
    expect([jobs.P.weight, notices]).toEqual([weight, expect.stringMatching(/warning: .*no scale.*--weight/)]);
  });

  test("a new order runs at the plan's efficiencies, with or without their table", async () => {
    const machines = fileOf("Machine,Work centre,Efficiency,Number of machines\nSaw,,50%,2\nLathe 1,Turning,100%,1");
    const plan = await solve(week("orders"), { ...quick, ...files, machines, maxLoops: 0, start: "2027-01-11 06:00" });
    for (const given of [{}, { machines }]) {
      const { jobs, left } = await after(plan, "06:30", { routing: files.routing, ...given, add: week("rush") });
      expect([left.RUSH, jobs.RUSH.operations[0].alternatives]).toEqual([
        "Saw 1 30, Lathe 1 30",
        [{ machine: "Saw 2", duration: 30 }],
      ]);
    }
  });

  test("what a row does not give stays", async () => {
    const { jobs, left } = await after(PLAN, "06:30", { ...files, add: week("more") });
    expect([jobs.B, left.B]).toMatchObject([{ release: 3960, weight: 2, quantity: 40 }, "Saw 120, Lathe 1 240"]);
  });

  test("a release holds the next step of an order that has begun, until it is lifted", async () => {
    const held = await after(PLAN, "06:30", { release: { A: "2027-01-13" } });
    expect(held.starts("A")).toEqual([30, 2520]);
    const early = await after(held.plan, "06:45", { actuals: [{ job: "A", step: 1, start: 0, end: 40 }] });
    const late = await after(held.plan, "06:45", { actuals: [{ job: "A", step: 1, start: 0, remaining: 99 }] });
    expect([early.starts("A"), late.starts("A")]).toEqual([[2520], [45, 2520]]);
    const lifted = await after(held.plan, "06:45", { release: { A: "now" } });
    expect(lifted.jobs.A.operations[0].wait).toBeUndefined();
  });

  test.each([
    ["20270112", 2520],
    ["202701120800", 1560],
    ["2520", 2520],
  ])("--due C=%s is %d", async (due, time) => {
    expect((await after(PLAN, "06:30", { due: { C: due } })).jobs.C.due).toBe(time);
  });
});
