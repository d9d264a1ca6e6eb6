import { AsyncObject, ErrorType, ErrorValueObject, IFunctionService } from "@univerjs/engine-formula";
import { evaluate } from "../../../src/cells";
import { functionMetadata } from "../../../src/functions/metadata";
import { toArgument } from "../../../src/playground/calculation/values";
import type { Spreadsheet } from "../../../src/playground/spreadsheet";
import { type Area, type CellRef, firstCell, holds, qualifiedA1 } from "../../../src/workbook/address";

export const PAYLOAD_LIMIT = 5_000_000;
export const bytesOf = (payload: unknown) => Buffer.byteLength(JSON.stringify(payload));

const fails = (type: ErrorType) => new AsyncObject(Promise.resolve(ErrorValueObject.create(type)));

/** How the sheet's HDQP formulas reach the add-in. */
export class FunctionCalls {
  /** Gets each call as Excel makes it. Without it, a formula is answered at once, and sees its cells as they are. */
  addIn?: (call, signal: AbortSignal) => Promise<unknown>;
  /** What an empty cell is passed as. */
  emptyCell: 0 | null | "" = 0;
  /** Larger arguments give #CALC!, and a larger result never arrives. */
  limit = { arguments: PAYLOAD_LIMIT, result: PAYLOAD_LIMIT };
  /** Set while Excel goes by a functions.json of an earlier release, which asks for no addresses. */
  oldMetadata?: { lacks: string[] };
  /** The call that the add-in has yet to answer. Univer makes one at a time. */
  running?: { caller: CellRef; areas: (Area | null)[]; args };
  private next: Omit<FunctionCalls["running"], "args">;

  readonly run = async (name, args, options) => {
    if (!this.addIn) return evaluate(name, args);
    // Each call has a signal of its own, as in Excel.
    const signal = AbortSignal.any([options.signal]);
    const { caller, areas } = this.next;
    const running = (this.running = { caller, areas, args });
    const call = {
      name,
      args: args.map((grid) => grid?.map((row) => row.map((cell) => cell ?? this.emptyCell)) ?? null),
      ...(!this.oldMetadata && {
        addresses: args.map((_, index) => (areas[index] ? qualifiedA1(areas[index]) : null)),
        caller: qualifiedA1(caller),
      }),
    };
    const cancelled = new Promise<never>((_, reject) => signal.addEventListener("abort", () => reject(signal.reason)));
    try {
      const result = await Promise.race([this.addIn(call, signal), cancelled]);
      return bytesOf(result) > this.limit.result ? await cancelled : result;
    } finally {
      if (this.running === running) this.running = undefined;
    }
  };

  /** Univer tells a function where its arguments lie only if it asks for references. */
  attach({ injector, book }: Spreadsheet): void {
    const nameOf = (id: string) => book.getSheetBySheetId(id).getSheetName();
    const areaOf = (reference) => {
      const { startRow: row, startColumn: column, endRow, endColumn } = reference.getRangePosition();
      const size = { rows: endRow - row + 1, columns: endColumn - column + 1 };
      return { sheet: nameOf(reference.getSheetId()), row, column, ...size };
    };
    for (const { id } of functionMetadata) {
      const executor = injector.get(IFunctionService).getExecutor(`HDQP.${id}`);
      const calculate = executor.calculate.bind(executor);
      executor.needsReferenceObject = true;
      executor.calculate = (...args) => {
        const values = args.map((arg) => (arg.isReferenceObject() ? arg.toArrayValueObject() : arg));
        if (!this.addIn) return calculate(...values);
        if (this.oldMetadata?.lacks.includes(id)) return fails(ErrorType.NAME);
        if (bytesOf(values.map(toArgument)) > this.limit.arguments) return fails(ErrorType.CALC);
        this.next = {
          caller: { sheet: nameOf(executor.subUnitId), row: executor.row, column: executor.column },
          areas: args.map((arg) => (arg.isReferenceObject() ? areaOf(arg) : null)),
        };
        return calculate(...values);
      };
    }
  }

  /** What a cell was passed as to the running call. Univer stores no result until its whole calculation ends. */
  passedValue(cell: CellRef): unknown {
    const index = this.running?.areas.findIndex((area) => area?.sheet === cell.sheet && holds(area, firstCell(cell)));
    const area = this.running?.areas[index];
    return area ? this.running.args[index][cell.row - area.row]?.[cell.column - area.column] : undefined;
  }
}
