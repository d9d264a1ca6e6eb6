import type { FunctionName } from "../cells";
import { CellError, type CellResult } from "../cells/grid";
import { type Area, cellCount, qualifiedA1 } from "../workbook/address";
import type { ArgumentValue } from "./loaded-problem";
import { type CellValue, type Workbook, WorkbookError } from "../workbook/workbook";
import { MAX_ARRAY_CELLS, calculateOnValues, hasRule } from "./calculation";
import { type Expression, rangesIn } from "./expression";
import { calculateInHost } from "./host-calculation";
import { hdqpFunction } from "./syntax";

/** Calculates a worksheet function; rejects with CellError. */
export type RunFunction = (
  name: FunctionName,
  args: unknown[],
  options: { signal?: AbortSignal },
) => Promise<CellResult>;

export interface EvaluationOptions {
  run: RunFunction;
  signal?: AbortSignal;
  /** Called with the number of cells in each piece that is read. */
  onRead?: (cells: number) => void;
}

/** Works out expressions' values, each once. */
export class Evaluator {
  private readonly known = new Map<string, Promise<CellValue[][]>>();

  constructor(
    private readonly workbook: Workbook,
    private readonly options: EvaluationOptions,
  ) {}

  evaluate(expression: Expression): Promise<CellValue[][]> {
    const values = this.known.get(expression.plainText) ?? this.calculate(expression);
    this.known.set(expression.plainText, values);
    return values;
  }

  /** One after another, so that only one piece of a large range is on its way at a time. */
  async arguments(expressions: readonly (Expression | null)[]): Promise<ArgumentValue[]> {
    const values: ArgumentValue[] = [];
    for (const expression of expressions) values.push(expression && (await this.evaluate(expression)));
    return values;
  }

  private async calculate(expression: Expression): Promise<CellValue[][]> {
    this.options.signal?.throwIfAborted();
    if (expression.kind === "constant") return expression.values;
    if (expression.kind === "range") return this.read(expression.area);
    if (expression.kind !== "opaque") {
      const { name, operands } = expression;
      const ours = hdqpFunction(name);
      if (ours) return this.run(ours, await this.arguments(operands));
      const rule = expression.kind === "operation" && operands.length === 1 ? `u${name}` : name;
      const grids = hasRule(rule) ? await this.arguments(operands) : [];
      const given = grids.map((values, place) => values && { values, isRange: operands[place]?.kind === "range" });
      const values = calculateOnValues(rule, given);
      if (values) return values;
    }
    // Excel can calculate the rest only on a scratch sheet, which costs the user their undo history.
    const ranges = await Promise.all(rangesIn(expression).map((range) => this.evaluate(range)));
    return calculateInHost(this.workbook, expression.plainText, ranges);
  }

  private read(area: Area): Promise<CellValue[][]> {
    if (cellCount(area) > MAX_ARRAY_CELLS) {
      throw new WorkbookError(
        `${qualifiedA1(area)} is larger than any problem that HDQP solves. Use just the cells with data.`,
      );
    }
    let done = 0;
    const onProgress = (share: number): void => {
      this.options.onRead?.((share - done) * cellCount(area));
      done = share;
    };
    return this.workbook.readValues(area, { signal: this.options.signal, onProgress });
  }

  private async run(name: FunctionName, args: ArgumentValue[]): Promise<CellValue[][]> {
    try {
      const result = await this.options.run(name, args, { signal: this.options.signal });
      return Array.isArray(result) ? result : [[result]];
    } catch (error) {
      if (!(error instanceof CellError) || this.options.signal?.aborted) throw error;
      throw new WorkbookError(`HDQP.${name}, inside the formula, gives ${error.code}: ${error.message}`, {
        cause: error,
      });
    }
  }
}
