import { errorValue } from "../../../src/workbook/workbook";
import { readXlsx } from "../../../src/files/xlsx/read";
import { cellAt, linksXml, workbookParts, zip } from "../../support/xlsx";

const SHEET = "xl/worksheets/sheet1.xml";
const read = (pieces, more = {}) => readXlsx(zip({ ...workbookParts(pieces), ...more }));
const valuesOf = ({ book }, row = 0) => book.sheets[0].cells[row].map((cell) => cell.value);
const formulaAt = ({ book }, address) => cellAt(book, address).formula?.formula;

test("every type of cell", async () => {
  const strings = `<si><t>株式</t><rPh><t>カブシキ</t></rPh></si><si><r><t>Nes</t></r><r><t xml:space="preserve">tlé </t></r></si>`;
  const rows = `<row><c t="s"><v>0</v></c><c t="s"><v>1</v></c><c t="inlineStr"><is><t>a_x000A_b</t></is></c>
    <c><v> 1.5E-3 </v></c><c t="b"><v>0</v></c><c t="e"><v>#N/A</v></c><c t="str"><v><![CDATA[<b>]]></v></c></row>`;
  const reading = await read({ rows, strings });
  expect(valuesOf(reading)).toEqual(["株式", "Nestlé ", "a\nb", 0.0015, false, errorValue("#N/A"), "<b>"]);
  expect(reading.losses).toEqual(["Formatting of part of a cell's text"]);
});

test("ISO dates become serial numbers of the file's date system", async () => {
  const rows = `<row>${["2024-01-31", "2024-01-31T12:00:00Z", "06:00:00"].map((date) => `<c t="d"><v>${date}</v></c>`).join("")}</row>`;
  expect(valuesOf(await read({ rows }))).toEqual([45322, 45322.5, 0.25]);
  expect(valuesOf(await read({ rows, settings: '<workbookPr date1904="true"/>' }))).toEqual([43860, 43860.5, 0.25]);
});

test("rows and cells without addresses follow the last that had one", async () => {
  const { book } = await read({
    rows: '<row r="3"><c r="C3"><v>1</v></c><c/><c><v>2</v></c></row><row><c><v>3</v></c></row>',
  });
  expect(["C3", "E3", "A4"].map((address) => cellAt(book, address).value)).toEqual([1, 2, 3]);
});

describe("other writers' habits", () => {
  const parts = workbookParts({ rows: '<row r="1"><c r="A1" t="inlineStr"><is><t>Société</t></is></c></row>' });
  const { [SHEET]: sheet, ...rest } = parts;
  const links = "xl/_rels/workbook.xml.rels";
  test.each(
    Object.entries({
      "prefixed elements": { ...parts, [SHEET]: sheet.replace(/<(\/?)/g, "<$1x:").replace("xmlns", "xmlns:x") },
      "a byte-order mark": { ...parts, [SHEET]: `\ufeff<?xml version="1.0"?>${sheet}` },
      "UTF-16": { ...parts, [SHEET]: Buffer.from(`\ufeff${sheet}`, "utf16le") },
      "absolute targets": { ...parts, [links]: linksXml(["worksheet", `/${SHEET}`]) },
      "dots and spaces in targets": {
        ...rest,
        "my sheet.xml": sheet,
        [links]: linksXml(["worksheet", "../my%20sheet.xml"]),
      },
      "backslashes and capitals": { ...rest, "XL\\Worksheets\\Sheet1.xml": sheet },
      "strict namespaces": {
        ...parts,
        [links]: parts[links].replaceAll(
          "schemas.openxmlformats.org/officeDocument/2006",
          "purl.oclc.org/ooxml/officeDocument",
        ),
      },
    }),
  )("%s", async (_, variant) => expect(valuesOf(await readXlsx(zip(variant)))).toEqual(["Société"]));
});

test("a shared formula moves with each of its cells", async () => {
  const rows = `<row r="2"><c r="B2"><f t="shared" si="0" ref="B2:C3">A2/$A$1&amp;"A2"&amp;_xlfn.IFNA('x y'!A$1,SUM(A:A))</f></c></row>
    <row r="3"><c r="C3"><f t="shared" si="0"/></c></row>`;
  expect(formulaAt(await read({ rows }), "C3")).toBe(`=B3/$A$1&"A2"&IFNA('x y'!B$1,SUM(B:B))`);
});

test("references to a table become addresses", async () => {
  const formulas = [
    "_xldudf_HDQP_RETURNS(Prices[#All])",
    "SUM(Prices[Last price])",
    "Prices[[#This Row],[Last price]]*2",
    "ROWS(prices)",
  ];
  const rows = `<row r="3">${formulas.map((formula, index) => `<c r="${"EFGH"[index]}3"><f>${formula}</f></c>`).join("")}</row>`;
  const reading = await read(
    { rows, names: '<definedName name="Days">Prices[Date]</definedName>' },
    {
      "xl/worksheets/_rels/sheet1.xml.rels": linksXml(["table", "../tables/table1.xml"]),
      "xl/tables/table1.xml":
        '<table displayName="Prices" ref="A1:B5"><tableColumns><tableColumn name="Date"/><tableColumn name="Last price"/></tableColumns></table>',
    },
  );
  expect(["E3", "F3", "G3", "H3"].map((cell) => formulaAt(reading, cell))).toEqual([
    "=HDQP.RETURNS($A$1:$B$5)",
    "=SUM($B$2:$B$5)",
    "=$B$3*2",
    "=ROWS($A$2:$B$5)",
  ]);
  expect(reading.book.names[0].formula).toBe("=Data!$A$2:$A$5");
  expect(reading.losses).toEqual([expect.stringMatching(/^Tables/)]);
});

test("a link to another workbook leaves its last value", async () => {
  const reading = await read({
    rows: `<row><c><f>[1]Rates!A1*2</f><v>8</v></c><c><f>'[1]My rates'!A1</f><v>4</v></c><c><f>"[1]x!"</f></c></row>`,
  });
  expect(reading.book.sheets[0].cells[0]).toEqual([
    { value: 8, lostFormula: expect.objectContaining({ formula: "=[1]Rates!A1*2" }) },
    { value: 4, lostFormula: expect.objectContaining({ formula: "='[1]My rates'!A1" }) },
    { formula: expect.objectContaining({ formula: '="[1]x!"' }) },
  ]);
  expect(reading.losses).toEqual(["Links to other workbooks: their last values remain (Data)"]);
});

test("theme, tinted and indexed colours, and built-in number formats", async () => {
  const theme = `<a:theme xmlns:a="x"><a:themeElements><a:clrScheme><a:dk1><a:sysClr val="windowText" lastClr="000000"/></a:dk1>
    <a:lt1><a:sysClr val="window" lastClr="FFFFFF"/></a:lt1><a:accent1><a:srgbClr val="4472C4"/></a:accent1></a:clrScheme></a:themeElements></a:theme>`;
  const colors = ['theme="4"', 'theme="4" tint="0.8"', 'theme="0" tint="-0.15"', 'indexed="10"'];
  const fills = colors.map(
    (color) => `<fill><patternFill patternType="solid"><fgColor ${color}/></patternFill></fill>`,
  );
  const formats = [10, 14, 49, 0].map((format, index) => `<xf numFmtId="${format}" fillId="${index}"/>`);
  const rows = `<row>${colors.map((_, index) => `<c s="${index}"/>`).join("")}</row>`;
  const { book } = await read(
    { rows, styles: `<fills>${fills.join("")}</fills><cellXfs>${formats.join("")}</cellXfs>` },
    { "xl/theme/theme1.xml": theme },
  );
  expect(book.sheets[0].cells[0].map((cell) => cell.style)).toEqual([
    { fill: "#4472C4", numberFormat: "0.00%" },
    { fill: "#DAE3F3", numberFormat: "yyyy-mm-dd" },
    { fill: "#D9D9D9", numberFormat: "@" },
    { fill: "#FF0000" },
  ]);
});

test("what cannot be carried over is named, with its sheet", async () => {
  const after =
    "<sheetProtection/><autoFilter/><conditionalFormatting/><dataValidations/><hyperlinks/><extLst><ext><x14:sparklineGroups/></ext></extLst>";
  const { losses } = await read(
    { after, rows: '<row outlineLevel="1"><c><f t="dataTable" ref="A1:A2"/><v>1</v></c></row>' },
    {
      "xl/worksheets/_rels/sheet1.xml.rels": linksXml(
        ["drawing", "d.xml"],
        ["comments", "c.xml"],
        ["pivotTable", "p.xml"],
        ["constructor", "x.xml"],
      ),
      "xl/_rels/workbook.xml.rels": linksXml(["worksheet", "worksheets/sheet1.xml"], ["vbaProject", "vbaProject.bin"]),
    },
  );
  const onSheet = [
    "Grouping",
    "What-if",
    "Conditional",
    "Data validation",
    "Hyperlinks",
    "Filters",
    "Protection",
    "Sparklines",
    "Charts",
    "Notes",
    "Pivot",
  ];
  expect(losses).toEqual(["Macros", ...onSheet.map((start) => expect.stringMatching(`^${start}.*\\(Data\\)$`))]);
});

test("an empty drawing is no loss", async () => {
  const links = linksXml(["drawing", "../drawings/drawing1.xml"]);
  const withDrawing = (xml) =>
    read({}, { "xl/worksheets/_rels/sheet1.xml.rels": links, "xl/drawings/drawing1.xml": xml });
  expect((await withDrawing("<xdr:wsDr/>")).losses).toEqual([]);
  expect((await withDrawing("<xdr:wsDr><xdr:oneCellAnchor/></xdr:wsDr>")).losses).toHaveLength(1);
});

test("a file from a later release opens, with a warning", async () => {
  const { losses } = await read(
    {},
    {
      "_rels/.rels": linksXml(["officeDocument", "xl/workbook.xml"], ["custom-properties", "docProps/custom.xml"]),
      "docProps/custom.xml": '<Properties><property name="HDQP format"><vt:i4>2</vt:i4></property></Properties>',
    },
  );
  expect(losses).toEqual([expect.stringContaining("later release")]);
});
