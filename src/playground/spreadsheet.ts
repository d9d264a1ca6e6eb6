import { ICommandService, type IWorkbookData, type IWorksheetData, type Injector, type Univer } from "@univerjs/core";
import type { FUniver } from "@univerjs/core/facade";
import { type IInsertSheetMutationParams, InsertSheetMutation } from "@univerjs/sheets";
import type { FWorkbook } from "@univerjs/sheets/facade";
import { Subject } from "rxjs";
import { Calculation, type Runner } from "./calculation/calculation";
import { copyNamesWithSheets } from "./copied-sheets";
import { ROW_PIXELS } from "./files/to-univer";
import { SPARE_COLUMNS } from "./univer-workbook/sheet-data";

/** A Univer that holds one workbook at a time and knows HDQP's functions. */
export class Spreadsheet {
  readonly injector: Injector;
  readonly calculation: Calculation;
  /** Tells when another workbook has taken this one's place. */
  readonly replaced$ = new Subject<void>();
  private current: FWorkbook;

  constructor(
    private readonly univer: Univer,
    readonly api: FUniver,
    data: Partial<IWorkbookData>,
    run: Runner,
  ) {
    // Univer starts its formula engine with the first workbook.
    this.current = api.createWorkbook(data);
    this.injector = univer.__getInjector();
    this.calculation = new Calculation(this.injector, run);
    this.calculation.recalculate();
    copyNamesWithSheets(this.injector, () => this.current);
    this.injector.get(ICommandService).beforeCommandExecuted(({ id, params }) => {
      if (id === InsertSheetMutation.id) this.furnish((params as IInsertSheetMutationParams).sheet);
    });
  }

  get book(): FWorkbook {
    return this.current;
  }

  /** Puts another workbook in place of this one, and starts to calculate it. */
  async replace(data: Partial<IWorkbookData>): Promise<void> {
    this.calculation.stop();
    await this.calculation.settled();
    this.api.disposeUnit(this.current.getId());
    this.current = this.api.createWorkbook(data);
    this.calculation.resume();
    this.replaced$.next();
  }

  dispose(): void {
    this.univer.dispose();
  }

  /** Makes a new sheet like the others. Univer's has 20 columns, and ignores the workbook's default font. */
  private furnish(sheet: IWorksheetData): void {
    sheet.defaultStyle ??= this.current.getWorkbook().getSnapshot().defaultStyle;
    sheet.defaultRowHeight = ROW_PIXELS;
    sheet.columnCount = Math.max(sheet.columnCount ?? 0, SPARE_COLUMNS);
  }
}
