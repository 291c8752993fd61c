import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  evaluate,
  formatReport,
  generate,
  readPlan,
  readSchedule,
  replan,
  solve,
  writePlan,
  writeReport,
} from "@steadyshop/cli";
import { expect, test } from "vitest";
import { expectRefereeToAccept, runCli, scratchFolder, THESIS_5X3, withoutRun } from "../support.js";

const quick = { pool: null, maxLoops: 1, scenarios: 256, evaluationScenarios: 512 };
const wear = { scale: 5000, shape: 2, maintenanceTime: 10, repairTime: 5 };
const turning = (name, due) => ({
  name,
  due,
  operations: [
    { machine: "saw", duration: 10 },
    { machine: "lathe", duration: 60, label: "0020", alternatives: [{ machine: "old lathe", duration: 150 }] },
  ],
});
const SHOP = {
  timeUnit: "min",
  start: "2027-01-11T06:00",
  machines: ["saw", "lathe", "old lathe"].map((name) => ({ name, ...wear })),
  jobs: [turning("A", 100), turning("B", 200), turning("<C>", 300)],
};
const operations = ["A", "B", "<C>"].flatMap((job, at) => [
  { job, step: 0, machine: "saw", start: 10 * at, end: 10 * at + 10, maintenanceBefore: false },
  { job, step: 1, machine: "lathe", start: 10 + 70 * at, end: 70 + 70 * at, maintenanceBefore: at === 2 },
]);
const PLAN = await evaluate(
  { instance: SHOP, operations, settings: { makespanWeight: 0.5 } },
  { pool: null, scenarios: 512 },
);

function file(name, text) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, text);
  return path;
}
const places = (plan) => plan.operations.map(({ job, machine, start, end }) => `${job} ${machine} ${start}-${end}`);
const carried = async (options, plan = PLAN) => places(await replan(plan, { ...quick, maxLoops: 0, ...options }));

test("after a breakdown, work goes to another machine unless it is frozen, and the changes are listed", async () => {
  const news = { ...quick, now: "2027-01-11 07:15", down: { lathe: "+10h" } };
  const plan = await replan(PLAN, news);
  expectRefereeToAccept(plan);
  expect(plan.operations.map(({ machine }) => machine)).toEqual(["old lathe", "old lathe"]);
  expect(plan.replan.changes).toMatchObject({
    done: 4,
    moved: [{ job: "B", from: { machine: "lathe" } }, { job: "<C>" }],
  });
  expect(plan.replan.changes.atRisk.map(({ job }) => job)).toEqual(["B", "<C>"]);
  expect(await formatReport(plan, "html")).toMatch(/What has changed\?.*2 of 2 operations moved.*&lt;C&gt;/s);

  const frozen = await replan(PLAN, { ...news, freeze: "30min" });
  expect(frozen.operations.find(({ job }) => job === "B")).toMatchObject({ machine: "lathe", start: 675 });
  const repaired = await replan(frozen, { ...quick, now: 90, down: { lathe: "now" } });
  expect(repaired.replan.changes.saved.map(({ job }) => job)).toContain("B");
});

test("in a plant, no news moves nothing, slight news next to nothing, and threads never matter", async () => {
  const plan = await solve(generate("plant", { jobs: 12 }), { ...quick, searches: 2 });
  const { job, step, machine, start, end } = plan.operations.reduce((a, b) => (b.end < a.end ? b : a));
  expect((await replan(plan, { ...quick, now: 600 })).replan.changes).toMatchObject({ moved: [], retimed: 0 });
  const begun = plan.operations.filter((each) => each.start < end && each.job !== job);
  const actuals = [
    ...begun.map((each) => ({ ...each, step: each.step + 1, end: undefined })),
    { job, step: step + 1, machine, start },
  ];
  expect((await replan(plan, { ...quick, now: end, actuals })).replan.changes.moved.length).toBeLessThan(3);

  const news = { ...quick, now: 600, down: { [machine]: 2000 } };
  const alone = await replan(plan, news);
  expectRefereeToAccept(alone, 500);
  expect(withoutRun(await replan(plan, { ...news, pool: undefined, threads: 2 }))).toEqual(withoutRun(alone));
});

test("a flow shop keeps one order, in which a rush order can pass only jobs that have not started", async () => {
  const plan = await solve(THESIS_5X3, { ...quick, searches: 2 });
  const [{ operations }] = plan.instance.jobs;
  const now = plan.operations[0].end + 1;
  const next = await replan(plan, { ...quick, now, add: [{ name: "rush", due: now, operations }] });
  expectRefereeToAccept(next);
  const started = plan.operations.filter(({ step, start }) => step === 0 && start < now).map(({ job }) => job);
  const last = next.operations.filter(({ machine }) => machine === operations[2].machine).map(({ job }) => job);
  expect(last.slice(0, started.length + 1)).toEqual([...started, "rush"]);
});

const LATE = ["A lathe 40-75", "<C> saw 40-50", "B lathe 80-140", "<C> lathe 150-210"];

test.each([
  ["numbers", "Job,Step,Machine,Start,End\nA,1,saw,0,15\nB,1,saw,15,30\nA,2,lathe,15,\n<C>,1,saw,,"],
  [
    "dates and labels",
    "Order;Op;Actual start;Actual end\na;1;11.01.2027 06:00;11.01.2027 06:15\nB;1;11.01.2027 06:15;11.01.2027 06:30\nA;0020;11.01.2027 06:15;",
  ],
  [
    "dates and hours apart",
    "Job,Step,Start date,Start time,End date,End time\nA,1,2027-01-11,06:00,2027-01-11,06:15\nB,1,2027-01-11,06:15,2027-01-11,06:30\nA,2,2027-01-11,06:15,,",
  ],
])("actuals are read as %s", async (_, text) => {
  expect(await carried({ now: 40, actuals: file("actuals.csv", text) })).toEqual(LATE);
});

test("the dispatch list is filled in over its numbers, over its dates, or in two more columns", async () => {
  const list = String(await formatReport(PLAN, "csv")).trim();
  const edited = (...edits) => edits.reduce((text, [from, to]) => text.replace(from, to), list);
  const real = { "A,1": "0,15", "B,1": "15,30", "A,2": "15," };
  const texts = [
    edited(["A,1,0,10", "A,1,0,15"], ["B,1,10,20", "B,1,15,30"], ["A,2,10,", "A,2,15,"], ["<C>,1,20,30", "<C>,1,,"]),
    edited([/06:10/g, "06:15"], ["2027-01-11 06:20,2027-01-11 06:30", ","], ["06:20", "06:30"]),
    list
      .split(/\r?\n/)
      .map(
        (line, at) => `${line},${at ? (real[line.split(",").slice(2, 4).join()] ?? ",") : "Actual start,Actual end"}`,
      )
      .join("\n"),
  ];
  for (const text of texts) expect(await carried({ now: 40, actuals: file("floor.csv", text) })).toEqual(LATE);
});

test("a second plan's workbook keeps the step numbers, and reads back as actuals and as a schedule", async () => {
  const second = await replan(PLAN, { ...quick, now: 35 });
  const path = join(scratchFolder(), "floor.xlsx");
  await writeReport(path, second);
  expect(await formatReport(second, "csv")).toContain("lathe,Operation,B,2,80,140");
  expect(await carried({ now: 145, actuals: path }, second)).toEqual(["<C> lathe 150-210"]);
  expect(places(await readSchedule(path, { instance: second.instance }))).toEqual(places(second));
});

test.each([
  ["A,1,saw,10,5", /actuals.csv, row 2: it ends before it starts/],
  ["AA,1,saw,0,5", /row 2: the plan has no order "AA"; did you mean "A"/],
  ["A,3,saw,0,5", /row 2: order "A" has no step 3/],
  ["A,1,sow,0,5", /row 2: the plan has no machine "sow"/],
  ["A,1,saw,50,", /row 2: it starts after the time now/],
  ["A,1,saw,0,50", /row 2: it ends after the time now/],
  ["A,1,saw,,5", /row 2, column "Start": it has an end but no start/],
  ["A,1,saw,2027-01-11,", /row 2, column "Start": the date needs its hour/],
  ["PM,,,0,5", /row 2: a PM needs its machine/],
])("the row %j is refused with its cause", async (rows, message) => {
  await expect(
    carried({ now: 40, actuals: file("actuals.csv", `Job,Step,Machine,Start,End\n${rows}\n`) }),
  ).rejects.toThrow(message);
});

test.each([
  [{ now: undefined }, /^now /],
  [{ now: "teatime" }, /now: "teatime" is not a time/],
  [{ now: "2027-01-10 06:00" }, /lies before the plan/],
  [{ now: 9999 }, /no work is left/],
  [{ freeze: "-2h" }, /freeze: .* not a length of time/],
  [{ down: { late: 90 } }, /down: the plan has no machine "late"; did you mean "lathe"/],
  [{ cancel: ["D"] }, /cancel: the plan has no order "D"/],
  [{ add: [{ operations: [{ machine: "saw", duration: 1 }] }] }, /add: jobs\[0\]: an order needs a name/],
  [
    {
      add: [
        { ...turning("A"), after: ["B"] },
        { ...turning("B"), after: ["A"] },
      ],
    },
    /cycle/,
  ],
  [{ cooling: 0.5 }, /replan has no setting cooling/],
])("the options %j are refused", async (options, message) => {
  await expect(carried({ now: 40, ...options })).rejects.toThrow(message);
});

test("the command takes all kinds of news, says what changed, and may write over its plan", async () => {
  const path = join(scratchFolder(), "plan.json");
  await writePlan(path, PLAN);
  const rush = file("rush.csv", "Job,Step,Machine,Duration (h),Due\nrush,1,Lathe,0.5,2027-01-11 08:00\n");
  const news = [
    "--add",
    rush,
    "--cancel",
    "<C>",
    "--due",
    "B=2027-01-11",
    "--age",
    "saw=2h",
    "--maintained",
    "old lathe",
    "--down",
    "saw=+1h",
  ];
  const { code, stdout } = await runCli(["replan", ...news, path, "--now", "40", "--max-loops", 1, "--out", path]);
  expect([code, stdout]).toEqual([
    0,
    expect.stringMatching(/With no actuals, all is taken to have gone as planned.*1 order added/s),
  ]);
  const { instance, operations } = await readPlan(path);
  expect(operations.map(({ job }) => job)).toEqual(["A", "rush", "B"]);
  expect(instance.jobs.slice(1)).toMatchObject([
    { due: 1080 },
    { due: 120, operations: [{ machine: "lathe", duration: 30 }] },
  ]);
  expect(instance.machines[0]).toMatchObject({ age: 120, closed: [[0, 100]] });

  const before = readFileSync(path, "utf8");
  const refused = await runCli(["replan", path, "--now", "30", "--out", path]);
  expect([refused.code, refused.stderr]).toEqual([2, expect.stringMatching(/lies before the plan/)]);
  expect(readFileSync(path, "utf8")).toBe(before);
});
