import { countOf } from "../../solver/report/wording";
import { type Area, type CellRef, qualifiedA1 } from "../../workbook/address";
import { Turns } from "../../workbook/turns";
import { type Unsubscribe, type Workbook, WorkbookError } from "../../workbook/workbook";
import { messageOf } from "../format";
import type { PaneState } from "../pane-context";
import type { Stage } from "../problem/results";
import type { Content } from "./changing-cells";
import type { Answer } from "./engine";
import { ModelRun, type StartEngine } from "./model-run";
import { loadModel } from "./saved-model";
import { Store } from "./store";
import { Trial } from "./trial";

export interface Outcome {
  run: ModelRun;
  /** Whether it was asked for, and not set off by an edit. */
  isAsked: boolean;
  /** Null if the solve failed or was cancelled. */
  answer: Answer | null;
  /** Why there is no answer, or why it was taken out of the sheet again. */
  failure?: string;
  /** What the changing cells held; set once the sheet has confirmed the answer. */
  before?: readonly Content[];
}

export interface SolverState {
  /** Null unless a solve is under way. */
  stage: Stage | null;
  outcome: Outcome | null;
  /** The model or its inputs have changed since the outcome. */
  isOutdated: boolean;
  /** Set while the old contents can be had back. */
  trial: Trial | null;
  /** Whether the outcome's model is solved again whenever it is outdated. */
  isLive: boolean;
}

/** A paste or a recalculation comes as a burst of events. */
const SETTLE_MS = 200;
const ATTEMPTS = 3;
const AS_THEY_WERE = "The changing cells are as they were.";

/** Solves a sheet's model, puts the answer in the sheet, and has the sheet confirm it. */
export class ModelSolver extends Store<SolverState> {
  private readonly turns = new Turns();
  private run?: ModelRun;
  private timer?: ReturnType<typeof setTimeout>;
  /** As they were at the last solve, to tell a sheet that is renamed from one that is gone. */
  private sheets: string[] = [];
  private trialSheet = "";

  constructor(
    private readonly workbook: Workbook,
    private readonly startEngine: StartEngine,
    private readonly confirm: PaneState["confirm"],
  ) {
    super({ stage: null, outcome: null, isOutdated: false, trial: null, isLive: false });
  }

  start(): Unsubscribe {
    const stop = this.workbook.onCellsChanged((areas) => this.notice(areas));
    return () => {
      stop();
      clearTimeout(this.timer);
      this.run?.close();
    };
  }

  /** Null stands for any change, such as one to the model itself. */
  notice(areas: Area[] | null): void {
    if (!this.run || this.run.signal.aborted) return;
    this.run.notice(areas);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.turns.take(() => this.review()), SETTLE_MS);
  }

  /** With `isLive`, goes on solving as the inputs change. */
  solve(sheet: string, { isLive = this.state.isLive && this.run?.sheet === sheet } = {}): Promise<void> {
    this.run?.close();
    this.update({ isLive, stage: { label: "Starting" } });
    return this.turns.take(() => this.solveAndWrite(sheet, true));
  }

  cancel(): void {
    this.run?.close();
  }

  stopFollowing(): void {
    this.update({ isLive: false });
  }

  keep(): void {
    this.update({ trial: null });
  }

  /** Resolves to whether the old contents are back. */
  restore(): Promise<boolean> {
    return this.turns.take(async () => {
      const saved = await loadModel(this.workbook, await this.presentName(this.trialSheet));
      if (!(await this.state.trial?.restore(saved?.definition.changing ?? "", this.confirm))) return false;
      this.run?.close();
      this.update({ trial: null, outcome: null, isLive: false });
      await this.workbook.recalculate();
      return true;
    });
  }

  private async review(): Promise<void> {
    const { outcome, isOutdated } = this.state;
    if (!outcome?.answer || isOutdated || outcome.run.signal.aborted) return;
    const hasChanged = await outcome.run.isOutdated().catch(() => true);
    if (!hasChanged || outcome.run.signal.aborted) return;
    if (this.state.isLive) await this.solveAndWrite(outcome.run.sheet, false);
    else this.update({ isOutdated: true });
  }

  private async solveAndWrite(sheet: string, isAsked: boolean): Promise<void> {
    const onStage = (stage: Stage): void => void (this.state.stage && this.update({ stage }));
    this.update({ stage: { label: "Starting" } });
    this.run?.close();
    const name = isAsked ? sheet : await this.presentName(sheet).catch(() => sheet);
    const run = (this.run = new ModelRun(this.workbook, name, this.startEngine, onStage));
    try {
      this.trialSheet = await this.presentName(this.trialSheet);
      this.sheets = await this.workbook.sheetNames();
      let ending: Pick<Outcome, "answer" | "failure" | "before"> | null = null;
      for (let attempt = 0; !ending && attempt < ATTEMPTS; attempt++) ending = await this.attempt(run, onStage);
      if (!ending) throw new WorkbookError("The inputs kept changing while the model was being solved.");
      this.update({ stage: null, isOutdated: false, outcome: { run, isAsked, ...ending } });
    } catch (error) {
      const cause = run.signal.aborted && !(error instanceof StuckError) ? "Cancelled." : messageOf(error);
      const failure = error instanceof StuckError ? cause : `${cause} ${AS_THEY_WERE}`;
      run.close();
      // Trying again at the next change could mean trying again at our own.
      this.update({ stage: null, isOutdated: false, isLive: false, outcome: { run, isAsked, answer: null, failure } });
    }
  }

  /** Null if an input was edited on the way, so that the answer is to another question. */
  private async attempt(
    run: ModelRun,
    onStage: (stage: Stage) => void,
  ): Promise<Pick<Outcome, "answer" | "failure" | "before"> | null> {
    const answer = await run.solve();
    if (await run.isOutdated()) return null;
    const isWorthWriting = answer.status === "optimal" || answer.status === "not converged";
    if (!isWorthWriting || answer.variables.length === 0) return { answer };

    const trial = await Trial.prepare(this.workbook, answer, run.definition.changing);
    if (!(await this.mayReplace(trial.formulaCells, run.sheet))) run.close();
    run.signal.throwIfAborted();
    let disagreement: string | null;
    let isEdited: boolean;
    try {
      onStage({ label: "Writing the changing cells" });
      await trial.write({ signal: run.signal });
      onStage({ label: "Waiting for the sheet to calculate" });
      await this.workbook.recalculate(run.signal);
      isEdited = (await run.lookAgain({ afterWriting: true })).edited;
      disagreement = isEdited ? null : await run.engine.confirm();
    } catch (error) {
      await this.takeBack(trial, run);
      throw error;
    }
    if (!isEdited && !disagreement) {
      this.trialSheet = run.sheet;
      this.update({ trial: trial.following(this.state.trial) });
      return { answer, before: this.state.trial!.before };
    }
    await this.takeBack(trial, run);
    if (isEdited) return null;
    await run.lookAgain({ afterWriting: true });
    return { answer, failure: `The sheet does not confirm the solution. ${disagreement} ${AS_THEY_WERE}` };
  }

  private async mayReplace(formulaCells: readonly CellRef[], sheet: string): Promise<boolean> {
    if (formulaCells.length === 0) return true;
    const first = qualifiedA1(formulaCells[0], { from: sheet });
    const others = formulaCells.length - 1;
    const subject =
      others > 0
        ? `${first} and ${countOf(others, "other changing cell")} hold formulas`
        : `The changing cell ${first} holds a formula`;
    const text = `${subject}. As in Solver, the solution overwrites every changing cell with a number. Restore undoes that.`;
    return this.confirm({ title: "Replace formulas with numbers?", text, action: "Replace" });
  }

  private async takeBack(trial: Trial, run: ModelRun): Promise<void> {
    try {
      await trial.undo();
    } catch (error) {
      this.trialSheet = run.sheet;
      this.update({ trial });
      const remedy = "The changing cells hold values that are not confirmed: press Restore.";
      throw new StuckError(`The old values could not be put back. ${messageOf(error)} ${remedy}`);
    }
    await this.workbook.recalculate(run.signal);
  }

  /** Neither host says what a sheet was called before, but a renamed one keeps its place. */
  private async presentName(sheet: string): Promise<string> {
    const sheets = await this.workbook.sheetNames();
    const inItsPlace = sheets.length === this.sheets.length ? sheets[this.sheets.indexOf(sheet)] : undefined;
    return sheets.includes(sheet) || !inItsPlace || this.sheets.includes(inItsPlace) ? sheet : inItsPlace;
  }
}

/** The changing cells could not be restored after a failure. */
class StuckError extends WorkbookError {}
