import type { Call } from "../recording.js";

const FACTORS = "--maintenance-factor 0.7 --repair-factor 0.5 --scale-factor 5 --shape 2";
const TABLES = "times.csv --routing routing.csv --machines machines.csv --format csv";
const PICKED = "shops.txt --pick 2";
const FILES = "--out out.json --report out.html --gantt out.svg --dispatch out.csv";
const WRITTEN = ["out.json", "out.html", "out.svg", "out.csv"];
const SEARCH = "--seed 3 --max-loops 2 --scenarios 256 --evaluation-scenarios 2000 --threads 2";
const ORACLES = ["evaluation.z1", "evaluation.z2", "evaluation.z3"];
const SCORED = ["instance", "operations", "evaluation.scenarios", ...ORACLES];
const TIMED = "--work simulation --threads 1 --repeats 1 --effort 0.001";
const PLANT_TABLES =
  "--routing routings.csv orders.csv --machines centres.csv --shifts shifts.csv --closed closed.csv --changeovers changeovers.csv --start 2027-01-11T06:00 --time-unit min --date-order dmy --per-piece --priority-one highest --columns job=Ticket --encoding windows-1252";
const BRIEF = "--seed 3 --max-loops 1 --searches 2 --scenarios 256 --evaluation-scenarios 2000 --threads 1";
const TERMS =
  "--tardiness-weight 5 --late-jobs-weight 20 --max-tardiness-weight 1 --flow-time-weight 0.1 --maintenance-weight 2";
const VARIED = "--repair-variation 1 --duration-variation 0.2";
const LISTS = `${FILES} --order-list orders-out.csv`;
const LISTED = [...WRITTEN, "orders-out.csv"];
export const NEWS =
  "--now 120 --actuals actuals.csv --down Furnace=+4h --maintained Saw --age Furnace=10h --add rush.json --due WO-103=3000 --release WO-102=300 --weight WO-102=3";

/** A recording leaves out the lines that an earlier one holds. `recorded-flags.json` has the flags that none gives. */
export const CALLS: readonly Call[] = [
  {
    name: "solve with robust",
    line: `solve ${TABLES} ${SEARCH} --makespan-weight 0.8 --time-limit 600 --maintenance latest --no-buffers --searches 2 --checkpoint run.ckpt --checkpoint-every 5 --log-level debug --log-file run.log --no-progress ${FILES} --json`,
    exact: ["formatVersion", "instance", "evaluation.scenarios"],
    writes: [...WRITTEN, "run.ckpt", "run.log"],
  },
  {
    name: "solve within a stretch",
    line: "solve job.json --max-stretch 5 --from plans/job.json --max-loops 2 --searches 2 --json",
    exact: ["instance"],
  },
  {
    name: "solve with annealing",
    line: `solve flow.json --algorithm alg7 ${SEARCH} --temperature 2 --cooling 0.9 --patience 5 --inner-temperature 2 --inner-cooling 0.5 --inner-patience 3 --neighbour-share 0.5 --json`,
    exact: ["instance", "settings.algorithm"],
  },
  {
    name: "solve with descent",
    line: "solve flow.json --algorithm alg6 --neighbours 4 --ideal-machines --json",
    exact: ["instance", "settings.algorithm"],
  },
  {
    name: "solve with the genetic search",
    line: `solve ${PICKED} ${FACTORS} --algorithm alg12 ${SEARCH} --population 8 --generations 4 --mutation-rate 0.2 --gene-rate 0.1 --elite 2 --json`,
    exact: ["instance", "settings.algorithm"],
  },
  {
    name: "frontier",
    line: `frontier ${TABLES} ${SEARCH} --weights 1,0.3 --time-limit 600 --maintenance early --buffers --searches 2 --checkpoint run.ckpt --checkpoint-every 5 --out out --json`,
    exact: ["0.instance"],
    writes: ["out/frontier.csv", "run.ckpt"],
  },
  {
    name: "frontier from a plan",
    line: `frontier ${PICKED} ${FACTORS} --from plans/picked.json --ideal-machines --weights 1 --max-loops 1 --searches 2 --out out --json`,
    exact: ["0.instance"],
    writes: ["out/weight-1.json"],
  },
  {
    name: "evaluate a plan",
    line: `evaluate plans/job.json --scenarios 20000 --seed 2 --makespan-weight 0.7 --threads 1 ${FILES} --json`,
    exact: SCORED,
    writes: WRITTEN,
  },
  { name: "evaluate a sequence", line: `evaluate ${TABLES} --sequence A,B,B,C,A,C --json`, exact: SCORED },
  {
    name: "evaluate on ideal machines",
    line: `evaluate ${PICKED} ${FACTORS} --ideal-machines --sequence 0,1,1,0 --json`,
    exact: [...SCORED, "evaluation.makespan.mean"],
  },
  {
    name: "report",
    line: "report plans/job.json --out out.html --gantt out.svg --dispatch out.xlsx",
    writes: ["out.html", "out.svg", "out.xlsx"],
  },
  { name: "convert tables", line: `convert ${TABLES} --out out.json --json`, exact: [""], writes: ["out.json"] },
  { name: "convert a research file", line: `convert ${PICKED} ${FACTORS} --json`, exact: [""] },
  { name: "fit", line: "fit failures.csv --out out.csv --json", exact: [""], writes: ["out.csv"] },
  {
    name: "generate a shop",
    line: `generate job --jobs 3 --machines 2 --seed 4 ${FACTORS} --out out.json --json`,
    exact: [""],
    writes: ["out.json"],
  },
  { name: "generate the list", line: "generate --list --json", exact: ["0.name", "0.kind", "0.jobs", "0.machines"] },
  {
    name: "sweep",
    line: "sweep sweep.json --out out --shard 2/4 --threads 1 --json",
    exact: [""],
    writes: ["out/results.csv", "out/summary.csv", "out/index.html", "out/manifest.json"],
  },
  { name: "sweep as a dry run", line: "sweep sweep.json --out shard-1 --dry-run --json", exact: [""] },
  { name: "merge", line: "merge --from shard-1 shard-2 --out out --json", exact: [""], writes: ["out/results.csv"] },
  {
    name: "bench",
    line: `bench ${TABLES} ${TIMED} --out out.json --chart out.svg --json`,
    exact: ["rows.0.work", "rows.0.threads", "rows.0.unit", "rows.0.identical"],
    writes: ["out.json", "out.svg"],
  },
  { name: "bench a research file", line: `bench ${PICKED} ${TIMED} --json` },
  { name: "template", line: "template out.xlsx", writes: ["out.xlsx"] },
  { name: "convert the template", line: "convert template.xlsx --json", exact: [""] },
  { name: "convert the example workbook", line: "convert pump-works.xlsx --json", exact: [""] },
  { name: "convert a plant's tables", line: `convert ${PLANT_TABLES} --json`, exact: [""] },
  {
    name: "convert with fields left out",
    line: "convert template.xlsx --ignore due,setup --priority-one lowest --json",
    exact: [""],
  },
  {
    name: "convert a flow shop as a job shop",
    line: "convert zeros.csv --skip-zeros --overtaking --json",
    exact: [""],
  },
  { name: "generate a plant", line: "generate plant --jobs 4 --seed 2 --json", exact: [""] },
  {
    name: "solve a real shop",
    line: `solve template.xlsx ${BRIEF} ${TERMS} ${VARIED} ${LISTS} --json`,
    exact: ["formatVersion", "instance"],
    writes: LISTED,
  },
  {
    name: "evaluate a schedule",
    line: `evaluate template.xlsx --schedule dispatch.csv ${TERMS} --json`,
    exact: ["instance", "operations"],
  },
  {
    name: "report a real shop",
    line: `report plans/template.json --out out.html --dispatch out.xlsx --order-list orders-out.csv`,
    writes: ["out.html", "out.xlsx", "orders-out.csv"],
  },
  {
    name: "replan",
    line: `replan plans/template.json ${NEWS} --freeze 30min --move-price 1 --makespan-weight 0.6 --time-limit 600 --maintenance early --buffers ${BRIEF} ${TERMS} ${LISTS} --json`,
    exact: ["instance", "replan.now", "replan.finished", "replan.underWay", "replan.changes.added"],
    writes: LISTED,
  },
  {
    name: "replan a replan",
    line: `replan plans/replanned.json --now 400 --cancel R1 ${BRIEF} --json`,
    exact: ["instance", "replan.finished", "replan.cancelled"],
  },
  {
    name: "compare",
    line: "compare plans/template.json --scenarios 8 --seed 2 --tuning-runs 20 --no-early-setups --replan-every 8h --replan-work 1 --move-price 1 --threads 1 --out out.json --chart out.svg --json",
    writes: ["out.json", "out.svg"],
  },
  {
    name: "compare with a what-if",
    line: `compare plans/template.json plans/varied.json --scenarios 8 --tuning-runs 20 ${VARIED} --json`,
  },
  {
    name: "fit a dated log",
    line: "fit dated-log.csv --codes failure=ZF,pm=ZP --columns machine=Tag --times dates --pool all --hours-per-day 16 --since 01/01/2026 --until 31/12/2026 --date-order dmy --time-unit h --out out.csv --json",
    exact: ["unit", "machines.0.name", "machines.0.scale", "machines.0.shape"],
    writes: ["out.csv"],
  },
  {
    name: "sweep a real shop",
    line: "sweep plant-sweep.json --out plant-runs --threads 1 --json",
    exact: [""],
    writes: ["plant-runs/results.csv", "plant-runs/summary.csv"],
  },
];
