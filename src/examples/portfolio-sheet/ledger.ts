import { type Position, a1 } from "../../workbook/address";
import type { SheetBuilder } from "../../workbook/sheet-plan";
import { band } from "../problem-card";
import { BAND_WIDTH, boxAt, moved } from "./places";

/** A list of labelled cells under a band. */
export class Ledger {
  private count = 0;

  constructor(
    private readonly sheet: SheetBuilder,
    private readonly start: Position,
    title: string,
  ) {
    band(sheet, start.row - 1, start.column, BAND_WIDTH, title);
  }

  /** The cell beside a new label. */
  next(label: string): Position {
    const at = moved(this.start, this.count++);
    this.sheet.value(at, label, "label");
    return moved(at, 0, 1);
  }

  readonly keep = (label: string, formula: string): string => a1(this.sheet.spill(this.next(label), formula));

  /** The range of the last rows: their values alone, or with their labels. */
  last(rows: number, columns: 1 | 2): string {
    return a1(boxAt(moved(this.start, this.count - rows, 2 - columns), rows, columns));
  }
}
