// What --columns, --ignore and a description say of headings, for every table of a run.
import { InputError, quoted } from "../../errors.js";
import { IGNORED } from "../import/description.js";
import { listed } from "../reading.js";
import { cleanText, type Grid, HEADER_DEPTH } from "./grid.js";
import { type Column, keyOf, roleKey } from "./headings.js";

/** "job=Ticket,Orders.due=Wanted", or the same as an object. A sheet's or a file's name and a point narrow a role. */
export type GivenColumns = string | Readonly<Record<string, string>>;

interface Naming {
  readonly scope?: string;
  /** None for a column that is to stay unused. */
  readonly role?: string;
  readonly heading: string;
  met: boolean;
}

export interface NamedSheet {
  readonly grid: Grid;
  /** Those that gave the file, such as "orders". They serve as scopes too. */
  readonly flags: readonly string[];
  /** What a description states of this sheet. */
  readonly meanings: readonly (readonly [heading: string, meaning: string])[];
}

export const sameHeading = (one: string, other: string): boolean => (keyOf(one) || one) === (keyOf(other) || other);

/** Roles that belong to one kind of table. Where that is given, they leave like headings elsewhere alone. */
const OWN_ROLES: Readonly<Record<string, readonly string[]>> = {
  changeovers: ["from", "to", "changeover"],
  shifts: ["from", "to", "days", "date", "hours", "breaks", "break-from", "break-to"],
  closed: ["from", "to", "date", "hours"],
};

export class ColumnNames {
  private readonly namings: Naming[];
  private readonly headers: string[] = [];

  /** `roles` are those that the caller's tables know, each with the name that its meaning was `named`. */
  constructor(
    given: GivenColumns = {},
    private readonly roles: ReadonlyMap<string, string>,
    ignored: readonly string[] = [],
    isField?: (word: string) => boolean,
  ) {
    this.namings = pairsIn(given).map(([target, heading]) => {
      const point = target.lastIndexOf(".");
      const role = this.roleNamed(target.slice(point + 1), "--columns");
      return { scope: point < 0 ? undefined : target.slice(0, point), role, heading: cleanText(heading), met: false };
    });
    for (const heading of ignored) if (!isField?.(heading)) this.namings.push({ heading, met: false });
    // The narrower naming wins.
    this.namings.sort((a, b) => Number(a.scope === undefined) - Number(b.scope === undefined));
  }

  apply(grid: Grid, flag = ""): Grid {
    return this.applyToAll([{ grid, flags: [flag], meanings: [] }], "")[0];
  }

  /** `source` is the description, as messages name it. */
  applyToAll(sheets: readonly NamedSheet[], source: string): Grid[] {
    const owners = new Map(this.namings.map((naming) => [naming, sheets.filter((sheet) => this.owns(sheet, naming))]));
    return sheets.map((sheet) => {
      const { grid, flags, meanings } = sheet;
      const scopes = [grid.name, grid.name.replace(/\.\w+$/, ""), ...flags];
      const namings = this.namings.filter((naming) => {
        const { scope } = naming;
        if (scope !== undefined) return scopes.some((one) => sameHeading(one, scope));
        return owners.get(naming)?.length === 0 || owners.get(naming)?.includes(sheet);
      });
      this.headers.push(...(grid.rows[0]?.cells.slice(0, 30).map(String).filter(Boolean) ?? []));
      for (const naming of namings) naming.met ||= hasHeading(grid, naming.heading);
      const described = new Map<string, string>();
      for (const [heading, meaning] of meanings) {
        const role = meaning === IGNORED ? meaning : this.roleNamed(meaning, `${source}, column ${quoted(heading)}`);
        if (role !== IGNORED && !hasHeading(grid, heading) && grid.holds)
          throw new InputError(`${source}: ${grid.place} has no column ${quoted(heading)}, which is to be the ${role}`);
        described.set(cleanText(heading), role);
      }
      return namings.length + described.size === 0 ? grid : { ...grid, rename: renamer(namings, described, scopes[1]) };
    });
  }

  /** Whether the sheet has the heading, and is of a kind that the role belongs to. */
  private owns({ grid, flags }: NamedSheet, { role = "", heading }: Naming): boolean {
    const isOfKind = ([kind, roles]: [string, readonly string[]]): boolean => {
      if (!roles.includes(role)) return false;
      const others = this.namings.filter((other) => other.role !== role && roles.includes(other.role ?? ""));
      return flags.includes(kind) || (others.length > 0 && others.every((other) => hasHeading(grid, other.heading)));
    };
    return Object.entries(OWN_ROLES).some(isOfKind) && hasHeading(grid, heading);
  }

  private roleNamed(word: string, place: string): string {
    const role = this.roles.get(keyOf(word));
    if (role) return role;
    throw new InputError(
      `${place}: ${quoted(word)} is no kind of column; there are ${[...new Set(this.roles.values())].join(", ")}`,
    );
  }

  /** Whether --ignore names it, and no column of that name. Call once all files are open. */
  ignoresSheet(name: string): boolean {
    const naming = this.namings.find(({ role, met, heading }) => !role && !met && sameHeading(heading, name));
    if (naming) naming.met = true;
    return naming !== undefined;
  }

  /** Call once all files are open. `fields` are what --ignore takes besides headings. */
  requireAllMet(fields: readonly string[] = []): void {
    const unmet = this.namings.find(({ met }) => !met);
    if (!unmet) return;
    const heading = `${quoted(unmet.heading)}${unmet.scope === undefined ? "" : ` in ${quoted(unmet.scope)}`}`;
    if (!unmet.role)
      throw new InputError(`--ignore: ${heading} is no column's heading, nor one of ${fields.join(", ")}`);
    const known = this.headers.length > 0 ? `; the tables start with ${listed([...new Set(this.headers)], 20)}` : "";
    throw new InputError(`--columns: there is no column ${heading}${known}`);
  }
}

function hasHeading({ rows }: Grid, heading: string): boolean {
  const isIt = (cell: unknown): boolean =>
    [String(cell), String(cell).replace(/ ?[([][^([]*$/, "")].some((text) => sameHeading(heading, text));
  return rows.slice(0, HEADER_DEPTH).some(({ cells }) => cells.slice(0, 200).some(isIt));
}

/** Flags overrule the description. */
function renamer(
  namings: readonly Naming[],
  described: ReadonlyMap<string, string>,
  sheet: string,
): (column: Column) => Column {
  const loosely = new Map([...described].map(([heading, role]) => [keyOf(heading) || heading, role]));
  return (column) => {
    const { title, name } = column;
    const [naming, rival] = namings.filter(({ heading }) => sameHeading(heading, title) || sameHeading(heading, name));
    if (rival?.role && rival.role !== naming.role && rival.scope === naming.scope) {
      throw new InputError(
        `--columns gives ${quoted(naming.heading)} two meanings; put the sheet's or the file's name first, as in ` +
          quoted(`${sheet}.${naming.role}=${naming.heading}`),
      );
    }
    const stated = naming ? (naming.role ?? IGNORED) : (described.get(title) ?? loosely.get(keyOf(title) || title));
    return stated ? { ...column, stated, key: stated === IGNORED ? "" : roleKey(stated) } : column;
  };
}

export function pairsIn(given: GivenColumns): [target: string, heading: string][] {
  if (typeof given !== "string") return Object.entries(given);
  // A heading may have a comma in it.
  return given.split(/,(?=[^,=]+=)/).map((pair) => {
    const [, target, heading] = /^([^=]+)=(.+)$/.exec(pair.trim()) ?? [];
    if (!heading) throw new InputError(`--columns takes pairs such as job=Ticket,machine=Cell, not ${quoted(pair)}`);
    return [target.trim(), heading];
  });
}
