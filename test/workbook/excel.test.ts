import { readdirSync } from "node:fs";
import path from "node:path";
import ts from "typescript";
import { SheetBuilder } from "../../src/workbook/sheet-plan";
import { EVENTS } from "../support/excel-host/state";
import { at, eventually, manifestExcelApi, openExcel } from "../support/workbooks";

const minor = (version) => Number(version.split(".")[1]);

/** Each member of Excel's API that a folder's code names, with the version that @types/office-js gives for it. */
function excelApiUses(folder) {
  const files = readdirSync(folder).map((file) => path.join(folder, file));
  const options = {
    strict: true,
    types: ["office-js"],
    target: ts.ScriptTarget.ES2022,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  };
  const program = ts.createProgram(files, options);
  const checker = program.getTypeChecker();
  const uses = new Map();
  const visit = (node) => {
    const symbol = (ts.isPropertyAccessExpression(node) || ts.isBindingElement(node)) && memberOf(node);
    const comments = symbol
      ? (symbol.declarations ?? []).map((each) => each.getFullText().slice(0, each.getLeadingTriviaWidth()))
      : [];
    const [, set, version] = /\[Api set: (\w+) ([^\s\]]+)/.exec(comments.join()) ?? [];
    if (set) uses.set(`${symbol.declarations[0].parent.name?.text}.${symbol.name}`, { set, version });
    ts.forEachChild(node, visit);
  };
  const memberOf = (node) =>
    ts.isBindingElement(node)
      ? checker.getTypeAtLocation(node.parent).getProperty(node.name.getText())
      : checker.getSymbolAtLocation(node.name);
  for (const file of files) visit(program.getSourceFile(file));
  return uses;
}

test("the Excel side names no API beyond the manifest's requirement set", () => {
  const uses = excelApiUses(path.join(__dirname, "../../src/workbook/excel"));
  expect(uses.get("Range.getSpillParentOrNullObject")).toEqual({ set: "ExcelApi", version: "1.12" });
  expect(uses.get("WorksheetCalculatedEventArgs.address")).toEqual({ set: "ExcelApi", version: "1.11" });
  const beyond = [...uses].filter(
    ([, { set, version }]) => set !== "ExcelApi" || !(minor(version) <= minor(manifestExcelApi)),
  );
  // That one is asked for only where Excel says that it has it.
  expect(beyond.map(([name]) => name)).toEqual([
    "WorksheetCollection.onNameChanged",
    "WorksheetNameChangedEventArgs.worksheetId",
  ]);
});

test("office.js itself refuses an API beyond the host's set, so the contract tests would show one", async () => {
  const book = await openExcel("1.11");
  await expect(book.workbook.formulaAt(at("A1"))).rejects.toThrow(/getSpillParentOrNullObject.*1\.12/);
  await book.close();
});

describe("in Excel", () => {
  let book: Awaited<ReturnType<typeof openExcel>>;
  beforeEach(async () => (book = await openExcel()));
  afterEach(() => book.close());

  test("a pointer is the selection, until it is taken away", async () => {
    await book.workbook.select(at("F9"));
    await book.workbook.pointAt(at("A2:D2"));
    expect(await book.user.selection()).toEqual(at("A2:D2"));
    await book.user.select(at("G1"));
    await book.workbook.pointAt(null);
    expect(await book.user.selection()).toEqual(at("G1"));
    expect(book.host.state.formats).toEqual([]);
  });

  test("a protected sheet and an open cell editor get a remedy", async () => {
    book.host.state.protectedSheets.add("Sheet1");
    await expect(book.workbook.writeValues(at("A1"), [[1]])).rejects.toThrow("unprotect it");
    book.host.state.editingCell = true;
    await expect(book.workbook.writeFormula(at("A1"), "=1")).rejects.toThrow("Press Enter or Esc");
    await expect(book.workbook.pointAt(at("A1"))).resolves.toBeUndefined();
  });

  test("a formula works in a cell that was formatted as text", async () => {
    book.host.state.formats.push({ area: at("A1"), property: "NumberFormat", value: "@" });
    await book.workbook.writeFormula(at("A1"), "=1+1");
    expect(await book.workbook.readValues(at("A1"))).toEqual([[2]]);
  });

  test("a sheet that is cancelled half way is taken away again", async () => {
    const sheet = new SheetBuilder("Large");
    sheet.grid("A1", new Array(600).fill(new Array(100).fill(1)));
    const control = new AbortController();
    const adding = book.workbook.addSheet(sheet.plan, {
      signal: control.signal,
      onProgress: () => control.abort(new Error("Enough")),
    });
    await expect(adding).rejects.toThrow("Enough");
    expect([book.host.state.addedSheets, await book.workbook.sheetNames()]).toEqual([["Large"], ["Sheet1"]]);
  });

  test("the scratch sheet is hidden, and its coming and going is not reported", async () => {
    const listener = jest.fn();
    book.workbook.onCellsChanged(listener);
    expect(await book.workbook.calculate("=SEQUENCE(2)")).toEqual([[1], [2]]);
    expect(book.host.state.formatAt("HDQP scratch", at("A1"), "Visibility")).toBe("Hidden");
    await book.user.writeValues(at("B2"), [[1]]);
    await eventually(() => expect(listener.mock.calls).toEqual([[[at("B2")]]]));
  });

  test.each([
    ["B2:C3, E5", ["B2:C3", "E5"]],
    ["'a, b!'!B2,Sheet1!4:4", ["B2", "4:4"]],
    [undefined, ["A:XFD"]],
  ])("a recalculation at %s is understood", async (address, areas) => {
    const listener = jest.fn();
    book.workbook.onCellsChanged(listener);
    await book.workbook.selection();
    book.host.state.raise(EVENTS.Calculated, { worksheetId: "sheet-1", address });
    await eventually(() => expect(listener).toHaveBeenCalledWith(areas.map(at)));
  });
});
