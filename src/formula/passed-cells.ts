// Which cells a call was given, worked out from its formula where Excel does not say.

import type { ExcelCall } from "../functions/excel-call";
import { type Restored, restoreFrom, restoreFromSheet } from "../functions/empty-cells";
import { readBlock, startOf } from "../functions/sheet-reads";
import { type Area, type CellRef, SHEET_COLUMNS, SHEET_ROWS } from "../workbook/address";
import type { Workbook } from "../workbook/workbook";
import { Evaluator, type RunFunction } from "./evaluator";
import type { Expression } from "./expression";
import { resolveArgument } from "./load";

type Grid = unknown[][];
type Operands = (Expression | null)[];

interface Formula {
  cell: CellRef;
  text: string;
}

/** The formula that a call is part of. */
interface Setting {
  cell: CellRef;
  whole: Expression | null;
}

/** These hand on cells as they are. Every other function, and all arithmetic, makes a value of an empty cell. */
const HANDING_ON = new Set([
  ..."IF IFS IFERROR IFNA CHOOSE SWITCH INDEX OFFSET LOOKUP VLOOKUP HLOOKUP XLOOKUP".split(" "),
  ..."TRANSPOSE FILTER SORT SORTBY UNIQUE TAKE DROP EXPAND TRIMRANGE HSTACK VSTACK CHOOSECOLS CHOOSEROWS".split(" "),
  ..."TOCOL TOROW WRAPCOLS WRAPROWS MAP BYROW BYCOL REDUCE SCAN MAKEARRAY LAMBDA @ : ,".split(" "),
  " ",
]);

/** Traces calls in a workbook whose `calculate` must refuse, since a custom function may not add a scratch sheet. */
export class CallTracer {
  /** Shared by the calls that come while it is under way. */
  private search?: Promise<Formula[]>;

  constructor(
    private readonly workbook: Workbook,
    private readonly run: RunFunction,
  ) {}

  /** The arguments at some positions. Each is known only if all the formulas that could have made the call agree. */
  async trace(call: ExcelCall, positions: number[]): Promise<Restored[]> {
    const readings = await Promise.all(
      (await this.formulasFor(call)).map(async ({ cell, text }) => {
        const whole = await resolveArgument(this.workbook, text, cell, { run: this.run });
        return Promise.all(
          callsIn(whole, `HDQP.${call.name}`).map((operands) => this.read(call, positions, operands, { cell, whole })),
        );
      }),
    );
    const [first, ...others] = readings.flat().filter((reading) => reading !== null);
    return (first ?? []).map((restored, index) => {
      const isSame = (other: Restored[]): boolean => JSON.stringify(other[index]) === JSON.stringify(restored);
      return others.every(isSame) ? restored : undefined;
    });
  }

  private async formulasFor({ name, caller }: ExcelCall): Promise<Formula[]> {
    const cell = startOf(caller);
    if (cell) return this.formulasIn({ ...cell, rows: 1, columns: 1 });
    this.search ??= this.allFormulas().finally(() => (this.search = undefined));
    return (await this.search).filter(({ text }) => text.toUpperCase().includes(`HDQP.${name}(`));
  }

  private async allFormulas(): Promise<Formula[]> {
    const areas = await Promise.all((await this.workbook.sheetNames()).map((sheet) => this.workbook.usedArea(sheet)));
    return (await Promise.all(areas.map((area) => (area ? this.formulasIn(area) : [])))).flat();
  }

  /** Not Workbook.readSheet, which waits for the very formula that is asking. */
  private async formulasIn(area: Area): Promise<Formula[]> {
    return (await readBlock("formulas", area, area.rows, area.columns)).flatMap((row, down) =>
      row.flatMap((text, across) => {
        if (typeof text !== "string" || !/^\{?=/.test(text)) return [];
        const cell = { sheet: area.sheet, row: area.row + down, column: area.column + across };
        return [{ cell, text: text.replace(/^\{(.*)\}$/s, "$1") }];
      }),
    );
  }

  /** Null if these operands cannot have given the call its arguments. */
  private async read(
    { args }: ExcelCall,
    positions: number[],
    operands: Operands,
    setting: Setting,
  ): Promise<Restored[] | null> {
    const grids = args as (Grid | null)[];
    if (!grids.every((grid, position) => mayGive(operands[position], grid))) return null;
    const restored = await Promise.all(
      positions.map((position) => this.restore(grids[position]!, operands[position]!, setting)),
    );
    const isOtherRange = (position: number, index: number): boolean =>
      operands[position]!.kind === "range" && !restored[index];
    return positions.some(isOtherRange) ? null : restored;
  }

  private async restore(grid: Grid, operand: Expression, setting: Setting): Promise<Restored> {
    if (operand.kind === "range") return restoreFromSheet(grid, operand.area);
    if (!(await this.mayHoldEmpties(operand, setting))) return grid;
    const values = await this.evaluate(operand);
    return values?.length === grid.length ? restoreFrom(grid, values) : undefined;
  }

  /** Undefined where only Excel could calculate it. */
  private evaluate(expression: Expression): Promise<Grid | undefined> {
    return new Evaluator(this.workbook, { run: this.run }).evaluate(expression).catch(() => undefined);
  }

  private async mayHoldEmpties(expression: Expression | null, setting: Setting): Promise<boolean> {
    if (!expression || expression.kind === "constant") return false;
    if (expression.kind === "opaque") {
      if (!expression.isParameter) return true;
      // A parameter may be given anything that the formula refers to.
      const sources = sourcesOf(setting.whole).map((source) => this.mayHoldEmpties(source, setting));
      return (await Promise.all(sources)).includes(true);
    }
    if (expression.kind === "range") {
      const { area } = expression;
      return (await readBlock("valueTypes", area, area.rows, area.columns)).some((row) => row.includes("Empty"));
    }
    const { kind, name, operands } = expression;
    if (name === "INDIRECT") return true;
    const handsOn =
      HANDING_ON.has(name) ||
      (name === "+" && operands.length === 1) ||
      // A LAMBDA with a name may do anything.
      (kind === "call" &&
        !name.startsWith("HDQP.") &&
        (await this.workbook.definedName(name, setting.cell.sheet)) !== null);
    if (!handsOn || !(await Promise.all(operands.map((each) => this.mayHoldEmpties(each, setting)))).includes(true))
      return false;
    // IF and FILTER may have taken them out.
    return (await this.evaluate(expression))?.some((row) => row.includes(null)) ?? true;
  }
}

function callsIn(expression: Expression | null, name: string): Operands[] {
  if (!expression || !("operands" in expression)) return [];
  const inner = expression.operands.flatMap((operand) => callsIn(operand, name));
  return expression.name === name ? [expression.operands, ...inner] : inner;
}

/** The parts that take cells from a sheet. */
function sourcesOf(expression: Expression | null): Expression[] {
  if (!expression || (expression.kind === "opaque" && expression.isParameter)) return [];
  return "operands" in expression && expression.name !== "INDIRECT"
    ? expression.operands.flatMap(sourcesOf)
    : [expression];
}

/** What can be told without a read. */
function mayGive(operand: Expression | null | undefined, grid: Grid | null): boolean {
  if (!operand) return !grid || grid.every((row) => row.every((cell) => cell === null));
  if (!grid) return operand.kind !== "constant";
  if (operand.kind === "constant")
    return operand.values.length === grid.length && restoreFrom(grid, operand.values) !== undefined;
  if (operand.kind !== "range") return true;
  // The area of a whole column or row ends where the sheet's contents do.
  const { rows, columns } = operand.area;
  return [rows, SHEET_ROWS].includes(grid.length) && [columns, SHEET_COLUMNS].includes(grid[0].length);
}
