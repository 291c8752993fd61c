// Reads the cells of a workbook. Spreadsheet libraries hide what matters here: errors, formulas that were never
// calculated, and a lone cell far out that would blow a small file up to billions of empty ones.
import { InputError, quoted } from "../../errors.js";
import type { Notify } from "../reading.js";
import { dittoWarning } from "../tables/ditto-marks.js";
import { cleanText, type Grid } from "../tables/grid.js";
import { withListsJoined } from "./long-lists.js";
import { type DateSystem, displaysIn } from "./number-formats.js";
import { sharedStrings, sheetOf, type Workbook } from "./sheet.js";
import { unescaped, walkXml } from "./xml.js";

/** The unzipped files, by their paths in small letters. */
export type Parts = ReadonlyMap<string, Uint8Array>;

export function readWorkbook(parts: Parts, place: string, notify?: Notify): Grid[] {
  const linked = (links: readonly Link[], type: string): string =>
    links.find((link) => link.type.endsWith(type))?.path ?? "";
  const main = linked(linksOf(parts, ""), "/officeDocument") || "xl/workbook.xml";
  const links = linksOf(parts, main);
  const paths = new Map(links.map(({ id, path }) => [id, path]));
  const { system, awaitsCalculation } = propertiesOf(parts.get(main));
  const workbook: Workbook = {
    strings: sharedStrings(parts.get(linked(links, "/sharedStrings") || "xl/sharedstrings.xml")),
    displays: displaysIn(parts.get(linked(links, "/styles")), system),
    system,
    awaitsCalculation,
    cells: 0,
  };
  const grids: Grid[] = [];
  walkXml(parts.get(main), {
    open(tag, attributes) {
      if (tag !== "sheet") return;
      const fields = attributes();
      const name = cleanText(unescaped(fields.name ?? ""));
      const id = Object.entries(fields).find(([field]) => field.endsWith(":id"))?.[1] ?? "";
      // A module of macros is listed as a sheet, but has no part.
      if (id === "") return;
      const xml = parts.get(paths.get(id) ?? "");
      if (!xml) throw new InputError(`the workbook is damaged: sheet ${quoted(name)} is missing`);
      paths.delete(id);
      const hidden = /hidden/i.test(fields.state ?? "");
      grids.push({ place: `${place}, sheet ${quoted(name)}`, name, hidden, ...sheetOf(xml, workbook) });
      const ditto = hidden ? undefined : dittoWarning(grids[grids.length - 1].rows);
      if (ditto) notify?.(`warning: sheet ${quoted(name)}: ${ditto}`);
    },
  });
  if (grids.length === 0) throw new InputError("it is a zip archive, but no XLSX workbook; save it as .xlsx or CSV");
  return withListsJoined(grids);
}

function propertiesOf(xml: Uint8Array | undefined): { system: DateSystem; awaitsCalculation: boolean } {
  const isSet = (value = ""): boolean => /^(1|true)$/.test(value);
  const properties = { system: 1900 as DateSystem, awaitsCalculation: false };
  walkXml(xml, {
    open(tag, attributes) {
      if (tag === "workbookPr" && isSet(attributes().date1904)) properties.system = 1904;
      if (tag === "calcPr") properties.awaitsCalculation = isSet(attributes().fullCalcOnLoad);
    },
  });
  return properties;
}

interface Link {
  readonly id: string;
  readonly type: string;
  readonly path: string;
}

function linksOf(parts: Parts, owner: string): Link[] {
  const folder = owner.slice(0, owner.lastIndexOf("/") + 1);
  const links = new Map<string, Link>();
  walkXml(parts.get(`${folder}_rels/${owner.slice(folder.length)}.rels`), {
    open(_, attributes) {
      const { Id: id, Type: type = "", Target: target = "" } = attributes();
      const path = resolved(target.startsWith("/") ? target : folder + target).toLowerCase();
      if (id) links.set(path, { id, type, path });
    },
  });
  return [...links.values()];
}

function resolved(path: string): string {
  const steps: string[] = [];
  for (const step of path.split(/[/\\]/)) {
    if (step === "..") steps.pop();
    else if (step !== "." && step !== "") steps.push(step);
  }
  return steps.join("/");
}
