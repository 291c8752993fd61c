// Any list of jobs with numbers beside them has the shape of a wide table. Its headings must speak for machines.
import { quoted } from "../../errors.js";
import { isPlantHeading } from "../plant/vocabulary.js";
import { listed } from "../reading.js";
import { looksLikeDate } from "../time/dates.js";
import { type Column, wordsOf } from "./headings.js";
import { holdsTimes, type LabelledMatrix } from "./labelled-matrix.js";
import { columnsFlag } from "./table.js";

/** The beginnings of words for machines and for what they do. */
const MACHINE_WORD = new RegExp(
  `^(${`machin maschin maquin macchin station stage line cell bench booth cnc robot saw cut drill mill lathe turn grind weld paint press punch
  bend brake shear laser plasma form mould mold cast forg stamp roll heat oven furnace kiln dry cool cure wash clean coat plat polish sand buff
  deburr finish assembl pack inspect test print bind fold glu sew stitch dye mix blend fill bak label solder bor hone rout edg prep spray trim
  extru sag bohr fras dreh schleif schweiss lack montag ofen stanz scie perc tour frais soud peint decoup sierra corte torno fres taladr sold
  pint horno unload teardown reinig nettoy limpi`
    .split(/\s+/)
    .join("|")})`,
);
/** Words of order lists, stock lists and master data. */
const LIST_WORD =
  /^(no|nr|number|id|code|ref|promised?|due|date|day|days|week|deadline|qty|quantity|amount|price|cost|value|revenue|margin|profit|content|weight|kg|mm|length|width|height|thickness|diameter|size|max|maximum|min|minimum|capacity|stock|level|rank|priority|score|rate|percent|efficiency|type|class|group|template|customer|zip|year|demand|batch|lot|slack|tardiness|lateness|completion|remaining|load|workload|effort|estimate|release|start|end)$/;

/** The beginning of the word for what a machine does, such as "drill". Nothing for "Line 2". */
export function processOf(name: string): string | undefined {
  const beginnings = wordsOf(name).map((word) => MACHINE_WORD.exec(word)?.[0]);
  return beginnings.find((word) => word && !/^(ma[cqs]|sta[tg]|line|cell)/.test(word));
}

export function namesMachine({ name }: Pick<Column, "name">): boolean {
  const words = wordsOf(name);
  // "Routing ID" is no router.
  if (words.length > 1 && /^(id|no|nr|number|code)$/.test(words.at(-1) as string)) return false;
  return (
    /^(\p{L}{0,3}[ _-]?\d+|\p{Lu})$/u.test(name) ||
    words.some((word) => MACHINE_WORD.test(word) && !LIST_WORD.test(word))
  );
}

function namesFigure(column: Column): boolean {
  const words = wordsOf(column.name);
  // In "saw_min", the last word is a unit.
  if (column.timeUnit && !column.unit && words.length > 1) words.pop();
  return (
    !namesMachine(column) &&
    (isPlantHeading(column) || /^[prdw]_?j?$/.test(column.name) || words.some((word) => LIST_WORD.test(word)))
  );
}

/** Why its columns may be no machines, and what to do; nothing where they are. `hasRival` asks for more. */
export function doubtAbout(matrix: LabelledMatrix, hasRival: boolean): string | undefined {
  const { table, rowsAre, columnsAre } = matrix;
  const timed = matrix.columns.filter((column) => holdsTimes(table, column));
  if (timed.length > 0 && listsPeriods(matrix, timed)) {
    return (
      "it gives quantities by date, and names no machines and no times. Make each quantity a row of orders, as " +
      '"Order, Item, Quantity, Due", and give each item\'s operations with --routing FILE; or, if these are times, give --format wide'
    );
  }
  if (columnsAre || timed.length === 0) return undefined;
  const figures = timed.filter(namesFigure);
  const machines = timed.filter(namesMachine);
  if (figures.length > 0 && machines.length > 0 && rowsAre !== "machines") {
    const [figure] = figures;
    return (
      `${quoted(figure.title)} seems to be no machine; leave it out with --ignore ${quoted(figure.title)}, ` +
      `say what it is, as in ${columnsFlag("due", figure)}, or give --format wide if it is one; for a list of orders, give the operations with --routing FILE`
    );
  }
  // A list of orders has many kinds of numbers, so there the headings alone count.
  const mayGoBySize = !hasRival && (machines.length > 0 || !/order|auftr|ord[er]/.test(matrix.labels.key));
  const isPlain =
    rowsAre === "machines" ||
    2 * machines.length >= timed.length ||
    timed.every(({ unit }) => unit) ||
    (mayGoBySize && areAlikeInSize(matrix, timed));
  if (figures.length === 0 && isPlain) return undefined;
  return (
    `it names no machines: ${listed(
      timed.map(({ title }) => title),
      6,
    )} do not look like any. For a list of orders, give ` +
    "the operations with --routing FILE; if each of these columns is a machine, give --format wide"
  );
}

const PERIOD = /^(date|day|week|wk|cw|kw|month|period|datum|woche|monat|semaine|semana|fecha)$/;
const ONE_PERIOD =
  /^((day|week|wk|cw|kw|month|period)\W?\d+|\d{4}\W?w?\d\d|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(r?uary|ch|il|e|y|ust|t|(t?em|o)ber)?(\W?\d{2,4})?)$/i;

/** A table of demand has its periods down the side or along the top. */
function listsPeriods({ table, labels, rowsAre }: LabelledMatrix, timed: readonly Column[]): boolean {
  const isPeriod = (text: string): boolean => looksLikeDate(text) || ONE_PERIOD.test(text);
  if (rowsAre === "machines") return false;
  if (timed.every(({ title }) => isPeriod(title))) return true;
  if (rowsAre || 2 * timed.filter(namesMachine).length > timed.length) return false;
  return PERIOD.test(labels.key) || table.rows.every((row) => isPeriod(table.text(row, labels)));
}

/** One shop's times are of one magnitude, as prices, counts and dates are not. */
function areAlikeInSize({ table }: LabelledMatrix, columns: readonly Column[]): boolean {
  const means = columns
    .map((column) => {
      const values = table.rows
        .slice(0, 200)
        .map((row) => Number.parseFloat(table.text(row, column).replace(",", ".")))
        .filter((value) => value > 0);
      return values.reduce((sum, value) => sum + value, 0) / values.length;
    })
    .filter((mean) => mean > 0);
  return means.length > 1 && Math.max(...means) <= 25 * Math.min(...means);
}
