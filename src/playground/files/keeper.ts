import type { Book } from "../../workbook/book";
import { downloadXlsx } from "../../files/xlsx/download";
import type { Calculation } from "../calculation/calculation";
import { clearNotices, messageOf, showNotice } from "../notices";
import { KEPT_VERSION, type KeptRecord, KeptWork } from "./kept-work";
import { LoadGuard } from "./load-guard";

/** A workbook, and how it stands to a file. */
export interface Work {
  book: Book;
  fileName: string;
  unsaved: boolean;
  /** The examples as they come need no keeping, and a later release may have better ones. */
  isPristine?: boolean;
}

/** The user made this work here, so no size is too large to bring back. */
const NO_LIMITS = { bytes: Infinity, unpackedBytes: Infinity, cells: Infinity, sheets: Infinity };
const SHORTEST_WAIT = 300;

/** Keeps the work across a reload, and says so whenever it cannot. */
export class Keeper {
  private readonly guard = new LoadGuard();
  private isRestored = false;
  private store?: KeptWork;
  private source?: () => KeptRecord | null;
  private timer?: ReturnType<typeof setTimeout>;
  private wait = SHORTEST_WAIT;
  /** The store holds work that could not be read, which nothing may overwrite until the user says so. */
  private isHeld = false;
  private isBehind = false;

  /** What was kept; null if there is nothing, or it cannot be read. */
  async restore(): Promise<Work | null> {
    let record: KeptRecord | undefined;
    try {
      const store = await KeptWork.open();
      record = await store.read();
      this.store = store;
      if (!record) return null;
      if (record.version !== KEPT_VERSION) throw new Error("A later release of the playground kept it.");
      if (this.guard.freezes > 1) throw new Error("The page froze on it twice. A reload tries again.");
      const { readXlsx } = await import("../../files/xlsx/read");
      this.guard.mark();
      const { book } = await readXlsx(record.xlsx, NO_LIMITS);
      this.isRestored = true;
      return { book, fileName: record.fileName, unsaved: record.unsaved };
    } catch (error) {
      if (record) this.hold(record, error);
      return null;
    }
  }

  /** Leaves restored work uncalculated if it froze the page last time, so that it cannot do so on every visit. */
  watch(calculation: Calculation): void {
    if (this.isRestored && this.guard.freezes > 0) {
      calculation.stop();
      const text = "The page did not finish calculating on your last visit, so your work is open without calculation.";
      showNotice("frozen", { text: `${text} Calculate, below the sheet, starts it.` });
    }
    calculation.stopped$.subscribe((isStopped) => isStopped || clearNotices("frozen"));
    calculation.busy$.subscribe((isBusy) => (isBusy ? this.guard.mark() : this.guard.clear()));
  }

  /** `source` gives the work as it stands, or null if there is nothing worth keeping. */
  follow(source: () => KeptRecord | null, isUnsaved: () => boolean): void {
    this.source = source;
    const flush = (): void => void (this.timer !== undefined && this.keep());
    addEventListener("pagehide", flush);
    document.addEventListener("visibilitychange", flush);
    addEventListener("beforeunload", (event) => {
      flush();
      if (isUnsaved() && (this.isBehind || this.store?.isTakenOver)) event.preventDefault();
    });
    addEventListener("storage", () => isUnsaved() && this.store?.isTakenOver && this.changed());
  }

  changed(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.keep(), this.wait);
  }

  private async keep(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.isBehind = true;
    if (this.isHeld || !this.source) return;
    try {
      if (!this.store) throw new Error("Its storage is turned off.");
      if (this.store.isTakenOver) return this.offerTakeOver(this.store);
      const started = performance.now();
      const written = this.store.write(this.source());
      // Writing a large workbook blocks the page for a moment, so it waits for a longer pause in the typing.
      this.wait = Math.max(SHORTEST_WAIT, 5 * (performance.now() - started));
      this.isBehind = false;
      await written;
      clearNotices("keeping");
    } catch (error) {
      this.isBehind = true;
      const text = `This browser cannot keep your work across a reload, so save it as a file. ${messageOf(error)}`;
      showNotice("keeping", { text });
    }
  }

  private offerTakeOver(store: KeptWork): void {
    const takeOver = (): void => {
      store.takeOver();
      void this.keep();
    };
    showNotice("keeping", {
      text: "The browser now keeps the work of another tab, so this one's would be lost on a reload. Save it as a file, or:",
      actions: { "Keep this tab's work instead": takeOver },
    });
  }

  private hold(record: KeptRecord, error: unknown): void {
    this.isHeld = true;
    const discard = (): void => {
      this.isHeld = false;
      void this.keep();
    };
    showNotice("keeping", {
      text: `The work from your last visit cannot be restored. ${messageOf(error)} New work is not kept until you discard it.`,
      isError: true,
      actions: { "Download it": () => downloadXlsx(record.xlsx, record.fileName), "Discard it": discard },
    });
  }
}
