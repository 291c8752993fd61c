const OFFSET = /\d:\d\d(?::\d\d(?:[.,]\d+)?)?(?: ?[ap]m)? ?(?:(Z|UTC)|([+-])(\d\d)(?::?(\d\d))?)$/i;

/** In seconds, where a date and time names one. */
export function utcOffsetIn(text: string): number | undefined {
  const [match, , sign = "+", hours = 0, minutes = 0] = OFFSET.exec(text) ?? [];
  return match === undefined ? undefined : Number(`${sign}1`) * (3600 * Number(hours) + 60 * Number(minutes));
}

export function offsetText(seconds: number): string {
  return `UTC${seconds < 0 ? "-" : "+"}${new Date(1000 * Math.abs(seconds)).toISOString().slice(11, 16)}`;
}
