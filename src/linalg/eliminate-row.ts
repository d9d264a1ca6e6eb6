import type { RowQR } from "./row-qr";

/** Plane rotations of neighbouring entries: number j turns entries j and j + 1. */
class Sweep {
  private readonly cosines: Float64Array;
  private readonly sines: Float64Array;

  constructor(count: number) {
    this.cosines = new Float64Array(count);
    this.sines = new Float64Array(count);
  }

  /** Chooses rotation j to clear entry j + 1 of `row`, and turns the basis with it. */
  clear(j: number, row: Float64Array, { basis }: RowQR): void {
    const length = Math.hypot(row[j], row[j + 1]);
    this.cosines[j] = length === 0 ? 1 : row[j] / length;
    this.sines[j] = length === 0 ? 0 : row[j + 1] / length;
    row[j] = length;
    basis.rotateRows(j, this.cosines[j], this.sines[j]);
  }

  turn(j: number, row: Float64Array): void {
    const first = row[j];
    row[j] = this.cosines[j] * first + this.sines[j] * row[j + 1];
    row[j + 1] = this.cosines[j] * row[j + 1] - this.sines[j] * first;
  }
}

/**
 * Takes out the row at `position`, whose entries are `removed`, and subtracts a multiple of it from each other row.
 * `multiples` go by the new positions. `coordinates` is scratch space, from the same workspace as `removed`.
 */
export function eliminateRow(
  qr: RowQR,
  position: number,
  removed: Float64Array,
  multiples: readonly number[],
  coordinates: Float64Array,
): void {
  qr.remove(position);
  const { size } = qr;
  qr.basis.multiply(removed, coordinates, size + 1);
  // The first sweep gathers the removed row in one coordinate, and the second clears what that put above the diagonal.
  const [gathering, restoring] = [new Sweep(size), new Sweep(size)];
  for (let j = size - 1; j >= 0; j--) gathering.clear(j, coordinates, qr);
  for (let i = 0; i < size; i++) {
    const row = qr.triangle.row(i);
    row[i + 1] = 0;
    for (let j = i; j >= 0; j--) gathering.turn(j, row);
    row[0] -= multiples[i] * coordinates[0];
    for (let j = 0; j < i; j++) restoring.turn(j, row);
    restoring.clear(i, row, qr);
  }
}
