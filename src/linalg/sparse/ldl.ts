import { Workspace } from "../workspace";
import { WIDEST_PANEL, type Analysis } from "./analysis";
import { Meter, type Budget } from "./budget";
import * as Field from "./kernels/fields";
import { SparseMatrix } from "./matrix";

/** Multiplications between two looks at the clock. */
const WORK_IN_A_RUN = 2e7;
const SCRATCH_NUMBERS = 4 * WIDEST_PANEL + 4;

/** The numbers that have a low part in extended precision: the panels, three vectors and the scratch. */
function precisionRoom({ entries, order }: Analysis): number {
  return entries + 3 * order.length + SCRATCH_NUMBERS;
}

/**
 * LDLᵀ of a symmetric matrix plus a diagonal, for pivots whose signs are known beforehand: a definite or a
 * quasi-definite matrix. Every vector is in the factor's order and in its workspace.
 */
export class SparseLdl {
  /** The matrix in the factor's order. */
  readonly matrix: SparseMatrix;
  /** The sign of each pivot: 1 unless set. */
  readonly signs: Float64Array;
  /** Added to the diagonal with those signs. Infinity takes a row and column out, and leaves 0 in each solution. */
  readonly shifts: Float64Array;
  /** Whether there is room for a factor in extended precision. */
  readonly canExtend: boolean;
  private isExtended = false;
  private readonly record: Int32Array;
  private readonly address: number;
  private readonly longVector: number;
  /** Where each run of panels ends. */
  private readonly runs: number[] = [];

  /** The numbers that a factor takes. `with` refuses more than the budget's. */
  static room(matrix: SparseMatrix, analysis: Analysis): number {
    const { order, heights, listed } = analysis;
    const updates = Math.min(listed - order.length, heights.length ** 2 / 2);
    const integers = matrix.entries + listed + 3 * order.length + 7 * heights.length + Field.UPDATE_FIELDS * updates;
    return precisionRoom(analysis) + matrix.entries + 3 * order.length + Math.ceil(integers / 2) + 128;
  }

  /** Lends a factor, whose workspace has `spare` numbers more, for the length of `work`. */
  static with<Result>(
    {
      matrix,
      analysis,
      budget,
      spare = 0,
    }: { matrix: SparseMatrix; analysis: Analysis; budget: Budget; spare?: number },
    work: (factor: SparseLdl) => Result,
  ): Result {
    const room = SparseLdl.room(matrix, analysis) + spare;
    new Meter(budget).requireRoom(room);
    // The low parts come last, so their pages are not touched unless they are needed.
    const lowRoom = room + precisionRoom(analysis) <= budget.numbers ? precisionRoom(analysis) : 0;
    return Workspace.with(room + lowRoom, (workspace) =>
      work(new SparseLdl(workspace, matrix, analysis, budget, lowRoom > 0 ? room : 0)),
    );
  }

  private constructor(
    readonly workspace: Workspace,
    given: SparseMatrix,
    readonly analysis: Analysis,
    private readonly budget: Budget,
    low: number,
  ) {
    const size = given.rows;
    const values = workspace.reserve(precisionRoom(analysis));
    const record = (this.record = workspace.integers(Field.FACTOR_FIELDS));
    this.address = workspace.addressOf(record);
    record[Field.PIVOTS] = values + analysis.entries;
    record[Field.INVERSES] = record[Field.PIVOTS] + size;
    this.longVector = record[Field.INVERSES] + size;
    record[Field.SCRATCH] = this.longVector + size;
    record[Field.LOW] = low;
    this.canExtend = low > 0;
    record[Field.SIGNS] = workspace.addressOf((this.signs = workspace.vector(size).fill(1)));
    record[Field.SHIFTS] = workspace.addressOf((this.shifts = workspace.vector(size)));
    record[Field.SIZES] = workspace.reserve(size);
    record[Field.POSITIONS] = workspace.addressOf(workspace.integers(size));
    this.matrix = this.permute(given);
    this.layOutPanels(values);
  }

  /** Returns how many pivots were lost in rounding or had the wrong sign. Each was replaced by a safe one. */
  factor(isExtended = false): number {
    this.isExtended = isExtended;
    const meter = new Meter(this.budget);
    let lost = 0;
    let from = this.record[Field.PANELS];
    for (const to of this.runs) {
      if (from !== this.record[Field.PANELS]) meter.spend(WORK_IN_A_RUN);
      const kernels = this.workspace.sparseKernels();
      lost += (isExtended ? kernels.factorPanelsExtended : kernels.factorPanels)(this.address, from, to);
      from = to;
    }
    return lost;
  }

  /** x = (LDLᵀ)⁻¹x */
  solve(x: Float64Array): void {
    const { workspace, longVector } = this;
    if (!this.isExtended) return workspace.sparseKernels().solveFactor(this.address, workspace.addressOf(x));
    const lowPart = longVector + this.record[Field.LOW];
    workspace.heap.fill(0, lowPart, lowPart + x.length).set(x, longVector);
    workspace.sparseKernels().solveFactorExtended(this.address, longVector);
    x.set(workspace.heap.subarray(longVector, longVector + x.length));
  }

  /** out = matrix · x + constant, without the shifts; `sizes` are the sums of those terms' magnitudes */
  multiply(x: Float64Array, constant: Float64Array, out: Float64Array, sizes: Float64Array): void {
    const { workspace: space } = this;
    space
      .sparseKernels()
      .multiplySparse(
        this.address,
        x.length,
        space.addressOf(x),
        space.addressOf(constant),
        space.addressOf(out),
        space.addressOf(sizes),
      );
  }

  /** Each row is written as a column, which by symmetry is the same, and leaves the rows sorted. */
  private permute(given: SparseMatrix): SparseMatrix {
    const { workspace, record } = this;
    const { order, places } = this.analysis;
    const { starts: givenStarts, indices: givenIndices, values: givenValues, rows: size } = given;
    const starts = workspace.integers(size + 1);
    const diagonals = workspace.integers(size);
    const columns = workspace.integers(given.entries);
    const entries = workspace.vector(given.entries);
    for (let i = 0; i < size; i++) starts[i + 1] = starts[i] + givenStarts[order[i] + 1] - givenStarts[order[i]];
    const next = starts.slice();
    for (let j = 0; j < size; j++) {
      diagonals[j] = next[j];
      for (let k = givenStarts[order[j]], end = givenStarts[order[j] + 1]; k < end; k++) {
        const at = next[places[givenIndices[k]]]++;
        columns[at] = j;
        entries[at] = givenValues[k];
      }
    }
    record[Field.STARTS] = workspace.addressOf(starts);
    record[Field.DIAGONALS] = workspace.addressOf(diagonals);
    record[Field.COLUMNS] = workspace.addressOf(columns);
    record[Field.ENTRIES] = workspace.addressOf(entries);
    return new SparseMatrix(size, starts, columns, entries);
  }

  private layOutPanels(firstValue: number): void {
    const { workspace, record } = this;
    const { firsts, heights, listed, order, work } = this.analysis;
    const { FIRST, WIDTH, HEIGHT, ROWS, VALUES, UPDATES, PANEL_FIELDS, UPDATE_FIELDS } = Field;
    const count = heights.length;
    const panels = workspace.integers((count + 1) * PANEL_FIELDS);
    const address = (record[Field.PANELS] = workspace.addressOf(panels));
    record[Field.PANELS_END] = address + count * PANEL_FIELDS;
    let [rows, values] = [2 * workspace.reserve(Math.ceil(listed / 2)), firstValue];
    for (let p = 0, at = 0; p < count; p++, at += PANEL_FIELDS) {
      panels[at + FIRST] = firsts[p];
      panels[at + WIDTH] = firsts[p + 1] - firsts[p];
      panels[at + HEIGHT] = heights[p];
      panels[at + ROWS] = rows;
      panels[at + VALUES] = values;
      rows += heights[p];
      values += heights[p] * panels[at + WIDTH];
    }
    const updates = Math.min(listed - order.length, count ** 2 / 2);
    panels[UPDATES] = 2 * workspace.reserve(Math.ceil((UPDATE_FIELDS * updates) / 2));
    workspace.sparseKernels().linkPanels(this.address, workspace.addressOf(workspace.integers(count)));

    // A panel's work is its area times the columns that update it, which are seldom many more than its rows.
    for (let p = 0, pending = 0; work > WORK_IN_A_RUN && p < count - 1; p++) {
      pending += (firsts[p + 1] - firsts[p]) * heights[p] * Math.min(firsts[p], 4 * heights[p] + 1000);
      if (pending < WORK_IN_A_RUN) continue;
      this.runs.push(address + (p + 1) * PANEL_FIELDS);
      pending = 0;
    }
    this.runs.push(record[Field.PANELS_END]);
  }
}
