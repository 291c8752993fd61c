/** The user's input or settings are wrong. The message names the place and the cause, and is fit to show as it is. */
export class InputError extends Error {
  override readonly name = "InputError";
}

/** Runs `read`, and puts `place` (a file, a sheet) in front of any InputError that it throws. */
export function within<Result>(place: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${place}: ${error.message}`) : error;
  }
}

/** A user's name or value as it stands in a message: quoted, with control characters escaped, and short. */
export function quoted(value: unknown): string {
  const text = typeof value === "number" ? String(value) : asJson(value);
  return text.length > 60 ? `${text.slice(0, 59)}…` : text;
}

function asJson(value: unknown): string {
  try {
    return JSON.stringify(value) ?? String(value);
  } catch {
    // Nested without end, or a bigint.
    return typeof value !== "object" ? String(value) : Array.isArray(value) ? "[…]" : "{…}";
  }
}
