// Lays a description over the files that it names, so that the readers find in each sheet what it says.
import { InputError, quoted } from "../../errors.js";
import { listed, type Notify } from "../reading.js";
import { ColumnNames, type GivenColumns, sameHeading } from "../tables/column-names.js";
import type { Grid } from "../tables/grid.js";
import type { Column } from "../tables/headings.js";
import { reportUnusedSheets } from "./account.js";
import { type Book, visibleIn } from "./choose-sheet.js";
import {
  BY_LAYOUT,
  type Description,
  type Holding,
  IGNORED,
  isOpen,
  type TableDescription,
  UNUSED,
  withoutMark,
} from "./description.js";
import { SheetAccount } from "./sheet-account.js";

/** What --columns, --ignore and --answer say of all tables at once. */
export interface GeneralSettings {
  readonly columns?: GivenColumns;
  readonly ignore?: string | readonly string[];
  readonly answer?: string | Readonly<Record<string, string>>;
}

/** What a kind of input, such as a shop or a failure log, knows. */
export interface Vocabulary {
  /** What --columns takes, by `keyOf`. */
  readonly roles: ReadonlyMap<string, string>;
  /** An unused sheet of people, tools or the like is a warning. */
  readonly warnsOfSheets?: boolean;
  /** What --ignore takes besides headings. */
  readonly fields?: readonly string[];
  isField?(word: string): boolean;
  /** Whether an ignored field covers a column, as "due" covers "Deadline". */
  ignores?(column: Column): boolean;
  /** The headings that the flags name may be in a file that is read apart. */
  readonly isPartial?: boolean;
}

export interface Input {
  /** The first file, with all its sheets; or that which is said to hold the operations. */
  readonly main?: Book;
  /** The sheets of the other files, by what they are given for. */
  readonly books: Partial<Record<Holding, Book>>;
  readonly notify: Notify;
}

/** By path. A CSV file is one grid, whose place is the path. */
export type OpenFiles = ReadonlyMap<string, readonly Grid[]>;

export interface Following {
  readonly description: Description<GeneralSettings>;
  readonly files: OpenFiles;
  /** The path of the main file, if a table is that. */
  readonly main?: string;
  readonly vocabulary: Vocabulary;
  readonly notify: Notify;
  /** Hears of the sheets, each with its account, even where the reading fails. */
  readonly onAccount?: (grids: readonly Grid[]) => void;
}

/**
 * A stated meaning overrules a reader's doubts, so one that was only recognised is first left to the reader. Where that
 * then reads a column otherwise than described, as after an edit, the column is stated and all is read again.
 */
export function follow<Result>(following: Following, read: (input: Input) => Result): Result {
  const { description, notify, onAccount } = following;
  const attempt = (tables: readonly TableDescription[]): Attempt<Result> =>
    attemptWith({ ...following, description: { ...description, tables } }, read);
  let outcome = attempt(description.tables);
  const restated = description.tables.map((table) => ({ ...table, recognised: stillRecognised(table, outcome) }));
  if (restated.some(({ recognised }, at) => recognised?.length !== description.tables[at].recognised?.length)) {
    const second = attempt(restated);
    if (!second.error || !outcome.error) outcome = second;
  }
  onAccount?.(outcome.grids);
  for (const notice of outcome.notices) notify(notice);
  if (outcome.error) throw outcome.error;
  return outcome.result as Result;
}

interface Attempt<Result> {
  result?: Result;
  error?: InputError;
  readonly grids: readonly Grid[];
  readonly notices: readonly string[];
}

function attemptWith<Result>(following: Following, read: (input: Input) => Result): Attempt<Result> {
  const notices: string[] = [];
  const notify: Notify = (notice) => void notices.push(notice);
  const { input, grids } = described({ ...following, notify });
  try {
    const result = read(input);
    reportUnusedSheets(grids, following.vocabulary.warnsOfSheets === true, notify);
    for (const table of following.description.tables) warnOfLostColumns(table, grids, notify);
    return { result, grids, notices };
  } catch (error) {
    if (error instanceof InputError) return { error, grids, notices };
    throw error;
  }
}

const speaksOf = ({ file, sheet }: TableDescription, { account }: Grid): boolean =>
  file === account?.file && (sheet === undefined || account.sheet === undefined || sameHeading(sheet, account.sheet));

function stillRecognised(table: TableDescription, { grids, error }: Attempt<unknown>): string[] | undefined {
  const columns = grids.flatMap((grid) => (speaksOf(table, grid) ? [...(grid.account?.columns.values() ?? [])] : []));
  return table.recognised?.filter((heading) => {
    const found = columns.find((column) => sameHeading(column.heading, heading));
    return !error && (!found || found.meaning === (table.columns?.[heading] ?? found.meaning));
  });
}

function described({ description, files, main, vocabulary, notify }: Following): { input: Input; grids: Grid[] } {
  const { settings, tables, path = "the description" } = description;
  const ignored = wordsIn(settings.ignore);
  const names = new ColumnNames(settings.columns, vocabulary.roles, ignored, vocabulary.isField);
  const answers = answersIn(settings.answer);
  const opened = [...files].flatMap(([file, grids]) => {
    const entries = tables.filter((table) => table.file === file);
    requireSheets(path, entries, grids);
    const flags = entries.flatMap(({ sheet, holds }) => (sheet === undefined && holds ? holds : []));
    const isSole = visibleIn({ path: file, grids }).length === 1;
    return grids.map((bare) => {
      const isCsv = bare.place === file;
      const own = entries.filter(({ sheet }) => sheet === undefined || isCsv || sameHeading(sheet, bare.name));
      const answerTo = (id: string): string | undefined =>
        answers.get(id) ?? own.findLast((table) => table.answers?.[id])?.answers?.[id];
      const stated = own.find(({ sheet, holds }) => sheet !== undefined && holds)?.holds;
      const holds = stated ?? (isSole && !bare.hidden && flags.length === 1 ? flags[0] : undefined);
      const account = new SheetAccount(file, isCsv ? undefined : bare.name, answerTo, vocabulary.ignores);
      for (const table of own) warnOfOpenColumns(table, bare, path, notify);
      const meanings = own.flatMap(statedColumns);
      return { grid: { ...bare, holds, account }, flags: stated ? [stated] : flags, meanings };
    });
  });
  const grids = names
    .applyToAll(opened, path)
    .map((grid): Grid => (names.ignoresSheet(grid.name) ? { ...grid, holds: IGNORED } : grid));
  if (!vocabulary.isPartial) names.requireAllMet(vocabulary.fields);

  const books: Input["books"] = {};
  opened.forEach(({ grid: { account }, flags }, at) => {
    if (account.file === main && (grids[at].holds || flags.length === 0)) return;
    for (const flag of flags)
      books[flag] = { path: books[flag]?.path ?? account.file, grids: [...(books[flag]?.grids ?? []), grids[at]] };
  });
  const own = grids.filter(({ account }) => account?.file === main);
  return { input: { main: main === undefined ? undefined : { path: main, grids: own }, books, notify }, grids };
}

function statedColumns({ columns = {}, recognised = [] }: TableDescription): [heading: string, meaning: string][] {
  return Object.entries(columns).flatMap(([heading, value]): [string, string][] => {
    const meaning = withoutMark(value);
    if (meaning === IGNORED) return [[heading, meaning]];
    return ["", UNUSED, BY_LAYOUT].includes(meaning) || recognised.includes(heading) ? [] : [[heading, meaning]];
  });
}

function warnOfOpenColumns({ columns = {} }: TableDescription, { place }: Grid, path: string, notify: Notify): void {
  const guesses = Object.entries(columns).filter(([, meaning]) => isOpen(meaning) && meaning !== "?");
  if (guesses.length === 0) return;
  const readings = guesses.map(([heading, meaning]) => `${quoted(heading)} as ${withoutMark(meaning)}`).join(", ");
  notify(`warning: ${place}: it is only a guess to read ${readings}; if that is right, remove the "?" in ${path}`);
}

/** A later export may lack a column that counted. */
function warnOfLostColumns(table: TableDescription, grids: readonly Grid[], notify: Notify): void {
  const grid = grids.find((own) => speaksOf(table, own) && own.account?.isUsed);
  const headings = [...(grid?.account?.columns.values() ?? [])].map(({ heading }) => heading);
  const lost = table.recognised?.filter((heading) => !headings.some((own) => sameHeading(own, heading))) ?? [];
  if (grid && lost.length > 0)
    notify(
      `warning: ${grid.place}: it no longer has these columns, which counted when it was imported: ${listed(lost)}`,
    );
}

function requireSheets(path: string, entries: readonly TableDescription[], grids: readonly Grid[]): void {
  for (const { file, sheet, holds } of entries) {
    if (sheet === undefined || holds === undefined || holds === IGNORED) continue;
    if (grids.some(({ name, place }) => place === file || sameHeading(sheet, name))) continue;
    throw new InputError(
      `${path}: ${file} has no sheet ${quoted(sheet)}; it has ${listed(grids.map(({ name }) => name))}`,
    );
  }
}

export function wordsIn(given: string | readonly string[] = []): string[] {
  return (typeof given === "string" ? given.split(",") : given).map((word) => word.trim()).filter(Boolean);
}

function answersIn(given: GeneralSettings["answer"] = {}): Map<string, string> {
  if (typeof given !== "string") return new Map(Object.entries(given));
  return new Map(
    wordsIn(given).map((pair) => {
      const [, id, answer] = /^([^=]+?) ?= ?(.+)$/.exec(pair) ?? [];
      if (!answer) throw new InputError(`--answer takes pairs such as repeated-step=all, not ${quoted(pair)}`);
      return [id, answer];
    }),
  );
}
