import { MAX_FORMULA_CELLS } from "../../taskpane/problem/describe";
import type { Stage } from "../../taskpane/problem/results";
import type { ExcelWorkbook } from "../../workbook/excel";
import { afterEditing } from "../../workbook/patient";
import { CellEditError } from "../../workbook/workbook";
import { Bench, type Limits, type Outcome, type Trial } from "./bench";
import { type Finding, type Report, codeOf } from "./findings";
import { FORMULAS_ANSWER, FORMULA_TRIALS } from "./formula-trials";
import { HOST_TRIALS, describeHost } from "./host-trials";
import { PANE_TRIALS } from "./pane-trials";
import { SIZE_TRIALS } from "./size-trials";
import { OutOfTime, within } from "./time-limit";
import { SHEET_NAME, type TrialSheet, addTrialSheet, isInPlace, removeTrialSheet } from "./trial-sheet";

const LIMITS: Limits = { seconds: 30, sizes: [1_000, 10_000, 50_000, MAX_FORMULA_CELLS] };
/** How long the clean-up waits for work that has been given up. */
const GRACE_SECONDS = 3;

const EDITING = "A cell was being edited";

export interface CheckOptions {
  signal: AbortSignal;
  onStage(stage: Stage): void;
  limits?: Limits;
}

/** Tries each assumption about Excel on a temporary sheet. Whatever happens, Cancel included, it ends with a report. */
export function checkExcel(workbook: ExcelWorkbook, options: CheckOptions): Promise<Report> {
  return new Check(workbook, { limits: LIMITS, ...options }).run();
}

class Check {
  private adding?: Promise<TrialSheet>;
  private sheet?: TrialSheet;
  /** Every trial's work, which may go on for a moment after it is given up. */
  private readonly started: Promise<unknown>[] = [];
  /** Why the trials with a need cannot be made. */
  private readonly obstacles: { all?: string; sheet?: string; formulas?: string } = {};

  private readonly addSheet: Trial = {
    title: "Adding a sheet",
    ifFailed: "The pane cannot add sheets here. If the workbook is protected or read-only, check in a new one.",
    run: async ({ signal }) => {
      this.sheet = await (this.adding = addTrialSheet());
      signal.throwIfAborted();
      const corner = { sheet: this.sheet.name, row: 0, column: 0, rows: 1, columns: 1 };
      await this.workbook.writeValues(corner, [["HDQP is checking this Excel. This sheet will be deleted."]]);
      await this.workbook.select(corner);
      return true;
    },
  };

  constructor(
    private readonly workbook: ExcelWorkbook,
    private readonly options: Required<CheckOptions>,
  ) {}

  async run(): Promise<Report> {
    const { signal, onStage } = this.options;
    const trials = [...HOST_TRIALS, this.addSheet, FORMULAS_ANSWER, ...FORMULA_TRIALS, ...PANE_TRIALS, ...SIZE_TRIALS];
    const findings: Finding[] = [];
    for (const [index, trial] of trials.entries()) {
      const { all, sheet, formulas } = this.obstacles;
      const obstacle = all ?? (trial.needs && sheet) ?? (trial.needs === "formulas" ? formulas : undefined);
      if (!obstacle) onStage({ label: trial.title, share: index / trials.length });
      const outcome = obstacle ? notTried(obstacle) : await this.attempt(trial);
      findings.push({ title: trial.title, ...outcome });
      if (outcome.verdict !== "failed" || signal.aborted) continue;
      if (trial === this.addSheet) this.obstacles.sheet = "There was no temporary sheet";
      if (trial === FORMULAS_ANSWER) this.obstacles.formulas = "Formulas do not calculate";
    }
    onStage({ label: "Cleaning up", share: 1 });
    findings.push({ title: "Cleaning up", ...(await this.cleanUp()) });
    return { host: describeHost(), findings };
  }

  private async attempt(trial: Trial): Promise<Omit<Finding, "title">> {
    const { signal, limits } = this.options;
    const work = async (life: AbortSignal): Promise<Outcome> => {
      const bench = new Bench(this.workbook, this.sheet?.name ?? "", limits, life);
      if (trial.needs) await bench.clear();
      return trial.run(bench);
    };
    const seconds = limits.seconds * (trial.triesSizes ? limits.sizes.length + 1 : 1);
    let seen = "";
    try {
      const outcome = await within(seconds, signal, (life) => this.keep(work(life)));
      if (outcome === true) return { verdict: "passed" };
      if (outcome && (outcome.verdict === "passed" || !(await this.isDisturbed(trial)))) return outcome;
    } catch (error) {
      if (error instanceof CellEditError) this.obstacles.all = EDITING;
      const code = codeOf(error);
      seen = error instanceof OutOfTime ? `No answer in ${seconds} seconds. ` : code ? `Excel said ${code}. ` : "";
    }
    return (await this.isDisturbed(trial)) ? notTried(this.obstacles.all!) : failed(seen + trial.ifFailed);
  }

  private keep<Result>(work: Promise<Result>): Promise<Result> {
    this.started.push(work.catch(() => undefined));
    return work;
  }

  /** Whether something other than the trial's subject went wrong, which then ends the check. */
  private async isDisturbed({ needs }: Trial): Promise<boolean> {
    const { signal, limits } = this.options;
    if (needs && !this.obstacles.all) {
      this.obstacles.all = await within(limits.seconds, signal, () => isInPlace(this.sheet!)).then(
        (isThere) => (isThere ? undefined : "The temporary sheet was deleted or renamed"),
        (error) => (error instanceof CellEditError ? EDITING : "Excel stopped answering"),
      );
    }
    if (signal.aborted) this.obstacles.all = "The check was cancelled";
    return this.obstacles.all !== undefined;
  }

  /** The report waits only so long for the sheet to go. The removal itself goes on. */
  private async cleanUp(): Promise<Omit<Finding, "title">> {
    const { seconds } = this.options.limits;
    const sheet = this.adding?.catch(() => undefined);
    const remove = async (): Promise<void> => {
      await within(GRACE_SECONDS, undefined, () => Promise.all(this.started)).catch(() => undefined);
      const added = await sheet;
      if (added) await removeTrialSheet(added);
    };
    let isWaiting = (): void => {};
    const waiting = new Promise<never>((_, reject) => (isWaiting = () => reject(new CellEditError())));
    const removal = afterEditing(() =>
      remove().catch((error: unknown) => {
        if (error instanceof CellEditError) isWaiting();
        throw error;
      }),
    );
    try {
      await within(seconds, undefined, () => Promise.race([removal, waiting]));
      return { verdict: "passed" };
    } catch (error) {
      if (error instanceof CellEditError)
        return { verdict: "limited", detail: "The temporary sheet goes as soon as you finish editing the cell." };
      return failed(`If a sheet whose name starts with "${SHEET_NAME}" is still there, delete it.`);
    }
  }
}

const failed = (detail: string): Omit<Finding, "title"> => ({ verdict: "failed", detail });
const notTried = (detail: string): Omit<Finding, "title"> => ({ verdict: "not tried", detail });
