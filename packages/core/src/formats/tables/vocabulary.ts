// The headings that are understood, as `keyOf` spells them. docs/inputs.md shows the main ones.
import { type Column, isNamed, labels, type Meaning, meaning, named, roleKey } from "./headings.js";

const ORDER_WORDS = labels(
  "job jobs auftrag zadanie tarefa trabajo commessa",
  // Beside one of these, a "work order" is a single operation.
  "manufacturingorder",
  "order workorder productionorder shoporder wo ordre orden pedido",
  `prodorder production mo plannedorder fertigungsauftrag auftragsnummer auftragsnr aufnr ordredefabrication
   ordendefabricacion ordendetrabajo ordine ordem zlecenie werkorder заказ 订单 工单 製造オーダー 注文`,
  "lot batch",
);
const ITEM_WORDS = labels("part product item article artikel teil produkt produit producto produto piece");
/** Unlike the words above, these may also head a machine's column in a wide table, or stand in a table of machines. */
const MORE_ITEM_WORDS = labels(
  "sku artikelnummer teilenummer sachnummer articulo articolo wyrob изделие деталь номенклатура артикул 产品 物料 品目 品番",
  "material matnr materialnummer",
  "bom billofmaterial billofmaterials routing route",
);

export const ORDER = named("job", meaning(...ORDER_WORDS));
export const ITEM = named("item", meaning(...ITEM_WORDS, ...MORE_ITEM_WORDS));
const JOB_WORDS = [...ORDER_WORDS, roleKey("item"), ...ITEM_WORDS, ...labels("task")];
export const JOB = named("job", meaning(...JOB_WORDS));
/** What the operations of a long table belong to: a job, or in a routing an item. */
export const ROUTE_OWNER = named("job", meaning(...JOB_WORDS, ...MORE_ITEM_WORDS));

const CENTRE_WORDS = `workctr wc arbpl resourcegroup resourcegrp machinegroup maschinengruppe postedecharge postedetravail
  centredecharge centrodetrabajo puestodetrabajo centrodetrabalho centrodilavoro werkplek gniazdo рабочийцентр 工作中心 作業区`;

export const MACHINE = named(
  "machine",
  meaning(
    ...labels(
      "machine maschine maquina macchina maszyna mc",
      "workcenter workcentre workstation station resource equipment asset arbeitsplatz anlage poste",
      "machinecenter machinecentre ressource recurso stanowisko станок оборудование машина 机器 设备 機械 設備",
      CENTRE_WORDS,
    ),
    "eligiblemachine eligiblemachines allowedmachines compatiblemachines candidatemachines possiblemachines capablemachine",
    `workcenteridname ${roleKey("centre")}`,
  ),
);

/** A set of machines, any of which can do the work. */
export const CENTRE = named(
  "centre",
  meaning(...labels(`workcenter workcentre arbeitsplatz ${CENTRE_WORDS}`, "group pool machinetype")),
);

/** In a flow shop's table, these name the machines. */
export const STAGE = meaning(...labels("stage"));

export const STEP = named(
  "step",
  meaning(
    ...labels(
      "step sequence seq position pos operationsequence opseq operationorder steporder schritt reihenfolge etape paso",
      "operation op oper arbeitsgang vorgang operacion operacao operacja",
      "stage phase task",
    ),
    "order",
    ...labels("oprseq opr operationactivity activity vornr avo fase operazione bewerking операция шаг 工序 工程"),
  ),
);

/** Where nothing names machines, the names of the steps may. */
export const PROCESS = meaning(
  ...labels("task operation op process activity step phase vorgang arbeitsgang operacion"),
);

const DURATION_WORDS = [
  `duration processingtime processtime proctime processingduration runtime runningtime operationtime optime machinetime
   machiningtime operationduration dauer bearbeitungszeit duree duracion duracao durata`,
  `time dur pt ptime processing run standardtime plannedtime estimatedtime plannedduration cycletime machinehours
   machineminutes zeit temps tiempo tempo czas`,
  "minutes minute mins min hours hrs seconds secs minuten stunden",
  `expectedduration durationexpected timecyclemanual timecycle manualduration defaultduration estprod maschinenzeit laufzeit
   vorgabezeit tempsoperatoire tempsdexecution tiempodeproceso bewerkingstijd длительность время 工时 加工时间 时间 時間 加工時間`,
];
const perPiece = (words: string): string => words.replace(/\S+/g, "$&perpiece");

export const DURATION = named(
  "duration",
  meaning(...DURATION_WORDS, perPiece(`${DURATION_WORDS.join(" ")} h hr s sec std cycle machine`), "piecerate"),
);

export const ROUTE = named(
  "route",
  meaning(
    "route routing routes phases operations steps machinesequence machineorder arbeitsplan gamme ruta roteiro",
    "machines sequence process path flow",
  ),
);

/** Beside a route: the times of its steps, in one cell. */
export const ROUTE_TIMES = new Map([...DURATION, ...meaning("durations times processingtimes")]);

export const MACHINE_DATA = {
  scale: named("scale", meaning("scale weibullscale scaleparameter scaleθ theta θ eta η characteristiclife")),
  shape: named("shape", meaning("shape weibullshape shapeparameter shapeβ beta β weibullbeta")),
  mtbf: named("mtbf", meaning("mtbf meantimebetweenfailures meantimebetweenfailure")),
  mttf: named("mttf", meaning("mttf meantimetofailure meantimetofirstfailure")),
  repairTime: named(
    "repair-time",
    meaning("repairtime mttr meantimetorepair meanrepairtime repairduration reparaturzeit reparaturdauer", "repair tr"),
  ),
  maintenanceTime: named(
    "maintenance-time",
    meaning(
      `maintenancetime pmtime pmduration maintenanceduration preventivemaintenancetime preventivemaintenanceduration
     servicetime wartungszeit wartungsdauer`,
      "tp",
    ),
  ),
  maintenanceInterval: named(
    "maintenance-interval",
    meaning(
      `maintenanceinterval pminterval preventivemaintenanceinterval serviceinterval pmevery maintenanceevery
     wartungsintervall`,
      "interval",
    ),
  ),
} as const;

const ABOUT_THE_JOB = new RegExp(
  `^(${[
    "(due|release|ready|start|arrival|delivery)(date|time|day|by|at)?|(end|finish|ship|order)(date|day|by|at)",
    "(grand)?total.*|sum|summe|gesamt|average|mean|leadtime|setup(time)?",
    "(job|order)?(priority|prio|weight|quantity|qty|value|type)|amount|count|pcs|pieces|units|(lot|batch)?size",
    "(unit)?(cost|price)|profit|penalty|deadline|date|week|year|customer(id|no)?|client|material|status",
    "drawingno|notes?|comments?|remarks?|description|id|no|nr|name|index|row|unnamed\\d*|menge|termin|kunde",
  ].join("|")})$`,
);

/** Such a column is no machine, whatever it holds. */
export function isAboutTheJob(column: Column): boolean {
  const { key } = column;
  const namesASide = [MACHINE, STEP, DURATION].some((words) => words.has(key));
  return key === "" || (isNamed(column) && !namesASide) || JOB.has(key) || ABOUT_THE_JOB.test(key);
}

export const TOTAL = /^((grand|sub) ?)?(totals?|sum|summe|gesamt|average|mean)( [a-z]+)?:?$/i;
/** What people type for "nothing here". */
export const NOTHING = /^([-–—]+|n\/?a|none)?$/i;

const KNOWN: readonly Meaning[] = [ROUTE_OWNER, MACHINE, STEP, DURATION, ROUTE, ...Object.values(MACHINE_DATA)];

export function isKnownHeading({ key }: Column): boolean {
  return KNOWN.some((words) => words.has(key));
}
