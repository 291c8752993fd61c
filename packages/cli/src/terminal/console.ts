import { openSync } from "node:fs";
import { InputError } from "@steadyshop/core/errors";
import { warningsAmong } from "@steadyshop/core/schedule/warnings";
import type { Logger } from "pino";
import { fileCause } from "../files/file-error.js";
import { printable } from "../text/table.js";
import { StatusLine } from "./status-line.js";

export const LOG_LEVELS = ["trace", "debug", "info", "warn", "error", "fatal", "silent"] as const;

export interface ConsoleFlags {
  readonly logLevel?: string;
  readonly logFile?: string;
  readonly progress?: boolean;
}

/** All that a command says on standard error: words for people, or JSON lines for scripts, never both mixed. */
export class Console {
  private readonly status = new StatusLine();
  private readonly notices: string[] = [];

  private constructor(
    /** Undefined unless logs were asked for. */
    readonly log: Logger | undefined,
    private readonly speaks: boolean,
    private readonly showsProgress: boolean,
  ) {}

  static async open({ logLevel, logFile, progress }: ConsoleFlags): Promise<Console> {
    const logs = logLevel !== "silent" && (logLevel !== undefined || logFile !== undefined);
    const speaks = !logs || logFile !== undefined;
    const log = logs ? await openLog(logLevel ?? "info", logFile) : undefined;
    return new Console(log, speaks, speaks && (progress ?? process.stderr.isTTY === true));
  }

  readonly notice = (text: string): void => {
    this.notices.push(text);
    this.log?.warn(text);
    this.say(`note: ${text}`);
  };

  /** For the plan that a command makes of the files that it has read. */
  get warnings(): string[] {
    return warningsAmong(this.notices);
  }

  error(error: Error): void {
    // A message may quote a mistyped argument, and that may be a queue's URL with its password.
    const message = error.message.replace(/(rediss?:\/\/)\S*@/gi, "$1***@");
    this.log?.error(error instanceof InputError ? {} : { err: error }, message);
    if (!this.speaks && !this.log?.isLevelEnabled("error")) process.stderr.write(`steadyshop: ${message}\n`);
    this.say(`steadyshop: ${message}`);
  }

  say(text: string): void {
    this.status.erase();
    if (this.speaks) process.stderr.write(`${text.split("\n").map(printable).join("\n")}\n`);
  }

  /** Shows a live line while `work` lasts. */
  async whileShowing<Result>(describe: () => string, work: Promise<Result>): Promise<Result> {
    if (this.showsProgress) this.status.show(describe);
    try {
      return await work;
    } finally {
      this.status.stop();
    }
  }
}

async function openLog(level: string, file: string | undefined): Promise<Logger> {
  const { default: pino } = await import("pino");
  let descriptor = 2;
  try {
    if (file !== undefined) descriptor = openSync(file, "a");
  } catch (error) {
    throw new InputError(`${file}: cannot write the log: ${fileCause(error)}`);
  }
  const destination = pino.destination({ fd: descriptor, sync: true });
  // A log that cannot be written must not end a night's search.
  destination.on("error", () => {});
  return pino({ level }, destination);
}
