// Whether a filled column that nothing has used could change the result, and how.
import type { Grid, GridRow } from "../tables/grid.js";
import { type Column, keyOf, wordsOf } from "../tables/headings.js";
import { splitUnit } from "../tables/units.js";
import { looksLikeDate } from "../time/dates.js";

export interface Cells {
  readonly rows: readonly GridRow[];
  entry(row: GridRow, column: Column): string;
}

/** Matches whole words of a heading. A star stands for any ending. */
const words = (list: string): RegExp =>
  new RegExp(`(^| )(${list.trim().split(/\s+/).join("|").replaceAll("*", "\\S*").replaceAll("_", " ?")})( |$)`);

/** Money, records and an earlier plan's figures, whatever else the heading says: "Labour cost", "Created date", "Tool description". */
const BOOKKEEPING =
  words(`cost* price* hour(ly)?_rate stundensatz value revenue margin profit currency eur usd gbp kosten preis* cout prix precio
  creat* modif* updated changed entered printed exported erstellt angelegt order_date ordered_on posting document
  notes? comments? remarks? bemerkung* kommentar* description desc text customer* client* kunde* drawing* unnamed
  component* ingredient* komponente* (planned|95)_completion chance`);

/** Rules of a shop that a plan does not keep to. The first that fits counts. */
const RULES: readonly (readonly [heading: RegExp, consequence: string])[] = [
  [
    words("transfer_(batch|lot|qty|quantity|size)* send_ahead* overlap* sublot* uberlapp* weitergabe*"),
    "the plan does not keep to transfer batches: a step starts only when the whole lot has left the one before",
  ],
  [
    words("(max|maximum|longest)_(wait|lag|delay|queue|gap|hold|idle|time_lag)* no_wait shelf_life pot_life q_time"),
    "the plan does not keep to a longest wait: a job may wait for any time between its steps",
  ],
  [
    words(`operator* worker* employee* staff* crew* labou?r* person* people manpower headcount technician* skill* team
      assignee assigned_to bediener* mitarbeiter* werker* operateur* operario* operador* operatore*`),
    "the plan leaves people out, and may need one person in two places at once",
  ],
  [
    words("tool* fixture* jigs? moulds? molds? dies? werkzeug* vorrichtung* outil* herramienta* utensil* secondary"),
    "the plan leaves tools out, and may need one tool in two places at once",
  ],
  [
    words("blocked* blocks depend* predecessor* successor* preceden* prerequisite* parallel concurrent* next previous"),
    "the plan leaves these links out: a job's steps follow one another, and jobs do not wait for each other",
  ],
  [words("alt alternat* backup fallback substitute ausweich*"), "the plan leaves this choice of machines out"],
  [
    words("scrap* yield reject* rework* ausschuss* rebut efficien* oee utili[sz]ation speed performance factor"),
    "the plan takes times and quantities as they stand, with no loss or factor",
  ],
  [
    words("valid* effective* expir* obsolete active inactive enabled disabled archived deleted gultig*"),
    "every row counts, whether it is in force or not",
  ],
];

const STATE = words(`status state statut estado stato done complete* finished closed cancel* hold confirmed progress
  started erledigt`);
const OPEN_STATE =
  /^(open|new|released?|rel|crtd|created|planned|firm\w*|ready|pending|scheduled|confirmed|approved|waiting|queued|todo|notstarted|active|offen|frei\w*|ok|running|available|up)$/;
const TIME = words(`\\S*time* \\S*zeit* duration* dauer setup* changeover* clean* teardown wait* delay* lag queue hours?
  minutes? temps duree tiempo tempo czas`);
const QUANTITY = words("qty quantit* \\S*menge* cantidad* pieces pcs batch_size lot_size capacity count units uom");
/** Numbers under these name or describe something. */
const LABEL =
  words(`id no nr num number code key index row line pos position type class group name plant site department
  location bin item part product article order job step operation op seq* machine* total sum`);
const DESCRIBES =
  words(`ref reference serial version rev revision category recipe program* colou?r flavou?r material grade
  alloy temp temperature pressure length width height thickness diameter size weight mass area volume kg g mm cm m zip
  year week month company sku`);

/** By its heading, it records or describes something, as a customer, a colour or a recipe does. */
export function isAboutNothingTimed({ title }: Column): boolean {
  const heading = wordsOf(title).join(" ");
  return BOOKKEEPING.test(heading) || DESCRIBES.test(heading) || RULES.some(([pattern]) => pattern.test(heading));
}

/** Only its name counts, such as "Operators" or "Tools": a workbook has many sheets that no plan needs. */
export function sheetConsequence({ name, rows }: Grid): string | undefined {
  const title = wordsOf(name).join(" ");
  return rows.length > 1 && !BOOKKEEPING.test(title) ? RULES.find(([pattern]) => pattern.test(title))?.[1] : undefined;
}

const NO_VALUE = /^(0+([.,:]0+)*( ?\S{1,3})?|no?|false|nein|non)$/i;
const YES = /^(y|yes|x|true|ja|wahr|oui|✓|✔)$/i;
const MOST_CELLS = 200;

/** Nothing where it holds only words, labels or zeros. Numbers under an unknown heading could be anything. */
export function consequenceOf(table: Cells, column: Column): string | undefined {
  const cells = new Set<string>();
  for (const row of table.rows) {
    const text = table.entry(row, column);
    if (text !== "" && cells.add(text).size >= MOST_CELLS) break;
  }
  const heading = wordsOf(column.title).join(" ");
  if (cells.size === 0 || (BOOKKEEPING.test(heading) && !column.stated)) return undefined;
  const filled = [...cells].filter((text) => !NO_VALUE.test(text));
  const rule = RULES.find(([pattern]) => pattern.test(heading));
  // A longest wait of 0, or "Active: no", says the most.
  if (rule && (filled.length > 0 || /longest|in force/.test(rule[1]))) {
    return /in force/.test(rule[1]) && [...cells].every((text) => YES.test(text) || text === "1") ? undefined : rule[1];
  }
  if (filled.length === 0) return undefined;
  if (STATE.test(heading))
    return filled.every((text) => OPEN_STATE.test(keyOf(text))) ? undefined : "every row counts, whatever its state";

  const most = (test: (text: string) => unknown): boolean => 2 * filled.filter(test).length > filled.length;
  const isLabel = LABEL.test(heading) || DESCRIBES.test(heading);
  if (most((text) => looksLikeDate(text) && !(isLabel && /^\d+$/.test(text)))) return "these dates count for nothing";
  const areNumbers = most((text) => /^[-+]?[\d.,' ]*\d ?%?$/.test(text));
  const isTime = column.timeUnit !== undefined || column.per !== undefined || TIME.test(heading);
  if (
    most((text) => splitUnit(text).unit || /^\d+:\d\d/.test(text)) ||
    (areNumbers && isTime && !/^total/.test(heading))
  )
    return "these times count for nothing";
  if (areNumbers && QUANTITY.test(heading)) return "these quantities count for nothing";
  if (column.stated) return `it does not count as ${column.stated}`;
  if (isLabel || heading === "") return undefined;
  if (most((text) => YES.test(text))) return "these marks count for nothing";
  return areNumbers ? "these numbers count for nothing" : undefined;
}
