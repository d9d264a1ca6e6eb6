import type { DefinedName, SheetName, WorkbookName } from "../workbook";
import { withEnglishSeparators, withLocalSeparators } from "./separators";

const DETAILS = "items/name, items/formula, items/visible, items/scope";

/** Call the result after the next sync. */
function requestEnglish(context: Excel.RequestContext): (formula: string) => string {
  const application = context.workbook.application.load("decimalSeparator");
  const isOnTheWeb = typeof Office !== "undefined" && String(Office.context?.platform) === "OfficeOnline";
  return (formula) => withEnglishSeparators(String(formula), !isOnTheWeb && application.decimalSeparator === ",");
}

/** Some builds put a sheet's name before the names that hold on it. */
const bareName = ({ name }: SheetName): string => name.slice(name.lastIndexOf("!") + 1);
const keyOf = (name: SheetName): string => bareName(name).toLowerCase();

export async function findName(sheet: Excel.Worksheet, name: string): Promise<DefinedName | null> {
  const { context } = sheet;
  const english = requestEnglish(context);
  const scopes = [sheet.names, context.workbook.names];
  const [local, global] = scopes.map((names) => names.getItemOrNullObject(name).load("formula"));
  await context.sync();
  if (!local.isNullObject) return { formula: english(local.formula), scope: "sheet" };
  return global.isNullObject ? null : { formula: english(global.formula), scope: "workbook" };
}

export async function listNames(context: Excel.RequestContext): Promise<WorkbookName[]> {
  const english = requestEnglish(context);
  const sheets = context.workbook.worksheets.load("items/name");
  await context.sync();
  const scopes = [
    { sheet: undefined, names: context.workbook.names.load(DETAILS) },
    ...sheets.items.map((sheet) => ({ sheet: sheet.name, names: sheet.names.load(DETAILS) })),
  ];
  await context.sync();
  return scopes.flatMap(({ sheet, names }) =>
    names.items
      // A collection may list names of the other scope as well.
      .filter(({ scope }) => (scope === "Workbook") === (sheet === undefined))
      .map((item) => ({ name: bareName(item), formula: english(item.formula), hidden: !item.visible, sheet })),
  );
}

export async function writeSheetNames(sheet: Excel.Worksheet, names: readonly SheetName[]): Promise<void> {
  const keys = new Set(names.map(keyOf));
  const application = sheet.context.workbook.application.load("decimalSeparator");
  const present = async (): Promise<Excel.NamedItem[]> => {
    const all = sheet.names.load(DETAILS);
    await sheet.context.sync();
    return all.items.filter((item) => item.scope !== "Workbook" && keys.has(keyOf(item)));
  };
  // Only a new name can be hidden, so an old one is deleted first.
  const replace = async (add: () => void): Promise<void> => {
    for (const item of await present()) item.delete();
    add();
    await sheet.context.sync();
  };
  const old = (await present()).map((item) => ({ name: bareName(item), formula: item.formula, shown: item.visible }));
  const wanted = names.filter(({ formula }) => formula);

  const addInEnglish = (): void =>
    wanted.forEach(({ name, formula }) => (sheet.names.add(name, formula).visible = false));
  // Some builds take a list of areas only with the user's own separator.
  const addLocally = (): void =>
    wanted.forEach(({ name, formula }) => {
      sheet.names.addFormulaLocal(name, withLocalSeparators(formula, application.decimalSeparator)).visible = false;
    });
  const putBack = (): void =>
    old.forEach(({ name, formula, shown }) => (sheet.names.addFormulaLocal(name, formula).visible = shown));
  try {
    await replace(addInEnglish).catch(() => replace(addLocally));
  } catch (error) {
    await replace(putBack);
    throw error;
  }
}
