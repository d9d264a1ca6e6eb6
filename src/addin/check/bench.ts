import { type Area, firstCell, parseA1 } from "../../workbook/address";
import type { ExcelWorkbook } from "../../workbook/excel";
import { isBusy } from "../../workbook/excel/values";
import { type CellValue, isErrorValue } from "../../workbook/workbook";
import type { Verdict } from "./findings";
import { within } from "./time-limit";

const POLL_MS = 100;

export interface Limits {
  /** For one trial, or one size. */
  seconds: number;
  /** The numbers of cells to try, from the smallest. */
  sizes: readonly number[];
}

/** True and false stand for a pass and for the trial's `ifFailed`. */
export type Outcome = boolean | { verdict: Verdict; detail: string };

/** One assumption about Excel. */
export interface Trial {
  title: string;
  /** What a failure means for the user. */
  ifFailed: string;
  /** What must have passed for this to be worth trying. */
  needs?: "sheet" | "formulas";
  /** Set where it keeps to the time limit for each size in turn. */
  triesSizes?: boolean;
  run(bench: Bench): Promise<Outcome>;
}

/** A trial's use of the temporary sheet, through the same code as the pane's. Row 1 is not the trial's. */
export class Bench {
  constructor(
    readonly workbook: ExcelWorkbook,
    readonly sheet: string,
    readonly limits: Limits,
    readonly signal: AbortSignal,
  ) {}

  /** Every use of the sheet starts here, so a trial that has been given up goes no further. */
  at(address: string): Area {
    this.signal.throwIfAborted();
    return { sheet: this.sheet, ...parseA1(address) };
  }

  /** Runs a part of a trial with a time limit of its own. */
  step<Result>(work: (bench: Bench) => Promise<Result>): Promise<Result> {
    const { workbook, sheet, limits } = this;
    return within(limits.seconds, this.signal, (signal) => work(new Bench(workbook, sheet, limits, signal)));
  }

  async clear(): Promise<void> {
    const used = await this.workbook.usedArea(this.sheet);
    if (used && used.row + used.rows > 1) await this.workbook.clear({ ...used, row: this.at("A2").row });
  }

  write(address: string, values: CellValue[][]): Promise<void> {
    return this.workbook.writeValues(this.at(address), values, { signal: this.signal });
  }

  read(address: string): Promise<CellValue[][]> {
    return this.workbook.readValues(this.at(address), { signal: this.signal });
  }

  async until(holds: () => boolean | Promise<boolean>): Promise<void> {
    while (!(await holds())) {
      await new Promise((resume) => setTimeout(resume, POLL_MS));
      this.signal.throwIfAborted();
    }
  }

  /** Enters a formula, waits for its answer, and returns the cells that it fills. */
  async enter(address: string, formula: string): Promise<Area> {
    await this.workbook.writeFormula(this.at(address), formula);
    await this.until(async () => (await this.read(address))[0].every((value) => value !== null && !isBusy(value)));
    return (await this.workbook.formulaAt(this.at(address)))?.area ?? firstCell(this.at(address));
  }

  /** A formula's values, row after row. */
  async calculate(address: string, formula: string): Promise<CellValue[]> {
    return (await this.workbook.readValues(await this.enter(address, formula))).flat();
  }
}

/** Numbers match to nine digits, and an error is given by its code. */
export function matches(values: readonly CellValue[], expected: readonly (number | string | null)[]): boolean {
  const isMatch = (value: CellValue, wanted: number | string | null): boolean =>
    typeof value === "number" && typeof wanted === "number"
      ? Math.abs(value - wanted) <= 1e-9 * Math.max(1, Math.abs(wanted))
      : (isErrorValue(value) ? value.basicValue : value) === wanted;
  return values.length === expected.length && values.every((value, index) => isMatch(value, expected[index]));
}
