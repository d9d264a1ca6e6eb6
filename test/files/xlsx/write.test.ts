import * as SheetJS from "@e965/xlsx";
import fc from "fast-check";
import { readFileSync } from "node:fs";
import path from "node:path";
import { SheetBuilder } from "../../../src/workbook/sheet-plan";
import { errorValue } from "../../../src/workbook/workbook";
import { SIDELOADED } from "../../../src/files/xlsx/add-in-parts";
import { bookFromPlans } from "../../../src/files/xlsx/from-plans";
import { readXlsx } from "../../../src/files/xlsx/read";
import { writeBook, writeXlsx } from "../../../src/files/xlsx/write";
import { cellAt, unzipText } from "../../support/xlsx";

function livePlan() {
  const sheet = new SheetBuilder("R&D <1>");
  sheet.row("B4", [1, 2]);
  sheet.spill("E4", "=HDQP.SOLVE(B4,C4)", [
    [3, "ok"],
    ["", true],
  ]);
  sheet.arrayFormula("H1:H2", "=MMULT(A1:B2,C1:C2)", [[5], [6]]);
  sheet.formula("J1", "=B4<C4", true);
  sheet.value("A1", "=1+1", "input", { numberFormat: "0.0%" });
  return sheet.plan;
}

describe("a workbook with an HDQP formula", () => {
  const parts = unzipText(writeXlsx([livePlan()]));
  const sheet = parts["xl/worksheets/sheet1.xml"];

  test("stores it as a dynamic array with its results", () => {
    expect(sheet).toContain('<c r="E4" cm="1"><f t="array" ref="E4:F5">_xldudf_HDQP_SOLVE(B4,C4)</f><v>3</v></c>');
    expect(sheet).toContain('<c r="F4" t="str"><v>ok</v></c>');
    expect(sheet).toContain('<c r="E5" t="str"><v></v></c><c r="F5" t="b"><v>1</v></c>');
    expect(parts["xl/metadata.xml"]).toMatch(
      /metadataType name="XLDAPR".*dynamicArrayProperties fDynamic="1".*<rc t="1" v="0"\/>/,
    );
  });

  test("stores other formulas by their kind", () => {
    expect(sheet).toContain('<c r="H1"><f t="array" ref="H1:H2">MMULT(A1:B2,C1:C2)</f><v>5</v></c>');
    expect(sheet).toContain('<c r="J1" t="b"><f>B4&lt;C4</f><v>1</v></c>');
  });

  test("refers to the add-in of the manifest", () => {
    const manifest = readFileSync(path.join(__dirname, "../../../manifest.xml"), "utf8");
    expect(manifest).toContain(`<Id>${SIDELOADED.id}</Id>`);
    expect(manifest).toContain(`<Version>${SIDELOADED.version}</Version>`);
    expect(parts["_rels/.rels"]).toContain('webextensiontaskpanes" Target="xl/webextensions/taskpanes.xml"');
    expect(parts["xl/webextensions/_rels/taskpanes.xml.rels"]).toMatch(/Id="rId1".*Target="webextension1.xml"/);
    const extension = parts["xl/webextensions/webextension1.xml"];
    expect(extension).toContain(
      `<we:reference id="${SIDELOADED.id}" version="${SIDELOADED.version}" store="developer" storeType="Registry"/>`,
    );
    expect(extension).toContain('uri="{D87F86FE-615C-45B5-9D79-34F1136793EB}"><we:containsCustomFunctions/>');
    expect(extension).toContain(
      'uri="{7C84B067-C214-45C3-A712-C9D94CD141B2}"><we:customFunctionIdList><we:customFunctionIds>_xldudf_HDQP_SOLVE<',
    );
  });

  test("does not ask to be recalculated, and gives every part a type", () => {
    expect(parts["xl/workbook.xml"]).toContain('<calcPr calcId="191029"/>');
    for (const name of Object.keys(parts).filter((name) => !/\.rels$|^\[/.test(name)))
      expect(parts["[Content_Types].xml"]).toContain(`PartName="/${name}"`);
  });

  test("is read by SheetJS", () => {
    const { Sheets } = SheetJS.read(writeXlsx([livePlan()]), { cellNF: true, cellStyles: true });
    const read = Sheets["R&D <1>"];
    expect(read.E4).toMatchObject({ v: 3, f: "_xldudf_HDQP_SOLVE(B4,C4)", F: "E4:F5", D: true });
    expect(read.A1).toMatchObject({ t: "s", v: "=1+1", z: "0.0%", s: { fgColor: { rgb: "FFFBE6" } } });
    expect(read.A1.f).toBeUndefined();
  });
});

test("a workbook without HDQP formulas does not ask for the add-in", () => {
  const names = Object.keys(unzipText(writeXlsx([new SheetBuilder("Empty").plan])));
  expect(names.filter((name) => /webextension|metadata/.test(name))).toEqual([]);
});

test("sheet names that Excel would refuse are mended", async () => {
  const { book } = await readXlsx(writeXlsx(["a/b", "A B", ""].map((name) => new SheetBuilder(name).plan)));
  expect(book.sheets.map(({ name }) => name)).toEqual(["a b", "A B (2)", "Sheet"]);
});

test("any text and any number come back exactly", async () => {
  const awkward = fc.constantFrom(
    "_x0041_",
    "_x005F_",
    "_x0041\u0001",
    " ",
    "\r\n",
    "\t",
    "\u0000",
    "\ud800",
    "😀",
    "=",
    "<",
    "&amp;",
    "]]>",
    "é",
  );
  const text = fc
    .array(fc.oneof(awkward, fc.string({ unit: "binary", minLength: 1 })), { minLength: 1 })
    .map((pieces) => pieces.join(""));
  const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
  const comesBack = async (values) => {
    const sheet = new SheetBuilder("Values");
    sheet.row("A1", values);
    sheet.spill("A2", "=A1:Z1", [values]);
    const { cells } = (await readXlsx(writeXlsx([sheet.plan]))).book.sheets[0];
    expect(cells.map((row) => row.map((cell) => cell.value))).toEqual([values, values]);
  };
  await fc.assert(fc.asyncProperty(fc.array(fc.oneof(text, number, fc.boolean()), { minLength: 1 }), comesBack), {
    seed: 6,
    numRuns: 60,
  });
});

test("formatting, layout, names and settings come back", async () => {
  const book = bookFromPlans([livePlan(), new SheetBuilder("Second").plan, new SheetBuilder("Third").plan]);
  const style = {
    ...{ fontName: "Georgia", fontSize: 14, bold: true, italic: true, underline: true, strike: true, color: "#112233" },
    ...{ fill: "#FFEEDD", align: "center", verticalAlign: "top", wrap: true, numberFormat: '0.0 "m²"' },
    borders: { top: { line: "double", color: "#FF0000" } },
  };
  const layout = {
    merges: [{ row: 8, column: 0, rows: 2, columns: 3 }],
    frozen: { rows: 1, columns: 2 },
    tabColor: "#00AA00",
    gridlines: true,
  };
  Object.assign(book.sheets[1], layout, { cells: [[{ value: errorValue("#N/A"), style }]] });
  book.sheets[1].columns[2] = { size: 123, hidden: true, style };
  book.sheets[1].rows[4] = { size: 30, hidden: false };
  book.sheets[2].hidden = true;
  const names = [
    { name: "Rate", formula: "=Second!$A$1", hidden: false },
    { name: "Best", formula: "=HDQP.ARGMIN(Rate)", sheet: 1, hidden: true },
  ];
  const settings = {
    names,
    activeSheet: 1,
    date1904: true,
    font: { name: "Calibri", size: 11 },
    addIn: { ...SIDELOADED, store: "EXCatalog", storeType: "EXCatalog" },
  };

  const read = await readXlsx(writeBook({ ...book, ...settings }));
  expect(read.losses).toEqual([]);
  expect(read.book).toMatchObject(settings);
  expect(read.book.sheets.slice(1)).toEqual(book.sheets.slice(1));
  expect(cellAt(read.book, "A1").style).toEqual(cellAt(book, "A1").style);
});
