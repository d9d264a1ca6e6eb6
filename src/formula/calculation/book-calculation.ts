import { LRUCache } from "lru-cache";
import { Polynomial } from "../../algebra/polynomial";
import { type Area, type CellRef, SHEET_COLUMNS, SHEET_ROWS, cellCount, enclose, holds } from "../../workbook/address";
import type { BookCells } from "../book-cells";
import { single } from "./apply";
import { BookIndex } from "./book-index";
import { Interpreter } from "./interpreter";
import { Pieces } from "./pieces";
import { precedents } from "./precedents";
import { type FormulaState, SheetState, type Size, forEachIn, usedSize } from "./sheet-state";
import {
  Block,
  type Context,
  type Failure,
  MAX_ARRAY_CELLS,
  type Operand,
  Refusal,
  isFailure,
  isUnknown,
  toBlock,
} from "./values";

/** Thrown by a formula that needs others first. Coming back to it takes the place of recursion, so chains may be long. */
class Needs {
  constructor(readonly first: FormulaState[]) {}
}

const keyOf = ({ sheet, row, column, rows, columns }: Area): string => `${row} ${column} ${rows} ${columns} ${sheet}`;

/**
 * Calculates a book on demand, with the `changing` cells as variables. A formula that does not depend on them is its
 * stored value, whatever functions it uses, and is calculated only if it has none.
 */
export class BookCalculation {
  readonly pieces: Pieces;
  /** For each sheet, the area around all that was looked at. */
  readonly extents = new Map<string, Area>();
  private readonly index: BookIndex;
  private readonly sheets = new Map<string, SheetState>();
  /** Of the areas whose formulas are all done: whether any of their cells varies. */
  private readonly settled = new Map<string, boolean>();
  private readonly blocks = new LRUCache<string, Block>({
    maxSize: MAX_ARRAY_CELLS / 4,
    sizeCalculation: ({ cells }) => 16 + cells.length,
  });
  private readonly origins = new WeakMap<Failure, CellRef>();
  private used?: Size;
  private cellsRead = 0;

  constructor(
    private readonly book: BookCells,
    private readonly changing: readonly CellRef[] = [],
    /** Called after each formula, with the number of cells read so far. */
    private readonly onStep?: (cellsRead: number) => void,
  ) {
    this.index = new BookIndex(book);
    this.pieces = new Pieces(changing.length);
    changing.forEach(
      ({ sheet, row, column }, j) => ((this.sheet(sheet).variables[row] ??= [])[column] = Polynomial.variable(j)),
    );
  }

  /** What a formula that stands in no cell comes to on a sheet. */
  evaluate(formula: string, sheet: string): Operand {
    return this.whenReady(() => new Interpreter(this.contextOf({ sheet, row: 0, column: 0 })).formula(formula, true));
  }

  values(area: Area): Block {
    return this.whenReady(() => this.read(area));
  }

  /** The first cell that gave a failure; undefined if no cell did. */
  originOf(failure: Failure): CellRef | undefined {
    return this.origins.get(failure);
  }

  sheet(name: string): SheetState {
    const known = this.sheets.get(name);
    if (known) return known;
    const sheet = this.book.sheets[this.index.sheetNumber(name)!];
    const state = this.sheets.get(sheet.name) ?? new SheetState(sheet);
    this.sheets.set(sheet.name, state);
    return state;
  }

  private whenReady<Result>(work: () => Result): Result {
    const stack: FormulaState[] = [];
    for (;;) {
      const state = stack.at(-1);
      try {
        if (!state) return work();
        if (state.stage !== "done") this.settle(state);
        stack.pop();
      } catch (error) {
        if (!(error instanceof Needs)) throw error;
        for (const needed of error.first.reverse()) stack.push(needed);
      }
    }
  }

  private settle(state: FormulaState): void {
    state.stage = "open";
    const { sheet, row, column } = state.area;
    const context = this.contextOf({ sheet, row, column });
    const isStored = this.sheet(sheet).storedAt(state.area) !== undefined;
    const isTrusted = isStored && !this.book.mayBeStale;
    // Where nothing varies, what a stored value came from does not matter.
    if (!isTrusted || this.pieces.changing > 0) {
      if (state.precedents === undefined) state.precedents = precedents(state.formula.formula, context);
      // One whose range holds itself, as INDEX(A:A, ROW() - 1) may, need not read itself, and must not wait for the rest.
      const areas = state.precedents?.some((area) => area.sheet === sheet && holds(area, state.area))
        ? null
        : state.precedents;
      const depends = !areas || this.anyVaries(areas);
      const result = depends || !isTrusted ? this.calculate(state, context) : undefined;
      if (result && (depends || !isStored || !result.cells.some(isFailure))) {
        state.result = result;
        // A constant may follow the changing cells too, as COUNT does once they are filled.
        state.varies = result.cells.some(isUnknown) || ((depends || isStored) && !this.sheet(sheet).isAsStored(state));
        this.markOrigins(result, () => context.cell);
      }
    }
    state.precedents = undefined;
    state.stage = "done";
    this.onStep?.(this.cellsRead);
  }

  private calculate(state: FormulaState, context: Context): Block {
    const { formula, kind } = state.formula;
    const operand = new Interpreter(context).formula(formula, kind !== "plain");
    const result = toBlock(kind === "plain" ? single(operand, context) : operand, context);
    const fits = result.rows === state.area.rows && result.columns === state.area.columns;
    // A host that shows one value of an array has decided not to spill it.
    const showsOne = cellCount(state.area) === 1 && this.sheet(state.area.sheet).storedAt(state.area) !== undefined;
    if (kind === "spill" && !fits && !showsOne && !result.cells.some(isFailure))
      return Block.of([[new Refusal("spills over other cells than it did when the sheet was last calculated", true)]]);
    return result;
  }

  private markOrigins({ cells }: Block, cellAt: (place: number) => CellRef): void {
    cells.forEach((value, place) => {
      if (isFailure(value) && !this.origins.has(value)) this.origins.set(value, cellAt(place));
    });
  }

  /** Throws Needs unless the areas' formulas are done. One that is still open counts as varying. */
  private anyVaries(areas: readonly Area[]): boolean {
    const needed: FormulaState[] = [];
    let varies = false;
    for (const area of areas) varies = this.survey(area, needed) || varies;
    if (needed.length > 0) throw new Needs(needed);
    return varies;
  }

  private survey(area: Area, needed: FormulaState[]): boolean {
    const key = cellCount(area) > 1 ? keyOf(area) : "";
    const known = this.settled.get(key);
    if (known !== undefined) return known;
    const { formulas, variables } = this.sheet(area.sheet);
    this.extend(area);
    let [varies, isSettled] = [false, true];
    forEachIn(variables, area, () => (varies = true));
    forEachIn(formulas, area, (state, row, column) => {
      if (variables[row]?.[column] !== undefined) return;
      if (state.stage === "new" && needed.at(-1) !== state) needed.push(state);
      isSettled &&= state.stage === "done";
      varies ||= state.stage === "open" || state.varies === true;
    });
    if (key && isSettled) this.settled.set(key, varies);
    return varies;
  }

  private extend(area: Area): void {
    const extent = this.extents.get(area.sheet) ?? area;
    if (!holds(extent, area) || extent === area) this.extents.set(area.sheet, enclose(extent, area));
  }

  private read(area: Area): Block {
    const key = cellCount(area) > 1 ? keyOf(area) : "";
    const known = key && this.blocks.get(key);
    if (known) return known;
    this.anyVaries([area]);
    const sheet = this.sheet(area.sheet);
    const { rows, columns } = this.clipped(area);
    const block = Block.build(rows, columns, (down, across) => {
      const [row, column] = [area.row + down, area.column + across];
      const isCircle = sheet.formulas[row]?.[column]?.stage === "open" && sheet.variables[row]?.[column] === undefined;
      return isCircle ? new Refusal("is part of a circular reference", true) : sheet.valueAt(row, column);
    });
    this.markOrigins(block, (place) => ({
      sheet: area.sheet,
      row: area.row + Math.floor(place / columns),
      column: area.column + (place % columns),
    }));
    this.cellsRead += block.cells.length;
    if (this.settled.has(key)) this.blocks.set(key, block);
    return block;
  }

  /** Whole columns and rows end after the last cell of any sheet, so that those of two sheets keep one shape. */
  private clipped({ rows, columns }: Area): Size {
    if (rows < SHEET_ROWS && columns < SHEET_COLUMNS) return { rows, columns };
    this.used ??= usedSize(this.book, this.changing);
    return {
      rows: rows < SHEET_ROWS ? rows : this.used.rows,
      columns: columns < SHEET_COLUMNS ? columns : this.used.columns,
    };
  }

  private contextOf(cell: CellRef): Context {
    return {
      cell,
      pieces: this.pieces,
      read: (area) => this.read(area),
      locate: (text) => this.index.locate(text, cell),
      definition: (name) => this.index.definition(name, cell),
      formulaAt: ({ sheet, row, column }) => {
        const state = this.sheet(sheet).formulas[row]?.[column];
        return state && { formula: state.formula.formula, area: state.area };
      },
      isHidden: ({ sheet, row }) => this.sheet(sheet).sheet.rows?.[row]?.hidden === true,
    };
  }
}
