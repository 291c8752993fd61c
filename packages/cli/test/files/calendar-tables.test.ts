// Shifts and closed times as plants and their systems write them.
import { without } from "@steadyshop/core/formats/time/week";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { caseFile, makespanOf } from "./case-files.js";
import { cellsOf, read, refusal, workbook } from "./inputs.js";

/** Both are Mondays. */
const [FEBRUARY, MIDNIGHT] = ["2027-02-01 06:00", "2027-01-11 00:00"];
const SHOP = "Job,Machine,Duration (h)\nA,Saw,1\nA,Drill,1";
const readWith = (options) => read(SHOP, { start: MIDNIGHT, ...options });
const machinesWith = async (options) => (await readWith(options)).shop.machines;
const daysOf = ({ shifts }) => shifts.open.map(([from]) => Math.floor(from / 24));
const exported = (number, ...flags) =>
  Object.fromEntries([["start", FEBRUARY], ...flags.map((flag) => [flag, caseFile(`exports/${number}-${flag}.csv`)])]);

test("spans less their gaps are the moments that lie in a span and in no gap", () => {
  const spans = fc.array(
    fc.tuple(fc.nat(30), fc.integer({ min: 1, max: 12 })).map(([from, length]) => [from, from + length]),
    { maxLength: 5 },
  );
  const holds = (all, time) => all.some(([from, to]) => from < time && time < to);
  fc.assert(
    fc.property(spans, spans, (open, gaps) => {
      const rest = without(open, gaps);
      for (let time = 0.5; time < 43; time++) expect(holds(rest, time)).toBe(holds(open, time) && !holds(gaps, time));
    }),
    { seed: 1 },
  );
});

describe("shifts by date", () => {
  test("are all that is worked: ten hours end on Wednesday at 08:00", async () => {
    const reading = await read(caseFile("tables/15-job.csv"), {
      start: FEBRUARY,
      shifts: caseFile("tables/15-dated.csv"),
    });
    expect(await makespanOf(reading)).toBe(50);
    expect(reading.notices).toMatch(/from 2027-02-08 06:00 on, they repeat every 7 days/);
  });

  test.each([
    "Start,End\n2027-01-12 22:00,2027-01-13 06:00\n2027-01-20 06:00,2027-01-20 14:00",
    "Date;Day;From;To\n12.01.2027;Tue;22:00;06:00\n13.01.2027;Wed;off;\n20.01.2027;Wed;06:00;14:00",
    "Machine,Day,Hours\nSaw,2027-01-12,22:00-06:00\nSaw,2027-01-20,06:00-14:00",
    "Start date,Start time,End date,End time\n2027-01-12,22:00,2027-01-13,06:00\n2027-01-20,06:00,2027-01-20,14:00",
  ])("read from %j", async (shifts) => {
    const open = [
      [46, 54],
      [222, 230],
    ];
    expect((await machinesWith({ shifts }))[0].shifts).toEqual({ period: 336, open });
  });

  test("are warned of in a sheet that may list outages", async () => {
    const book = workbook({ Jobs: cellsOf(SHOP), Calendar: cellsOf("From,To\n2027-01-12 06:00,2027-01-12 14:00") });
    expect((await read(book, { start: MIDNIGHT })).notices).toMatch(/warning.*read as working hours/);
  });

  const WEEKLY = "Machine,Days,From,To\nAll,Mon-Fri,06:00,14:00\n";

  test("add a Saturday to one machine's week, and take a day off", async () => {
    const [saw, drill] = await machinesWith({ shifts: `${WEEKLY}Saw,2027-01-16,06:00,12:00\nSaw,2027-01-19,closed,` });
    expect(daysOf(saw).slice(0, 11)).toEqual([0, 1, 2, 3, 4, 5, 7, 9, 10, 11, 14]);
    expect(drill.shifts.period).toBe(168);
  });

  test.each([
    ["06:00,10:00", undefined, [30, 34]],
    ["14:00,18:00", undefined, [30, 42]],
    ["14:00,18:00", "dated-shifts=replace", [38, 42]],
  ])("from %s on a working day are asked about, or answered by %s", async (hours, answer, tuesday) => {
    const { shop, notices } = await readWith({ shifts: `${WEEKLY}All,2027-01-12,${hours}`, answer });
    expect(shop.machines[0].shifts.open[1]).toEqual(tuesday);
    expect(/warning.*dated-shifts/.test(notices)).toBe(!answer);
  });
});

describe("the days of shifts", () => {
  test("are all days where none are named: ten hours end on Tuesday at 11:00", async () => {
    const options = { start: "2027-02-01 09:00", shifts: caseFile("tables/16-no-days.csv") };
    const reading = await read(caseFile("tables/15-job.csv"), options);
    expect(await makespanOf(reading)).toBe(26);
    expect(reading.notices).toMatch(/every day/);
  });

  test('stand under "Day of Week"', async () => {
    expect(await makespanOf(await read(caseFile("exports/16-ops.csv"), exported(16, "shifts")))).toBe(540);
  });

  test.each([
    [caseFile("audit/shifts-dutch.csv"), {}, [0, 1, 2, 3]],
    [caseFile("audit/shifts-turkish.csv"), {}, [0, 1, 2, 3, 4]],
    [caseFile("audit/shifts-french.csv"), { answer: "weekdays=fr" }, [5, 6]],
    ["Jours,De,A\nSa-Di,06:00,14:00", {}, [5, 6]],
    ["Tage,Von,Bis\nSa-Di,06:00,14:00", {}, [0, 1, 5, 6]],
    ["Days,From,To\nCumartesi-Pazar,06:00,14:00", {}, [5, 6]],
    ["Days,From,To\nMo to Fr,06:00,14:00", {}, [0, 1, 2, 3, 4]],
    ["Working days,From,To\nTue-Wed,06:00,14:00", {}, [1, 2]],
    ["Date,Days,From,To\n2026-12-01,Mon-Tue,06:00,14:00", {}, [0, 1]],
    ["Shift,Hours\nWeekend,Sat 06:00-14:00", {}, [5]],
    ["Machine,Days,From,To\nSaw,Mon,06:00,14:00\nSaw.,Wed,06:00,14:00", {}, [0, 2]],
    ["Days,From,To,Enabled\nMon,06:00,14:00,1\nSat,06:00,14:00,0", {}, [0]],
  ])("read in form %#", async (shifts, options, days) => {
    expect(daysOf((await machinesWith({ shifts, ...options }))[0])).toEqual(days);
  });

  test("are asked about where two languages differ", async () => {
    expect(await refusal(SHOP, { start: MIDNIGHT, shifts: caseFile("audit/shifts-french.csv") })).toMatch(
      /weekdays=de \("Di" is Tuesday\) or weekdays=fr \("Di" is Sunday\)/,
    );
  });

  test("get a warning where one Saturday row takes the week from a machine", async () => {
    const [routing, machines, shifts] = ["routing", "machines", "saturday"].map((name) => caseFile(`week/${name}.csv`));
    const { notices } = await read(caseFile("week/orders.csv"), { start: MIDNIGHT, routing, machines, shifts });
    expect(notices).toMatch(/warning.*leaves "Saw" closed on Mon, Tue, Wed, Thu, Fri/);
    const longer = "Machine,Days,From,To\nAll,Mon-Fri,06:00,14:00\nSaw,Mon-Thu,06:00,22:00";
    expect((await readWith({ shifts: longer })).notices).not.toMatch(/own rows/);
  });
});

test.each([
  ["closed", ({ closed }) => closed?.length, [2, undefined], [2, 1]],
  ["shifts", ({ shifts }) => shifts.open.length, [6, 5], [5, 6]],
])("an empty machine cell in %s is asked about", async (flag, count, above, all) => {
  const options = { start: MIDNIGHT, [flag]: caseFile(`audit/${flag}-blank.csv`) };
  expect(await refusal(SHOP, options)).toMatch(/the machine is missing; give --answer blank-machine=above/);
  expect((await machinesWith({ ...options, answer: "blank-machine=above" })).map(count)).toEqual(above);
  expect((await machinesWith({ ...options, answer: "blank-machine=all" })).map(count)).toEqual(all);
});

describe("a closed day", () => {
  test("cuts the night before with a note, or leaves it whole by the answer", async () => {
    const [shop, options] = [caseFile("exports/07-ops.csv"), exported("07", "shifts", "closed")];
    const cut = await read(shop, options);
    expect([await makespanOf(cut), cut.notices]).toEqual([48, expect.stringContaining("--answer closed-days=shifts")]);
    expect(await makespanOf(await read(shop, { ...options, answer: "closed-days=shifts" }))).toBe(24);
  });

  test("by shifts runs from 06:00 to 06:00 in a plant of three shifts", async () => {
    const shifts = "Days,From,To\nMon-Fri,06:00,14:00\nMon-Fri,14:00,22:00\nMon-Fri,22:00,06:00";
    const [saw] = await machinesWith({ shifts, closed: "Date\n2027-01-12", answer: "closed-days=shifts" });
    expect(saw.closed).toEqual([[30, 54]]);
  });

  test("that is a half closes half of the working hours, and asks which", async () => {
    const reading = await read(caseFile("exports/11-ops.csv"), exported(11, "shifts", "closed"));
    expect([await makespanOf(reading), reading.notices]).toEqual([28, expect.stringContaining("half-day=first")]);
  });

  test.each([
    [
      "Date,Half day\n2027-01-12,AM\n2027-01-13,no",
      [
        [24, 34],
        [48, 72],
      ],
    ],
    [
      "Date,Type\n2027-01-11,Afternoon\n2027-01-13,Full day",
      [
        [10, 24],
        [48, 72],
      ],
    ],
    ["Date,Reason\n2027-01-12,PM", [[24, 48]]],
    ["Date,Hours\n2027-01-12,08:00-09:30", [[32, 33.5]]],
    ["Date,Active\n2027-01-12,FALSE\n2027-01-14,TRUE", [[72, 96]]],
    ["Date,Status\n2027-01-12,Cancelled\n2027-01-14,Approved", [[72, 96]]],
    ["Date,Disabled\n2027-01-12,1", undefined],
  ])("reads from %j", async (closed, spans) => {
    expect((await machinesWith({ closed, shifts: "Days,From,To\nMon-Fri,06:00,14:00" }))[0].closed).toEqual(spans);
  });
});
