// Lists as programs write them into a cell: [P1, P2], ['P1', 'P2'], {P1;P2} or [0 1].

/** With "|" between its members, as a choice of machines is written. Any other text stays as it is. */
export function unbracketed(text: string): string {
  const inside = /^(?:\[([^[\]]+)\]|\{([^{}]+)\}|\(([^()]+,[^()]*)\))$/.exec(text)?.slice(1).find(Boolean)?.trim();
  if (!inside || inside.includes(":")) return text;
  const isSpaced = /^([\d.]+ )+[\d.]+$/.test(inside);
  const members =
    inside.match(/'[^']*'|"[^"]*"/g)?.map((member) => member.slice(1, -1)) ?? inside.split(isSpaced ? " " : /[,;|]/);
  return members
    .map((member) => member.trim())
    .filter(Boolean)
    .join(" | ");
}
