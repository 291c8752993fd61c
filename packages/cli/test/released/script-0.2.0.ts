// A user's script for what release 0.2.0 added, which must never be changed to suit a later one. It runs in a copy of that
// release's recording, and `.ci/try-installed` checks its types against the installed package.
import {
  type ActualMaintenance,
  type ActualOperation,
  type ActualSetup,
  type Actuals,
  type Alternative,
  type BarePlan,
  type ChangedOutlook,
  type Changeovers,
  type Changes,
  type Clock,
  type CompareOptions,
  type Comparison,
  type ComparisonProgress,
  compare,
  evaluate,
  type Figure,
  type Figures,
  type FitOptions,
  fit,
  formatReport,
  generate,
  type InstanceInput,
  type JobInput,
  type JobOutlook,
  type LoadOptions,
  loadInstance,
  type MachineConditions,
  type MachineInput,
  type MovedOperation,
  type OrderComparison,
  type OrderOutlook,
  type Plan,
  type PolicyName,
  type PolicyResult,
  type ReplanOptions,
  type ReplanRecord,
  type ReportOptions,
  readPlan,
  readSchedule,
  replan,
  type ScheduleOptions,
  type Shifts,
  type Span,
  solve,
  type TimeUnit,
  writeTemplate,
} from "steadyshop";

function same<Value>(what: string, actual: Value, wanted: Value): void {
  const [is, was] = [actual, wanted].map((value) => JSON.stringify(value));
  if (is !== was) throw new Error(`${what}: ${is}, not ${was}`);
}
const numbers = (what: string, ...values: (number | undefined)[]): void =>
  same(what, values.filter(Number.isFinite), values);

// Real shops
const day: Span = [0, 480];
const shifts: Shifts = { period: 1440, open: [day] };
const changeovers: Changeovers = { oak: { ash: 20 }, ash: { oak: 10 } };
const conditions: MachineConditions = { shifts, closed: [[1440, 2880]], changeovers, family: "oak", age: 50 };
const saw: MachineInput = { name: "saw", scale: 900, shape: 2, maintenanceTime: 10, repairTime: 30, ...conditions };
const slower: Alternative = { machine: "spare", duration: 90 };
const door: JobInput = {
  name: "door",
  family: "ash",
  release: 10,
  due: 400,
  weight: 2,
  operations: [{ machine: "saw", duration: 60, setup: 5, wait: 15, alternatives: [slower] }],
};
const timeUnit: TimeUnit = "min";
const clock: Clock = { timeUnit, start: "2027-01-11T06:00" };
const input: InstanceInput = { ...clock, machines: [saw, { name: "spare" }], jobs: [door] };
const brief = { maxLoops: 1, searches: 2, pool: null };
const prices = {
  tardinessWeight: 5,
  lateJobsWeight: 1,
  maxTardinessWeight: 1,
  flowTimeWeight: 1,
  maintenanceWeight: 1,
};
const solved = await solve(input, { ...brief, ...prices, repairVariation: 1, durationVariation: 0.1 });
const { tardiness, lateJobs, maxTardiness, flowTime, unbufferedTardiness, jobs = [] } = solved.evaluation;
const outlook: JobOutlook = jobs[0];
numbers("terms", tardiness?.mean, lateJobs?.mean, maxTardiness?.mean, flowTime?.mean, unbufferedTardiness);
numbers("an outlook", outlook.p50, outlook.p95, outlook.onTime);
same("release", typeof solved.run.release, "string");
same("generate", generate("plant", { jobs: 4 }).jobs.length, 4);

// Planners' files
await writeTemplate("script-template.xlsx");
same("the template", (await loadInstance("script-template.xlsx")).jobs.length > 0, true);
const tables: LoadOptions = {
  routing: "routings.csv",
  machines: "centres.csv",
  shifts: "shifts.csv",
  closed: "closed.csv",
  changeovers: "changeovers.csv",
  start: "2027-01-11 06:00",
  timeUnit: "min",
  dateOrder: "dmy",
  perPiece: true,
  priorityOne: "highest",
  columns: { job: "Ticket" },
  encoding: "windows-1252",
  onNotice: () => {},
};
same("tables", (await loadInstance("orders.csv", tables)).jobs[0].operations[1].duration, 60);
const plan: Plan = await readPlan("plans/template.json");
const reading: ScheduleOptions = { instance: "template.xlsx", partial: false };
const tabled: BarePlan = await readSchedule("dispatch.csv", reading);
same("a schedule", (await evaluate(tabled, { pool: null })).evaluation.z1, plan.evaluation.z1);
const log: FitOptions = {
  codes: { failure: "ZF", pm: "ZP" },
  columns: { machine: "Tag" },
  hoursPerDay: 16,
  pool: "all",
};
same("fit", (await fit("dated-log.csv", log)).machines[0].name, "P1");
const listing: ReportOptions = { list: "orders" };
same("an order list", (await formatReport(plan, "csv", listing)).includes("Chance on time"), true);

// Replanning
const cut: ActualOperation = { job: "WO-101", step: 1, machine: "Saw", start: 12, end: 80 };
const service: ActualMaintenance = { machine: "Furnace", start: 0, end: 60 };
const setups: ActualSetup[] = [];
const actuals: Actuals = { operations: [cut], maintenances: [service], setups };
const news: ReplanOptions = {
  now: "2027-01-11 08:00",
  freeze: "30min",
  actuals,
  down: { "Lathe 2": "+4h" },
  maintained: { Saw: "now" },
  age: { "Lathe 1": 100 },
  add: [{ name: "R1", due: 900, operations: [{ machine: "Saw", duration: 30 }] }],
  cancel: [],
  due: { "WO-103": 3000 },
  release: { "WO-102": 300 },
  weight: { "WO-102": 3 },
  movePrice: 1,
  ...brief,
};
const record: ReplanRecord | undefined = (await replan(plan, news)).replan;
if (!record?.changes) throw new Error("the plan has no record of its changes");
const changes: Changes = record.changes;
const moved: readonly MovedOperation[] = changes.moved;
const atRisk: readonly ChangedOutlook[] = changes.atRisk;
same("a replan", [record.now, changes.done, changes.added, changes.asPlanned], [120, 1, ["R1"], false]);
numbers("changes", moved.length, atRisk.length, changes.frozen, changes.retimed, changes.freeze);

// Comparing
const stages: ComparisonProgress[] = [];
const comparing: CompareOptions = {
  whatIf: plan,
  scenarios: 8,
  seed: 2,
  tuningRuns: 20,
  earlySetups: false,
  pool: null,
  onProgress: (progress) => stages.push(progress),
};
const comparison: Comparison = await compare(plan, comparing);
const own: PolicyResult = comparison.policies[0];
const name: PolicyName = own.name;
const versus: Figures = own.versusPlan;
const difference: Figure = versus.objective;
same("the plan against itself", [name, difference.mean, stages.length > 0], ["plan", 0, true]);
const order: OrderComparison | undefined = comparison.orders?.[0];
const ordered: OrderOutlook | undefined = order?.whatIf;
numbers("an order", ordered?.onTime, ordered?.completion.margin, own.p95);
