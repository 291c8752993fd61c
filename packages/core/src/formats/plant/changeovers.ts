// Gives each machine the changeovers that the tables have for it.
import { quoted } from "../../errors.js";
import type { MachineInput } from "../../shop/instance.js";
import { MAX_CHANGEOVERS } from "../limits.js";
import { listed } from "../reading.js";
import { Names } from "../tables/names.js";
import type { Table } from "../tables/table.js";
import type { Changeover, ChangeoverTable } from "./changeover-table.js";
import { requireNoOtherNames } from "./closed-table.js";
import type { MachineSet } from "./machine-set.js";
import type { PlantContext } from "./plant-context.js";

type Times = Map<string, Map<string, number>>;

/** A machine's own entries win over those for the whole plant, pair by pair. `used` are the families of the jobs. */
export function addChangeovers(
  machines: MachineSet,
  tables: readonly ChangeoverTable[],
  used: ReadonlySet<string>,
  context: PlantContext,
): void {
  if (tables.length === 0) return;
  const spelling = new Names("family");
  for (const family of used) spelling.of(family);
  // A stray full stop would make a family that no job has.
  const nameOf = (typed: string): string =>
    spelling.find(typed) ?? spelling.find(typed.replace(/\.$/, "")) ?? spelling.of(typed);
  const times = context.attempt("changeovers", () => {
    const listedFamilies = new Set(
      tables.flatMap(({ entries }) => entries.flatMap(({ from, to }) => [nameOf(from), nameOf(to)])),
    );
    const unlisted = [...used].filter((family) => !listedFamilies.has(family));
    if (unlisted.length === used.size && !(used.size > 0 && listedFamilies.has("*"))) {
      tables[0].table.refuse(
        `no job is of its families, ${listed([...listedFamilies], 6)}; give the jobs a column "Family", or name it with --columns family=HEADING`,
      );
    }
    if (unlisted.length > 0)
      context.notify(`warning: ${tables[0].table.grid.place}: it has no times for the families ${listed(unlisted)}`);
    const [general, own] = [new Map() as Times, new Map<string, Times>()];
    let count = 0;
    for (const { table, machine, entries } of tables) {
      requireNoOtherNames(table, machine, machines);
      const rows = machines.matchColumn(table, machine);
      const titled = machine ? undefined : machinesInTitle(table, machines);
      const isGeneral = new Set(rows.general);
      // A pair that is listed wins over one to any family.
      for (const entry of entries.toSorted((a, b) => Number(a.to === "*") - Number(b.to === "*"))) {
        const names = titled ?? rows.own.get(entry.row);
        const targets =
          names?.map((name) => own.get(name) ?? own.set(name, new Map()).get(name)) ??
          (isGeneral.has(entry.row) ? [general] : []);
        count += targets.length * (entry.to === "*" ? used.size : 1);
        requireFewEnough(count, table);
        for (const target of targets as Times[])
          enter(target, { ...entry, from: nameOf(entry.from), to: nameOf(entry.to) }, used, table);
      }
    }
    const shared = [...general.values()].reduce((sum, row) => sum + row.size, 0);
    requireFewEnough(count + shared * (machines.byName.size - 1), tables[0].table);
    if (general.size > 0)
      context.notify(`${tables[0].table.grid.place}: changeovers that name no machine count on every machine`);
    return { general, own };
  });
  if (!times) return;
  let usual: MachineInput["changeovers"];
  for (const name of machines.names) {
    if (usual && !times.own.has(name)) {
      machines.update(name, { changeovers: usual });
      continue;
    }
    const layers = [times.general, times.own.get(name) ?? (new Map() as Times)];
    const rows = [...new Set(layers.flatMap((layer) => [...layer.keys()]))];
    const changeovers = rows.map((from) => [
      from,
      Object.fromEntries(layers.flatMap((layer) => [...(layer.get(from) ?? [])])),
    ]);
    if (rows.length > 0) machines.update(name, { changeovers: Object.fromEntries(changeovers) });
    if (rows.length > 0 && !times.own.has(name)) usual = machines.byName.get(name)?.changeovers;
  }
  context.count("changeovers", quoted(tables[0].table.grid.name));
}

function requireFewEnough(count: number, table: Table): void {
  if (count > MAX_CHANGEOVERS)
    table.refuse(`its changeovers, counted for each machine, are over the limit of ${MAX_CHANGEOVERS}`);
}

function enter(times: Times, { row, from, to, time }: Changeover, used: ReadonlySet<string>, table: Table): void {
  const own = times.get(from) ?? new Map<string, number>();
  if (to === "*") {
    for (const family of used) if (family !== from && !own.has(family)) own.set(family, time);
  } else if ((own.get(to) ?? time) !== time) {
    table.refuse(`the changeover from ${quoted(from)} to ${quoted(to)} stands twice, with different times`, row);
  } else if (time > 0 || from !== to) own.set(to, time);
  if (own.size > 0) times.set(from, own);
}

/** A sheet for each machine is called the like of "Changeovers Lathe 1", or has that title or corner. */
function machinesInTitle(table: Table, machines: MachineSet): string[] | undefined {
  const { rows, name } = table.grid;
  const above = rows.slice(0, table.headerIndex).flatMap(({ cells }) => cells.map(String));
  for (const title of [...above, table.columns[0].title, name.replace(/\.\w{3}$/, "")].filter(
    (text) => text.length < 100,
  )) {
    const words = title.split(/[\s_:()–]+|(?<=\p{L}{5})-/u).filter(Boolean);
    for (let length = words.length; length > 0; length--) {
      for (let first = 0; first + length <= words.length; first++) {
        const phrase = words.slice(first, first + length).join(" ");
        if (/\p{L}/u.test(phrase) && (machines.park.knows(phrase) || machines.named(phrase).length > 0))
          return machines.named(phrase);
      }
    }
  }
  return undefined;
}
