const SMALL = { population: 8, generations: 4, scenarios: 50, evaluationScenarios: 200 };

/** By file name. */
export const INPUTS: Readonly<Record<string, string>> = {
  "times.csv": "Job,Step 1,Step 2\nA,30,20\nB,10,45\nC,25,15\n",
  "routing.csv": "Job,Step 1,Step 2\nA,Saw,Drill\nB,Drill,Saw\nC,Saw,Drill\n",
  "machines.csv": "Machine,MTBF,MTTR,Shape,PM time\nSaw,60,12,2.5,4\nDrill,80,15,2,5\n",
  "shops.txt": "instance one\n2 2\n0 3 1 4\n1 2 0 5\ninstance two\n2 2\n0 13 1 14\n1 12 0 15\n",
  "sweep.json": JSON.stringify({
    instances: ["job.json", { generate: "flow", jobs: 5, machines: 2 }],
    seeds: [1, 2],
    settings: { ...SMALL, maxLoops: 1, searches: 2 },
    grid: { algorithm: ["robust", "alg11"] },
  }),
  "orders.csv":
    "Ticket,Item,Quantity,Due,Priority,Family\nT1,Shaft,10,12/01/2027,1,steel\nT2,Bush,20,02/02/2027,2,brass\n",
  "routings.csv": "Item,Step,Machine,Setup,Duration\nShaft,10,Saw,5,2\nShaft,20,Turning,10,6\nBush,10,Turning,10,3\n",
  "centres.csv":
    "Machine,Work centre,MTBF,MTTR,Shape,PM time,PM interval\nSaw,,900,30,2,15,400\nLathe 1,Turning,1200,60,2.5,20,500\nLathe 2,Turning,700,60,1.5,20,300\n",
  "shifts.csv": "Machine,Days,From,To\nAll,Mon-Fri,06:00,14:00\n",
  "closed.csv": "Machine,From,To\nLathe 2,12/01/2027,13/01/2027\n",
  "changeovers.csv": "Machine,From,To,Time\nTurning,steel,brass,30\nTurning,brass,steel,20\n",
  "zeros.csv": "Job,Saw,Drill,Paint\nA,3,0,2\nB,4,5,1\n",
  "actuals.csv": "Job,Step,Machine,Start,End\nWO-101,10,Saw,12,80\n",
  "rush.json": JSON.stringify([{ name: "R1", due: 900, weight: 4, operations: [{ machine: "Saw", duration: 400 }] }]),
  "dated-log.csv": `Tag,Type,Date\n${["P1,ZF,20/02", "P1,ZF,15/04", "P1,ZP,01/05", "P1,ZF,25/08", "P1,ZF,14/11", "P2,ZF,18/05", "P2,ZF,13/07", "P2,ZP,01/08", "P2,ZF,21/12"].join("/2026\n")}/2026\n`,
  // Its runs are named by settings that are left at their defaults.
  "plant-sweep.json": JSON.stringify({ instances: ["template.xlsx"], grid: { buffers: [true, false] } }),
  // One run that is long enough to be interrupted.
  "long-sweep.json": JSON.stringify({
    instances: ["flow.json"],
    settings: { ...SMALL, algorithm: "alg12", temperature: 1e9, cooling: 1, maxLoops: 1500 },
  }),
};
