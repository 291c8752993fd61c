// The formats of a checkpoint differ only in the state of `robust`.

type Fields = Record<string, unknown>;

interface Quest extends Fields {
  readonly champion?: Fields;
  readonly population: { readonly members: readonly Fields[] };
}

const withMeasures = (rated?: Fields): Fields | undefined =>
  rated && { tardiness: 0, lateJobs: 0, maxTardiness: 0, flowTime: 0, ...rated };

/** Format 1 had other names, and no measures of lateness. */
function fromFormat1(old: Fields): Fields {
  const { quests, steadiest, ...state } = old;
  if (!quests) return old;
  const subproblems = (quests as Quest[]).map(({ champion, population, ...quest }) => ({
    ...quest,
    incumbent: withMeasures(champion),
    population: {
      ...population,
      members: population.members.map(({ polished, ...member }) => withMeasures({ ...member, refitted: polished })),
    },
  }));
  return { ...state, subproblems, steadiest: withMeasures(steadiest as Fields | undefined) };
}

interface Subproblem extends Fields {
  readonly drafting?: Fields;
  readonly plantDrafts?: { readonly pass: number; readonly drafts: unknown };
  readonly tuned?: { readonly recipe: unknown; readonly leader: Fields };
  readonly turns?: { readonly tunings: number; readonly next: "tuning" | "generation" | "generations" };
}

/** Format 2 kept the states of all methods in each subproblem, and did not count their work or gain. */
function fromFormat2(old: Fields, loops: number): Fields {
  const { subproblems, ...state } = old;
  if (!subproblems) return old;
  const all = subproblems as Subproblem[];
  const [{ drafting, plantDrafts, tuned, turns }] = all;
  const run = (loops: number, state: unknown): Fields => ({ state, loops, work: 0, gain: 0 });
  // Where windows and a population took turns, the windows had every third loop.
  const others = plantDrafts ? loops : drafting ? Math.ceil((loops - 1) / 3) : (turns?.tunings ?? 0);
  const populations = all.map(({ population }) => population);
  const runs: Record<string, Fields> = {
    population: { ...run(loops - others, populations), hasGained: (turns?.next ?? "generations") === "generations" },
  };
  if (drafting) {
    const annealings = all.map(({ drafting: { draft, ...rest } = {} }) => ({ ...rest, current: draft }));
    runs.windows = run(others, annealings);
  }
  if (plantDrafts) {
    const current = all.map((each) => each.plantDrafts?.drafts);
    runs["plant-windows"] = run(others, { pass: plantDrafts.pass, current });
  }
  const isStalled = turns?.next === "generation";
  if (tuned) {
    const leaders = all.map((each) => ({ ...each.tuned?.leader, rule: each.tuned?.recipe }));
    runs["rule-tuning"] = { ...run(others, leaders), isStalled };
  }
  const scalarisations = all.map(({ makespanWeight, guess, incumbent }) => ({
    makespanWeight,
    initial: guess,
    incumbent,
  }));
  return { ...state, scalarisations, runs, last: isStalled ? "rule-tuning" : "population" };
}

/** Each turns the state of one format into that of the next, from format 1 on. */
export const MIGRATIONS: readonly ((state: Fields, loops: number) => Fields)[] = [fromFormat1, fromFormat2];
