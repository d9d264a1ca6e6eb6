import type { BookCells, SheetCells } from "../../formula/book-cells";
import type { ModelDefinition, ModelProgress, ModelResult } from "../../sheet-model/types";
import { withCommas } from "../../solver/report/wording";
import { type Area, overlaps, sameSheet } from "../../workbook/address";
import type { BookLine } from "../../workbook/book";
import { bookNames } from "../../workbook/book-names";
import { type Workbook, WorkbookError, type WorkbookName } from "../../workbook/workbook";
import type { Stage } from "../problem/results";
import type { Answer, ModelEngine } from "./engine";
import type { InputChange } from "./input-change";
import { modelAmong } from "./saved-model";

export type Engine = {
  [Job in keyof ModelEngine]: (...args: Parameters<ModelEngine[Job]>) => Promise<ReturnType<ModelEngine[Job]>>;
};

/** The engine lives until the signal aborts. */
export type StartEngine = (signal: AbortSignal) => Engine;

const UNCHANGED: InputChange = { edited: false, recalculated: false, moved: false };

/** One solve of a sheet's saved model. It changes no cell, and afterwards can tell whether its answer still holds. */
export class ModelRun {
  engine: Engine;
  definition!: ModelDefinition;
  private readonly lifetime = new AbortController();
  readonly signal = this.lifetime.signal;
  private engineLife = new AbortController();
  private answer?: Answer;
  private outline = "";
  /** The sheets that have been read, and whether each has formulas. */
  private readonly sheets = new Map<string, boolean>();
  /** What has changed since it was read; null if anything may have. */
  private touched: Area[] | null = [];

  constructor(
    private readonly workbook: Workbook,
    readonly sheet: string,
    private readonly startEngine: StartEngine,
    private readonly onStage: (stage: Stage) => void,
  ) {
    this.engine = startEngine(this.engineLife.signal);
  }

  /** Stops whatever is under way. */
  close(): void {
    this.lifetime.abort();
    this.engineLife.abort();
  }

  notice(areas: Area[] | null): void {
    if (areas) this.touched?.push(...areas);
    else this.touched = null;
  }

  async solve(): Promise<Answer> {
    const { workbook, signal } = this;
    this.onStage({ label: "Waiting for the sheet to calculate" });
    await workbook.recalculate(signal);
    this.touched = [];
    const [sheets, names, tables] = await Promise.all([workbook.sheetNames(), workbook.names(), workbook.tables()]);
    const saved = modelAmong(names, this.sheet);
    if (!saved) throw new WorkbookError(`${this.sheet} has no model. Enter its objective and its changing cells.`);
    if (saved.damage) throw new WorkbookError(saved.damage);
    this.definition = saved.definition;
    this.outline = this.outlineOf(names);
    const unread = sheets.map((name) => ({ name, cells: null }));
    const book = { sheets: unread, names: bookNames(names, sheets), tables };
    await this.engine.open(book);

    const read: SheetCells[] = [];
    for (let needed = this.sheet; ;) {
      const name = sheets.find((each) => sameSheet(each, needed)) ?? needed;
      read.push(await this.read(name, "Reading"));
      await this.engine.take(read.slice(-1));
      const outcome = await this.search(book, read);
      if (typeof outcome !== "string") return (this.answer = outcome);
      needed = outcome;
    }
  }

  /** A busy engine can only be ended, so to keep its best point a new one is given that and the same cells. */
  private async search(book: BookCells, read: SheetCells[]): Promise<Answer | string> {
    const { signal } = this.engineLife;
    let best: ModelResult | null = null;
    let isRunning = true;
    const keep = (): void => void (isRunning && best && this.engineLife.abort());
    const onProgress = ({ stage, count, search }: ModelProgress): void => {
      if (!isRunning || signal.aborted) return;
      const [doing, unit] = stage === "deriving" ? ["Following the formulas", "cells"] : ["Solving", "steps"];
      const label = `${doing}: ${withCommas(count)} ${unit}`;
      if (!search) return this.onStage({ label });
      best = search.best;
      this.onStage({ label, standing: { ...search, best: best?.objective ?? null, measure: "objective" }, keep });
    };

    this.onStage({ label: "Following the formulas" });
    try {
      const outcome = await this.engine.solve(this.definition, onProgress);
      if (!signal.aborted) return outcome;
    } catch (error) {
      if (!signal.aborted) throw error;
    } finally {
      isRunning = false;
    }
    this.signal.throwIfAborted();
    this.onStage({ label: "Keeping the best point" });
    this.engineLife = new AbortController();
    this.engine = this.startEngine(this.engineLife.signal);
    await this.engine.open(book);
    await this.engine.take(read);
    return this.engine.adopt(this.definition, best!);
  }

  /** Whether the model or its inputs are no longer those that were solved. A changing cell is no input. */
  async isOutdated(): Promise<boolean> {
    const { edited, recalculated, moved } = await this.lookAgain();
    return edited || (recalculated && !moved);
  }

  /** Reads again what may have changed. After a write of our own, that is every sheet with formulas. */
  async lookAgain({ afterWriting = false } = {}): Promise<InputChange> {
    const { touched } = this;
    this.touched = [];
    if (!touched) {
      const [sheets, names] = await Promise.all([this.workbook.sheetNames(), this.workbook.names()]);
      const isWhole = [...this.sheets.keys()].every((sheet) => sheets.includes(sheet));
      if (!isWhole || this.outlineOf(names) !== this.outline) return { ...UNCHANGED, edited: true };
    }
    const { inputs, variables } = this.answer!;
    const changed = touched?.filter((area) => inputs.some((input) => overlaps(area, input)));
    const sheets: SheetCells[] = [];
    for (const [name, hasFormulas] of this.sheets) {
      const isWritten = afterWriting && (hasFormulas || variables.some(({ cell }) => sameSheet(cell.sheet, name)));
      if (isWritten || !changed || changed.some(({ sheet }) => sameSheet(sheet, name)))
        sheets.push(await this.read(name, "Checking"));
    }
    return sheets.length > 0 ? this.engine.retake(sheets) : UNCHANGED;
  }

  private async read(name: string, doing: string): Promise<SheetCells> {
    const label = `${doing} ${name}`;
    this.onStage({ label });
    const onProgress = (share: number): void => this.onStage({ label, share });
    const cells = await this.workbook.readSheet(name, { signal: this.signal, onProgress });
    const rows: BookLine[] = [];
    for (const row of await this.workbook.hiddenRows(name)) rows[row] = { hidden: true };
    const hasFormulas = cells.some((row) => row.some(({ formula }) => formula));
    this.sheets.set(name, hasFormulas);
    return { name, cells, rows };
  }

  /** The model and the names that its formulas may use. Other sheets' models are no part of it. */
  private outlineOf(names: readonly WorkbookName[]): string {
    return JSON.stringify([modelAmong(names, this.sheet), names.filter(({ name }) => !/^solver_/i.test(name))]);
  }
}
