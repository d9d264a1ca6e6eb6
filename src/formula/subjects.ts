// What the pane follows, and how it is found again. No host tells where cells have gone, only that some have moved.
import { isReference, tokenize } from "@borgar/fx";
import { type Area, overlaps, qualifiedA1, quoteSheet, sameArea, sameSheet } from "../workbook/address";
import { type PlacedFormula, type Workbook, WorkbookError } from "../workbook/workbook";
import { outlineOf, problemFormulaAt, problemFormulasOn } from "./find-formulas";
import { type LoadOptions, loadCall, loadFormula, resolveArgument } from "./load";
import type { LoadedProblem } from "./loaded-problem";
import { sameArguments, valuesApart } from "./same-problem";

/** The cells that have changed since the last load; null if cells or sheets may have moved. */
export type Changes = readonly Area[] | null;

export interface Subject {
  /** Where its formula was last seen; null for a call that is in no cell. */
  readonly cell: Area | null;
  rename(from: string, to: string): void;
  load(changes: Changes, options: LoadOptions): Promise<LoadedProblem>;
}

/** Of formulas that differ only in their references, the nearest few are read to tell which is ours. */
const MOST_COMPARED = 12;

export class FormulaSubject implements Subject {
  private last: LoadedProblem | null = null;
  /** Once it is gone, only undoing brings it back: as it was, and not by an edit elsewhere. */
  private isGone = false;

  constructor(
    private readonly workbook: Workbook,
    private placed: PlacedFormula,
  ) {}

  get cell(): Area {
    return this.placed.area;
  }

  is({ area, formula }: PlacedFormula): boolean {
    return sameArea(area, this.cell) && formula === this.placed.formula;
  }

  rename(from: string, to: string): void {
    if (sameSheet(from, this.cell.sheet)) this.placed = { ...this.placed, area: { ...this.cell, sheet: to } };
  }

  async load(changes: Changes, options: LoadOptions): Promise<LoadedProblem> {
    const here = await this.formulaInCell();
    const isAlike = here !== null && this.isAlike(here);
    if (here && changes && (isAlike || changes.some((area) => overlaps(area, this.cell))))
      return this.settleOn(here, options);
    if (isAlike && this.last) {
      const problem = await this.tryToLoad(here, options);
      if (problem && sameArguments(problem, this.last)) return this.settleOn(here, options, problem);
    }
    const found = this.isGone && changes ? undefined : await this.search(changes, options);
    if (found) return this.settleOn(found.placed, options, found.problem);
    this.isGone = true;
    throw new WorkbookError(`The formula is no longer in ${qualifiedA1(this.cell)}. Select one to load its problem.`);
  }

  private async formulaInCell(): Promise<PlacedFormula | null> {
    const { sheet } = this.cell;
    if (!(await this.workbook.sheetNames()).some((name) => sameSheet(name, sheet)))
      throw new WorkbookError(`The formula's sheet, "${sheet}", is no longer in the workbook. Select another formula.`);
    const placed = await problemFormulaAt(this.workbook, this.cell);
    return placed && sameArea(placed.area, this.cell) ? placed : null;
  }

  private isAlike({ formula }: PlacedFormula): boolean {
    return outlineOf(formula) === outlineOf(this.placed.formula);
  }

  /** A move adds or removes cells of the inputs and changes none, so their values show which formula is ours. */
  private async search(
    changes: Changes,
    options: LoadOptions,
  ): Promise<{ placed: PlacedFormula; problem: LoadedProblem | null } | undefined> {
    const candidates = await this.candidates(changes, options);
    let best: { placed: PlacedFormula; problem: LoadedProblem; distance: number } | undefined;
    for (const placed of candidates.slice(0, MOST_COMPARED)) {
      const problem = await this.tryToLoad(placed, options);
      if (!problem || !this.last) continue;
      const { added, removed } = valuesApart(this.last, problem);
      if (Math.min(added, removed) === 0 && added + removed < (best?.distance ?? Infinity))
        best = { placed, problem, distance: added + removed };
    }
    if (best || changes || this.isGone) return best;
    // Inputs that are calculated do change, as when a row of prices is deleted.
    const own = candidates.filter(({ area }) => sameSheet(area.sheet, this.cell.sheet));
    return own.length === 1 || (own.length > 1 && !this.last) ? { placed: own[0], problem: null } : undefined;
  }

  /** The formulas that ours may have become, nearest first. */
  private async candidates(changes: Changes, options: LoadOptions): Promise<PlacedFormula[]> {
    // What is cut may be pasted on another sheet, which is then in view.
    const inView = await this.workbook.selection().catch(() => this.cell);
    const places = changes ?? [this.cell, inView];
    const found: PlacedFormula[] = [];
    for (const sheet of new Set(places.map((area) => area.sheet)))
      found.push(...(await problemFormulasOn(this.workbook, sheet, options)));
    const distance = ({ area: { sheet, row, column } }: PlacedFormula): number =>
      sameSheet(sheet, this.cell.sheet)
        ? Math.abs(row - this.cell.row) + Math.abs(column - this.cell.column)
        : Number.MAX_SAFE_INTEGER;
    return found
      .filter((each) => this.isAlike(each) && (changes?.some((area) => overlaps(area, each.area)) ?? true))
      .sort((first, second) => distance(first) - distance(second));
  }

  private async tryToLoad(placed: PlacedFormula, options: LoadOptions): Promise<LoadedProblem | null> {
    const problem = await loadFormula(this.workbook, placed, options).catch(() => null);
    options.signal?.throwIfAborted();
    return problem;
  }

  private async settleOn(
    placed: PlacedFormula,
    options: LoadOptions,
    loaded: LoadedProblem | null = null,
  ): Promise<LoadedProblem> {
    options.signal?.throwIfAborted();
    this.placed = placed;
    this.isGone = false;
    return (this.last = loaded ?? (await loadFormula(this.workbook, placed, options))!);
  }
}

/** A call from ranges that were picked in the pane. Its texts mean the same on any sheet. */
export class CallSubject implements Subject {
  readonly cell = null;
  private hasSlipped = false;
  private last: LoadedProblem | null = null;

  constructor(
    private readonly workbook: Workbook,
    private readonly name: LoadedProblem["name"],
    private texts: readonly string[],
    private sheet: string,
  ) {}

  rename(from: string, to: string): void {
    const [old, renamed] = [from, to].map((sheet) => `${quoteSheet(sheet)}!`);
    this.texts = this.texts.map((text) =>
      tokenize(text)
        .map((token) =>
          isReference(token) && token.value.startsWith(old) ? renamed + token.value.slice(old.length) : token.value,
        )
        .join(""),
    );
    if (sameSheet(from, this.sheet)) this.sheet = to;
  }

  async load(changes: Changes, options: LoadOptions): Promise<LoadedProblem> {
    const home = { sheet: this.sheet, row: 0, column: 0 };
    const resolved = await Promise.all(
      this.texts.map((text) => (text ? resolveArgument(this.workbook, text, home, options) : null)),
    );
    const problem = await loadCall(this.workbook, { name: this.name, arguments: resolved, cell: null }, options);
    // Unlike a formula's, these addresses do not move with their cells.
    this.hasSlipped = (this.hasSlipped || !changes) && this.last !== null && !sameArguments(problem, this.last);
    if (this.hasSlipped) throw new WorkbookError("Cells have moved under the picked ranges. Pick them again.");
    return (this.last = problem);
  }
}
