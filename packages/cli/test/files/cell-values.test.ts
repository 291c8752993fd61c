// What a cell means beyond its plain text: its format, its neighbours, its code page, a system's own signs.
import { describe, expect, test } from "vitest";
import { caseFile, makespanOf } from "./case-files.js";
import { cellsOf, read, refusal, workbook } from "./inputs.js";

const start = "2027-01-11 06:00";
const audit = (name, options) => read(caseFile(`audit/${name}`), { start, ...options });
const dues = ({ shop }) => shop.jobs.map(({ due }) => due);
/** Minutes from the start to a day of January. */
const january = (day, hour) => 60 * (24 * (day - 11) + hour - 6);

describe("merged cells", () => {
  function merged(csv, ...ranges) {
    const cell = (text) => `<c t="inlineStr"><is><t>${text}</t></is></c>`;
    const rows = cellsOf(csv).map((cells) => `<row>${cells.map(cell).join("")}</row>`);
    const merges = ranges.map((range) => `<mergeCell ref="${range}"/>`);
    const xml = `<worksheet><sheetData>${rows.join("")}</sheetData><mergeCells>${merges.join("")}</mergeCells></worksheet>`;
    return workbook({ S: [] }, { parts: { "xl/worksheets/sheet0.xml": xml } });
  }

  test("give a due date and a priority to both orders", async () => {
    const { shop } = await audit("due-merged.xlsx");
    expect(dues({ shop })).toEqual([january(12, 24), january(12, 24), january(13, 24)]);
    expect(shop.jobs.map(({ weight }) => weight)).toEqual([2, 2, 1]);
  });

  test("keep a machine's holiday from the rest of the plant", async () => {
    const { shop } = await audit("closed-merged.xlsx");
    expect(shop.machines.map(({ closed }) => closed?.length)).toEqual([2, undefined]);
  });

  test("give one shift to all the days that they span", async () => {
    const shifts = merged("Machine,Mon,Tue,Wed,Thu\nSaw,06:00-14:00,,,", "B2:D2");
    const { shop } = await read("Job,Machine,Duration (h)\nA,Saw,1", { start, shifts });
    expect(shop.machines[0].shifts.open.map(([from]) => from)).toEqual([0, 24, 48]);
  });

  test("leave a title and a header of two rows as they are", async () => {
    const { shop, routes } = await read(
      merged("Week 2,,\nJob,Machine,Duration\n,,min\nA,Saw,5\n,Drill,6", "A1:C1", "A2:A3", "B2:B3", "A4:A5"),
    );
    expect([shop.timeUnit, routes]).toEqual(["min", ["A: Saw 5, Drill 6"]]);
  });

  test("are refused where they overlap without end", async () => {
    const book = merged("Job,Machine,Duration\nA,Saw,5\n,Drill,6", ...Array(50).fill("A2:A999999"));
    expect(await refusal(book)).toMatch(/merged cells overlap/);
  });
});

test("a cell that shows 50% is a half, under a heading with a percent sign too", async () => {
  const { shop } = await audit("cv-percent.xlsx");
  expect(shop.machines[0]).toMatchObject({ repairVariation: 0.5, durationVariation: 0.2 });
});

describe("due dates", () => {
  test.each([
    ["due-9999.csv", [undefined, january(12, 24)]],
    ["sap-dats.csv", [january(13, 24), undefined, undefined]],
    ["sap-zero-date.csv", [january(13, 24), undefined]],
    ["due-zero.xlsx", [undefined, january(12, 24)]],
  ])("%s has a system's sign for none", async (name, expected) => {
    const reading = await audit(name);
    expect(dues(reading)).toEqual(expected);
    expect(reading.notices).toMatch(/is read as no date/);
  });

  test.each([
    "0000-00-00 00:00:00",
    "31.12.9999",
    "12/31/9999 11:59 PM",
    "01/01/1900",
    "1753-01-01T00:00:00",
    "0001-01-01",
    "1970-01-01",
    "31-DEC-4712",
    "2099-12-31",
    "NULL",
    "0",
    "2958465",
  ])("%s is none", async (cell) => {
    const reading = await read(`Job;Machine;Duration (min);Due\nA;Saw;1;${cell}\nB;Saw;1;2027-01-12`, { start });
    expect(dues(reading)).toEqual([undefined, january(12, 24)]);
  });

  test("numbers that look like such signs stay numbers", async () => {
    const cells = ["0", "9999", "1900", "0.0000"].map((due, at) => `J${at},Saw,1,${due}`);
    expect(dues(await read(["Job,Machine,Duration,Due", ...cells].join("\n")))).toEqual([0, 9999, 1900, 0]);
  });

  test("at 00:00 are warned of, also where the hour has a column of its own", async () => {
    const reading = await audit("sap-due-time.csv");
    expect(dues(reading)).toEqual([january(13, 0), january(14, 0)]);
    expect(reading.notices).toMatch(/warning.*every "Due date" is at 00:00/);
  });

  test("that a workbook stores as ISO text read as those stored as numbers", async () => {
    expect(dues(await audit("iso-dates.xlsx"))).toEqual([january(13, 24), january(14, 14)]);
  });
});

describe("lengths of time", () => {
  test("as pandas writes them make a plan of 1,590 minutes", async () => {
    expect(await makespanOf(await read(caseFile("tables/23-timedelta.csv")))).toBe(1590);
  });

  test.each([
    ["P1DT2H", 1560],
    ["PT1.5H", 90],
    ["PT0,5H", 30],
    ["P1W", 10_080],
    ["P0Y0M0DT0H45M30S", 45.5],
    ["PT90S", 1.5],
    ["1 day, 2:00:00", 1560],
    ["0 days 00:00:01.500000", 0.025],
    ["1.02:00:00", 1560],
    ["+01 02:00:00", 1560],
    ["1 hour, 30 minutes", 90],
  ])("%s is %d minutes", async (cell, minutes) => {
    expect((await read(`Job;Machine;Duration\nA;Saw;${cell}`)).routes).toEqual([`A: Saw ${minutes}`]);
  });

  test("may be ISO durations in a wide table", async () => {
    expect((await read("Job,M1,M2\nA,PT1H,PT5M")).routes).toEqual(["A: M1 60, M2 5"]);
  });

  test.each(["P1M", "P", "PT", "P1DT", "-PT1H", "1d 2h"])("%s is refused", async (cell) => {
    expect(await refusal(`Job;Machine;Duration\nA;Saw;${cell}`)).toMatch(/row 2, column "Duration"/);
  });
});

describe("quotation marks", () => {
  const HEADER = "Job,Step,Machine,Duration,Description";

  test("that stand alone swallow no rows, and are warned of", async () => {
    const { routes, notices } = await audit("ditto.csv");
    expect(routes).toEqual(["A: Saw 60, Drill 30", "B: Saw 45, Drill 20", "C: Saw 10"]);
    expect(notices).toMatch(/warning.*ditto mark.*rows 3, 5/);
  });

  test("that swallow rows are warned of", async () => {
    const { notices } = await read(`${HEADER}\nA,1,Saw,6,"Big plate\nB,1,Saw,4,Tube\nC,1,Saw,1,Rod 2"`);
    expect(notices).toMatch(/warning.*row 2.*lines that look like rows/);
  });

  test("around a text of several lines are not", async () => {
    const { routes, notices } = await read(`${HEADER}\nA,1,Saw,6,"\nfirst, second\nthird,"\nB,1,Saw,4,Tube`);
    expect([routes.length, /warning/.test(notices)]).toEqual([2, false]);
  });

  test("as a workbook's machine are warned of", async () => {
    const { notices } = await read(workbook({ S: cellsOf('Job,Machine,Duration\nA,Saw,1\nB,",2') }));
    expect(notices).toMatch(/warning.*ditto mark.*rows 3/);
  });
});

test.each([
  ["cp850.csv", "cp850", "Tür: Säge 60"],
  ["cp850.csv", "IBM437", "Tür: Säge 60"],
  ["cp949.csv", "cp949", "똠방 샾: 선반 60"],
  ["cp949.csv", "euc-kr", "똠방 샾: 선반 60"],
])("%s reads with the encoding %s", async (name, encoding, route) => {
  expect((await audit(name, { encoding })).routes[0]).toBe(route);
});
