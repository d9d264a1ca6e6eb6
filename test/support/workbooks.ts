import { ISuperTableService } from "@univerjs/engine-formula";
import { readFileSync } from "node:fs";
import path from "node:path";
import { toUniverData } from "../../src/playground/files/to-univer";
import { headlessSpreadsheet } from "../../src/playground/headless";
import type { Spreadsheet } from "../../src/playground/spreadsheet";
import { UniverWorkbook } from "../../src/playground/univer-workbook";
import type { Area } from "../../src/workbook/address";
import type { Book } from "../../src/workbook/book";
import { ExcelWorkbook } from "../../src/workbook/excel";
import { SheetBuilder } from "../../src/workbook/sheet-plan";
import type { Table, Workbook } from "../../src/workbook/workbook";
import { bookFromPlans } from "../../src/files/xlsx/from-plans";
import { ExcelHost } from "./excel-host";
import { type OfficeSettings, startOfficeJs } from "./excel-host/in-node";
import { defineName } from "./excel-host/state";

/** The version of ExcelApi that the manifest asks for. */
export const manifestExcelApi = /Name="ExcelApi" MinVersion="([\d.]+)"/.exec(
  readFileSync(path.join(__dirname, "../../manifest.xml"), "utf8"),
)[1];

export { at } from "./area";

/** A workbook with one empty sheet, and what a test needs beyond its interface. */
export interface OpenWorkbook {
  workbook: Workbook;
  /** The same cells, reached as the user reaches them. */
  user: Workbook;
  spreadsheet: Spreadsheet;
  calculated(): Promise<void>;
  defineName(name: string, formula: string, sheet?: string): void;
  defineTable(name: string, table: Table): void;
  /** How a cell looks; only what is set. */
  look(cell: Area): { bold?: boolean; fill?: string; numberFormat?: string; border?: string };
  columnPixels(cell: Area): number;
  close(): Promise<void>;
}

const emptyBook = (): Book => bookFromPlans([new SheetBuilder("Sheet1").plan]);

function common(spreadsheet: Spreadsheet) {
  return {
    spreadsheet,
    user: new UniverWorkbook(spreadsheet),
    calculated: () => spreadsheet.calculation.settled(),
    defineName: (name, formula, sheet?) => defineName(spreadsheet, name, formula, sheet),
    close: () => spreadsheet.calculation.settled().then(() => spreadsheet.dispose()),
  };
}

export async function openUniver(contents = emptyBook()): Promise<OpenWorkbook> {
  const spreadsheet = headlessSpreadsheet(toUniverData(contents));
  const { book } = spreadsheet;
  book.setActiveSheet(book.getSheets()[contents.activeSheet]);
  return {
    ...common(spreadsheet),
    workbook: new UniverWorkbook(spreadsheet),
    defineTable(name, { area, columnNames, hasHeader, hasTotals }) {
      const sheet = book.getSheetByName(area.sheet);
      spreadsheet.injector.get(ISuperTableService).registerTable(book.getId(), name, {
        sheetId: sheet.getSheetId(),
        range: sheet.getRange(area.row, area.column, area.rows, area.columns).getRange(),
        titleMap: new Map(columnNames.map((title, index) => [title, index])),
        showHeader: hasHeader,
        showFooter: hasTotals,
      });
    },
    look({ sheet, row, column }) {
      const style = book.getSheetByName(sheet).getRange(row, column).getCellStyleData("cell");
      return {
        bold: style?.bl ? true : undefined,
        fill: style?.bg?.rgb,
        numberFormat: style?.n?.pattern,
        border: style?.bd?.t?.cl.rgb,
      };
    },
    columnPixels: ({ sheet, column }) => book.getSheetByName(sheet).getColumnWidth(column),
  };
}

export async function openExcel(
  excelApi = manifestExcelApi,
  contents = emptyBook(),
  platform?: OfficeSettings["platform"],
): Promise<OpenWorkbook & { host: ExcelHost }> {
  const host = new ExcelHost(contents);
  const stop = await startOfficeJs(host, { excelApi, platform });
  const base = common(host.state.spreadsheet);
  const format = (cell: Area, property: string) => host.state.formatAt(cell.sheet, cell, property);
  return {
    ...base,
    host,
    workbook: new ExcelWorkbook(),
    defineTable: (name, table) => void host.state.tables.set(name, table),
    look: (cell) => ({
      bold: format(cell, "Font.Bold"),
      fill: format(cell, "Fill.Color"),
      numberFormat: format(cell, "NumberFormat"),
      border: format(cell, "EdgeTop.Color"),
    }),
    columnPixels: (cell) => (format({ ...cell, row: 0 }, "ColumnWidth") * 4) / 3,
    async close() {
      stop();
      await base.close();
    },
  };
}

export const HOSTS = [
  ["Univer", openUniver],
  ["Excel under the real office.js", (contents?: Book) => openExcel(manifestExcelApi, contents)],
] as const;

/** Waits until an expectation holds. */
export async function eventually(check: () => unknown): Promise<void> {
  const deadline = Date.now() + 20_000;
  for (;;) {
    try {
      return void (await check());
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await new Promise((resume) => setTimeout(resume, 20));
    }
  }
}
