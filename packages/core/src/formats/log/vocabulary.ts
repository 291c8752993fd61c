// The headings and the words of failure logs, as `keyOf` spells them.
import { DAYS, FROM, TO } from "../plant/vocabulary.js";
import { keyOf, labels, type Meaning, meaning, named, roleOf } from "../tables/headings.js";
import { MACHINE } from "../tables/vocabulary.js";

const role = (name: string, ...groups: string[]): Meaning => named(name, meaning(...groups));
const dated = (words: string): string => words.replace(/\S+/g, "$& $&date $&time $&datetime $&at $&on");

const MORE_MACHINES = meaning(
  ...labels("equip equnr functionallocation technicalobject unit system device vehicle serial tag"),
  "id",
);
export const LOGGED_MACHINE: Meaning = new Map([
  ...[...MORE_MACHINES].map(([word, rank]) => [word, 100 + rank] as const),
  ...MACHINE,
]);

export const EVENT = role(
  "event",
  "event eventtype ereignis",
  "type kind what",
  `ordertype worktype workordertype wotype maintenancetype mainttype jobtype notificationtype activitytype eventcode
   auftragsart auart meldungsart art typ tipo событие тип вид`,
  "failure failed isfailure censored censor censoring cens suspended delta",
  "status state",
  "category code activity action",
);
/** Under these, 1 says that there was no failure. */
export const CENSORED = /^(is|right)?(cens|suspen|surviv|alive|still)/;
/** Over yes and no, or over numbers of units. */
export const FAILED = role(
  "failed",
  `failed failure failures isfailure isfailed hasfailed numberfailed numberoffailures observed eventobserved failureobserved
   isobserved uncensored delta dead died death broken ausgefallen`,
);
export const SURVIVED = role(
  "censored",
  `censored censor censoring cens iscensored rightcensored numbercensored suspended suspension suspensions issuspended
   survived survivor survivors surviving stillrunning stillworking stillinservice inservice alive zensiert`,
);
export const COUNT = role(
  "count",
  `count counts frequency freq unitcount numberinstate failures
   ${"units items parts pieces machines specimens cases events failures".replace(/\S+/g, "numberof$& noof$& nrof$& num$& n$&")}
   anzahl haufigkeit effectif frecuencia`,
  "quantity qty units n number weight",
);
export const STATE = role(
  "state",
  `status state orderstatus workorderstatus wostatus jobstatus workstatus systemstatus sysstatus userstatus stage statut etat
   estado stato zustand статус`,
);
export const IS_DONE = role("done", "done completed complete performed executed erledigt");
export const IS_CANCELLED = role("cancelled", "cancelled canceled deleted void voided duplicate storniert");

export const AGE = role(
  "age",
  "age machineage ageatevent agesincepm timesincepm hourssincepm timesincemaintenance hourssincemaintenance alter",
);
export const METER = role(
  "meter",
  "meter meterreading hourmeter counter zahlerstand",
  "odometer counterreading betriebsstunden cumulative cumulativetime",
);
export const GAP = role(
  "gap",
  `tbf timebetweenfailures timebetweenfailure hoursbetweenfailures daysbetweenfailures timebetweenevents interarrival
   interarrivaltime timesincelastfailure hourssincelastfailure timesincepreviousfailure timesincelastevent`,
);
export const LIFE = role("life", "life lifetime ttf timetofailure hourstofailure daystofailure lebensdauer");
/** These do not say from when they count. */
export const SOME_TIME = meaning(
  "runningtime runtime operatingtime running operating run time hours minutes",
  "days cycles uptime failuretime наработка",
);

export const DATE = role(
  "date",
  `${dated("failure failed breakdown malfunctionstart malfunctstart downtimestart down pm maintenance service")}
   störungsbeginn ausfallbeginn wartungsdatum`,
  `${dated("event start started actualstart occurred")} actstart date datetime dateandtime timestamp when from begin beginn
   datum zeitpunkt fecha data дата датаивремя 日期 日付 日時`,
  `${dated("reported report created performed done")} basicstartdate basstartdate eckstarttermin datereported time zeit время 时间 day`,
);
export const HOUR = role("hour", `time timeofday hour uhrzeit zeit hora heure время ${dated("start failure event")}`);
export const END = role(
  "end",
  `${dated("end ended finish finished actualfinish actualend malfunctionend malfunctend downtimeend restored repaired")}
   actfinish to ende störungsende ausfallende`,
  `${dated("completed completion")} datecompleted`,
);
export const END_HOUR = role("end-hour", "endtime finishtime end to");
export const DOWNTIME = role(
  "downtime",
  "downtime stoppage ausfallzeit",
  "duration dauer",
  "repairtime timetorepair ttr repairduration breakdownduration down pmtime pmduration ausfalldauer простой 停机时间",
);

export const EVENT_WORDS = {
  failure: meaning(
    `failure fail failed breakdown fault repair corrective correctivemaintenance cm f ausfall storung failures bd
     emergency unplanned unscheduled reactive breakdownmaintenance unplannedmaintenance reparatur panne correctif averia
     falla correctivo guasto broken dead died отказ 故障`,
  ),
  pm: meaning(
    `maintenance pm preventive preventivemaintenance service overhaul m wartung preventative preventativemaintenance ppm
     plannedmaintenance scheduledmaintenance preventif preventivo то 保养`,
  ),
  running: meaning(
    "running stillrunning end endoflog now current censored suspended suspension survived survivor alive rightcensored stillworking",
  ),
};

export const SAYS_FAILURES = /fail|breakdown|fault|repair|corrective|malfunct|ausfall|storung|panne|averia|отказ|故障/;
export const SAYS_PMS = /^pms?(date|time|log|history|$)|preventi|preventat|^maint|^service|wartung|^то$|保养/;

const MEANINGS = [
  MACHINE,
  EVENT,
  AGE,
  METER,
  GAP,
  LIFE,
  DATE,
  HOUR,
  END,
  END_HOUR,
  DOWNTIME,
  FAILED,
  SURVIVED,
  COUNT,
  STATE,
  IS_DONE,
  IS_CANCELLED,
];

/** What --columns can name, in a log or in its shifts. */
export const LOG_ROLES: ReadonlyMap<string, string> = new Map([
  ...[...MEANINGS, DAYS, FROM, TO].flatMap((words) => roleOf(words) ?? []).map((name) => [keyOf(name), name] as const),
  ["timestamp", "date"],
  ["start", "date"],
  ["status", "event"],
]);
