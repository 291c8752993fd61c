import { expect, test } from "vitest";
import { importJsonSchema } from "../../../../scripts/import-json-schema.js";
import { instanceJsonSchema } from "../../../../scripts/instance-json-schema.js";

test.each([
  ["instance", instanceJsonSchema],
  ["import", importJsonSchema],
])("the published JSON Schema of an %s is current", async (name, schema) => {
  await expect(`${JSON.stringify(schema(), null, 2)}\n`).toMatchFileSnapshot(`../../../../schema/${name}.schema.json`);
});
