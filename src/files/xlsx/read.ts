import { freeSheetName } from "../../workbook/sheet-plan";
import { WorkbookError } from "../../workbook/workbook";
import {
  type AddInReference,
  type Book,
  type BookName,
  type BookSheet,
  FORMAT_PROPERTY,
  FORMAT_VERSION,
} from "../../workbook/book";
import { FILE_LIMITS, type FileLimits, damaged, tooLarge } from "./limits";
import { Losses } from "./losses";
import { unescapeText } from "./markup";
import { type Link, PackageReader, notXlsx } from "./package-reader";
import { type ReadingContext, readText } from "./read-cells";
import { colorReader } from "./read-colors";
import { type Tables, addTable, settleReferences } from "./read-references";
import { readSheet } from "./read-sheet";
import { readStyles } from "./read-styles";
import { fromStoredFormula } from "./stored-formula";
import type { Records, XmlElement } from "./xml-reader";

export interface Reading {
  book: Book;
  /** What the file has that the book does not, a line for each. */
  losses: string[];
  /** The file asks to be calculated when it is opened, as those do whose writers store 0 for every formula. */
  wantsCalculation?: boolean;
}

/** Reads an .xlsx file. Rejects with a WorkbookError if it is damaged, encrypted, too large or something else. */
export async function readXlsx(bytes: Uint8Array, limits: FileLimits = FILE_LIMITS): Promise<Reading> {
  const parts = await PackageReader.open(bytes, limits);
  const rootLinks = await parts.links("");
  const { root, links } = await readWorkbookPart(parts, rootLinks);
  const losses = new Losses();
  losses.addLinks(links);

  const listed = listSheets(root, links, losses);
  if (listed.length > limits.sheets)
    throw tooLarge(`it has ${listed.length} sheets, and the limit is ${limits.sheets}`);
  parts.checkRoomFor([...listed, ...links.filter((link) => link.kind === "sharedStrings")].map(({ path }) => path));

  const styleSheet = await readLinked(parts, links, "styles");
  const colorOf = colorReader(styleSheet, await readLinked(parts, links, "theme"));
  const styles = readStyles(styleSheet, colorOf);
  if (styles.hasLosses) losses.add("Indents, turned text and patterned fills");
  const date1904 = root.child("workbookPr")?.flag("date1904") ?? false;
  const [spend, cover, count] = [cellBudget(limits), cellBudget(limits), cellBudget(limits)];
  const context: ReadingContext = { strings: [], styles, date1904, losses, spend, cover };
  const takeString = (item: XmlElement): void => {
    count(1);
    context.strings.push(readText(item, losses));
  };
  await readLinked(parts, links, "sharedStrings", { name: "si", take: takeString });

  const sheets: BookSheet[] = [];
  const tables: Tables = new Map();
  for (const entry of listed) {
    sheets.push({ ...(await readSheet(parts, entry, context, colorOf)), hidden: entry.hidden });
    for (const link of await parts.links(entry.path)) {
      if (link.kind === "table") addTable(tables, await parts.read(link.path), entry.name);
      // Google Sheets gives every sheet a drawing, even with nothing in it.
      if (link.kind !== "drawing" || !(await parts.isBlank(link.path))) losses.addLinks([link], entry.name);
    }
  }

  const activeTab = root.child("bookViews", "workbookView")?.number("activeTab");
  const visible = listed.filter((entry) => !entry.hidden);
  const active = visible.find((entry) => entry.tab === activeTab) ?? visible[0] ?? listed[0];
  const activeSheet = listed.indexOf(active);
  sheets[activeSheet].hidden = false;

  const names = readNames(root, listed, losses);
  const addIn = await readAddIn(parts, rootLinks, losses);
  const book: Book = { sheets, activeSheet, names, font: styles.font, date1904, addIn };
  settleReferences(book, tables, losses);
  await checkFormatVersion(parts, rootLinks, losses);
  return { book, losses: losses.list(), wantsCalculation: root.child("calcPr")?.flag("fullCalcOnLoad") ?? false };
}

async function readLinked(
  parts: PackageReader,
  links: Link[],
  kind: string,
  records?: Records,
): Promise<XmlElement | undefined> {
  const link = links.find((each) => each.kind === kind);
  // Excel too opens a file that refers to a part it lacks, unless a cell needs that part.
  return link && parts.has(link.path) ? parts.read(link.path, records) : undefined;
}

async function readWorkbookPart(parts: PackageReader, rootLinks: Link[]): Promise<{ root: XmlElement; links: Link[] }> {
  const path = rootLinks.find((link) => link.kind === "officeDocument")?.path;
  if (path === undefined)
    throw notXlsx(parts.has("content.xml") ? "an OpenDocument file" : "a zip archive, not an .xlsx workbook");
  if (path.endsWith(".bin")) throw notXlsx("a binary workbook (.xlsb)");
  const root = await parts.read(path);
  if (root.name !== "workbook") throw new WorkbookError("The file is an Office document, but not a workbook.");
  return { root, links: await parts.links(path) };
}

interface ListedSheet {
  name: string;
  path: string;
  hidden: boolean;
  /** Its place among the file's tabs, which may include charts. */
  tab: number;
}

function listSheets(root: XmlElement, links: Link[], losses: Losses): ListedSheet[] {
  const listed: ListedSheet[] = [];
  const linksById = new Map(links.map((link) => [link.id, link]));
  const taken = new Set<string>();
  root.list("sheets").forEach(({ attributes: { id = "", name: stored = "", state = "visible" } }, tab) => {
    const name = unescapeText(stored) || freeSheetName("", [...taken]);
    const link = linksById.get(id);
    if (!link) throw damaged(`sheet ${name} is missing`);
    if (taken.has(name.toLowerCase())) throw damaged(`two sheets are named ${name}`);
    taken.add(name.toLowerCase());
    if (link.kind === "worksheet") listed.push({ name, path: link.path, hidden: state !== "visible", tab });
    else losses.add("Chart, dialog and macro sheets", name);
  });
  if (listed.length === 0) throw new WorkbookError("The workbook has no sheet of cells.");
  return listed;
}

function readNames(root: XmlElement, listed: ListedSheet[], losses: Losses): BookName[] {
  return root.list("definedNames").flatMap((element) => {
    const name = unescapeText(element.attributes.name ?? "");
    if (name.startsWith("_xlnm.Print")) losses.add("Print settings");
    const tab = element.number("localSheetId");
    const sheet = tab === undefined ? undefined : listed.findIndex((entry) => entry.tab === tab);
    // Names from _xl are Excel's own bookkeeping.
    if (!name || name.startsWith("_xl") || sheet === -1 || !element.text) return [];
    return [{ name, formula: fromStoredFormula(unescapeText(element.text)), sheet, hidden: element.flag("hidden") }];
  });
}

/** The file's own reference to the add-in, which a centrally deployed copy needs to find it again. */
async function readAddIn(parts: PackageReader, rootLinks: Link[], losses: Losses): Promise<AddInReference | undefined> {
  const panes = rootLinks.find((link) => link.kind === "webextensiontaskpanes");
  let found: AddInReference | undefined;
  for (const { path } of panes ? await parts.links(panes.path) : []) {
    const root = parts.has(path) ? await parts.read(path) : undefined;
    const functions = root?.list("extLst").flatMap((extension) => extension.list("customFunctionIdList")) ?? [];
    const { id, version, store, storeType } = root?.child("reference")?.attributes ?? {};
    const isOurs = functions.some(({ text }) => text.startsWith("_xldudf_HDQP_"));
    if (isOurs && id && version && store && storeType) found = { id, version, store, storeType };
    else if (functions.length > 0) losses.add("References to other add-ins");
  }
  return found;
}

async function checkFormatVersion(parts: PackageReader, rootLinks: Link[], losses: Losses): Promise<void> {
  const properties = await readLinked(parts, rootLinks, "custom-properties");
  const version = properties?.children.find((each) => each.attributes.name === FORMAT_PROPERTY)?.children[0]?.text;
  if (Number(version) > FORMAT_VERSION) losses.add("Whatever is new in the later release of HDQP that saved it");
}

function cellBudget(limits: FileLimits): (cells: number) => void {
  let spent = 0;
  return (cells) => {
    spent += cells;
    if (spent > limits.cells) throw tooLarge(`it has more than ${limits.cells.toLocaleString("en-US")} cells`);
  };
}
