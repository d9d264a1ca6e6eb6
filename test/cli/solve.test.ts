import { readFileSync } from "node:fs";
import path from "node:path";
import { solveFile } from "../../src/cli/solve";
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

describe("a workbook", () => {
  const names = (scope) =>
    Object.entries({ adj: "Data!$B$1", opt: "Data!$D$1", typ: 1, neg: 1, num: 0 })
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
