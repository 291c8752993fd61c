import { ROWS_PER_SHEET, withListsJoined } from "@steadyshop/core/formats/workbook/long-lists";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { plannerWorkbook } from "../../src/files/planner-workbook.js";
import { gridsIn } from "../../src/files/read-grids.js";
import { renderList } from "../../src/report/write-lists.js";
import { caseFile, idealPlan } from "./case-files.js";
import { read } from "./inputs.js";

const columnOf = (cells) => plannerWorkbook({ S: [["Heading"], ...cells.map((cell) => [cell])] });
const cellsIn = async (content) =>
  (await gridsIn({ path: "x", content }))[0].rows.slice(1).map(({ cells }) => cells[0]);

test("a machine called constructor keeps its name in the dispatch list", async () => {
  const { shop, routes } = await read(caseFile("audit/name-constructor.csv"));
  const back = await read(await renderList(await idealPlan(shop), "dispatch", "xlsx", {}));
  expect(back.routes.sort()).toEqual(routes);
});

test("texts read back as they were written", async () => {
  const names = ["constructor", "toString", "__proto__", "a\ufffd<&>", "a", "🔧", "_x0041_", "0", "=1+1", "$&"];
  const book = await columnOf(names);
  expect(await cellsIn(book)).toEqual(names);
  expect(strFromU8(unzipSync(book)["xl/worksheets/sheet1.xml"])).not.toContain("<f>");
});

test("a text is cut to the 32,767 characters of a cell, with a note", async () => {
  const description = `${"x".repeat(32_765)}🔧 and more`;
  const plan = await idealPlan({ jobs: [{ operations: [{ machine: "Saw", duration: 1, description }] }] });
  const notices = [];
  const content = await renderList(plan, "dispatch", "xlsx", { onNotice: (notice) => notices.push(notice) });
  const [{ rows }] = await gridsIn({ path: "x", content });
  expect(rows[1].cells).toContain(`${"x".repeat(32_765)}…`);
  expect(notices).toEqual([expect.stringContaining("32,767")]);
});

test("dates have the numbers of ECMA-376's 1900 system, and are text where it has none", async () => {
  const dates = ["1900-01-01", "1900-02-28", "1900-03-01", "2027-01-11", "1899-12-31", "1850-06-01T06:30"];
  const book = await columnOf(dates.map((date) => ({ date })));
  const sheet = strFromU8(unzipSync(book)["xl/worksheets/sheet1.xml"]);
  expect(Array.from(sheet.matchAll(/s="\d+"><v>(\d+)/g), ([, number]) => Number(number))).toEqual([1, 59, 61, 46_398]);
  expect(await cellsIn(book)).toEqual(dates.map((date) => date.replace("T", " ")));
});

test("a list that goes on over a second sheet is one table, and two short sheets are two", () => {
  const row = { number: ROWS_PER_SHEET + 1, cells: ["A"] };
  const sheet = (name, rows) => ({ name, place: name, rows: [{ number: 1, cells: ["Job"] }].concat(rows) });
  const rest = sheet("List 2", [{ number: 2, cells: ["Z"] }]);
  const [list, ...others] = withListsJoined([
    sheet("List", Array(ROWS_PER_SHEET).fill(row)),
    rest,
    sheet("Orders", []),
  ]);
  expect([list.rows.length, list.rows.at(-1), others.length]).toEqual([
    ROWS_PER_SHEET + 2,
    { number: ROWS_PER_SHEET + 2, cells: ["Z"] },
    1,
  ]);
  expect(withListsJoined([sheet("List", [row]), rest])).toHaveLength(2);
});
