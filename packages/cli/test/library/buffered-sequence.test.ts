import { join } from "node:path";
import { evaluate, loadInstance } from "@steadyshop/cli";
import { expect, test } from "vitest";
import { expectRefereeToAccept, ROOT, THESIS_5X3 } from "../support.js";

const arrangementOf = ({ operations }) => operations.map(({ start: _, end: __, ...decision }) => decision);

test.each([THESIS_5X3, join(ROOT, "examples/pump-works.xlsx")])(
  "a sequence with buffers keeps its order and PMs, and costs less (%#)",
  async (file) => {
    const shop = await loadInstance(file);
    const sequence = shop.jobs
      .toSorted((a, b) => Number("after" in a) - Number("after" in b))
      .flatMap(({ name, operations }) => (shop.kind === "flow" ? name : operations.map(() => name)));
    const options = { sequence, makespanWeight: 0.2, tardinessWeight: 0, scenarios: 2048, pool: null };
    const [tight, buffered] = await Promise.all(
      [undefined, true].map((buffers) => evaluate(shop, { ...options, buffers })),
    );
    expect(arrangementOf(buffered)).toEqual(arrangementOf(tight));
    expect(buffered.evaluation.startDelay.mean).toBeLessThan(0.8 * tight.evaluation.startDelay.mean);
    expect(buffered.evaluation.objective.mean).toBeLessThan(tight.evaluation.objective.mean);
    expect([tight.settings.buffers, buffered.settings.buffers]).toEqual([undefined, true]);
    expectRefereeToAccept(buffered, 500);
  },
);

test("a plan keeps its starts, and says so", async () => {
  const plan = await evaluate(THESIS_5X3, { sequence: [0, 1, 2, 3, 4], pool: null });
  const notices = [];
  const again = await evaluate(plan, { buffers: true, pool: null, onNotice: (notice) => notices.push(notice) });
  expect([again.operations, notices]).toEqual([plan.operations, [expect.stringContaining("buffers is not used")]]);
});
