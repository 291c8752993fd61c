import { describe, expect, test } from "vitest";
import { cellsOf, read, refusal, workbook } from "./inputs.js";

const SHOP = "Job,Machine,Duration (h),Family\nA,Saw,1,oak\nA,Drill,1,oak\nB,Saw,1,pine";
/** A Monday. */
const start = "2027-01-11 00:00";
const machinesWith = async (options) => (await read(SHOP, { start, ...options })).shop.machines;
const daily = (days, ...hours) => days.flatMap((day) => hours.map(([from, to]) => [24 * day + from, 24 * day + to]));
const WEEKDAYS = [0, 1, 2, 3, 4];

describe("shifts", () => {
  const WITH_BREAK = { period: 168, open: daily(WEEKDAYS, [6, 10], [10.5, 14]) };
  const DAY = '"06:00-10:00, 10:30-14:00"';

  test.each([
    "Machine,Days,From,To,Break\nSaw,Mon–Fri,06:00,14:00,10:00–10:30",
    "Days,Start,End,Break start,Break end\nMonday to Friday,6:00 AM,2:00 PM,10:00 AM,10:30 AM",
    "Shift,Days,From,To\nEarly,Weekdays,6,14\nLunch,Weekdays,10,10.5",
    'Work centre,Days,Hours\nAll,"Mon, Tue, Wed/Thu and Fri",06:00-10:00 / 10:30-14:00',
    'Machine,Shifts\nSaw,"Mon-Fri 06:00-14:00, break 10:00-10:30"',
    `Machine,Mon,Tue,Wed,Thu,Fri,Sat,Sun\nSaw,${Array(5).fill(DAY)},closed,`,
    "Shift,Start,End,Break,Mon,Tue,Wed,Thu,Fri,Sat\nEarly,0600,1400,10:00-10:30,x,x,x,x,x,",
    "Maschine;Tage;Von;Bis;Pause\nSaw;Mo-Di;6.00;14.00;10.00-10.30\nSaw;Mi-Fr;6.00;14.00;10.00-10.30",
    "Machine;Jours;Début;Fin;Pause\nSaw;lun-ven;6h;14h;10h-10h30\nSaw;dim;fermé;;",
  ])("read from %j", async (shifts) => {
    expect((await machinesWith({ shifts }))[0].shifts).toEqual(WITH_BREAK);
  });

  test.each([
    [{ machines: "Machine,MTTR,Shifts\nSaw,1,Mon–Fri 06:00–14:00\nDrill,1,24/7" }],
    [{ machines: "Machine,MTTR,Days,From,To\nSaw,1,Mon–Fri,06:00,14:00\nDrill,1,,," }],
    [
      {
        machines: "Machine,Calendar\nSaw,One\nDrill,",
        shifts: "Calendar,Days,From,To\nOne,Mon-Fri,6:00,14:00\nTwo,Mon-Fri,6:00,22:00",
      },
    ],
    [{ shifts: "Machine,Days,From,To\nAll,Mon-Fri,6:00,14:00\nDrill,Daily,0:00,24:00" }],
  ])("differ between machines by %j", async (options) => {
    const machines = await machinesWith(options);
    expect(machines.map(({ shifts }) => shifts)).toEqual([{ period: 168, open: daily(WEEKDAYS, [6, 14]) }, undefined]);
  });

  test("run through the night, across time 0 and the week's end", async () => {
    const shifts = "Days,From,To,Break\nSun-Mon,22:00,06:00,02:00-03:00";
    const [saw] = await machinesWith({ shifts, start: "2027-01-11 01:00" });
    expect(saw.shifts.open).toEqual([
      [0, 1],
      [2, 5],
      [21, 25],
      [26, 29],
      [165, 168],
    ]);
  });

  test("are added to a JSON instance", async () => {
    const json = JSON.stringify((await read(SHOP, { start })).shop);
    expect((await read(json, { shifts: "Days,From,To\nTue,6:00,14:00" })).shop.machines[1].shifts.open).toEqual([
      [30, 38],
    ]);
  });

  test.each([
    ["Machine,Day no,From,To\nSaw,1,06:00,14:00", /no days, unless this column.*days=Day no/],
    ["Days,From,To\n1-5,06:00,14:00", /row 2, column "Days": "1-5" names no weekdays/],
    ["Days,From,To\nMon-Fri,8:00,5:00", /24-hour clock/],
    ["Days,From,To,Break (min)\nMon-Fri,06:00,14:00,30", /"30" is no span of hours/],
    ["Days,From,To,Break\nMon-Fri,06:00,14:00,15:00-15:30", /outside its shift/],
    ["Machine,Days,From,To\nSwa,Mon,06:00,14:00", /did you mean "Saw"/],
    ["Cell,Days,From,To\nSaw,Mon,06:00,14:00", /--columns "machine=Cell"/],
    ["Machine,Days,From,To\nSaw,Mon,06:00,14:00\n,Tue,06:00,14:00", /row 3, column "Machine": the machine is missing/],
    ["Calendar,Days,From,To\nOne,Mon-Fri,6:00,14:00\nTwo,Mon-Fri,6:00,22:00", /say which each machine works/],
    ["Day,From,To,Type\n2027-01-12,06:00,14:00,Maintenance", /--closed/],
    ["From,To\n2027-01-12,2027-01-13", /needs its hours.*--closed/],
    ["Date,From,To\n2027-01-04,06:00,14:00", /never open after the start/],
    ["Date,From,To\n2999-01-04,06:00,14:00", /limit is ten years/],
  ])("%j is refused", async (shifts, message) => {
    expect(await refusal(SHOP, { start, shifts })).toMatch(message);
  });

  test("need a start: asked for with the flag, and warned of in a workbook that was read without them", async () => {
    const shifts = "Days,From,To\nMon,06:00,14:00";
    expect(await refusal(SHOP, { shifts })).toMatch(/--start/);
    const { shop, notices } = await read(workbook({ Jobs: cellsOf(SHOP), Shifts: cellsOf(shifts) }));
    expect(shop.machines[0]).toEqual({ name: "Saw" });
    expect(notices).toMatch(/warning.*"shifts".*--start/);
  });
});

describe("closed times", () => {
  test.each([
    ["Date,Holiday\n2027-01-12,Founders' day", [[24, 48]], [[24, 48]]],
    [
      "Machine,From,To\nSaw,2027-01-12,2027-01-13\nAll,2027-01-10,2027-01-11 06:00",
      [
        [0, 6],
        [24, 72],
      ],
      [[0, 6]],
    ],
    ["Machine,Date,From,To\nSaw,2027-01-12,22:00,02:00", [[46, 50]], undefined],
    ["Machine,Start date,Start time,End date,End time\nSaw,2027-01-12,08:00,2027-01-13,09:00", [[32, 57]], undefined],
    ["Resource,Start,Duration (min)\nDrill,2027-01-12 08:00,90", undefined, [[32, 33.5]]],
    ["Machine,From,To\nSaw,4,5\nMill,6,7", [[4, 5]], undefined],
  ])("read from %j", async (closed, saw, drill) => {
    expect((await machinesWith({ closed })).map((machine) => machine.closed)).toEqual([saw, drill]);
  });

  test.each([
    ["From,To\n2027-01-13,2027-01-11", /ends before it starts/],
    ["Machine,From\nSaw,2027-01-12 08:00", /has no end/],
  ])("%j is refused", async (closed, message) => {
    expect(await refusal(SHOP, { start, closed })).toMatch(message);
  });
});

describe("changeovers", () => {
  const TIMES = { oak: { pine: 0.5 }, pine: { oak: 1 } };

  test.each([
    "From,To,Changeover (min)\noak,pine,30\nPINE,Oak,60",
    ",oak,pine\noak,0,0.5\npine,1,0",
    "From \\ To (min),oak,pine\noak,-,30\npine,60,x",
    "oak,pine,From \\ To,Remarks\n0,0.5,oak,checked\n1,0,pine,",
    "To \\ From,oak,pine\noak,,1\npine,0.5,",
    "Changeover times in minutes\nFamily,pine,oak\noak,30,\npine,,60",
    "Von;Nach;Rüstzeit [min]\noak;pine;30\npine;oak;60",
  ])("count on every machine from %j", async (changeovers) => {
    expect((await machinesWith({ changeovers })).map((machine) => machine.changeovers)).toEqual([TIMES, TIMES]);
  });

  test.each([
    "Machine,From family,To family,Time\nSaw,oak,pine,0.5\nSaw,pine,oak,1",
    "Machine,From,oak,pine\nSaw,oak,0,0.5\nSaw,pine,1,0",
    "Saw,oak,pine\noak,0,0.5\npine,1,0",
    workbook({ "Changeovers Saw": cellsOf("Family,oak,pine\noak,0,0.5\npine,1,0") }),
  ])("count on one machine in form %#", async (changeovers) => {
    expect((await machinesWith({ changeovers })).map((machine) => machine.changeovers)).toEqual([TIMES, undefined]);
  });

  test("find their families under any heading, and have a row for all others", async () => {
    const { shop } = await read(SHOP.replace("Family", "Timber"), { changeovers: "From,To,Time\n*,oak,2\noak,any,3" });
    expect(shop.jobs.map(({ family }) => family)).toEqual(["oak", "pine"]);
    expect(shop.machines[0].changeovers).toEqual({ "*": { oak: 2 }, oak: { pine: 3 } });
  });

  test.each([
    ["From,To,Time\nred,blue,1", /no job is of its families.*--columns family=/],
    ["From,To,Time\noak,pine,1\noak,pine,2", /row 3: the changeover from "oak" to "pine" stands twice/],
    [",oak,pine\noak,0,long\npine,1,0", /row 2, column "pine": "long" is not a number/],
  ])("%j is refused", async (changeovers, message) => {
    expect(await refusal(SHOP, { changeovers })).toMatch(message);
  });
});

test("a table of machines gives their age and variation", async () => {
  const [saw] = await machinesWith({ machines: "Machine,Age (min),Repair CV,Duration variation\nSaw,90,1,20%" });
  expect(saw).toEqual({ name: "Saw", age: 1.5, repairVariation: 1, durationVariation: 0.2 });
});

test("sheets that are left empty are passed over", async () => {
  const empty = { Closed: [["Machine", "From", "To"]], Machines: [["Machine", "MTTR"]] };
  expect((await read(workbook({ Jobs: cellsOf(SHOP), ...empty }), { start })).shop.machines).toHaveLength(2);
});

test("a work centre that the table of machines lacks is warned of", async () => {
  const { notices } = await read(SHOP, { machines: "Machine,Work centre\nS1,Saw\nD1,Drills" });
  expect(notices).toMatch(/warning.*planned as one machine each: "Drill"/);
});
