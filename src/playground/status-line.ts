import { CellAlertManagerService } from "@univerjs/preset-sheets-core";
import { Subject, combineLatest, debounceTime, map, merge, of, switchMap, timer } from "rxjs";
import type { Workbook } from "../workbook/workbook";
import { failureAt, messageFor } from "./cell-messages";
import { byId } from "./dom";
import type { Spreadsheet } from "./spreadsheet";

const HINT =
  "Type =HDQP. in a cell to see the functions. Everything is calculated in this browser, and nothing leaves it.";

const STOPPED = "Calculation is stopped, so formulas show their last values, which may be out of date.";

/** A calculation shorter than this goes unremarked. */
const LONG_MILLISECONDS = 700;

/** Keeps the line below the sheet up to date: the message of an error, or a long calculation with its Cancel button. */
export function showStatus(spreadsheet: Spreadsheet, workbook: Workbook): void {
  const { calculation } = spreadsheet;
  const cancel = byId("cancel");
  cancel.onclick = () => (calculation.stopped$.value ? calculation.resume() : calculation.cancel());
  const show = (text: string, isError = false): void => {
    if (byId("status-text").textContent !== text) byId("status-text").textContent = text;
    byId("status").classList.toggle("error", isError);
  };

  const moved$ = new Subject<void>();
  workbook.onSelectionChanged(() => moved$.next());
  const idle$ = merge(of(undefined), moved$.pipe(debounceTime(50))).pipe(map(() => false));
  const long$ = timer(LONG_MILLISECONDS).pipe(map(() => true));
  const isLong$ = calculation.busy$.pipe(switchMap((busy) => (busy ? long$ : idle$)));
  combineLatest([isLong$, calculation.stopped$]).subscribe(([isLong, isStopped]) => {
    cancel.hidden = !isLong && !isStopped;
    cancel.textContent = isStopped ? "Calculate" : "Cancel";
    if (isStopped) return calculation.busy$.value ? undefined : show(STOPPED, true);
    if (isLong) return show("Calculating…");
    const sheet = spreadsheet.book.getActiveSheet();
    const cell = sheet.getSelection()?.getCurrentCell();
    const message = messageFor(sheet, { row: cell?.actualRow ?? 0, column: cell?.actualColumn ?? 0 });
    show(message?.text ?? HINT, message?.isError);
  });
}

/** Puts an HDQP error's message in the pop-up that Univer shows beside the cell, in place of its general one. */
export function explainErrorPopups(spreadsheet: Spreadsheet): void {
  const alerts = spreadsheet.injector.get(CellAlertManagerService);
  const showAlert = alerts.showAlert.bind(alerts);
  alerts.showAlert = (alert) => {
    const { subUnitId, row, col } = alert.location;
    const sheet = spreadsheet.book.getSheetBySheetId(subUnitId);
    const failure = sheet && failureAt(sheet, { row, column: col });
    showAlert(failure ? { ...alert, title: failure.functionName, message: failure.message, width: 340 } : alert);
  };
}
