import { strToU8, zipSync } from "fflate";
import type { SheetPlan } from "../../workbook/sheet-plan";
import { addInParts } from "./add-in-parts";
import { type Book, FORMAT_PROPERTY, FORMAT_VERSION } from "../../workbook/book";
import { bookFromPlans } from "./from-plans";
import {
  MAIN_NAMESPACE,
  type Part,
  Pool,
  RELATIONSHIPS,
  countedTag,
  escapeText,
  folderOf,
  linksPath,
  tag,
} from "./markup";
import { storedHdqpNames, toStoredFormula } from "./stored-formula";
import { type Shared, sheetXml } from "./write-sheet";
import { StyleTable } from "./write-styles";

export const XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

const WORKBOOK = "xl/workbook.xml";
const SPREADSHEET_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml";
const SCHEMAS = "http://schemas.openxmlformats.org";

/** Excel recalculates a file from an older engine as it opens, which gives #NAME? to a recipient without the add-in. */
const CURRENT_CALCULATION_ENGINE = 191029;

export function writeXlsx(plans: readonly SheetPlan[]): Uint8Array {
  return writeBook(bookFromPlans(plans));
}

export function writeBook(book: Book): Uint8Array {
  const shared: Shared = {
    styles: new StyleTable(book.font),
    strings: new Pool(),
    hdqpFunctions: new Set(book.names.flatMap(({ formula }) => storedHdqpNames(formula))),
    hasSpills: false,
  };
  // The sheets come first: they fill the shared tables, and the workbook refers to them as rId1, rId2 and so on.
  const parts = book.sheets.map((sheet, index) =>
    workbookPart(`worksheets/sheet${index + 1}`, "worksheet", sheetXml(sheet, index === book.activeSheet, shared)),
  );
  parts.push(
    workbookPart("styles", "styles", shared.styles.xml()),
    workbookPart("sharedStrings", "sharedStrings", stringsXml(shared.strings.items)),
    rootPart(WORKBOOK, `${SPREADSHEET_TYPE}.sheet.main+xml`, "officeDocument", workbookXml(book)),
    formatPart(),
  );
  if (shared.hasSpills) parts.push(workbookPart("metadata", "sheetMetadata", dynamicArrayXml()));
  if (shared.hdqpFunctions.size > 0) parts.push(...addInParts([...shared.hdqpFunctions].sort(), book.addIn));
  return pack(parts);
}

function workbookPart(name: string, kind: string, xml: string): Part {
  return { ...rootPart(`xl/${name}.xml`, `${SPREADSHEET_TYPE}.${kind}+xml`, kind, xml), owner: WORKBOOK };
}

function rootPart(path: string, contentType: string, kind: string, xml: string): Part {
  return { path, contentType, owner: "", relationship: `${RELATIONSHIPS}/${kind}`, xml };
}

function workbookXml(book: Book): string {
  const sheets = book.sheets.map(({ name, hidden }, index) =>
    tag("sheet", { name, sheetId: index + 1, state: hidden && "hidden", "r:id": `rId${index + 1}` }),
  );
  const names = book.names.map(({ name, sheet, hidden, formula }) =>
    tag("definedName", { name, localSheetId: sheet, hidden: hidden && 1 }, escapeText(toStoredFormula(formula))),
  );
  return tag("workbook", { xmlns: MAIN_NAMESPACE, "xmlns:r": RELATIONSHIPS }, [
    tag("workbookPr", { date1904: book.date1904 && 1 }),
    tag("bookViews", {}, tag("workbookView", { activeTab: book.activeSheet })),
    tag("sheets", {}, sheets),
    names.length > 0 ? tag("definedNames", {}, names) : "",
    tag("calcPr", { calcId: CURRENT_CALCULATION_ENGINE }),
  ]);
}

function stringsXml(strings: string[]): string {
  const items = strings.map((text) => `<si><t xml:space="preserve">${escapeText(text)}</t></si>`);
  return tag("sst", { xmlns: MAIN_NAMESPACE, uniqueCount: items.length }, items);
}

/** What a cell's cm="1" points to: the mark of a dynamic array. */
function dynamicArrayXml(): string {
  const behaviours = "copy pasteAll pasteValues merge splitFirst rowColShift clearFormats clearComments assign coerce";
  const flags = Object.fromEntries(behaviours.split(" ").map((flag) => [flag, 1]));
  const type = tag("metadataType", { name: "XLDAPR", minSupportedVersion: 120000, ...flags, cellMeta: 1 });
  const properties = tag("xda:dynamicArrayProperties", { fDynamic: 1, fCollapsed: 0 });
  const extension = tag("ext", { uri: "{bdbb8cdc-fa1e-496e-a857-3c3f30c029c3}" }, properties);
  const namespaces = {
    xmlns: MAIN_NAMESPACE,
    "xmlns:xda": "http://schemas.microsoft.com/office/spreadsheetml/2017/dynamicarray",
  };
  return tag("metadata", namespaces, [
    countedTag("metadataTypes", [type]),
    tag("futureMetadata", { name: "XLDAPR", count: 1 }, tag("bk", {}, tag("extLst", {}, extension))),
    countedTag("cellMetadata", [tag("bk", {}, tag("rc", { t: 1, v: 0 }))]),
  ]);
}

function formatPart(): Part {
  const property = tag(
    "property",
    { fmtid: "{D5CDD505-2E9C-101B-9397-08002B2CF9AE}", pid: 2, name: FORMAT_PROPERTY },
    tag("vt:i4", {}, String(FORMAT_VERSION)),
  );
  const namespaces = {
    xmlns: `${SCHEMAS}/officeDocument/2006/custom-properties`,
    "xmlns:vt": `${SCHEMAS}/officeDocument/2006/docPropsVTypes`,
  };
  const type = "application/vnd.openxmlformats-officedocument.custom-properties+xml";
  return rootPart("docProps/custom.xml", type, "custom-properties", tag("Properties", namespaces, property));
}

/** Zips the parts, with the lists of their types and of who refers to whom. */
function pack(parts: Part[]): Uint8Array {
  const files: Record<string, string> = {
    "[Content_Types].xml": tag("Types", { xmlns: `${SCHEMAS}/package/2006/content-types` }, [
      tag("Default", { Extension: "rels", ContentType: "application/vnd.openxmlformats-package.relationships+xml" }),
      tag("Default", { Extension: "xml", ContentType: "application/xml" }),
      ...parts.map((part) => tag("Override", { PartName: `/${part.path}`, ContentType: part.contentType })),
    ]),
  };
  for (const owner of new Set(parts.map((part) => part.owner))) {
    const folder = folderOf(owner);
    const links = parts
      .filter((part) => part.owner === owner)
      .map(({ relationship, path }, index) =>
        tag("Relationship", { Id: `rId${index + 1}`, Type: relationship, Target: path.slice(folder.length) }),
      );
    files[linksPath(owner)] = tag("Relationships", { xmlns: `${SCHEMAS}/package/2006/relationships` }, links);
  }
  for (const { path, xml } of parts) files[path] = xml;

  const declaration = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\r\n';
  const entries = Object.entries(files).map(([path, xml]) => [path, strToU8(declaration + xml)]);
  // Excel's own date for every entry, which also makes the same workbook the same bytes.
  return zipSync(Object.fromEntries(entries), { level: 3, mtime: new Date(1980, 0, 1) });
}
