// Small files that stand for huge shops are read in proportion, or refused before the shop is built.
import { validateInstance } from "@steadyshop/core";
import { expect, test } from "vitest";
import { expandSweep } from "../../src/sweep/design/expand.js";
import { caseFile, casePath } from "./case-files.js";
import { read, refusal } from "./inputs.js";

const start = "2027-01-11 06:00";
const audit = (name) => caseFile(`audit/${name}.csv`);
const lines = (header, count, line) => [header, ...Array.from({ length: count }, (_, at) => line(at))].join("\n");

test("orders times steps times like machines are refused", async () => {
  const options = { routing: audit("cap-routing"), machines: audit("cap-machines") };
  expect(await refusal(audit("cap-orders"), options)).toMatch(/for each machine that can do them.*limit of 4000000/);
});

test("a sweep of 2,000 large shops is refused", async () => {
  await expect(expandSweep(casePath("audit/sweep-huge.json"))).rejects.toThrow(/200000000 operations.*at most 5000000/);
});

test("a holiday in the year 2999 is left out, with a note", async () => {
  const { shop, notices } = await read(audit("far-shop"), {
    start,
    shifts: audit("far-shifts"),
    closed: audit("far-closed"),
  });
  expect(shop.machines[0].closed).toEqual([[1440, 1620]]);
  expect(notices).toMatch(/over 100 years after the start are not used/);
});

test("in a JSON instance it is refused, unless the machines share their hours", () => {
  const shopOf = (offset) => ({
    machines: Array.from({ length: 120 }, (_, at) => ({
      name: `M${at}`,
      shifts: { period: 24, open: [[6, 14]] },
      closed: [[24e5, 24e5 + 1 + at * offset]],
    })),
    jobs: [{ operations: [{ machine: "M0", duration: 1 }] }],
  });
  expect(() => validateInstance(shopOf(1))).toThrow(
    /closed time from 2400000 of machine "M100" lies too many shifts ahead/,
  );
  expect(validateInstance(shopOf(0)).machines).toHaveLength(120);
});

test("changeovers from every family to all others on every machine are refused", async () => {
  const shop = lines("Job,Machine,Duration,Family", 200, (at) => `J${at},M${at},1,F${at}`);
  const changeovers = lines("From,To,Time", 200, (at) => `F${at},*,5`);
  expect(await refusal(shop, { changeovers })).toMatch(/counted for each machine, are over the limit/);
});
