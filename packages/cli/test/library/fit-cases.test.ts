// Logs that have more in them than one event a row.
import { describe, expect, test } from "vitest";
import { fit } from "../../src/library/fit.js";
import { casePath } from "../files/case-files.js";
import { cellsOf, fileOf, workbook } from "../files/inputs.js";

async function fitted(path, options = {}) {
  const notices = [];
  const { machines } = await fit(path, { ...options, onNotice: (notice) => notices.push(notice) });
  const [{ scale, shape }] = machines;
  return { ...machines[0], wear: [scale?.value, shape?.value], notices: notices.join("\n") };
}
const ofText = (log, options) => fitted(fileOf(log), options);
const rounded = ([scale, shape], digits) => [Number(scale.toFixed(1)), Number(shape.toFixed(digits))];
const near = (values) => values.map((value) => expect.closeTo(value, 6));

test.each([
  ["tables/03-counts.csv", {}, [2275.1, 1.347]],
  ["tables/04-observed.csv", {}, [611.2, 1.499]],
  ["tables/21-two-sheets.xlsx", {}, [556.2, 1.571]],
  ["exports/08-log.csv", {}, [388.0, 2.48]],
  ["exports/09-log.csv", {}, [394.1, 2.35]],
  ["exports/10-log.csv", { answer: "meter-falls=replaced" }, [403.1, 3.14]],
  ["exports/18-log.csv", { pool: "all" }, [785.8, 3.43]],
])("%s", async (name, options, wear) => {
  const digits = String(wear[1]).split(".")[1].length;
  expect(rounded((await fitted(casePath(name), options)).wear, digits)).toEqual(wear);
});

describe("life data", () => {
  const PLAIN =
    "Machine,TTF,Event\nFan,100,failure\nFan,200,failure\nFan,200,failure\nFan,400,running\nFan,400,running";
  test.each([
    "Hours,Status,Frequency\n100,F,1\n200,F,2\n400,S,2",
    "Age,Censored,No. of items\n100,no,1\n200,no,2\n400,yes,2",
    "Time,Failures,Suspensions\n100,1,0\n200,2,\n400,0,2",
    "Life,Survived\n100,\n200,\n200,\n400,x\n400,x",
    "Life,Result\n100,Failed\n200,Failed\n200,Failed\n400,Survived\n400,Survived",
    "Life,event_observed,Type\n100,True,Wear\n200,True,Bearing\n200,True,\n400,False,\n400,False,Preventive",
  ])("%j", async (log) => {
    expect((await ofText(log)).wear).toEqual(near((await ofText(PLAIN)).wear));
  });

  test("yes and no under an unknown heading are asked about", async () => {
    const log = "Life,Kaputt\n100,1\n200,1\n200,1\n400,0\n400,0";
    expect((await ofText(log)).notices).toMatch(/warning: .*"Kaputt".*outcome=failed/);
    expect((await ofText(log, { answer: "outcome=failed" })).wear).toEqual(near((await ofText(PLAIN)).wear));
  });

  test.each([
    ["Life,Count\n100,1000000000", /limit of 1000000 units/],
    ["Life,Outcome\n100,broke\n200,ok", /"broke" is no event.*--codes/],
    ["Life,Status\n100,Scrapped\n200,Active", /"Scrapped" is no event.*--codes/],
    ["Life,Count\n100,1.5", /row 2, column "Count": a count of units is a whole number/],
  ])("%j is refused", (log, message) => expect(ofText(log)).rejects.toThrow(message));
});

describe("a maintenance system's tickets", () => {
  // Two failures, at 48 h and 96 h of a cycle of 240 h.
  const log = (header, ...rows) =>
    [`Machine,Type,Date,${header}`, ...rows.map((row) => `Press,${row.replace(/,(\d\d)/, ",2027-01-$1")}`)].join("\n");
  const expectHistory = (result) => expect(result).toMatchObject({ failures: 2, cycles: 1, age: 0 });

  test.each([
    log("Status", "PM,01,COMP", "CM,03,CLOSE", "CM,04,CAN", "CM,05,INPRG", "PM,07,WAPPR", "PM,11,COMP", "PM,20,WSCH"),
    log("System status", "PM,01,TECO CNF", "CM,03,TECO", "CM,05,REL", "PM,07,TECO DLFL", "PM,11,CLSD", "PM,20,CRTD"),
    log("Outcome", "PM,01,Done", "CM,03,Done", "CM,05,Done", "PM,07,Cancelled", "PM,11,Done"),
    log("Completed", "PM,01,2027-01-01", "CM,03,", "CM,05,2027-01-05", "PM,07,", "PM,11,2027-01-11"),
    log("Done", "PM,01,yes", "CM,03,yes", "CM,05,no", "PM,07,no", "PM,11,yes"),
    log("Cancelled", "PM,01,", "CM,03,", "CM,04,x", "CM,05,", "PM,11,"),
  ])("only work that happened counts: %j", async (text) => expectHistory(await ofText(text)));

  test("an unknown state is warned of, and --codes leaves it out", async () => {
    const text = log("Status", "PM,01,Done", "CM,03,Done", "CM,05,Done", "PM,07,Z4", "PM,11,Done");
    expect((await ofText(text)).notices).toMatch(/warning: .* counts as done under "Z4"/);
    expectHistory(await ofText(text, { codes: "ignore=Z4" }));
  });

  test("tickets within one stop make one failure, as long as all of them together", async () => {
    const rows = [
      "PM,01 00:00,0",
      "CM,03 00:00,2",
      "CM,03 01:00,3",
      "CM,03 03:30,0.25",
      "CM,05 00:00,2",
      "PM,11 00:00,1",
    ];
    const result = await ofText(log("Downtime (h)", ...rows));
    expect(result).toMatchObject({ failures: 2, repairTime: 3 });
    expect(result.notices).toMatch(/count as part of it: 4, 5/);
  });

  test("a failure that is typed as a PM is asked about, unless the table of PMs has it", async () => {
    const path = casePath("tables/21-two-sheets.xlsx");
    expect((await fitted(path)).notices).toMatch(/warning: .*typed "Preventive".*typed-pm=pm/);
    expect(await fitted(path, { answer: { "typed-pm": "pm" } })).toMatchObject({ failures: 2, cycles: 3 });
    const sheets = {
      Failures: cellsOf(log("Note", "CM,03,", "CM,05,", "PM,11,")),
      PMs: cellsOf("Machine,Date\nPress,2027-01-01\nPress,2027-01-11"),
    };
    expectHistory(await ofText(workbook(sheets)));
  });

  test.each([{}, { shifts: "Mon-Sun 00:00-23:00" }])(
    "a stop across the change of clocks lasts its time, with %j",
    async (options) => {
      expect(await fitted(casePath("audit/dst-log.csv"), options)).toMatchObject({ failures: 2, repairTime: 0.75 });
    },
  );

  test("an unused column that could matter is a warning until it is ignored", async () => {
    const text = log("Stopped for (min),Technician", "PM,01,5,Ann", "CM,03,50,Bo", "CM,05,9,Bo");
    const { notices } = await ofText(text);
    expect(notices).toMatch(/warning: .*"Stopped for \(min\)" is not used/);
    expect(notices).toMatch(/columns not used: "Technician"/);
    expect((await ofText(text, { ignore: "Stopped for (min)" })).notices).not.toMatch(/warning/);
  });
});

describe("a meter that falls", () => {
  const meter = (...rows) => ["Event,Meter", ...rows].join("\n");
  const ROWS = ["PM,5000", "CM,5300", "PM,5500", "CM,5820", "CM,80", "PM,200"];

  test("is a question, also newest first and with dates", async () => {
    await expect(fitted(casePath("exports/10-log.csv"))).rejects.toThrow(
      /row 8.*280 comes after 5950.*meter-falls=replaced/,
    );
    const { wear } = await ofText(meter("PM,5000", "CM,5300", "PM,5500", "CM,5820", "CM,5900", "PM,6020"));
    const dated = ["Event,Meter,Date", ...ROWS.map((row, at) => `${row},2027-01-1${at}`)].join("\n");
    for (const log of [meter(...ROWS.toReversed()), dated]) {
      await expect(ofText(log)).rejects.toThrow(/meter-falls=replaced/);
      expect((await ofText(log, { answer: "meter-falls=replaced" })).wear).toEqual(wear);
    }
  });

  test.each([
    meter("CM,5300", "CM,5820", "PM,5000", "PM,5500", "PM,6000"),
    meter("PM,5000", "PM,5500", "CM,5300", "CM,5820", "PM,6000"),
  ])("is none where the rows are sorted by event, or one came late: %j", async (log) => {
    expect(await ofText(log)).toMatchObject({ failures: 2, cycles: 2 });
  });
});

test("an import file describes a log, its PMs and its settings", async () => {
  const tables = [
    {
      file: fileOf("Obj,Raised\nSaw,03/02/2031\nSaw,05/02/2031"),
      holds: "failures",
      columns: { Obj: "machine", Raised: "date" },
    },
    { file: fileOf("Machine,Date\nSaw,01/02/2031"), holds: "pms" },
  ];
  const path = fileOf(JSON.stringify({ settings: { dateOrder: "dmy", hoursPerDay: 10 }, tables }), "log.import.json");
  expect(await fitted(path)).toMatchObject({ name: "Saw", failures: 2, age: 40 });
  expect(await fitted(path, { hoursPerDay: 20 })).toMatchObject({ age: 80 });
});
