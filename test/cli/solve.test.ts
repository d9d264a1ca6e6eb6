import { readFileSync } from "node:fs";
import path from "node:path";
import { solveFile } from "../../src/cli/solve";
import { readSolverNames, solverNames } from "../../src/sheet-model/solver-names";
import { removeScratchFolders, scratchFolder } from "../support/scratch-folder";
import { workbookParts, zip } from "../support/xlsx";

afterAll(removeScratchFolders);

async function run(file, options = {}) {
  const [out, error] = ["log", "error"].map((method) => jest.spyOn(console, method).mockImplementation(() => {}));
  try {
    const exit = await solveFile(file, options);
    const [text, errors] = [out, error].map(({ mock }) => mock.calls.join("\n"));
    return { exit, text, errors, models: options.json && text ? JSON.parse(text).models : undefined };
  } finally {
    jest.restoreAllMocks();
  }
}

const fileOf = (name, contents) => path.join(scratchFolder({ [name]: contents }), name);

describe("a text file", () => {
  const TEXT = "min 2x² + y² − 2xy − 4x − 6y\r\nx + y ≤ 8\r\n-x + 2y <= 10\r\nx, y >= 0\r\n";

  test.each(["utf8", "utf16le"])("in %s is solved", async (encoding) => {
    const { exit, models } = await run(fileOf("p.txt", Buffer.from(`\ufeff${TEXT}`, encoding)), { json: true });
    expect([exit, models]).toMatchObject([
      0,
      [{ sheet: null, status: "optimal", objective: -29, variables: { x: 3, y: 5 } }],
    ]);
  });

  test.each([
    ["min x; x >= 2; x <= 1", "infeasible"],
    ["min x^3", "unsupported"],
    ["min x +", "invalid"],
  ])("%s is %s", async (text, status) => {
    expect(await run(fileOf("p.txt", text), { json: true })).toMatchObject({
      exit: 1,
      models: [{ status, objective: null }],
    });
  });
});

test("LibreOffice's option of whole numbers is a constraint, until the model is saved without it", () => {
  const names = Object.entries({ adj: "A1:B1", lo_eng: '"CoinMP"', int: 1 }).map(([key, formula]) => ({
    name: `solver_${key}`,
    formula: `=${formula}`,
  }));
  const { definition } = readSolverNames("Data", names);
  expect(definition.constraints).toEqual([{ left: "A1:B1", relation: "int", right: "" }]);
  const saved = [...names, ...solverNames({ ...definition, constraints: [] })];
  expect(readSolverNames("Data", saved).definition.constraints).toEqual([]);
});

describe("a workbook", () => {
  const names = (scope, more = {}) =>
    Object.entries({ adj: "Data!$B$1", opt: "Data!$D$1", typ: 1, neg: 1, num: 0, ...more })
      .map(([key, formula]) => `<definedName name="solver_${key}" ${scope} hidden="1">${formula}</definedName>`)
      .join("");
  const workbook = (scope, more = "") =>
    zip(
      workbookParts({
        rows: `<row><c t="inlineStr"><is><t>Price_x001B_[2J</t></is></c><c><v>1</v></c><c><f>2*10</f><v>${more ? 0 : 20}</v></c><c><f>B1*(C1-B1)</f></c></row>`,
        names: names(scope),
        settings: more,
      }),
    );

  test("is reported for people, and left as it was", async () => {
    const bytes = workbook('localSheetId="0"');
    const file = fileOf("plan.xlsm", bytes);
    const { exit, text } = await run(file);
    expect([exit, text]).toEqual([
      0,
      expect.stringMatching(/^Data: optimal\n.*\n {2}Objective {2}100\n {2}B1 +10 {2}Price \[2J$/),
    ]);
    expect(readFileSync(file).equals(bytes)).toBe(true);
  });

  test("from a program that stores no results, with Solver's names on the whole book, is solved", async () => {
    const { models } = await run(fileOf("plan.xlsx", workbook("", '<calcPr fullCalcOnLoad="1"/>')), { json: true });
    expect(models).toMatchObject([{ sheet: "Data", status: "optimal", objective: 100, variables: { B1: 10 } }]);
  });

  async function solvedRow(cells, moreNames, settings) {
    const row = cells.map(([formula, value]) => `<c>${formula && `<f>${formula}</f>`}<v>${value}</v></c>`).join("");
    const defined = `<definedName name="Price">Data!$B$1</definedName>${names('localSheetId="0"', moreNames)}`;
    const file = fileOf("plan.xlsx", zip(workbookParts({ rows: `<row>${row}</row>`, names: defined, settings })));
    return (await run(file, { json: true })).models[0];
  }

  test.each([
    ["0 for every formula", ["2*10", 0], 0, ""],
    ["an old value", ["2*10", 6], 5, '<calcPr fullCalcOnLoad="1"/>'],
    ["a value that cannot be calculated here", ["WEBSERVICE(A1)", 20], 19, '<calcPr fullCalcOnLoad="1"/>'],
  ])("that stores %s is solved", async (_, limit, stored, settings) => {
    const model = await solvedRow([["", 1], ["", 1], limit, ["B1*(C1-B1)", stored]], {}, settings);
    expect(model).toMatchObject({ status: "optimal", objective: 100 });
  });

  test.each([
    [
      { num: 1, lhs1: "[0]!Price", rel1: 1, rhs1: 1 },
      { A1: undefined, B1: 1 },
    ],
    [{ adj1: "Data!$A$1" }, { A1: 2, B1: 1.75 }],
    [{ int: 1 }, { A1: undefined, B1: 1.75 }],
  ])("with the names %j gives %j", async (more, expected) => {
    const { variables } = await solvedRow(
      [
        ["", 1],
        ["", 1],
        ["", 0],
        ["B1*(3.5-B1)+A1*(4-A1)", 5.5],
      ],
      more,
    );
    expect({ A1: variables.A1, B1: variables.B1 }).toEqual(expected);
  });

  test.each([
    ["plan.xlsx", () => workbook('localSheetId="0"'), { sheet: "Other" }, /These sheets have one: "Data"/],
    ["plan.xlsx", () => workbook('localSheetId="0"'), { seconds: "soon" }, /--seconds/],
    ["plan.xlsx", () => zip(workbookParts({})), {}, /no Solver model/],
    ["plan.xlsx", () => "min x^2", {}, /not an? .*workbook/],
    ["plan.txt", () => " \n", {}, /is empty/],
  ])("%s (%#) gives status 2 and the cause", async (name, contents, options, cause) => {
    expect(await run(fileOf(name, contents()), options)).toMatchObject({
      exit: 2,
      text: "",
      errors: expect.stringMatching(cause),
    });
  });
});
