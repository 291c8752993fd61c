import { describe, expect, test } from "vitest";
import { cellsOf, read, refusal, workbook } from "./inputs.js";

const ROUTING =
  "Item,Step,Work centre,Setup (min),Run per piece (min)\nHinge,10,Press,15,0.5\nHinge,20,Drill,5,2\nPin,10,Lathe,10,1";
const ORDERS = "Order,Item,Quantity\n501,Hinge,40\n502,Pin,100";
const LINKED = ["501: Press 20, Drill 80", "502: Lathe 100"];
const flat = (headings, ...rows) =>
  [`Job,Machine,Duration (min),${headings}`, ...rows.map((cells, at) => `J${at},Saw,10,${cells}`)].join("\n");
const fieldOf = async (field, text, options) => (await read(text, options)).shop.jobs.map((job) => job[field]);

describe("orders and routings", () => {
  test.each([
    ["the orders as the instance", ORDERS, { routing: ROUTING }],
    ["the routing as the instance", ROUTING, { orders: ORDERS }],
    ["two sheets", workbook({ Sheet1: cellsOf(ROUTING), Sheet2: cellsOf(ORDERS) }), {}],
    [
      "a list of items beside them",
      workbook({ Items: cellsOf("Item,Quantity\nHinge,7"), R: cellsOf(ROUTING), Orders: cellsOf(ORDERS) }),
      {},
    ],
    ["a wide routing", ORDERS, { routing: "Item,Press,Drill,Lathe\nHinge,0.5,2,\nPin,,,1", perPiece: true }],
    [
      "routes in one cell",
      ORDERS,
      { routing: "Item,Route\nHinge,Press[0.5] -> Drill[2]\nPin,Lathe[1]", perPiece: true },
    ],
    [
      "SAP's headings, units and base quantities",
      "Order;Material;Target quantity\n501;000000004711;40\n502;000000004712;100",
      {
        routing:
          "Material;Activity;Work ctr;Base quantity;Machine time;Unit\n4711;0010;Press;100;50;MIN\n4711;0020;Drill;30;1;H\n4712;0010;Lathe;1;1;MIN",
      },
    ],
    [
      "German headings",
      "Fertigungsauftrag;Artikel;Menge\n501;H;40\n502;P;100",
      { routing: "Artikel;Vorgang;Arbeitsplatz;Stückzeit [min]\nH;10;Press;0,5\nH;20;Drill;2\nP;10;Lathe;1" },
    ],
    ["rates", ORDERS, { routing: "Item,Machine,Pcs/min\nHinge,Press,2\nHinge,Drill,0.5\nPin,Lathe,1" }],
    [
      "times per hundred",
      ORDERS,
      { routing: "Item,Machine,Run time (min/100 pcs)\nHinge,Press,50\nHinge,Drill,200\nPin,Lathe,100" },
    ],
    [
      "headings that --columns names, one with two meanings",
      "Name,Makes,Wanted\n501,Hinge,40\n502,Pin,100",
      {
        routing: "Name,Cell,Effort\nHinge,Press,0.5\nHinge,Drill,2\nPin,Lathe,1",
        perPiece: true,
        columns: "job=Name,routing.item=Name,item=Makes,quantity=Wanted,machine=Cell,duration=Effort",
      },
    ],
    [
      "one flat table",
      "Order,Part,Qty,Op,Machine,min/pc\n501,Hinge,40,10,Press,0.5\n,,,20,Drill,2\n502,Pin,100,10,Lathe,1",
      {},
    ],
    [
      "operations by order",
      "Order,Machine,Time per piece\n501,Press,0.5\n501,Drill,2\n502,Lathe,1",
      { orders: ORDERS },
    ],
    [
      "Odoo's work orders",
      "Work Order,Manufacturing Order,Work Center,Expected Duration\nStamp,501,Press,20\nBore,501,Drill,80\nTurn,502,Lathe,100",
      {},
    ],
  ])("join with %s", async (_, content, options) => {
    expect((await read(content, options)).routes).toEqual(LINKED);
  });

  test("a job has its order's words, and setups are not multiplied", async () => {
    const { shop } = await read(ORDERS, { routing: ROUTING });
    expect(shop.timeUnit).toBe("min");
    expect(shop.jobs[1]).toEqual({
      name: "502",
      item: "Pin",
      quantity: 100,
      operations: [{ machine: "Lathe", duration: 100, setup: 10, label: "10" }],
    });
  });

  test("the lines of one order are jobs of their own, and items with no order are none", async () => {
    const { routes, shop, notices } = await read("Order,Line,Item,Qty\nS1,1,Pin,2\nS1,2,Pin,3", { routing: ROUTING });
    expect(routes).toEqual(["S1 / 1: Lathe 2", "S1 / 2: Lathe 3"]);
    expect(shop.machines).toEqual([{ name: "Lathe" }]);
    expect(notices).toMatch(/no order are not planned: "Hinge"/);
  });

  test("a quantity multiplies nothing unless it is told to", async () => {
    const table = flat("Qty", 4);
    expect(await read(table)).toMatchObject({
      routes: ["J0: Saw 10"],
      notices: expect.stringMatching(/warning.*--per-piece/),
    });
    expect((await read(table, { perPiece: true })).routes).toEqual(["J0: Saw 40"]);
  });

  test.each([
    [ORDERS.replace("Pin", "Pinn"), ROUTING, /row 3, column "Item": item "Pinn" has no routing; did you mean "Pin"/],
    [ORDERS.replace("100", ""), ROUTING, /row 3, column "Quantity": job "502" has no quantity/],
    [ORDERS.replace("100", "some"), ROUTING, /row 3, column "Quantity": "some" is not a number/],
    ["Order,Item\n1,Gate", ROUTING, /nothing ties these orders to the operations.*--columns item=/],
    ["Order,Item,Qty,Due\n1,Pin,1,2027-01-12", ROUTING, /--start/],
    [ORDERS, "Item,Version,Step,Machine,Time\nPin,1,10,Saw,1\nPin,2,10,Laser,1", /for another "Version"/],
  ])("%j is refused", async (orders, routing, message) => {
    expect(await refusal(orders, { routing })).toMatch(message);
  });
});

describe("priorities", () => {
  test.each([
    ["Priority", [1, 2, 3], {}, [3, 2, 1]],
    ["Priority", [1, 2, 5], { priorityOne: "lowest" }, [1, 2, 5]],
    ["Priority", [0, 1, 0], {}, [1, 2, 1]],
    ["Priority", ["Low", "", "Urgent"], {}, [1, 2, 3]],
    ["Prio", ["A", "C", "B"], {}, [3, 1, 2]],
    ["Priority", ["1 - High", "3 - Low"], {}, [2, 1]],
    ["Weight", [5, 0.5], {}, [5, 0.5]],
    ["Weight (kg)", [5, 0.5], {}, [undefined, undefined]],
  ])("%s %j with %j", async (heading, cells, options, weights) => {
    expect(await fieldOf("weight", flat(heading, ...cells), options)).toEqual(weights);
  });

  test("the reading is stated, with the flag for the other", async () => {
    expect((await read(flat("Priority", 1, 2))).notices).toMatch(
      /priority 1 is read as the highest.*--priority-one lowest/,
    );
  });
});

describe("assemblies", () => {
  test.each([
    ["Parent order", ["J2", "J2", ""]],
    ["After", ["", "", "J0; J1"]],
  ])("come from %s", async (heading, cells) => {
    expect(await fieldOf("after", flat(heading, ...cells))).toEqual([undefined, undefined, ["J0", "J1"]]);
  });

  test("do not come from the steps' predecessors, or from a circle", async () => {
    const steps = await read("Job,Step,Machine,Time,Predecessor\n1,1,Saw,3,\n2,1,Saw,3,\n2,2,Drill,3,1");
    expect(steps.shop.jobs[1].after).toBeUndefined();
    expect(steps.notices).not.toMatch(/warning/);
    expect(await refusal(flat("Parent", "J1", "J0"), { start: "2027-01-11" })).toMatch(
      /column "Parent": it makes a cycle/,
    );
  });
});

describe("a choice of machines", () => {
  const HEADER = "Job,Step,Machine,Duration";
  test.each([
    [`${HEADER}\nA,1,Mill 1,8\nA,1,Mill 2,11`, {}, 11],
    [`${HEADER}\nA,1,Mill 1 | Mill 2,8 | 11`, {}, 11],
    [`${HEADER}\nA,1,Mill 1 | Mill 2,8`, {}, 8],
    [`${HEADER}\nA,1,Mill 1/Mill 2,8`, {}, 8],
    [`${HEADER},Alternative machine,Alternative time\nA,1,Mill 1,8,Mill 2,11`, {}, 11],
    [`${HEADER},Capacity\nA,1,Mill,8,2`, {}, 8],
    [`${HEADER}\nA,1,Mill,8`, { machines: "Machine,Number of machines\nMill,2" }, 8],
    [`${HEADER}\nA,1,Milling,8`, { machines: "Resource,Work center\nMill 1,Milling\nMill 2,Milling\nSaw,Sawing" }, 8],
    [`${HEADER}\nA,1,Milling,8`, { machines: "Work centre,Machines\nMilling,Mill 1; Mill 2" }, 8],
    ["Job,Operation,Machine,Duration\nA,Face,Mill 1,8\nA,Face,Mill 2,11", { columns: "step=Operation" }, 11],
  ])("reads from %j with %j", async (text, options, duration) => {
    const { shop } = await read(text, options);
    expect(shop.machines.map(({ name }) => name)).toEqual(["Mill 1", "Mill 2"]);
    expect(shop.jobs[0].operations).toMatchObject([
      { machine: "Mill 1", duration: 8, alternatives: [{ machine: "Mill 2", duration }] },
    ]);
  });

  test.each(["Capacity\nSaw,1,16", "Capacity (h/day)\nSaw,1,2"])("does not come from %j", async (rest) => {
    expect((await read(flat("Note", ""), { machines: `Machine,MTTR,${rest}` })).shop.machines).toHaveLength(1);
  });
});

describe("columns that release 0.1.0 passed over", () => {
  const TABLE =
    "Job,Step,Description,Machine,Duration (min),Setup (h),Wait (days),No split,Fixed start,Due\nA,10,Cut,Saw,30,0.5,1,x,5,99";
  const OPERATION = { machine: "Saw", duration: 30 };

  test("count, with a note", async () => {
    const { shop, notices } = await read(TABLE);
    const operation = {
      ...OPERATION,
      setup: 30,
      wait: 1440,
      unbroken: true,
      fixedStart: 5,
      label: "10",
      description: "Cut",
    };
    expect(shop.jobs).toEqual([{ name: "A", due: 99, operations: [operation] }]);
    expect(notices).toMatch(/count in the plan.*--ignore due,setup,wait,unbroken,fixed-start/);
  });

  test("are left out by --ignore, in a table as in JSON", async () => {
    const json = JSON.stringify((await read(TABLE)).shop);
    for (const content of [TABLE, json]) {
      const bare = {
        name: "shop",
        kind: "flow",
        machines: [{ name: "Saw" }],
        jobs: [{ name: "A", operations: [OPERATION] }],
      };
      expect((await read(content, { ignore: "all" })).shop).toEqual(bare);
      const [job] = (await read(content, { ignore: ["due", "setup"] })).shop.jobs;
      expect([job.due, job.operations[0].setup, job.operations[0].wait]).toEqual([undefined, undefined, 1440]);
    }
    expect((await read(TABLE, { ignore: "Wait" })).shop.jobs[0].operations[0].wait).toBeUndefined();
  });

  test.each([
    ["Due", "ASAP", /"ASAP" is not a date/],
    ["Due", "2027-01-12", /--start/],
    ["Setup", "yes", /"yes" is not a number/],
    ["Priority", "red", /"red" is no priority/],
  ])("stay unused with a warning where %s is %j", async (heading, cell, cure) => {
    const { shop, notices } = await read(flat(heading, cell));
    expect(shop.jobs).toEqual([{ name: "J0", operations: [{ machine: "Saw", duration: 10 }] }]);
    expect(notices).toMatch(/warning/);
    expect(notices).toMatch(cure);
  });
});

test.each([
  [{ columns: "job=Ticket" }, /--columns: there is no column "Ticket"/],
  [{ columns: "colour=Job" }, /"colour" is no kind of column/],
  [{ columns: "Job" }, /takes pairs/],
  [{ ignore: "dew" }, /--ignore: "dew" is no column's heading, nor one of all, due/],
  [{ encoding: "klingon" }, /encoding "klingon" is unknown/],
  [{ perPiece: "yes" }, /perPiece must be true or false/],
  [{ start: "soon" }, /--start: "soon" is not a date/],
])("the option %j is refused", async (options, message) => {
  expect(await refusal(flat("Note", ""), options)).toMatch(message);
});

test.each([
  ["windows-1251", "\xc4\xe2\xe5\xf0\xfc", "Дверь"],
  ["cp932", "\x90\xf9\x94\xd5", "旋盤"],
  ["gbk", "\xb3\xb5\xb4\xb2", "车床"],
])("--encoding %s reads its names", async (encoding, bytes, name) => {
  expect((await read(Buffer.from(`Job,Machine,Time\n${bytes},Saw,3`, "latin1"), { encoding })).routes).toEqual([
    `${name}: Saw 3`,
  ]);
});
