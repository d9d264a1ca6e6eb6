import { type Area, a1, qualifiedA1 } from "../../../src/workbook/address";
import type { Batch, WorkbookHost } from ".";

const QUERY = 2;
export const PAYLOAD_LIMIT = 5_000_000;

/** A call as it comes from Excel. */
export interface SentCall {
  name: string;
  args: unknown[];
  addresses?: (string | null)[];
  caller?: string;
}

/** The cells behind the calls that a test makes from bare grids: a sheet for each grid, and one for each formula. */
export class ArgumentSheets implements WorkbookHost {
  /** The size in bytes of each answer. */
  readonly payloads: number[] = [];
  /** By name. A sheet's grid starts at B3. */
  readonly sheets = new Map<string, unknown[][]>();
  private calls = 0;

  constructor(private readonly emptyAs: unknown = 0) {}

  /** Each grid becomes a range, whose null cells are empty. A bare value is typed into the formula. */
  layOut(name: string, given: unknown[]): SentCall {
    const place = (sheet: string, grid: unknown[][]): Area => {
      this.sheets.set(sheet, grid);
      return { sheet, row: 2, column: 1, rows: grid.length, columns: grid[0].length };
    };
    const sheet = `Call ${++this.calls}`;
    const addresses = given.map((arg, index) =>
      Array.isArray(arg) ? qualifiedA1(place(`${sheet}'s (${index + 1})`, arg)) : null,
    );
    const texts = given.map((arg, index) => addresses[index] ?? (arg == null ? "" : literal(arg)));
    const args = given.map((arg) =>
      Array.isArray(arg) ? arg.map((row) => row.map((cell) => cell ?? this.emptyAs)) : arg == null ? null : [[arg]],
    );
    return { name, args, addresses, caller: qualifiedA1(place(sheet, [[`=HDQP.${name}(${texts})`]])) };
  }

  /** Whether a batch names any of these sheets. */
  isAsked({ ObjectPaths }: Batch): boolean {
    return Object.values(ObjectPaths).some(({ ArgumentInfo }) => /^Call \d/.test(String(ArgumentInfo?.Arguments?.[0])));
  }

  /** Answers reads of ranges, and nothing else. */
  processRequest({ Actions, ObjectPaths }: Batch): object {
    const Results = [];
    for (const { Id, ActionType, ObjectPathId, QueryInfo, Name } of Actions) {
      if (Name && !/^_(Keep|Remove)Reference$/.test(Name)) throw new Error(`A custom function must not use ${Name}.`);
      if (ActionType !== QUERY) continue;
      const range = ObjectPaths[ObjectPathId];
      const [row, column, rows, columns] = range.ArgumentInfo.Arguments as number[];
      const grid = this.sheets.get(ObjectPaths[range.ParentObjectPathId].ArgumentInfo.Arguments[0] as string);
      if (!grid) return { Error: { Code: "ItemNotFound", Message: `No sheet for ${a1({ row, column })}.` } };
      const cells = Array.from({ length: rows }, (_, down) =>
        Array.from({ length: columns }, (_, across) => shown(grid[row + down - 2]?.[column + across - 1])),
      );
      Results.push({ ActionId: Id, Value: { [QueryInfo.Select[0] === "formulas" ? "Formulas" : "Values"]: cells } });
    }
    this.payloads.push(Buffer.byteLength(JSON.stringify(Results)));
    return this.payloads.at(-1) > PAYLOAD_LIMIT ? { Error: { Code: "ResponsePayloadSizeLimitExceeded" } } : { Results };
  }
}

const shown = (cell) => cell?.basicValue ?? cell?.code ?? cell ?? "";
const literal = (value) => (typeof value === "string" ? `"${value.replaceAll('"', '""')}"` : String(shown(value)));
