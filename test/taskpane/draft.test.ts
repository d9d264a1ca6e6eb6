import { evaluate } from "../../src/cells";
import { checkDraft } from "../../src/taskpane/problem/draft";
import { type OpenWorkbook, at, openUniver } from "../support/workbooks";

let book: OpenWorkbook;
beforeAll(async () => {
  book = await openUniver();
  await book.workbook.writeValues(at("A1"), [
    [2, 0, "", 1, 1, 1],
    [0, 2],
  ]);
});
afterAll(() => book.close());

function check(name, texts) {
  const entries = Object.fromEntries(Object.entries(texts).map(([key, text]) => [key, { text, sheet: "Sheet1" }]));
  return checkDraft(book.workbook, { name, entries }, { run: async (each, args) => evaluate(each, args) });
}

test.each([
  ["relations", "=", '"="'],
  ["relations", "=>", '"=>"'],
  ["relations", "≤", '"≤"'],
  ["relations", '{"<="}', '{"<="}'],
  ["lower", "none", '"none"'],
  ["lower", "-inf", '"-inf"'],
  ["lower", "=D1", "Sheet1!$D$1"],
  ["upper", "5%", "5%"],
  ["options", "sense=min", '"sense=min"'],
  ["options", "method=hildreth; start=1", '"method=hildreth; start=1"'],
])("%s typed as %s goes into the formula as %s", async (parameter, text, written) => {
  const { formula, faults } = await check("SOLVE", { Q: "A1:B2", A: "D1:E1", b: "1", [parameter]: text });
  expect(faults).toEqual({});
  expect(formula.slice(-written.length - 3)).toBe(`, ${written})`);
});

test("whole columns go into the formula as far as they are used", async () => {
  expect(await check("SOLVE", { Q: "A:B" })).toMatchObject({
    formula: "=HDQP.SOLVE(Sheet1!$A$1:$B$2)",
    shapes: { Q: "2×2" },
  });
});

test("a fault is put on the argument that brings it, not on one that waits for a later one", async () => {
  const { faults } = await check("SOLVE", { Q: "A1:B2", A: "D1:E1", b: "1", lower: "D1:F1" });
  expect(Object.keys(faults)).toEqual(["lower"]);
});

test("shapes show before the required arguments are there", async () => {
  const { shapes, faults, formula } = await check("LSQ", { y: "D1:F1" });
  expect({ shapes, faults, formula }).toEqual({ shapes: { y: "1×3" }, faults: {}, formula: undefined });
});

const RETURNS = "{0.01,0.02;-0.02,0.01;0.03,-0.01;0,0.02;0.01,-0.03;0.02,0.01}";

test.each([
  ["BLACKLITTERMAN", { cov: "A1:B2", market: "{3,1}" }, "2 assets"],
  ["DOWNSIDE", { returns: RETURNS, measure: "semivariance" }, "2 assets"],
  ["BACKTEST", { returns: RETURNS, window: "4", every: "1", goal: "variance" }, "2 assets over 2 periods"],
])("%s is checked as it is built", async (name, texts, size) => {
  expect(await check(name, texts)).toMatchObject({ faults: {}, description: { size } });
});
