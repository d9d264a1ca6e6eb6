import { afterEditing } from "../patient";
import type { DefinedName, SheetName, WorkbookName } from "../workbook";
import { findSheet, runBatch } from "./batch";
import { NameTranslator, requestLanguage } from "./name-language";
import { isAnswerTooLarge, sendInPieces } from "./payload";
import { platform } from "./platform";

const DETAILS = "items/name, items/formula, items/visible, items/scope";
/** A name's formula takes up to 25 KB. */
const NAMES_PER_PAGE = 150;

/** Some builds put a sheet's name before the names that hold on it. */
const bareName = ({ name }: SheetName): string => name.slice(name.lastIndexOf("!") + 1);
const keyOf = (name: SheetName): string => bareName(name).toLowerCase();

export async function findName(
  sheet: Excel.Worksheet,
  name: string,
  translator: NameTranslator,
): Promise<DefinedName | null> {
  const { context } = sheet;
  const language = requestLanguage(context);
  const scopes = [sheet.names, context.workbook.names];
  const [local, global] = scopes.map((names) => names.getItemOrNullObject(name).load("formula"));
  await context.sync();
  const found = local.isNullObject ? global : local;
  if (found.isNullObject) return null;
  const [formula] = await translator.toEnglish([String(found.formula)], language());
  return { formula, scope: found === local ? "sheet" : "workbook" };
}

export async function listNames(
  context: Excel.RequestContext,
  prefix: string,
  translator: NameTranslator,
): Promise<WorkbookName[]> {
  const language = requestLanguage(context);
  const sheets = context.workbook.worksheets.load("items/name");
  await context.sync();
  const lists = await itemsOf([context.workbook.names, ...sheets.items.map(({ names }) => names)]);
  const names = lists.flatMap((items, index) => {
    const sheet = index === 0 ? undefined : sheets.items[index - 1].name;
    return (
      items
        // A collection may list names of the other scope as well.
        .filter((item) => (item.scope === "Workbook") === (sheet === undefined))
        .filter((item) => keyOf(item).startsWith(prefix.toLowerCase()))
        .map((item) => ({ name: bareName(item), formula: String(item.formula), hidden: !item.visible, sheet }))
    );
  });
  const english = await translator.toEnglish(formulasOf(names), language());
  return names.map((name, index) => ({ ...name, formula: english[index] }));
}

/** In one request or, if that would be too large, a page at a time. */
async function itemsOf(collections: Excel.NamedItemCollection[]): Promise<Excel.NamedItem[][]> {
  const [{ context }] = collections;
  try {
    for (const names of collections) names.load(DETAILS);
    await context.sync();
    return collections.map(({ items }) => items);
  } catch (error) {
    if (!isAnswerTooLarge(error)) throw error;
  }
  const lists: Excel.NamedItem[][] = [];
  for (const names of collections) {
    const items: Excel.NamedItem[] = [];
    do {
      names.load({ select: DETAILS, skip: items.length, top: NAMES_PER_PAGE });
      await context.sync();
      items.push(...names.items);
    } while (names.items.length === NAMES_PER_PAGE);
    lists.push(items);
  }
  return lists;
}

function formulasOf(names: readonly SheetName[]): string[] {
  return names.map(({ formula }) => formula);
}

interface Entry extends SheetName {
  visible?: boolean;
}

export async function writeSheetNames(
  sheet: Excel.Worksheet,
  names: readonly SheetName[],
  translator = new NameTranslator(),
): Promise<void> {
  const keys = new Set(names.map(keyOf));
  const language = requestLanguage(sheet.context);
  sheet.load("id");
  const old = (await present(sheet, keys)).map((item) => ({
    name: bareName(item),
    formula: item.formula,
    visible: item.visible,
  }));
  const wanted = names.filter(({ formula }) => formula);

  const inEnglish = (): Promise<void> => replace(sheet, keys, wanted, "add");
  const locally = async (): Promise<void> => {
    const local = await translator.toLocal(formulasOf(wanted), language());
    const entries = wanted.map(({ name }, index) => ({ name, formula: local[index] }));
    await replace(sheet, keys, entries, "addFormulaLocal");
  };
  // Some builds read even `add` with the user's separators, so that 0.05 could pass for another number.
  const [first, second] =
    language().isLocal && language().decimalSign !== "." ? [locally, inEnglish] : [inEnglish, locally];
  try {
    await first().catch(second);
  } catch (error) {
    const asRead = platform() === "OfficeOnline" ? "add" : "addFormulaLocal";
    await afterEditing(() =>
      runBatch(async (context) => replace(await findSheet(context, sheet.id), keys, old, asRead)),
    );
    throw error;
  }
}

async function present(sheet: Excel.Worksheet, keys: ReadonlySet<string>): Promise<Excel.NamedItem[]> {
  const [items] = await itemsOf([sheet.names]);
  return items.filter((item) => item.scope !== "Workbook" && keys.has(keyOf(item)));
}

/** Only a new name can be hidden, so the old ones are deleted first. */
async function replace(
  sheet: Excel.Worksheet,
  keys: ReadonlySet<string>,
  entries: readonly Entry[],
  add: "add" | "addFormulaLocal",
): Promise<void> {
  for (const item of await present(sheet, keys)) item.delete();
  await sendInPieces(sheet.context, entries, ({ name, formula, visible = false }) => {
    sheet.names[add](name, formula).visible = visible;
  });
  await sheet.context.sync();
}
