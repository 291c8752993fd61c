import { type ParseError, parse, printParseErrorCode } from "jsonc-parser";
import { InputError } from "../errors.js";
import { MAX_JSON_DEPTH } from "./limits.js";

/** JSON.parse, with the line, the column and the cause of a fault. */
export function parseJson(text: string): unknown {
  const value = parsed(text);
  const path = pathTooDeep(value, MAX_JSON_DEPTH);
  if (!path) return value;
  const place = path.slice(0, 5).map((key) => (typeof key === "number" ? `[${key}]` : `.${key.slice(0, 40)}`));
  throw new InputError(
    `the JSON is nested more than the limit of ${MAX_JSON_DEPTH} levels deep, in ${place.join("").replace(/^\./, "")}…`,
  );
}

/** JSON.parse takes any depth, but whatever walks the value or writes it would overflow the stack. */
function pathTooDeep(value: unknown, room: number): (string | number)[] | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  if (room === 0) return [];
  for (const key of Array.isArray(value) ? value.keys() : Object.keys(value)) {
    const path = pathTooDeep((value as Record<string, unknown>)[key], room - 1);
    if (path) return [key, ...path];
  }
  return undefined;
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const faults: ParseError[] = [];
    try {
      parse(text, faults, { disallowComments: true });
    } catch {
      // Nested too deeply to locate; the engine's own message follows.
    }
    if (faults.length === 0) throw new InputError(`malformed JSON: ${(error as Error).message}`);
    const lines = text.slice(0, faults[0].offset).split("\n");
    const cause = printParseErrorCode(faults[0].error).replace(/\B[A-Z]/g, " $&");
    const place = `line ${lines.length}, column ${lines[lines.length - 1].length + 1}`;
    throw new InputError(`malformed JSON at ${place}: ${cause.toLowerCase()}`);
  }
}
