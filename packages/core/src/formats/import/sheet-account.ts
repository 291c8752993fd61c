// What became of one sheet, its columns and its rows.
import type { Column } from "../tables/headings.js";
import type { Holding } from "./description.js";

export interface ColumnAccount {
  readonly heading: string;
  readonly meaning: string;
  /** By a flag or a description, and not recognised. */
  readonly isStated: boolean;
  readonly samples: readonly string[];
  /** Of an unused column: what the result leaves out for that. */
  readonly consequence?: string;
}

export interface AskedQuestion {
  readonly id: string;
  readonly text: string;
  /** As it was warned of, or refused. */
  readonly message: string;
  readonly choices: Readonly<Record<string, string>>;
  readonly answer?: string;
  readonly isSettled: boolean;
}

export interface LeftOutRows {
  /** Such as "rows of totals". */
  readonly what: string;
  readonly rows: readonly { readonly number: number }[];
}

/** Of a CSV file, or one sheet of a workbook. */
export class SheetAccount {
  /** Nothing where no table was read from it. */
  holds?: Holding;
  isUsed = false;
  /** Of an unused sheet: what the plan leaves out for that. */
  consequence?: string;
  rowCount = 0;
  leftOut: readonly LeftOutRows[] = [];
  readonly columns = new Map<number, ColumnAccount>();
  /** Those of the user's answers that a reader has looked at. */
  readonly answers = new Map<string, string>();

  constructor(
    readonly file: string,
    /** Nothing for a CSV file. */
    readonly sheet: string | undefined,
    private readonly given: (id: string) => string | undefined,
    readonly ignores?: (column: Column) => boolean,
    readonly questions = new Map<string, AskedQuestion>(),
  ) {}

  readonly answerTo = (id: string): string | undefined => {
    const answer = this.given(id);
    if (answer !== undefined) this.answers.set(id, answer);
    return answer;
  };
}
