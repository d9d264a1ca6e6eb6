import { type Area, type CellRef, firstCell, overlaps, qualifiedA1, sameArea } from "../workbook/address";
import type { LoadedProblem } from "./loaded-problem";
import { type PlacedFormula, type Unsubscribe, type Workbook, WorkbookError } from "../workbook/workbook";
import type { RunFunction } from "./evaluator";
import { type LoadOptions, loadCall, loadFormula, resolveArgument } from "./load";
import { sameProblem } from "./same-problem";
import { findProblemCall } from "./syntax";

/** A paste or a recalculation comes as a burst of events. */
const SETTLE_MS = 120;

export interface FollowerListener {
  /** Called only when the problem differs from the last one. */
  onProblem(problem: LoadedProblem): void;
  onFailure(error: unknown): void;
}

type Load = (options: LoadOptions) => Promise<LoadedProblem>;

/** Loads the problem of the selected formula, and loads it again when its inputs change. */
export class ProblemFollower {
  /** The share read of a problem that is being loaded; null if none is. */
  progress: number | null = null;
  private readonly progressListeners = new Set<() => void>();
  /** What is followed: how to load it, and for a formula its cell. */
  private subject: { load: Load; cell: Area | null } | null = null;
  /** Null while the subject is first loading, and after it failed to. */
  private problem: LoadedProblem | null = null;
  private reported: LoadedProblem | null = null;
  private loading?: AbortController;
  private timer?: ReturnType<typeof setTimeout>;
  /** Requests are numbered, since a slow answer about one cell must not displace a later problem. */
  private requests = 0;
  private adopted = 0;
  private formula = "";

  constructor(
    private readonly workbook: Workbook,
    private readonly run: RunFunction,
    private readonly listener: FollowerListener,
  ) {}

  start(): Unsubscribe {
    const stops = [
      this.workbook.onSelectionChanged((area) => void this.follow(area)),
      this.workbook.onCellsChanged((areas) => this.noticeChange(areas)),
    ];
    // With a chart selected, there is no cell to start from.
    this.workbook.selection().then(
      (area) => this.follow(area),
      () => undefined,
    );
    return () => {
      for (const stop of stops) stop();
      this.adopted = ++this.requests;
      this.halt();
    };
  }

  readonly onProgress = (listener: () => void): Unsubscribe => {
    this.progressListeners.add(listener);
    return () => this.progressListeners.delete(listener);
  };

  /** Follows the formula that fills a cell, if it poses a problem. Any other cell leaves the last problem loaded. */
  async follow(cell: CellRef): Promise<void> {
    const request = ++this.requests;
    try {
      const placed = await this.problemFormulaAt(cell);
      if (request < this.adopted || !placed) return;
      this.adopted = request;
      const anchor = firstCell(placed.area);
      const isFollowed = this.subject?.cell && sameArea(this.subject.cell, anchor) && this.formula === placed.formula;
      if (isFollowed && (this.problem || this.loading)) return;
      this.formula = placed.formula;
      await this.switchTo(anchor, (options) => this.loadAt(anchor, options));
    } catch (error) {
      if (request !== this.requests) return;
      this.subject = null;
      this.fail(error);
    }
  }

  /** Follows a call that is in no cell. Its arguments' texts must mean the same on any sheet. */
  followCall(name: LoadedProblem["name"], texts: readonly string[], sheet: string): Promise<void> {
    this.adopted = ++this.requests;
    return this.switchTo(null, async (options) => {
      const home = { sheet, row: 0, column: 0 };
      const resolved = await Promise.all(
        texts.map((text) => (text ? resolveArgument(this.workbook, text, home, options) : null)),
      );
      return loadCall(this.workbook, { name, arguments: resolved, cell: null }, options);
    });
  }

  /** Stops following, since the pane has a problem from elsewhere. The next formula that is selected is loaded. */
  release(): void {
    this.adopted = ++this.requests;
    this.halt();
    this.subject = this.problem = this.reported = null;
    this.setProgress(null);
  }

  /** Gives up a load that is under way. */
  cancel(): void {
    if (!this.loading) return;
    this.subject = null;
    this.fail(new WorkbookError("Loading was cancelled."));
  }

  private switchTo(cell: Area | null, load: Load): Promise<void> {
    this.subject = { cell, load };
    this.problem = null;
    return this.reload();
  }

  private async problemFormulaAt(cell: CellRef): Promise<PlacedFormula | null> {
    const placed = await this.workbook.formulaAt(cell);
    return placed && findProblemCall(placed.formula) ? placed : null;
  }

  private async loadAt(cell: Area, options: LoadOptions): Promise<LoadedProblem> {
    const placed = await this.workbook.formulaAt(cell);
    options.signal?.throwIfAborted();
    this.formula = placed?.formula ?? "";
    const problem = placed && (await loadFormula(this.workbook, placed, options));
    if (!problem)
      throw new WorkbookError(`The formula is no longer in ${qualifiedA1(cell)}. Select one to load its problem.`);
    return problem;
  }

  private noticeChange(areas: Area[] | null): void {
    const { subject, problem } = this;
    if (!subject) return;
    // Until a problem has loaded, its inputs are not known.
    const watched = problem && [...problem.inputs, ...(subject.cell ? [subject.cell] : [])];
    if (areas && watched && !areas.some((area) => watched.some((each) => overlaps(area, each)))) return;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.reload(), SETTLE_MS);
  }

  private async reload(): Promise<void> {
    if (!this.subject) return;
    this.halt();
    const { signal } = (this.loading = new AbortController());
    const onProgress = (share: number): void => {
      if (!signal.aborted) this.setProgress(share);
    };
    onProgress(0);
    try {
      const problem = await this.subject.load({ run: this.run, signal, onProgress });
      if (signal.aborted) return;
      this.loading = undefined;
      this.setProgress(null);
      this.problem = this.reported && sameProblem(this.reported, problem) ? this.reported : problem;
      if (this.problem !== this.reported) this.listener.onProblem((this.reported = problem));
    } catch (error) {
      if (!signal.aborted) this.fail(error);
    }
  }

  private fail(error: unknown): void {
    this.halt();
    this.problem = this.reported = null;
    this.setProgress(null);
    this.listener.onFailure(error);
  }

  private setProgress(share: number | null): void {
    this.progress = share;
    for (const listener of this.progressListeners) listener();
  }

  private halt(): void {
    clearTimeout(this.timer);
    this.loading?.abort();
    this.loading = undefined;
  }
}
