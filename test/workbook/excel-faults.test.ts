// The ways in which Excel is known to let an add-in down.
import { bookFromPlans } from "../../src/files/xlsx/from-plans";
import { handOver } from "../../src/taskpane/hand-over";
import { ExcelWorkbook } from "../../src/workbook/excel";
import { makeRoom } from "../../src/workbook/make-room";
import { patient } from "../../src/workbook/patient";
import { SheetBuilder } from "../../src/workbook/sheet-plan";
import { CellEditError } from "../../src/workbook/workbook";
import { PAYLOAD_LIMIT } from "../support/excel-host/calls";
import { at, eventually, openExcel } from "../support/workbooks";

let book: Awaited<ReturnType<typeof openExcel>>;
afterEach(() => book.close());
const has = (batch, name) => batch.Actions.some(({ Name }) => Name === name);

test("events that Excel refuses or leaves unanswered hold nothing up, are made up for, and come once when Excel agrees", async () => {
  book = await openExcel();
  const { workbook, host, user } = book;
  host.refuse("_RegisterSelectionChangedEvent");
  let answer;
  const silence = new Promise((resolve) => (answer = resolve));
  host.beforeAnswer = (batch) => has(batch, "_RegisterDataChangedEvent") && silence;
  const [selected, changed] = [jest.fn(), jest.fn()];
  workbook.onSelectionChanged(selected);
  workbook.onCellsChanged(changed);
  expect(await workbook.selection()).toEqual(at("A1"));
  await workbook.writeValues(at("A1"), [[1]]);
  await user.select(at("C3"));
  await eventually(() => expect([selected.mock.lastCall, changed.mock.lastCall]).toEqual([[at("C3")], [null]]));

  changed.mockClear();
  host.refuse("_RegisterSelectionChangedEvent", 0);
  answer();
  await eventually(() => expect(changed).toHaveBeenCalledWith(null));
  await user.writeValues(at("B2"), [[2]]);
  await eventually(() => expect(changed.mock.calls).toEqual([[null], [[at("B2")]]]));

  changed.mockClear();
  book.spreadsheet.book.getActiveSheet().getSheet().getConfig().name = "Renamed";
  await user.select(at("Renamed!A1"));
  await eventually(() => expect(changed).toHaveBeenCalledWith(null));
});

test("while a cell is being edited, an insert fails at once and for good, and only patient reads wait", async () => {
  book = await openExcel();
  const { workbook, host } = book;
  host.state.editingCell = true;
  workbook.onSelectionChanged(() => {});
  const waiting = patient(workbook).selection();
  const insert = async () => {
    const area = await workbook.selection();
    await makeRoom(workbook, area, [], async () => true);
    await workbook.writeFormula(area, "=1");
  };
  await expect(insert()).rejects.toThrow("Finish editing the cell");
  await expect(patient(workbook).writeValues(at("A1"), [[1]])).rejects.toThrow(CellEditError);
  const cancelled = patient(workbook).readValues(at("A1"), { signal: AbortSignal.abort("stopped") });
  await expect(cancelled).rejects.toBe("stopped");
  host.state.editingCell = false;
  expect(await waiting).toEqual(at("A1"));
  expect(await workbook.usedArea("Sheet1")).toBeNull();

  // An edit that begins half way leaves no sheet of ours behind.
  const sheet = new SheetBuilder("Half");
  sheet.formula("A1", "=1");
  for (const work of [() => workbook.addSheet(sheet.plan), () => workbook.calculate("=1")]) {
    host.beforeAnswer = (batch) => (host.state.editingCell ||= has(batch, "Formulas"));
    await expect(work()).rejects.toThrow(CellEditError);
    expect(await book.user.sheetNames()).toHaveLength(2);
    host.state.editingCell = false;
    await eventually(async () => expect(await book.user.sheetNames()).toEqual(["Sheet1"]));
  }
});

test("long texts, formulas, names and many formats all pass in requests of under 5 MB", async () => {
  book = await openExcel();
  const { workbook, host } = book;
  host.state.language = "en";
  // One row alone is 5.4 MB.
  const texts = [Array.from({ length: 60 }, (_, index) => "漢".repeat(30_000) + index)];
  const sheet = new SheetBuilder("Long");
  sheet.grid("A1", texts);
  const style = { bold: true, italic: true, fill: "#eeeeee", color: "#111111", border: "#222222", wrap: true };
  for (let row = 0; row < 1300; row++) sheet.style({ row, column: 0, rows: 2, columns: 2 }, style);
  await workbook.addSheet(sheet.plan);
  const names = Array.from({ length: 220 }, (_, index) => ({ name: `n_${index}`, formula: `="${"漢".repeat(8000)}"` }));
  expect(Math.max(...host.payloads)).toBeLessThan(PAYLOAD_LIMIT);
  expect(book.look(at("Long!B1301")).bold).toBe(true);

  expect(await workbook.readValues(at("Long!A1:BH1"))).toEqual(texts);
  expect((await workbook.readSheet("Long"))[0].map(({ value }) => value)).toEqual(texts[0]);
  host.state.cells.names = async () => names.map((name) => ({ ...name, hidden: false }));
  expect(await workbook.names()).toMatchObject(names);
});

describe("names", () => {
  const NAMES = [
    { name: "rate", formula: "=0.05" },
    { name: "grid", formula: "={1.5,2;2.5,3}" },
    { name: "size", formula: '=IF(TRUE,SUM(Sheet1!$A$1,0.5),"SUM(1,5)")' },
    { name: "lost", formula: "=#REF!" },
  ];

  test("are read and written in English, whatever Excel's language", async () => {
    book = await openExcel();
    const { workbook, user, host } = book;
    await workbook.writeNames("Sheet1", NAMES);
    expect(await user.names()).toMatchObject(NAMES);
    expect(await workbook.names()).toMatchObject(NAMES);
    expect((await new ExcelWorkbook().definedName("size", "Sheet1")).formula).toBe(NAMES[2].formula);
    expect(await user.sheetNames()).toEqual(["Sheet1"]);

    // What is known already, has no words, or is read for a formula takes no scratch sheet.
    host.state.addedSheets.length = 0;
    await workbook.names();
    expect(await new ExcelWorkbook().names("ra")).toMatchObject([NAMES[0]]);
    expect(await new ExcelWorkbook({ forFormulas: true }).names()).toMatchObject([NAMES[0], NAMES[1], {}, {}]);
    expect(host.state.addedSheets).toEqual([]);
  });

  test.each(["OfficeOnline", "PC"] as const)("that come in English on %s stay as they are", async (platform) => {
    book = await openExcel(undefined, undefined, platform);
    book.host.state.localisesNames = false;
    const names = [{ name: "most", formula: "=MAX(1,2)" }];
    await book.workbook.writeNames("Sheet1", names);
    expect(await book.workbook.names()).toMatchObject(names);
  });
});

test("on a Mac, where a download does nothing, Excel itself opens a workbook and takes a picture", async () => {
  book = await openExcel(undefined, bookFromPlans([new SheetBuilder("Picture").plan]), "Mac");
  const { workbook, host } = book;
  const file = (kind, bytes = Uint8Array.of(0, 200, 255)) => ({ kind, name: `a.${kind}`, bytes });
  expect(await handOver(workbook, file("xlsx"))).toContain("new workbook");
  expect(await handOver(workbook, file("png"))).toContain('new sheet "Picture (2)"');

  await expect(handOver(workbook, file("xlsx", new Uint8Array(4e6)))).rejects.toThrow("Move or Copy");
  host.refuse("AddImage");
  await expect(handOver(workbook, file("png"))).rejects.toThrow("Excel could not do that");
  host.state.editingCell = true;
  await expect(handOver(workbook, file("xlsx"))).rejects.toThrow(CellEditError);
  expect(host.state.handed).toEqual([{ base64: "AMj/" }, { base64: "AMj/", sheet: "Picture (2)" }]);
  expect(await book.user.sheetNames()).toEqual(["Picture", "Picture (2)"]);
});
