import { generate, solve } from "@steadyshop/cli";
import { namingEffort } from "@steadyshop/cli/sweep/design/naming-effort";
import { withIdealMachines } from "@steadyshop/core";
import { expect, test } from "vitest";

const plant = (jobs) => generate("plant", { jobs, seed: 4 });
const job = (jobs, machines) => generate("job", { jobs, machines });

test("machines that are ideal by the file get the effort and the plan of those that are by the flag", async () => {
  async function planOf(shop, options) {
    const stop = new AbortController();
    const stopping = { signal: stop.signal, onProgress: () => stop.abort() };
    const { settings, operations, search } = await solve(shop, { ...options, ...stopping, pool: null });
    return [settings.searches, settings.maxLoops, operations, search];
  }
  expect(await planOf(withIdealMachines(plant(120)))).toEqual(await planOf(plant(120), { idealMachines: true }));
});

// As release 0.2.0 recorded them in its plans.
test.each([
  [() => job(6, 6), {}, 16, 16],
  [() => job(50, 15), {}, 16, 8],
  [() => job(500, 10), {}, 8, 8],
  [() => job(500, 10), { buffers: false }, 8, 3],
  [() => job(200, 10), { maintenanceWeight: 1 }, 4, 8],
  [() => job(500, 10), { maintenanceWeight: 1 }, 2, 4],
  [() => job(50, 15), { flowTimeWeight: 1 }, 2, 9],
  [() => plant(60), {}, 8, 16],
  [() => plant(120), { idealMachines: true }, 16, 14],
  [() => plant(540), {}, 2, 6],
])("a sweep names its runs by the defaults of release 0.2.0 (%#)", (shop, given, searches, loops) => {
  expect(namingEffort(given, shop())).toEqual({ searches, loops });
});
