import * as SheetJS from "@e965/xlsx";
import { EXAMPLES } from "../../../src/examples";
import { WorkbookError } from "../../../src/workbook/workbook";
import { FILE_LIMITS } from "../../../src/files/xlsx/limits";
import { readXlsx } from "../../../src/files/xlsx/read";
import { writeXlsx } from "../../../src/files/xlsx/write";
import { seededRandom } from "../../support/random";
import { compoundFile, contentsOf, linksXml, workbookParts, zip, zipBomb } from "../../support/xlsx";

const SHEET = "xl/worksheets/sheet1.xml";
const good = writeXlsx([EXAMPLES[0].plan()]);
const withRows = (rows, after = "") => zip(workbookParts({ rows, after }));
const withSheet = (xml) => zip({ ...workbookParts({}), [SHEET]: xml });
const savedAs = (bookType) =>
  SheetJS.write(SheetJS.utils.book_new(SheetJS.utils.aoa_to_sheet([[1]])), { bookType, type: "buffer" });

/** Edits a zip where each of a part's two headers has its flags. The unpacked size follows 16 bytes later. */
function patchHeaders(bytes, part, edit) {
  const copy = Buffer.from(bytes);
  edit(copy, copy.indexOf(part) - 30 + 6);
  edit(copy, copy.lastIndexOf(part) - 46 + 8);
  return copy;
}

const entities = `<!DOCTYPE w [<!ENTITY a "aaaaaaaaaa"><!ENTITY b "&a;&a;&a;&a;&a;&a;">]><worksheet>&b;</worksheet>`;

test.each([
  ["an empty file", () => new Uint8Array(), /is empty/],
  ["a text file", () => Buffer.from("date,price\n2024-01-31,5\n"), /not an \.xlsx workbook/],
  ["an .xls file", () => savedAs("biff8"), /97–2003/],
  ["an .xlsb file", () => savedAs("xlsb"), /\.xlsb/],
  ["an .ods file", () => savedAs("ods"), /OpenDocument/],
  ["another zip", () => zip({ "notes.txt": "hello" }), /zip archive/],
  [
    "a Word file",
    () => zip({ "_rels/.rels": linksXml(["officeDocument", "word/document.xml"]), "word/document.xml": "<document/>" }),
    /not a workbook/,
  ],
  ["a workbook with a password", () => compoundFile("EncryptedPackage"), /encrypted.*password/],
  [
    "a zip with a password",
    () => patchHeaders(withRows(""), SHEET, (bytes, flags) => (bytes[flags] |= 1)),
    /encrypted/,
  ],
  ["a cut-off download", () => good.slice(0, good.length / 2), /damaged.*cut off/],
  [
    "a missing sheet",
    () => zip({ ...workbookParts({}), "xl/_rels/workbook.xml.rels": linksXml(["worksheet", "gone.xml"]) }),
    /damaged.*gone.xml is missing/,
  ],
  ["broken XML", () => withSheet("<worksheet><sheetData><row></sheetData>"), /damaged.*sheet1.xml/],
  ["entities that multiply", () => withSheet(entities), /damaged/],
  ["a string that is not there", () => withRows('<row><c t="s"><v>7</v></c></row>'), /damaged.*A1 on sheet Data/],
  [
    "a number that is not one",
    () => withRows('<row r="2"><c r="B2"><v>1,5</v></c></row>'),
    /damaged.*B2 on sheet Data/,
  ],
  ["a cell off the sheet", () => withRows('<row><c r="XFE1"><v>1</v></c></row>'), /damaged.*XFE1/],
  [
    "a changed digit",
    () =>
      Buffer.from(
        Buffer.from(zip(workbookParts({ rows: "<row><c><v>800</v></c></row>" }), { level: 0 }))
          .toString("latin1")
          .replace(">800<", ">900<"),
        "latin1",
      ),
    /damaged/,
  ],
  ["a file over the limit", () => new Uint8Array(FILE_LIMITS.bytes + 1), /too large.*26 MB.*limit is 25 MB/],
  ["a zip bomb", () => zipBomb(20), /too large.*unpack to 20 MB/],
  [
    "a zip bomb that hides its size",
    () => patchHeaders(zipBomb(20), SHEET, (bytes, flags) => bytes.writeUInt32LE(500, flags + 16)),
    /damaged/,
  ],
  ["endless nesting", () => withSheet("<a>".repeat(5000)), /too large/],
  [
    "an array over the whole sheet",
    () => withRows('<row><c><f t="array" ref="A1:XFD1048576">1</f></c></row>'),
    /too large.*2,000,000 cells/,
  ],
  [
    "a merge over the whole sheet",
    () => withRows("", '<mergeCells><mergeCell ref="A1:XFD1048576"/></mergeCells>'),
    /too large/,
  ],
])("%s is refused", async (_, bytes, message) => {
  const refusal = readXlsx(bytes());
  await expect(refusal).rejects.toThrow(message);
  await expect(refusal).rejects.toBeInstanceOf(WorkbookError);
});

test.each([
  [{ cells: 100 }, /more than 100 cells/],
  [{ unpackedBytes: 5000 }, /unpacks to/],
  [{ sheets: 0.5 }, /1 sheets/],
])("the limit %j holds", async (limit, message) => {
  await expect(readXlsx(good, { ...FILE_LIMITS, ...limit })).rejects.toThrow(message);
});

test("a file with any byte changed is refused, or reads the same", async () => {
  const random = seededRandom(6);
  const contents = contentsOf((await readXlsx(good)).book);
  for (let trial = 0; trial < 150; trial++) {
    const bytes = good.slice();
    bytes[random.integer(0, bytes.length - 1)] ^= random.integer(1, 255);
    const outcome = await readXlsx(bytes).catch((error) => error);
    if (!(outcome instanceof WorkbookError)) expect(contentsOf(outcome.book)).toEqual(contents);
  }
});
