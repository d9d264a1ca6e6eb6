import { type Area, type Box, WHOLE_SHEET, parseA1 } from "../address";
import { afterEditing } from "../patient";
import { runBatch } from "./batch";

export interface EventHandlers {
  selectionMoved(): Promise<void>;
  cellsChanged(areas: Area[] | null): void;
}

type Register = (sheets: Excel.WorksheetCollection) => unknown;

const FIRST_RETRY_MS = 200;
const LONGEST_RETRY_MS = 2_000;
/** How long the first reads and writes wait for the events, so that no change slips in between. */
const PATIENCE_MS = 2_000;

/** Excel's events, in the workbook interface's terms and without those that our own scratch sheets cause. */
export class ExcelEvents {
  /** Resolves once each event has been asked for, whatever came of it. */
  readonly ready: Promise<void>;
  readonly scratchSheetIds = new Set<string>();
  /** While a scratch sheet is in use, volatile formulas recalculate. Reporting them would cause endless reloading. */
  scratchInUse = false;
  private readonly sheetNames = new Map<string, string>();
  private readonly asking = new Set<Register>();
  private readonly missing = new Set<Register>([
    (sheets) => sheets.onSelectionChanged.add(({ worksheetId }) => this.noticeSelection(worksheetId)),
    (sheets) => sheets.onActivated.add(({ worksheetId }) => this.noticeSelection(worksheetId)),
    (sheets) => sheets.onDeleted.add(({ worksheetId }) => this.report(worksheetId, null)),
    (sheets) =>
      sheets.onChanged.add(({ worksheetId, changeType, address }) =>
        this.report(worksheetId, changeType === "RangeEdited" ? boxesIn(address) : null),
      ),
    (sheets) =>
      sheets.onCalculated.add(async ({ worksheetId, address }) => {
        if (!this.scratchInUse) await this.report(worksheetId, boxesIn(address));
      }),
  ]);

  constructor(private readonly handlers: EventHandlers) {
    this.ready = this.register();
    void this.ready.then(() => this.retry());
    if (Office.context.requirements.isSetSupported("ExcelApi", "1.17")) {
      runBatch(async ({ workbook }) => {
        workbook.worksheets.onNameChanged.add(({ worksheetId }) => this.report(worksheetId, null));
      }).catch(console.warn);
    }
  }

  /** Whether Excel has agreed to send every event. */
  get isComplete(): boolean {
    return this.missing.size === 0;
  }

  /** Registering fails now and then. Each event has its own request, so that none is registered twice. */
  private register(): Promise<void> {
    const unasked = [...this.missing].filter((register) => !this.asking.has(register));
    const attempts = unasked.map((register) => {
      this.asking.add(register);
      return runBatch(async (context) => {
        const sheets = context.workbook.worksheets.load("items/id, items/name");
        register(sheets);
        await context.sync();
        this.missing.delete(register);
        for (const { id, name } of sheets.items) this.sheetNames.set(id, name);
      }).finally(() => this.asking.delete(register));
    });
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, PATIENCE_MS);
      void Promise.allSettled(attempts).then(() => resolve(clearTimeout(timer)));
    });
  }

  private async retry(): Promise<void> {
    for (let pause = FIRST_RETRY_MS; !this.isComplete; pause = Math.min(2 * pause, LONGEST_RETRY_MS)) {
      await new Promise((resume) => setTimeout(resume, pause));
      await this.register();
      // Until the events come, this is how the selection is followed.
      await this.handlers.selectionMoved();
      if (this.isComplete) this.handlers.cellsChanged(null);
    }
  }

  private async report(sheetId: string, boxes: Box[] | null): Promise<void> {
    if (this.scratchSheetIds.has(sheetId)) return;
    const sheet = boxes && (await this.unchangedName(sheetId));
    this.handlers.cellsChanged(boxes && sheet ? boxes.map((box) => ({ ...box, sheet })) : null);
  }

  private async noticeSelection(sheetId: string): Promise<void> {
    const [sheet] = await Promise.all([this.unchangedName(sheetId), this.handlers.selectionMoved()]);
    if (!sheet) this.handlers.cellsChanged(null);
  }

  /** Null if a sheet has gone or has a new name. The event for that needs a later Excel, so any other one looks. */
  private async unchangedName(sheetId: string): Promise<string | null> {
    const sheet = await afterEditing(() => sheetName(sheetId)).catch(() => null);
    if (!sheet) return null;
    const before = this.sheetNames.get(sheetId) ?? sheet;
    this.sheetNames.set(sheetId, sheet);
    return before === sheet ? sheet : null;
  }
}

function sheetName(id: string): Promise<string | null> {
  return runBatch(async (context) => {
    const sheet = context.workbook.worksheets.getItemOrNullObject(id).load("name");
    await context.sync();
    return sheet.isNullObject ? null : sheet.name;
  });
}

/** An event's address lists areas, with or without their sheet. Where it cannot be read, any cell may be meant. */
function boxesIn(address: string | undefined): Box[] {
  try {
    const local = (address ?? "").replace(/('([^']|'')*'|[^,!']+)!/g, "");
    return local.split(",").map((part) => parseA1(part.trim()));
  } catch {
    return [WHOLE_SHEET];
  }
}
