// Where a reader refuses, tries what its message asks for, and marks that as a guess.

import { guessChangeovers, guessOperations } from "@steadyshop/core/formats/import/guess-columns";
import type { SheetAccount } from "@steadyshop/core/formats/import/sheet-account";
import { FIXED_START, RELEASE } from "@steadyshop/core/formats/plant/vocabulary";
import type { Grid } from "@steadyshop/core/formats/tables/grid";
import { likeliestTable } from "@steadyshop/core/formats/tables/table";
import { DateReader, looksLikeDate, wallClockText } from "@steadyshop/core/formats/time/dates";
import { dateLibrary } from "../files/date-library.js";
import { asGuesses, type Draft, withSetting, withTable } from "./draft.js";
import type { Trial } from "./trial.js";

export interface Reading {
  readonly draft: Draft;
  readonly trial: Trial;
}

const MOST_GUESSES = 20;

/** A guess stays where it takes the readers further. */
export async function bestReading(first: Draft, read: (draft: Draft) => Promise<Trial>): Promise<Reading> {
  let best: Reading = { draft: first, trial: await read(first) };
  for (let count = 0; count < MOST_GUESSES; count++) {
    const better = await improved(best, read);
    if (!better) break;
    best = better;
  }
  return best;
}

/** Refusals, and the warnings of what was left out for want of a setting. */
const obstaclesIn = ({ faults, notices }: Trial): string[] => [
  ...faults,
  ...notices.filter((notice) => /^warning: .*(cannot be read|--start)/.test(notice)),
];

async function improved(reading: Reading, read: (draft: Draft) => Promise<Trial>): Promise<Reading | undefined> {
  for (const obstacle of obstaclesIn(reading.trial)) {
    for (const draft of guessesFor(obstacle, reading)) {
      const trial = await read(draft);
      if (!obstaclesIn(trial).includes(obstacle)) return { draft, trial };
    }
  }
  return undefined;
}

const USUAL = { timeUnit: ["--time-unit", "min"], dateOrder: ["--date-order", "dmy"], pick: ["--pick", "1"] };

function* guessesFor(obstacle: string, { draft, trial }: Reading): Generator<Draft> {
  const placeOf = ({ account }: Grid): SheetAccount => account as SheetAccount;
  for (const grid of trial.grids) {
    for (const { id, answer, choices, message } of grid.account?.questions.values() ?? []) {
      if (answer === undefined && obstacle.includes(message))
        yield withTable(draft, placeOf(grid), { answers: { [id]: `${Object.keys(choices)[0]}?` } });
    }
  }
  const start = ["--start", obstacle.includes("--start") ? likelyStart(trial) : ""];
  const usual = Object.entries({ ...USUAL, start }).filter(
    ([name, [flag]]) => draft.settings[name] === undefined && obstacle.includes(flag),
  );
  if (usual.length > 0) yield usual.reduce((own, [name, [, value]]) => withSetting(own, name, `${value}?`), draft);

  const named = trial.grids.filter((grid) => grid.rows.length > 1 && obstacle.includes(grid.place));
  for (const grid of named.length > 0 ? named : trial.grids.filter(({ rows, holds }) => rows.length > 1 && !holds)) {
    const [, role, heading] =
      /--columns "([\w-]+)=([^"]+)"/.exec(obstacle) ?? /--columns ([\w-]+)=([^\s,;]+)/.exec(obstacle) ?? [];
    const holds = grid.holds ?? "operations";
    const hinted = likeliestTable(grid).columns.some(({ title }) => title === heading)
      ? { [heading]: role }
      : undefined;
    const guessed =
      holds === "changeovers" ? guessChangeovers(grid) : holds === "operations" ? guessOperations(grid) : undefined;
    for (const columns of [guessed, hinted])
      if (columns) yield withTable(draft, placeOf(grid), { columns: asGuesses(columns) });
  }
}

/** The first day on which a shift or a job is to start, or else today. The description keeps it, so plans stay repeatable. */
function likelyStart({ grids }: Trial): string {
  const texts = grids.flatMap((grid) => {
    const holds = grid.account?.holds ?? grid.holds ?? "operations";
    if (grid.rows.length === 0 || !["operations", "orders", "shifts"].includes(holds)) return [];
    const table = likeliestTable(grid);
    const columns =
      holds === "shifts" ? table.columns : [RELEASE, FIXED_START].flatMap((words) => table.candidates(words));
    return columns.flatMap((column) => table.rows.map((row) => table.text(row, column)).filter(looksLikeDate));
  });
  const reader = new DateReader(dateLibrary);
  for (const text of texts) reader.observe(text);
  const days = texts.flatMap((text) => {
    try {
      return reader.read(text).seconds;
    } catch {
      return [];
    }
  });
  const today = Date.now() / 1000 - 60 * new Date().getTimezoneOffset();
  const first = days.length > 0 ? days.reduce((a, b) => Math.min(a, b)) : today;
  return `${wallClockText(Math.floor(first)).slice(0, 10)} 00:00`;
}
