// A job a row, with its route in one cell: "Saw[8] -> Drill[20]". The times may be a second list in another cell.
import { quoted } from "../../errors.js";
import type { InstanceInput } from "../../shop/instance.js";
import { MAX_NAME_LENGTH } from "../limits.js";
import type { Grid, GridRow } from "./grid.js";
import type { Column } from "./headings.js";
import { ShopBuilder, type TableContext } from "./shop-builder.js";
import { Table } from "./table.js";
import { splitUnit } from "./units.js";
import { DURATION, JOB, MACHINE, ROUTE, ROUTE_TIMES } from "./vocabulary.js";

const TIME = String.raw`([+-]?[\d.,]*\d(?: ?[a-z]+\.?)?)`;
const STEP_FORMS = [
  new RegExp(String.raw`^(.+?) ?[([] ?${TIME} ?[)\]]$`, "i"),
  new RegExp(`^(.+?) ?[:=@] ?${TIME}$`, "i"),
  new RegExp(String.raw`^\( ?(.+?), ?${TIME} ?\)$`, "i"),
];
/** Without a unit, "Saw 2" may be a whole name. */
const SPACED_FORM = new RegExp(`^(.+) ${TIME}$`, "i");
/** In a machine's name, this means that two steps have run together. */
const ANOTHER_STEP = /[([] ?[\d.,]+[a-z ]*[)\]]|[:=@] ?\d|\) ?\(|^([/+&]|(or|and|then) )/i;

const PLAIN_DIVIDERS = [/[-–—=]{1,3}>|[→⇒➔➜⟶]/, /(?<!<[^<>]{1,40})>/, /[;|]/];
/** The first of these that the cell has divides it. A comma inside brackets or between digits does not. */
const DIVIDERS = [
  ...PLAIN_DIVIDERS,
  /(?<=[)\]]) ?[,-]? ?(?=[^,\-\s:=@([])|(?<=\)),? ?(?=\()/,
  /,(?!\d)|(?<!\d),/,
  / - /,
];

export function findRoutes(grid: Grid): Table | undefined {
  const table = Table.under(grid, (columns) => {
    const has = (words: ReadonlyMap<string, number>): boolean => columns.some(({ key }) => words.has(key));
    return has(JOB) && has(ROUTE) && !has(MACHINE);
  });
  // "Operations" may as well be a count, and "Sequence" a rank.
  const route = table?.candidates(ROUTE)[0];
  if (!route || listsSingleSteps(table, route) || listsChoices(table, route)) return undefined;
  return table.rows.some((row) => !/^(\d+(\.\d+)?)?$/.test(table.text(row, route))) ? table : undefined;
}

/** Under "Process", a job's rows may each name one step. */
function listsSingleSteps(table: Table, route: Column): boolean {
  const [job] = table.candidates(JOB);
  const isList = new Set(table.rows.map((row) => table.text(row, job))).size === table.rows.length;
  return !isList && table.has(DURATION) && table.rows.every((row) => listIn(table.text(row, route)).length === 1);
}

/** Several names under "Machines" beside one time are a choice. */
function listsChoices(table: Table, route: Column): boolean {
  const [times] = table.candidates(DURATION);
  if (route.key !== "machines" || !times) return false;
  const count = (row: GridRow, column: Column): number => listIn(table.text(row, column)).length;
  return (
    table.rows.every((row) => count(row, times) === 1 && !/[>→]/.test(table.text(row, route))) &&
    table.rows.some((row) => count(row, route) > 1)
  );
}

export function readRoutes(table: Table, { clock, notify, forced }: TableContext): InstanceInput {
  const job = table.require(JOB, "job");
  const route = table.require(ROUTE, "route");
  const times = table.find(ROUTE_TIMES, "times");
  table.requireSoundRows();

  const shop = new ShopBuilder(table);
  for (const row of table.rows) {
    const refuse = (cause: string): never => table.refuse(cause, row, route);
    const steps = times ? listIn(table.text(row, route)) : stepsIn(table.text(row, route));
    const list = times && (steps.length === 1 ? [row.cells[times.index] ?? ""] : listIn(table.text(row, times)));
    if (list && list.length !== steps.length)
      refuse(`it has ${steps.length} steps, but there are ${list.length} times`);
    const operations = steps.map((step, at) => {
      if (step.length > MAX_NAME_LENGTH) refuse(`a step has at most ${MAX_NAME_LENGTH} characters`);
      const [machine, time] = list ? [step, list[at]] : (machineAndTime(step, forced) ?? refuse(whyNoStep(step)));
      if (machine === "" || ANOTHER_STEP.test(machine)) refuse(`${quoted(machine)} is not one machine's name`);
      return shop.operation(machine, clock.read(table, row, times ?? route, time));
    });
    shop.addJob(table.name(row, job, "job"), operations, row);
  }
  return shop.finish(notify);
}

function divided(text: string, dividers: readonly RegExp[]): string[] {
  const divider = dividers.find((pattern) => pattern.test(text));
  const parts = (divider ? text.split(divider) : [text]).map((part) => part.trim());
  return parts.at(-1) === "" ? parts.slice(0, -1) : parts;
}

function stepsIn(text: string): string[] {
  return divided(text.replace(/^\[(\(.*\))\]$/, "$1"), DIVIDERS);
}

function listIn(text: string): string[] {
  return divided(text.replace(/^\[(.*)\]$/, "$1"), [...PLAIN_DIVIDERS, /, /, /,/, / - /, /(?<=\d)-/]);
}

function machineAndTime(step: string, forced = false): [machine: string, time: string] | undefined {
  for (const form of STEP_FORMS) {
    const match = form.exec(step);
    if (match) return [match[1], match[2]];
  }
  const spaced = SPACED_FORM.exec(step);
  return spaced && (forced || splitUnit(spaced[2]).unit) ? [spaced[1], spaced[2]] : undefined;
}

function whyNoStep(step: string): string {
  const advice = 'write a route as "Saw[30] -> Drill[20]"';
  if (!SPACED_FORM.test(step)) return `the step ${quoted(step)} has no time; ${advice}`;
  return `in ${quoted(step)} the number may be a time or a part of the name; ${advice}, or give --format routes`;
}
