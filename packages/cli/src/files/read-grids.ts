import { basename } from "node:path";
import { InputError, within } from "@steadyshop/core/errors";
import type { Grid } from "@steadyshop/core/formats/tables/grid";
import { withoutGrouping } from "@steadyshop/core/formats/tables/saved-list";
import type { InputFile } from "./input-file.js";

/** A CSV file as one grid, or a workbook as one for each sheet. */
export async function gridsIn({ path, content, notify }: InputFile): Promise<Grid[]> {
  if (typeof content === "string") {
    const { parseCsv } = await import("@steadyshop/core/formats/tables/csv");
    return [withoutGrouping({ place: path, name: basename(path), ...within(path, () => parseCsv(content, notify)) })];
  }
  const { unzipWorkbook } = await import("./unzip.js");
  const { readWorkbook } = await import("@steadyshop/core/formats/workbook/xlsx");
  const parts = await unzipWorkbook(content).catch((error: Error) => {
    throw new InputError(`${path}: ${error.message}`);
  });
  return within(path, () => readWorkbook(parts, path, notify));
}
