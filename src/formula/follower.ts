import { type Area, type CellRef, overlaps } from "../workbook/address";
import { type PlacedFormula, type Unsubscribe, type Workbook, WorkbookError } from "../workbook/workbook";
import { Entries } from "./entries";
import type { RunFunction } from "./evaluator";
import { problemFormulaAt } from "./find-formulas";
import type { LoadedProblem } from "./loaded-problem";
import { sameProblem } from "./same-problem";
import { CallSubject, type Changes, FormulaSubject, type Subject } from "./subjects";

/** A paste or a recalculation comes as a burst of events. */
const SETTLE_MS = 120;

export interface FollowerListener {
  /** Called only when the problem differs from the last one. */
  onProblem(problem: LoadedProblem): void;
  onFailure(error: unknown): void;
}

/** Loads the problem of the formula that is selected or entered, and loads it again when it moves or its inputs change. */
export class ProblemFollower {
  /** The share read of a problem that is being loaded; null if none is. */
  progress: number | null = null;
  private readonly progressListeners = new Set<() => void>();
  private readonly entries: Entries;
  private subject: Subject | null = null;
  /** What has happened to the subject's cells since it was last loaded. */
  private changes: Changes = [];
  /** Every change of the burst that is under way. */
  private burst: Area[] = [];
  private sheets: string[] = [];
  /** Null while the subject is first loading, and after it failed to. */
  private problem: LoadedProblem | null = null;
  private reported: LoadedProblem | null = null;
  private loading?: AbortController;
  private timer?: ReturnType<typeof setTimeout>;
  private burstTimer?: ReturnType<typeof setTimeout>;
  /** Requests are numbered, since a slow answer about one cell must not displace a later problem. */
  private requests = 0;
  private adopted = 0;

  constructor(
    private readonly workbook: Workbook,
    private readonly run: RunFunction,
    private readonly listener: FollowerListener,
  ) {
    this.entries = new Entries(workbook);
  }

  start(): Unsubscribe {
    const stops = [
      this.workbook.onSelectionChanged((area) => void this.noticeSelection(area)),
      this.workbook.onCellsChanged((areas) => this.noticeChange(areas)),
    ];
    // With a chart selected, there is no cell to start from.
    this.workbook.selection().then(
      (area) => this.noticeSelection(area),
      () => undefined,
    );
    return () => {
      for (const stop of stops) stop();
      this.adopted = ++this.requests;
      clearTimeout(this.burstTimer);
      this.halt();
    };
  }

  readonly onProgress = (listener: () => void): Unsubscribe => {
    this.progressListeners.add(listener);
    return () => this.progressListeners.delete(listener);
  };

  /** Follows the formula that fills a cell, if it poses a problem. Any other cell leaves the last problem loaded. */
  follow(cell: CellRef): Promise<void> {
    return this.adopt(problemFormulaAt(this.workbook, cell));
  }

  /** Follows a call that is in no cell. Its arguments' texts must mean the same on any sheet. */
  followCall(name: LoadedProblem["name"], texts: readonly string[], sheet: string): Promise<void> {
    this.adopted = ++this.requests;
    return this.switchTo(new CallSubject(this.workbook, name, texts, sheet));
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

  private async adopt(finding: Promise<PlacedFormula | null>): Promise<void> {
    const request = ++this.requests;
    try {
      const placed = await finding;
      if (request < this.adopted || !placed) return;
      this.adopted = request;
      const isFollowed = this.subject instanceof FormulaSubject && this.subject.is(placed);
      if (!isFollowed || !(this.problem || this.loading))
        await this.switchTo(new FormulaSubject(this.workbook, placed));
    } catch (error) {
      if (request !== this.requests) return;
      this.subject = null;
      this.fail(error);
    }
  }

  private switchTo(subject: Subject): Promise<void> {
    this.subject = subject;
    this.problem = null;
    this.changes = [];
    return this.reload();
  }

  private async noticeSelection(area: Area): Promise<void> {
    await this.adopt(this.entries.visit(area));
    // Older versions of Excel have no event for a new name.
    if (!this.sheets.includes(area.sheet) && (await this.noticeRenaming().catch(() => false))) this.noticeChange(null);
  }

  /** Tells the subject if a sheet has a new name: one name is gone, and an unknown one stands in its place. */
  private async noticeRenaming(): Promise<boolean> {
    const now = await this.workbook.sheetNames();
    const before = this.sheets;
    this.sheets = now;
    const [gone, added] = [before.filter((name) => !now.includes(name)), now.filter((name) => !before.includes(name))];
    const renamed = gone.flatMap((from, index) => {
      const to = gone.length === added.length ? added[index] : now[before.indexOf(from)];
      return added.includes(to) ? { from, to } : [];
    });
    for (const { from, to } of renamed) this.subject?.rename(from, to);
    return renamed.length > 0;
  }

  private noticeChange(areas: Area[] | null): void {
    this.burst.push(...(areas ?? []));
    clearTimeout(this.burstTimer);
    this.burstTimer = setTimeout(() => {
      // A sheet of the burst may be gone by now, and then nothing was entered on it.
      const entered = this.entries.among(this.burst.splice(0), this.subject?.cell ?? null).catch(() => null);
      void this.adopt(entered);
    }, SETTLE_MS);

    const { subject, problem } = this;
    if (!subject) return;
    // Until a problem has loaded, its inputs are not known.
    const watched = problem && [...problem.inputs, ...(subject.cell ? [subject.cell] : [])];
    const isWatched = !areas || !watched || areas.some((area) => watched.some((each) => overlaps(area, each)));
    // A formula that was cut may be among the other changes.
    if (!isWatched && this.changes?.length === 0) return;
    this.changes = areas && this.changes && [...this.changes, ...(this.changes.length ? areas : this.burst)];
    if (!isWatched) return;
    // What is being read now would be a mix of before and after.
    if (!areas) this.loading?.abort();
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
    const { subject, changes } = this;
    const settle = (): void => {
      if (this.changes === changes) this.changes = [];
    };
    try {
      await this.noticeRenaming();
      const problem = await subject.load(changes, { run: this.run, signal, onProgress });
      if (signal.aborted) return;
      settle();
      this.loading = undefined;
      this.setProgress(null);
      this.problem = this.reported && sameProblem(this.reported, problem) ? this.reported : problem;
      if (this.problem !== this.reported) this.listener.onProblem((this.reported = problem));
    } catch (error) {
      if (signal.aborted) return;
      const isStale = this.changes !== changes;
      settle();
      this.fail(error);
      if (isStale) void this.reload();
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
