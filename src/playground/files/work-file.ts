import { CommandType, ICommandService } from "@univerjs/core";
import { SetWorksheetRowAutoHeightMutation } from "@univerjs/sheets";
import { downloadXlsx } from "../../files/xlsx/download";
import { checkFileSize } from "../../files/xlsx/limits";
import { writeBook } from "../../files/xlsx/write";
import { byId } from "../dom";
import { clearWorkbookNotices, showNotice } from "../notices";
import { selectProblems } from "../select-problems";
import type { Spreadsheet } from "../spreadsheet";
import { differences } from "./differences";
import { bookOf } from "./from-univer";
import { describeStoredResults, dropPlaceholders } from "./lacking-functions";
import type { Keeper, Work } from "./keeper";
import { KEPT_VERSION, type KeptRecord } from "./kept-work";
import { toUniverData } from "./to-univer";
import { withSiteAddIn } from "./site-add-in";

const MOST_DIFFERENCES_SHOWN = 5;

/** The open workbook as a file: opening, saving, and knowing whether it has changed. */
export class WorkFile {
  private fileName = "";
  private unsaved = false;
  private isPristine = false;
  private edits = 0;

  constructor(
    private readonly spreadsheet: Spreadsheet,
    private readonly keeper: Keeper,
    work: Work,
  ) {
    this.adopt(work);
    keeper.follow(
      () => this.record(),
      () => this.unsaved,
    );
    spreadsheet.injector.get(ICommandService).onCommandExecuted(({ id, type, params }, options) => {
      const isOurs = (params as { unitId?: string } | undefined)?.unitId === spreadsheet.book.getId();
      if (type !== CommandType.MUTATION || !isOurs || options?.onlyLocal) return;
      if (id === SetWorksheetRowAutoHeightMutation.id) return;
      this.edits++;
      this.mark(true);
    });
  }

  /** Reads the file first, so that a refusal leaves everything as it was and asks nothing. */
  async open(file: File): Promise<void> {
    checkFileSize(file.size);
    const { readXlsx } = await import("../../files/xlsx/read");
    const bytes = new Uint8Array(await file.arrayBuffer());
    byId("file-state").textContent = `Reading ${file.name}…`;
    const { book, losses, wantsCalculation } = await readXlsx(bytes).finally(() => this.showState());
    if (wantsCalculation) dropPlaceholders(book);
    const fileName = `${file.name.replace(/\.xl\w+$/i, "")}.xlsx`;
    if (!(await this.replace({ book, fileName, unsaved: false }))) return;
    const text = `${file.name} has things that the playground does not keep. A copy saved from here will lack them:`;
    if (losses.length > 0) showNotice("losses", { text, items: losses });

    const edits = this.edits;
    await this.spreadsheet.calculation.settled();
    const changed =
      this.edits === edits && !this.spreadsheet.calculation.stopped$.value
        ? differences(book, bookOf(this.spreadsheet).book)
        : [];
    if (changed.length === 0) return;
    showNotice("differences", {
      text: `${changed.length === 1 ? "One formula gives" : `${changed.length} formulas give`} another result here than in the file:`,
      items: changed.slice(0, MOST_DIFFERENCES_SHOWN),
    });
  }

  /** Asks first if there is unsaved work. Returns whether it was replaced. */
  async replace(work: Work): Promise<boolean> {
    await this.spreadsheet.book.endEditingAsync(true);
    if (this.unsaved) {
      const choice = await askAboutUnsaved(this.fileName, work.fileName);
      if (choice === "save") await this.save();
      else if (choice !== "replace") return false;
    }
    this.edits++;
    await this.spreadsheet.replace(toUniverData(work.book));
    clearWorkbookNotices();
    this.adopt(work);
    this.keeper.changed();
    return true;
  }

  async save(): Promise<void> {
    await this.spreadsheet.book.endEditingAsync(true);
    await this.spreadsheet.calculation.settled();
    const { book, losses } = bookOf(this.spreadsheet);
    downloadXlsx(writeBook(withSiteAddIn(book)), this.fileName);
    if (losses.length > 0) showNotice("losses", { text: "The saved file does not keep:", items: losses });
    this.mark(false);
  }

  private adopt({ book, fileName, unsaved, isPristine = false }: Work): void {
    this.spreadsheet.book.setActiveSheet(this.spreadsheet.book.getSheets()[book.activeSheet]);
    if (isPristine) selectProblems(this.spreadsheet, book);
    this.fileName = fileName;
    this.unsaved = unsaved;
    this.isPristine = isPristine;
    this.showState();
    const items = describeStoredResults(book);
    const text =
      "The playground lacks these functions. Their formulas keep the results that the file stored, and do not follow their inputs:";
    if (items.length > 0) showNotice("lacking", { text, items });
  }

  private mark(unsaved: boolean): void {
    this.unsaved = unsaved;
    this.isPristine &&= !unsaved;
    this.showState();
    this.keeper.changed();
  }

  private showState(): void {
    byId("file-state").textContent = this.fileName + (this.unsaved ? " · not saved to a file" : "");
  }

  private record(): KeptRecord | null {
    if (this.isPristine) return null;
    const xlsx = writeBook(bookOf(this.spreadsheet).book);
    return { version: KEPT_VERSION, fileName: this.fileName, unsaved: this.unsaved, xlsx };
  }
}

/** Resolves to "save", "replace", or anything else for neither. */
function askAboutUnsaved(current: string, next: string): Promise<string> {
  const dialog = byId<HTMLDialogElement>("unsaved");
  byId("unsaved-text").textContent =
    `${current} has changes that are not saved to a file. ${next} would take its place.`;
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => dialog.addEventListener("close", () => resolve(dialog.returnValue), { once: true }));
}
