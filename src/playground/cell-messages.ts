import type { FWorksheet } from "@univerjs/sheets/facade";
import { joined } from "../solver/report/wording";
import { type Position, a1, firstCell } from "../workbook/address";
import { storedResultOf } from "./calculation/stored-results";
import { type Failure, failureIn } from "./calculation/values";
import { SheetCells } from "./univer-workbook/sheet-cells";

export interface CellMessage {
  text: string;
  isError: boolean;
}

/** Text of this length is likely to be cut off by the next cell. */
const LONG_TEXT = 24;
const NOT_OPTIMAL = new Set<unknown>(["infeasible", "unbounded", "not converged"]);

/** Why the HDQP formula in a cell shows an error. */
export function failureAt(sheet: FWorksheet, { row, column }: Position): Failure | undefined {
  const cell = sheet.getSheet().getCellMatrix().getValue(row, column);
  const failure = failureIn(cell?.custom);
  // The data stays with the cell after the error has gone.
  return failure && cell?.v === failure.code && (cell.si || /HDQP\./i.test(cell.f ?? "")) ? failure : undefined;
}

/** What most needs saying about a sheet: of the selected cell if it has anything, or else of the first formula that does. */
export function messageFor(sheet: FWorksheet, selected: Position): CellMessage | null {
  const cells = new SheetCells(sheet);
  const [[value]] = cells.values(firstCell(selected));
  let message = troubleAt(selected);
  if (!message && typeof value === "string" && value.length > LONG_TEXT && cells.formulaAt(selected))
    message = { text: `${a1(selected)}: ${value}`, isError: false };
  sheet
    .getSheet()
    .getCellMatrix()
    .forValue((row, column, cell) => {
      if (cell?.f || cell?.si) message ??= troubleAt({ row, column });
      return !message;
    });
  return message;

  function troubleAt(place: Position): CellMessage | null {
    const failure = failureAt(sheet, place);
    if (failure)
      return {
        text: `${a1(place)} is ${failure.code} from ${failure.functionName}. ${failure.message}`,
        isError: true,
      };
    const cell = sheet.getSheet().getCellMatrix().getValue(place.row, place.column);
    const lacking = storedResultOf(cell)?.lacking;
    if (lacking) {
      const text = `${a1(place)} shows the file's stored result, and does not follow its inputs: the playground has no ${joined(lacking, "or")}.`;
      return { text, isError: /HDQP\./i.test(cell?.f ?? "") };
    }
    const { f, v } = cell ?? {};
    if (!f || !/HDQP\./i.test(f)) return null;
    if (v === "#SPILL!")
      return { text: `${a1(place)} is #SPILL!. Clear the cells that its result needs.`, isError: true };
    // A card gives its status and the reason for it in its first row, where the reason is often cut off.
    const [[, status, reason]] = cells.values({ ...place, rows: 1, columns: 3 });
    const isMeant = status === "not converged" && /cycles\s*=/i.test(f);
    return NOT_OPTIMAL.has(status) && !isMeant
      ? { text: `${a1(place)} is ${status}. ${reason ?? ""}`, isError: true }
      : null;
  }
}
