import { jobsInTurn, neh, oracleMakespan, randomStream, thesisSchedule, z4 } from "@steadyshop/core";
import { expect, test } from "vitest";
import { errorsApart, KNOWN_VALUES, oneMachine, shopNamed, shopOf } from "../shops.js";

function maintainedJobs(data, durations) {
  const shop = shopOf(oneMachine({ scale: 10, shape: 2, maintenanceTime: 2, repairTime: 2, ...data }, durations));
  return [...thesisSchedule(shop, jobsInTurn(shop)).maintained].flatMap((flag, job) => (flag ? [job + 1] : []));
}

test.each(KNOWN_VALUES)("the oracles give the known values on $name $sequence", (known) => {
  const shop = shopNamed(known.name);
  const sequence = known.sequence ?? jobsInTurn(shop);
  expect([1, 2, 3].map((oracle) => oracleMakespan(shop, oracle, sequence))).toEqual(
    [known.z1, known.z2, known.z3].map((value) => expect.closeTo(value, 2.7)),
  );
  expect(thesisSchedule(shop, sequence).maintained.filter(Boolean)).toHaveLength(known.maintenances);
  const sampling = { scenarios: Math.ceil(3e5 / shop.operationCount), makespanWeight: 0.5, random: randomStream([1]) };
  expect(errorsApart(z4(shop, sequence, sampling), { mean: known.z4, standardError: known.z4Error })).toBeLessThan(4);
});

test("latest PM gives the thesis's figure 3.5", () => {
  expect(maintainedJobs({}, [3, 2, 3, 4, 4, 2, 3, 2, 3, 4, 4, 2, 3, 5])).toEqual([4, 7, 10, 13]);
});

test("an operation longer than T* runs alone, and one of no length needs no PM", () => {
  expect(maintainedJobs({}, [25, 0, 1, 25, 1])).toEqual([3, 4, 5]);
});

test("Z3 repairs when the age just reaches the MTTF", () => {
  const shop = shopOf(oneMachine({ scale: 49, shape: 1, maintenanceTime: 1, repairTime: 100 }, [49, 48]));
  expect(oracleMakespan(shop, 3, jobsInTurn(shop))).toBe(197);
});

test("NEH gives the thesis's sequence", () => {
  expect([...neh(shopNamed("thesis-5x3"))]).toEqual([2, 3, 4, 1, 0]);
});
