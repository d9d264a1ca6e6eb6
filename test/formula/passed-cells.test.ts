import { SheetBuilder } from "../../src/workbook/sheet-plan";
import { column } from "../cells/examples";
import { startAddIn } from "../functions/excel";
import { ExcelHost } from "../support/excel-host";
import { startOfficeJs } from "../support/excel-host/in-node";

/** Column A has a gap and a true 0, and column B two true zeros. Excel passes both as this. */
const PASSED = column([0.25, 0, 0, 0.5]);
const [WITH_GAP, NO_GAP] = [{ value: [[0.25]] }, { value: [[0.1875]] }];
const cannotTell = (remedy: string) => ({
  error: "#N/A",
  message: expect.stringMatching(new RegExp(`cannot tell whether a 0 in returns .*${remedy}`)),
});

let host: ExcelHost, send: ReturnType<typeof startAddIn>, stop: () => void;

beforeAll(async () => {
  const sheet = new SheetBuilder("Data");
  sheet.column({ row: 0, column: 0 }, [0.25, "", 0, 0.5]);
  sheet.column({ row: 0, column: 1 }, PASSED.flat());
  host = new ExcelHost([sheet.plan, new SheetBuilder("Bob's").plan]);
  host.state.defineName("Gappy", "=Data!$A$1:$A$4");
  host.state.defineName("Turned", "=TRANSPOSE(TRANSPOSE(Data!$A$1:$A$4))");
  host.state.defineName("Floor", "=INDEX(Data!$A$1:$A$4, 2)");
  host.state.defineName("Nought", "=0");
  stop = await startOfficeJs(host, { excelApi: "1.12" });
  send = startAddIn();
});
afterAll(() => stop());

/** Leaves just these formulas on the second sheet, from A1 down. */
async function enter(...formulas: string[]) {
  await host.state.cells.clear({ sheet: "Bob's", row: 0, column: 0, rows: 9, columns: 9 });
  for (const [row, formula] of formulas.entries())
    await host.state.cells.writeFormula({ sheet: "Bob's", row, column: 0 }, formula);
}

test.each([
  ["{0.25;0;0;0.5}", NO_GAP],
  ["1*Data!A1:A4", NO_GAP],
  ["ABS(Data!A1:A4)", NO_GAP],
  ["TAKE(Data!B1:B4, 4)", NO_GAP],
  ['IF(Data!A1:A4="", 0, Data!A1:A4)', NO_GAP],
  ["TRANSPOSE(TRANSPOSE(Data!A1:A4))", WITH_GAP],
  ["VSTACK(Data!A1:A2, Data!B3:B4)", WITH_GAP],
  ["IF(TRUE, Gappy)", WITH_GAP],
  ["Turned", WITH_GAP],
  ["Data!A1:A4", WITH_GAP],
  ["TAKE(Data!A1:A4, 4)", cannotTell("Refer to the cells directly")],
  ["'[Other.xlsx]Data'!A1:A4", cannotTell("")],
])("the zeros of %s, which comes without an address", async (argument, answer) => {
  await enter(`=HDQP.MEAN(${argument})`);
  expect(await send({ name: "MEAN", args: [PASSED], addresses: [null, null], caller: "'Bob''s'!A1" })).toEqual(answer);
  expect(host.state.addedSheets).toEqual([]);
});

test.each([
  ["0", 0],
  ["HLOOKUP(0.25, Data!B1:B4, 2, FALSE)", 0],
  ["HLOOKUP(0.25, Data!A1:A4, 2, FALSE)", -2],
  ["Floor", -2],
  ["Nought", 0],
  ["SUM(Gappy) * 0", 0],
])("the lower bound %s, which comes as 0, gives x = %d", async (lower, x) => {
  await enter(`=HDQP.ARGMIN(2, 4, , , , ${lower})`);
  const args = [[[2]], [[4]], null, null, null, [[0]]];
  expect(await send({ name: "ARGMIN", args, addresses: [null], caller: "'Bob''s'!A1" })).toEqual({ value: [[x]] });
});

test.each([
  ["=HDQP.ARGMIN(2, 4, , , , '[Other.xlsx]Data'!A2)", false],
  ["=HDQP.ARGMIN(2, 4, , , , TAKE(Data!A2:A4, 1))", false],
  ["=MAP(Data!A1:A4, LAMBDA(floor, HDQP.ARGMIN(2, 4, , , , floor)))", false],
  ["=MAP(Data!B1:B4, LAMBDA(floor, HDQP.ARGMIN(2, 4, , , , floor)))", true],
  ["=MAP(SEQUENCE(3, 1, 0), LAMBDA(floor, HDQP.ARGMIN(2, 4, , , , floor)))", true],
  ["=HDQP.ARGMIN(2, '[Other.xlsx]Data'!A2, , , , 0)", true],
  ["=MyOwnLambda(2, 4)", true],
])("in %s, whether a lone 0 is known to be one: %s", async (formula, isKnown) => {
  await enter(formula);
  const args = [[[2]], [[4]], null, null, null, [[0]]];
  expect(await send({ name: "ARGMIN", args, addresses: [null], caller: "'Bob''s'!A1" })).toEqual(
    isKnown
      ? { value: [[0]] }
      : { error: "#N/A", message: expect.stringContaining("cannot tell whether a 0 in lower") },
  );
});

test("the way out that the message names works", async () => {
  await enter('=HDQP.MEAN(TAKE(IF(Data!A1:A4="","",Data!A1:A4), 4))');
  const args = [column([0.25, "", 0, 0.5])];
  expect(await send({ name: "MEAN", args, addresses: [null, null], caller: "'Bob''s'!A1" })).toEqual(WITH_GAP);
});

test.each([
  [["=HDQP.MEAN(Gappy)", "=HDQP.MEAN(Data!B1:B3)", "=HDQP.COV(Data!B1:B4)"], WITH_GAP],
  [["=LET(r, Data!B1:B4, SUM(HDQP.MEAN(r)))", "=HDQP.MEAN(Data!A1:A4, 12)"], NO_GAP],
  [["=HDQP.MEAN(Data!A1:A4)", "=HDQP.MEAN(Data!B1:B4)"], cannotTell("cached an older HDQP")],
  [[], cannotTell("cached an older HDQP")],
])("under a functions.json that asks for no addresses, with %j in the workbook", async (formulas, answer) => {
  await enter(...formulas);
  expect(await send({ name: "MEAN", args: [PASSED] })).toEqual(answer);
});

test("under such a functions.json, a typed 0 is a bound and an empty cell is none", async () => {
  const args = [[[2]], [[4]], null, null, null, [[0]]];
  await enter("=HDQP.ARGMIN(2, 4, , , , 0)");
  expect(await send({ name: "ARGMIN", args })).toEqual({ value: [[0]] });
  await enter("=HDQP.ARGMIN(2, 4, , , , Data!A2)");
  expect(await send({ name: "ARGMIN", args })).toEqual({ value: [[-2]] });
});
