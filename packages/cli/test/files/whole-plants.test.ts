import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { validateInstance } from "@steadyshop/core";
import { expect, test } from "vitest";
import { digestOf } from "../../src/files/checkpoint-file.js";
import { loadInstance } from "../../src/files/load-instance.js";
import { plannerWorkbook } from "../../src/files/planner-workbook.js";
import { conversionOf } from "../../src/library/convert.js";
import { writeTemplate } from "../../src/library/template.js";
import { expandSweep } from "../../src/sweep/design/expand.js";
import { shopDigest } from "../../src/sweep/design/run-id.js";
import { shopSummary } from "../../src/terminal/shop-summary.js";
import { ROOT, scratchFolder } from "../support.js";
import { fileOf, read } from "./inputs.js";

const PLANT = validateInstance(
  JSON.parse(readFileSync(join(ROOT, "packages/cli/test/fixtures/cases/plant-60.json"), "utf8")),
);

/** As a planner would keep it: dates, weekdays, lots of four pieces, and a matrix for each machine. */
function sheetsOf({ start, jobs, machines }) {
  const at = (minutes) => new Date(Date.parse(`${start}Z`) + minutes * 60_000);
  const date = (minutes) => (minutes === undefined ? undefined : { date: at(minutes).toISOString().slice(0, 16) });
  const hour = (minutes) => date(minutes).date.slice(11);
  const families = ["steel", "stainless", "aluminium", "brass"];
  return {
    Settings: [
      ["Start", date(0)],
      ["Priority 1 is", "lowest"],
    ],
    Orders: [
      ["Order", "Item", "Qty", "Family", "Release", "Due date", "Priority", "Parent order"],
      ...jobs.map(({ name, family, release, due, weight }) => [
        name,
        `Part of ${name}`,
        4,
        family,
        date(release),
        date(due),
        weight,
        jobs.find(({ after }) => after?.includes(name))?.name,
      ]),
    ],
    Routings: [
      ["Item", "Op", "Machine", "Setup (h)", "Min per piece", "Wait (min)", "Unbroken"],
      ...jobs.flatMap(({ name, operations }) =>
        operations.flatMap((operation, step) =>
          [operation, ...(operation.alternatives ?? [])].map(({ machine, duration }) => [
            `Part of ${name}`,
            step + 1,
            machine,
            operation.setup / 60,
            duration / 4,
            operation.wait,
            operation.unbroken && "yes",
          ]),
        ),
      ),
    ],
    Machines: [
      [
        "Machine",
        "Scale (min)",
        "Shape",
        "PM time (min)",
        "MTTR (min)",
        "Repair CV",
        "Duration CV",
        "Age (min)",
        "Current family",
      ],
      ...machines.map((m) => [
        m.name,
        m.scale,
        m.shape,
        m.maintenanceTime,
        m.repairTime,
        m.repairVariation,
        m.durationVariation,
        m.age,
        m.family,
      ]),
    ],
    Shifts: [
      ["Machine", "Day", "From", "To"],
      ...machines.flatMap(({ name, shifts }) =>
        (shifts?.open ?? []).map(([from, to]) => [name, at(from).toUTCString().slice(0, 3), hour(from), hour(to)]),
      ),
    ],
    Outages: [
      ["Machine", "From", "To"],
      ...machines.flatMap(({ name, closed = [] }) => closed.map((span) => [name, ...span.map(date)])),
    ],
    ...Object.fromEntries(
      machines
        .filter(({ changeovers }) => changeovers)
        .map(({ name, changeovers }) => [
          `Changeovers ${name}`,
          [
            ["From \\ To (min)", ...families],
            ...families.map((from) => [from, ...families.map((to) => changeovers[from][to])]),
          ],
        ]),
    ),
  };
}

test("plant-60 as a planner's workbook is the same shop", async () => {
  const {
    shop: { glossary, ...shop },
    notices,
  } = await read(await plannerWorkbook(sheetsOf(PLANT)), { ignore: "item" });
  expect({ ...shop, name: PLANT.name, jobs: shop.jobs.map(({ quantity: _, ...job }) => job) }).toEqual(PLANT);
  expect(glossary.priorities.one).toBe("lowest");
  expect(notices).not.toMatch(/warning|not used/);
});

test("the template reads whole, replaces no file, and is shown in dates", async () => {
  const path = join(scratchFolder(), "shop.xlsx");
  await writeTemplate(path);
  const notices = [];
  const summary = shopSummary(await conversionOf(path, { onNotice: (notice) => notices.push(notice) }));
  expect(notices.join("\n")).not.toMatch(/warning|not used|missing/);
  expect(summary).toContain("Lathe 1 [30 + 240] | Lathe 2 [30 + 240] → Furnace [15 + 120] (unbroken, then wait 120)");
  expect(summary).toMatch(/WO-102 +Bush +80 +brass +Mon 2027-01-11 10:00 +Tue 2027-01-12 14:00 +2/);
  expect(summary).toContain("Mon–Thu 06:00–10:00, 10:30–18:00, 18:30–22:00; Fri 06:00–10:00, 10:30–14:00");
  await expect(writeTemplate(path)).rejects.toThrow(/exists already/);
});

test("the example plant reads whole", async () => {
  const { shop, notices } = await read(readFileSync(join(ROOT, "examples/pump-works.xlsx")));
  expect([shop.jobs.length, shop.machines.length, shop.start]).toEqual([30, 11, "2027-01-11T06:00"]);
  expect(notices).not.toMatch(/warning|not used/);
});

test("a sweep's runs keep their names where a table only gains words and a unit", async () => {
  const table = "Job,Step,Description,Qty,Machine,Duration (min)\nLid,10,Cut,5,Saw,20";
  const asIn010 = {
    name: "shop",
    kind: "flow",
    machines: [{ name: "Saw" }],
    jobs: [{ name: "Lid", operations: [{ machine: "Saw", duration: 20 }] }],
  };
  expect(shopDigest((await read(table)).shop)).toBe(digestOf(asIn010));
  expect(shopDigest((await read(table.replace("Qty", "Due"))).shop)).not.toBe(digestOf(asIn010));
});

test("a sweep takes the input options, with files beside its own", async () => {
  const routing = fileOf("Item,Cell,Time\nPin,Saw,2", "routing.csv");
  writeFileSync(join(routing, "../orders.csv"), "Order,Item,Qty\n1,Pin,5");
  const options = { perPiece: true, columns: { machine: "Cell" } };
  const sweep = join(routing, "../sweep.json");
  writeFileSync(sweep, JSON.stringify({ instances: [{ file: "routing.csv", orders: "orders.csv", ...options }] }));
  const [shop] = (await expandSweep(sweep)).shops.map((text) => JSON.parse(text));
  expect(shop.jobs[0].operations).toEqual([{ machine: "Saw", duration: 10 }]);
  expect(shop).toEqual(await loadInstance(routing, { ...options, orders: join(routing, "../orders.csv") }));
});
