/** Compressed rows: row i is entries `starts[i]` to `starts[i + 1]` − 1, in the order of their columns. */
export class SparseMatrix {
  constructor(
    readonly columns: number,
    readonly starts: Int32Array,
    readonly indices: Int32Array,
    readonly values: Float64Array,
  ) {}

  get rows(): number {
    return this.starts.length - 1;
  }

  get entries(): number {
    return this.starts[this.rows];
  }

  /** Repeats are summed, and zeros are left out. */
  static fromTriplets(
    rows: number,
    columns: number,
    { i, j, v }: Record<"i" | "j" | "v", ArrayLike<number>>,
  ): SparseMatrix {
    let isByRow = true;
    for (let k = 1; k < v.length && isByRow; k++) isByRow = i[k - 1] < i[k] || (j[k - 1] <= j[k] && i[k - 1] === i[k]);
    const sorted = isByRow ? gather(rows, columns, i, j, v) : gather(columns, rows, j, i, v).transposed();
    const { starts, indices, values } = sorted;
    let kept = 0;
    for (let row = 0, k = 0; row < rows; row++) {
      const end = starts[row + 1];
      while (k < end) {
        const column = indices[k];
        let sum = values[k++];
        while (k < end && indices[k] === column) sum += values[k++];
        if (sum === 0) continue;
        indices[kept] = column;
        values[kept++] = sum;
      }
      starts[row + 1] = kept;
    }
    return new SparseMatrix(columns, starts, indices.subarray(0, kept), values.subarray(0, kept));
  }

  static ofDiagonal(diagonal: Float64Array): SparseMatrix {
    const rows = new RowBuilder(diagonal.length, diagonal.length);
    diagonal.forEach((value, j) => {
      if (value !== 0) rows.add(j, value);
      rows.endRow();
    });
    return rows.build();
  }

  at(i: number, j: number): number {
    let [from, to] = [this.starts[i], this.starts[i + 1]];
    while (from < to) {
      const middle = (from + to) >> 1;
      if (this.indices[middle] === j) return this.values[middle];
      if (this.indices[middle] < j) from = middle + 1;
      else to = middle;
    }
    return 0;
  }

  /** Multiplies each row by its factor, in place. */
  scaleRows(factorOf: (i: number) => number): this {
    const { rows, starts, values } = this;
    for (let i = 0; i < rows; i++) {
      const factor = factorOf(i);
      if (factor !== 1) for (let k = starts[i]; k < starts[i + 1]; k++) values[k] *= factor;
    }
    return this;
  }

  transposed(): SparseMatrix {
    const { rows, starts } = this;
    const owners = new Int32Array(this.entries);
    for (let i = 0; i < rows; i++) for (let k = starts[i]; k < starts[i + 1]; k++) owners[k] = i;
    return gather(this.columns, rows, this.indices, owners, this.values);
  }

  /** The same pattern with other values. */
  withValues(values: Float64Array): SparseMatrix {
    return new SparseMatrix(this.columns, this.starts, this.indices, values);
  }

  diagonal(): Float64Array {
    const { rows, starts, indices, values } = this;
    const diagonal = new Float64Array(rows);
    for (let i = 0; i < rows; i++) {
      for (let k = starts[i]; k < starts[i + 1] && indices[k] <= i; k++) if (indices[k] === i) diagonal[i] = values[k];
    }
    return diagonal;
  }
}

/** Turns counts, each held one place late, into where each list starts. */
export function accumulateCounts(starts: Int32Array): Int32Array {
  for (let i = 1; i < starts.length; i++) starts[i] += starts[i - 1];
  return starts;
}

/** Sorts entries into their rows, and keeps their order within each. */
function gather(
  rows: number,
  columns: number,
  i: ArrayLike<number>,
  j: ArrayLike<number>,
  v: ArrayLike<number>,
): SparseMatrix {
  const count = i.length;
  const starts = new Int32Array(rows + 1);
  for (let k = 0; k < count; k++) starts[i[k] + 1]++;
  const next = accumulateCounts(starts).slice();
  const indices = new Int32Array(count);
  const values = new Float64Array(count);
  for (let k = 0; k < count; k++) {
    const at = next[i[k]]++;
    indices[at] = j[k];
    values[at] = v[k];
  }
  return new SparseMatrix(columns, starts, indices, values);
}

/** Builds a matrix row by row. Each row's entries must come in the order of their columns. */
export class RowBuilder {
  count = 0;
  private readonly starts = [0];
  private indices: Int32Array;
  private values: Float64Array;

  constructor(
    private readonly columns: number,
    expectedEntries = 256,
  ) {
    this.indices = new Int32Array(expectedEntries + 1);
    this.values = new Float64Array(expectedEntries + 1);
  }

  add(column: number, value: number): void {
    if (this.count === this.values.length) this.grow();
    this.indices[this.count] = column;
    this.values[this.count++] = value;
  }

  endRow(): void {
    this.starts.push(this.count);
  }

  build(): SparseMatrix {
    const { columns, count, starts, indices, values } = this;
    return new SparseMatrix(columns, new Int32Array(starts), indices.subarray(0, count), values.subarray(0, count));
  }

  private grow(): void {
    const { indices, values } = this;
    (this.indices = new Int32Array(2 * indices.length)).set(indices);
    (this.values = new Float64Array(2 * values.length)).set(values);
  }
}
