// Which rows are failures, which are PMs, and which only say that the machine still ran.
import { InputError, quoted } from "../../errors.js";
import type { EventKind } from "../../fitting/history.js";
import { ask } from "../import/questions.js";
import { listed, type Notify } from "../reading.js";
import type { GridRow } from "../tables/grid.js";
import { type Column, isNamed, keyOf } from "../tables/headings.js";
import { spellingKey } from "../tables/names.js";
import type { Table } from "../tables/table.js";
import { isNo, isYes } from "../tables/yes-no.js";
import type { LogTable } from "./find-log.js";
import type { EventCodes } from "./log-options.js";
import { type Counts, type Outcome, outcomeAt } from "./outcomes.js";
import { CENSORED, EVENT, EVENT_WORDS } from "./vocabulary.js";

type Sense = EventKind | "ignore";

const KINDS = Object.keys(EVENT_WORDS) as EventKind[];
const EXAMPLE = "failure=PM01,pm=PM02,ignore=PM03";

const usualKind = (text: string): EventKind | undefined => KINDS.find((kind) => EVENT_WORDS[kind].has(keyOf(text)));
const senseNamed = (word: string): Sense | undefined =>
  keyOf(word) === "ignore" ? "ignore" : word.length > 1 ? usualKind(word) : undefined;
const textsIn = (table: Table, column: Column): string[] => [
  ...new Set(table.rows.map((row) => table.text(row, column))),
];

/** What tells a row's kind of event. */
export interface EventColumns extends LogTable {
  readonly event?: Column;
  readonly outcome?: Outcome;
  readonly counts?: Counts;
}

export class Codes {
  private readonly given = new Map<string, Sense>();

  constructor(codes: string | EventCodes = {}) {
    for (const [word, some] of typeof codes === "string" ? pairsIn(codes) : Object.entries(codes)) {
      const sense = senseNamed(word);
      if (!sense)
        throw new InputError(`--codes: ${quoted(word)} is none of failure, pm, running, ignore, as in ${EXAMPLE}`);
      for (const code of [some ?? []].flat().map(String)) {
        if ((this.given.get(spellingKey(code)) ?? sense) !== sense)
          throw new InputError(`--codes gives ${quoted(code)} two meanings`);
        this.given.set(spellingKey(code), sense);
      }
    }
  }

  /** What "*" stands for. */
  get rest(): Sense | undefined {
    return this.given.get("*");
  }

  senseOf(text: string): Sense | undefined {
    return this.given.get(spellingKey(text)) ?? usualKind(text);
  }

  /** An export may have both "Order type" and "Status"; what they hold tells which has the events. */
  columnIn(table: Table): Column | undefined {
    const candidates = table.candidates(EVENT);
    if (candidates.length < 2 || isNamed(candidates[0]) || EVENT.get(candidates[0].key) === 0)
      return table.find(EVENT, "event");
    const whole = candidates.filter((column) => textsIn(table, column).every((text) => this.senseOf(text)));
    const partial = candidates.filter((column) => textsIn(table, column).some((text) => this.senseOf(text)));
    const known = whole.length > 0 ? whole : partial;
    return known.length === 1 ? table.take(known[0]) : table.find(EVENT, "event");
  }

  /** A column under an unknown heading that has nothing but the words for several kinds of event, or two outcomes. */
  columnByWords(table: Table): Column | undefined {
    const column = table.free.find((each) => {
      const senses = new Set(textsIn(table, each).map((text) => (text.length > 1 ? this.senseOf(text) : undefined)));
      const isOutcome = /^(outcome|result|condition|fate)$/.test(each.key) && textsIn(table, each).length === 2;
      return isOutcome || (senses.size > 1 && !senses.has(undefined));
    });
    return column && table.take(column, "event");
  }

  isStated(text: string): boolean {
    return this.given.size > 0 && this.given.has(spellingKey(text));
  }

  /** The rows that --codes ignores are left out of the table. */
  eventsIn(layout: EventColumns, notify: Notify): Map<GridRow, EventKind> {
    const { table, event: column, outcome, counts, holds: usual } = layout;
    let senseAt: (row: GridRow) => Sense | undefined = () => usual;
    if (outcome) senseAt = this.outcomesIn(layout, outcome, notify);
    else if (column) {
      const senses = this.sensesIn(table, column, usual, notify);
      senseAt = (row) => senses.get(table.text(row, column));
    } else if (!counts || "all" in counts)
      notify(`${table.grid.place}: every row is read as a ${usual === "pm" ? "PM" : usual}`);
    const events = new Map<GridRow, EventKind>();
    for (const row of table.rows) {
      const sense = senseAt(row);
      if (sense && sense !== "ignore") events.set(row, sense);
    }
    table.leaveOut("rows that --codes ignores", (row) => !events.has(row));
    return events;
  }

  /** The outcome says whether a unit failed. Beside it, a type only tells the PMs, and what is to be ignored. */
  private outcomesIn({ table, event }: EventColumns, outcome: Outcome, notify: Notify): (row: GridRow) => Sense {
    const markAt = (row: GridRow): Sense =>
      this.given.get(spellingKey(table.text(row, outcome.column))) ?? outcomeAt(table, row, outcome);
    const marks = new Map(table.rows.map((row) => [table.text(row, outcome.column), markAt(row)]));
    const readings = Array.from(marks, ([text, sense]) => `${quoted(text)} as ${sense}`).join(" and ");
    const cure = outcome.yes === "failure" ? "failure=0,running=1" : "failure=1,running=0";
    notify(
      `${table.placeOf(undefined, outcome.column)}: read ${readings}; if not so, say what each is, as in --codes ${cure}`,
    );
    return (row) => {
      const [mark, text] = [markAt(row), table.entry(row, event)];
      const type = this.senseOf(text) ?? (text === "" || mark === "failure" ? undefined : this.rest);
      if (type === "ignore" || (type === "pm" && mark === "running")) return type;
      if (type === "pm" && mark === "failure") {
        const choices = { failure: "they are failures", pm: "they are PMs" };
        const doubt = `rows that are marked as failed are typed ${quoted(text)}`;
        return ask(table, { id: "typed-pm", text: doubt, choices, assumed: "failure", row }, notify);
      }
      return type || text === "" || mark !== "running" ? mark : refuseCodes(table, event as Column, [text]);
    };
  }

  private sensesIn(
    table: Table,
    column: Column,
    usual: EventKind | undefined,
    notify: Notify,
  ): Map<string, Sense | undefined> {
    const texts = textsIn(table, column);
    const senses = new Map(texts.map((text) => [text, this.senseOf(text) ?? (usual === "pm" ? undefined : this.rest)]));
    const unknown = texts.filter((text) => !senses.get(text));
    if (unknown.length === 0) return senses;
    const place = table.placeOf(undefined, column);
    // Life data has F for a failure, and S for a suspension or C for censored.
    if (texts.length === 2 && unknown.length === 1 && /^f[sc]$|^[sc]f$/i.test(texts.join(""))) {
      notify(`${place}: read ${quoted(unknown[0])} as running; if it is a PM, give --codes pm=${unknown[0]}`);
      return senses.set(unknown[0], "running");
    }
    if (usual !== "pm" && unknown.every((text) => isYes(text) || isNo(text)) && texts.length <= 2) {
      const isFlipped = CENSORED.test(keyOf(column.title));
      const [failed, ran] = isFlipped ? [0, 1] : [1, 0];
      for (const text of unknown) senses.set(text, isYes(text) === isFlipped ? "running" : "failure");
      if (texts.length > 1 && new Set(senses.values()).size === 1)
        table.refuse(`say what both codes are, as in --codes failure=${ran},running=${failed}`, undefined, column);
      const readings = texts.map((text) => `${quoted(text)} as ${senses.get(text)}`).join(" and ");
      notify(`${place}: read ${readings}; if not so, say what each is, as in --codes failure=${ran},running=${failed}`);
      return senses;
    }
    // In a table of one kind of event, such a column holds causes or tasks.
    if (usual && ![...senses.values()].includes(usual === "pm" ? "failure" : "pm")) {
      for (const text of unknown) senses.set(text, usual);
      notify(
        `${place}: read as ${usual === "pm" ? "PMs" : "failures"}: ${listed(unknown)}; leave any out with --codes ignore=CODE`,
      );
      return senses;
    }
    return refuseCodes(table, column, unknown);
  }
}

function refuseCodes(table: Table, column: Column, unknown: readonly string[]): never {
  const row = table.rows.find((one) => table.text(one, column) === unknown[0]) as GridRow;
  const others = unknown.length > 1 ? ` (also unknown: ${listed(unknown.slice(1))})` : "";
  return table.refuse(
    `${quoted(table.name(row, column, "event"))} is no event that is known${others}; say which code is a PM and which ` +
      'a failure, as in --codes "pm=CODE,failure=CODE,ignore=CODE", or name another column with --columns event=HEADING',
    row,
    column,
  );
}

function pairsIn(text: string): [word: string, codes: string[]][] {
  return text.split(/[,;](?=[^,;=]+=)/).map((pair) => {
    const [, word, codes] = /^([^=]+)=(.+)$/.exec(pair.trim()) ?? [];
    if (!codes) throw new InputError(`--codes takes pairs such as ${EXAMPLE}, not ${quoted(pair)}`);
    return [word, codes.split(/[,|]/)];
  });
}
