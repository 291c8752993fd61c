// What becomes of a flag that takes a value and is repeated or negated.
import { InputError, quoted } from "@steadyshop/core/errors";
import type { Options } from "yargs";

export type Flags = Readonly<Record<string, Options>>;

/** By flag: the notice that it was repeated. */
export type Repeats = Map<string, string>;

/** A list gathers all its mentions. Any other flag takes the last, as scripts override flags that way. */
export function checkedValue(name: string, { array, coerce }: Options, repeats: Repeats): (given: unknown) => unknown {
  return (given) => {
    const values = [given].flat();
    if (values.includes(false)) throw new InputError(`there is no --no-${name}, as --${name} takes a value`);
    const last = values.at(-1);
    // A queue's URL may hold a password.
    const shown = /:\/\//.test(String(last)) ? "" : `, ${quoted(last)},`;
    if (!array && new Set(values).size > 1) {
      repeats.set(name, `--${name} is given ${values.length} times, and only the last${shown} counts`);
    }
    const value = array ? values : last;
    return coerce ? coerce(value) : value;
  };
}

export function withCheckedValues(flags: Flags, repeats: Repeats): Flags {
  const checked = Object.entries(flags).map(([name, flag]) => [
    name,
    flag.type === "boolean" ? flag : { ...flag, coerce: checkedValue(name, flag, repeats) },
  ]);
  return Object.fromEntries(checked);
}
