/** JSON for people and for diffs: an object or a list with no other inside it stays on one line. */
export function formatJson(value: unknown): string {
  const text = new Text();
  format(value, "\n", text);
  text.add("\n");
  return text.whole();
}

/** Joins its pieces in batches. A million operations' worth would keep the garbage collector busy for seconds. */
class Text {
  private readonly batches: string[] = [];
  private pieces: string[] = [];

  add(piece: string): void {
    if (this.pieces.push(piece) < 1000) return;
    this.batches.push(this.pieces.join(""));
    this.pieces = [];
  }

  whole(): string {
    return [...this.batches, ...this.pieces].join("");
  }
}

const isNested = (value: unknown): value is object => typeof value === "object" && value !== null;

function format(value: unknown, newLine: string, text: Text): void {
  if (!isNested(value) || !Object.values(value).some(isNested)) {
    text.add(String(JSON.stringify(value)));
    return;
  }
  const inner = `${newLine}  `;
  const isList = Array.isArray(value);
  let before = isList ? `[${inner}` : `{${inner}`;
  const between = `,${inner}`;
  const entry = (label: string, item: unknown): void => {
    text.add(before + label);
    format(item, inner, text);
    before = between;
  };
  if (isList) for (const item of value) entry("", item);
  else
    for (const [name, field] of Object.entries(value))
      if (field !== undefined) entry(`${JSON.stringify(name)}: `, field);
  text.add(newLine + (isList ? "]" : "}"));
}
