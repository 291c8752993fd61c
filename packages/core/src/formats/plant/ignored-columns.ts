// Which columns the fields of --ignore stand for, so that the account does not warn of them.
import type { Column, Meaning } from "../tables/headings.js";
import { CENTRE } from "../tables/vocabulary.js";
import { type Field, IGNORABLE } from "./ignore.js";
import * as words from "./vocabulary.js";

const MEANINGS: Partial<Record<Field, readonly Meaning[]>> = {
  due: [words.DUE, words.ORDER_END],
  release: [words.RELEASE, words.ORDER_START],
  priority: [words.PRIORITY, words.WEIGHT],
  quantity: [words.QUANTITY, words.BASE_QUANTITY, words.BATCH_SIZE, words.MADE, words.PER_LOT, words.QUANTITY_UNIT],
  after: [words.AFTER, words.PARENT],
  family: [words.FAMILY],
  setup: [words.SETUP, words.LOT_TIME, words.OWN_CHANGEOVER],
  changeovers: [words.OWN_CHANGEOVER],
  wait: [words.WAIT],
  unbroken: [words.UNBROKEN, words.BREAKABLE],
  "fixed-start": [words.FIXED_START],
  alternatives: [words.ALTERNATIVES, words.ALTERNATIVE_TIME, words.ALTERNATIVE_SETUP],
  centre: [CENTRE],
  capacity: [words.CAPACITY, words.INFINITE],
  efficiency: [words.EFFICIENCY],
  shifts: [words.SHIFTS],
  closed: [words.CLOSED_FROM, words.CLOSED_TO],
  age: [words.AGE],
  variation: [words.REPAIR_VARIATION, words.DURATION_VARIATION],
  unit: [words.UNIT],
  start: [words.START],
};

export function coveredBy(ignored: ReadonlySet<Field>): (column: Column) => boolean {
  const meanings = [...ignored].flatMap((field) => MEANINGS[field] ?? []);
  return ({ key }) =>
    ignored.size === IGNORABLE.length || ignored.has(key as Field) || meanings.some((meaning) => meaning.has(key));
}
