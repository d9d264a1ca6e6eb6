import type { FUniver } from "@univerjs/core/facade";
import type { Workbook } from "../workbook/workbook";
import { byId } from "./dom";
import { Keeper } from "./files/keeper";
import { splitPastedTables } from "./files/paste";
import { toUniverData } from "./files/to-univer";
import { WorkFile } from "./files/work-file";
import { cycleFocusByF6 } from "./focus";
import { showSpreadsheet } from "./grid";
import { connectMenu, examplesWork } from "./menu";
import { messageOf, showNotice } from "./notices";
import { connectPaneWidth } from "./pane-width";
import "./playground.css";
import type { Spreadsheet } from "./spreadsheet";
import { explainErrorPopups, showStatus } from "./status-line";
import { UniverWorkbook } from "./univer-workbook";

declare global {
  /** For the browser's console, and for tests. */
  interface Window {
    univerAPI: FUniver;
    playground: { spreadsheet: Spreadsheet; workbook: Workbook };
  }
}

async function start(): Promise<void> {
  connectPaneWidth();
  const keeper = new Keeper();
  const work = (await keeper.restore()) ?? examplesWork();
  const spreadsheet = showSpreadsheet(byId("sheet"), toUniverData(work.book));
  keeper.watch(spreadsheet.calculation);
  const workbook = new UniverWorkbook(spreadsheet);
  connectMenu(new WorkFile(spreadsheet, keeper, work), spreadsheet, workbook);
  splitPastedTables(spreadsheet);
  cycleFocusByF6(spreadsheet);
  showStatus(spreadsheet, workbook);
  explainErrorPopups(spreadsheet);

  window.univerAPI = spreadsheet.api;
  window.playground = { spreadsheet, workbook };
  const { mountPane } = await import("../taskpane/mount");
  let unmount = mountPane(byId("pane"), workbook);
  // The pane's problem, walk and picked ranges all belong to the workbook that has gone.
  spreadsheet.replaced$.subscribe(() => {
    unmount();
    unmount = mountPane(byId("pane"), workbook);
  });
}

start().catch((error: unknown) => {
  showNotice("start", { text: `The playground did not load in full. ${messageOf(error)}`, isError: true });
  reportError(error);
});
