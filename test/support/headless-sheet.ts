import { toUniverData } from "../../src/playground/files/to-univer";
import { headlessSpreadsheet } from "../../src/playground/headless";
import { UniverWorkbook } from "../../src/playground/univer-workbook";
import { parseA1 } from "../../src/workbook/address";
import { SheetBuilder } from "../../src/workbook/sheet-plan";
import { bookFromPlans } from "../../src/files/xlsx/from-plans";

const open = [];
afterEach(() => open.splice(0).forEach((spreadsheet) => spreadsheet.dispose()));

/** A book in the playground's spreadsheet, without a page. Addresses are on the active sheet. */
export async function openBook(book, run?) {
  const spreadsheet = headlessSpreadsheet(toUniverData(book), run);
  open.push(spreadsheet);
  const workbook = new UniverWorkbook(spreadsheet);
  const sheet = () => spreadsheet.book.getActiveSheet();
  const area = (address) => ({ sheet: sheet().getSheetName(), ...parseA1(address) });
  const values = (address) => workbook.readValues(area(address));
  const calculated = () => spreadsheet.calculation.settled();
  /** Enters a constant or a formula, without waiting for what follows. */
  const enter = (address, content) =>
    String(content).startsWith("=")
      ? workbook.writeFormula(area(address), content)
      : workbook.writeValues(area(address), [[content]]);
  await calculated();
  return {
    ...{ spreadsheet, workbook, sheet, area, values, calculated, enter },
    value: async (address) => (await values(address))[0][0],
    set: (address, content) => enter(address, content).then(calculated),
  };
}

export const openPlan = (plan, run?) => openBook(bookFromPlans([plan]), run);

/** A plan from constants, grids and formulas by address. */
export function planOf(cells, name = "Sheet1") {
  const sheet = new SheetBuilder(name);
  for (const [address, content] of Object.entries<never>(cells)) {
    if (Array.isArray(content)) sheet.grid(address, content);
    else if (String(content).startsWith("=")) sheet.spill(address, content);
    else sheet.value(address, content);
  }
  return sheet.plan;
}
