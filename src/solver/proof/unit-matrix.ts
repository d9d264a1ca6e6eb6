// Q on a unit diagonal, tested for eigenvalues above a level by factoring it less that level.
import { hasCholesky, hasSingleCholesky, type RowWriter } from "../../linalg/cholesky";
import { diagonalOf, largestInRow, type Matrix } from "../../linalg/matrix";
import { analyse, type Analysis } from "../../linalg/sparse/analysis";
import type { Budget } from "../../linalg/sparse/budget";
import { SparseLdl } from "../../linalg/sparse/ldl";
import { RowBuilder, SparseMatrix } from "../../linalg/sparse/matrix";
import { indices, largestMagnitude } from "../../linalg/vectors";
import type { Rows } from "../types";

/** A Q that is proved positive definite has no eigenvalue below this, on a unit diagonal. */
export const DEFINITE_MARGIN = 1e-13;
/** Below this size the 32-bit proof saves nothing worth a possible second try. */
const SINGLE_PRECISION_FROM = 200;

/** It holds only the variables that share a term with another; each of the rest is settled by its diagonal entry. */
export interface UnitMatrix {
  /** The most by which rounding in a 64-bit factorisation, or in 15-digit data, can move an eigenvalue. */
  readonly noise: number;
  isDefinite(): boolean;
  isAbove(level: number): boolean;
}

/** Factors that give Q a diagonal of ±1, so that no test depends on the variables' units. */
export function unitScale(Q: Matrix): Float64Array {
  const scale = diagonalOf(Q).map((entry) => (entry === 0 ? 0 : 1 / Math.sqrt(Math.abs(entry))));
  // A zero on the diagonal fixes no unit, so its row is scaled to reach 1: any cross term there is a real saddle.
  return scale.map((factor, i) => factor || 1 / (largestInRow(Q, i, scale) || Math.sqrt(largestInRow(Q, i)) || 1));
}

/** A computed factor is exact for a matrix whose rows each have `reach` entries that are off by a sum's rounding. */
function noiseOf(reach: number, terms: number): number {
  return DEFINITE_MARGIN + (reach * (terms + 8) * Number.EPSILON) / 2;
}

class DenseUnitMatrix implements UnitMatrix {
  readonly noise: number;
  private readonly coupled: number[];
  private readonly scale: Float64Array;

  constructor(private readonly Q: Rows) {
    this.coupled = indices(Q.length).filter((i) => {
      const row = Q[i];
      for (let j = 0; j < row.length; j++) if (row[j] !== 0 && j !== i) return true;
      return false;
    });
    this.scale = unitScale(Q);
    this.noise = noiseOf(this.coupled.length, this.coupled.length / 2);
  }

  isDefinite(): boolean {
    const size = this.coupled.length;
    // A computed factor is exact for a matrix within (terms in a sum) × (unit roundoff) × trace of the given one,
    // so success with that much taken off the diagonal is a proof, even in 32 bits. Each sum runs in four lanes.
    const singleNoise = size * (size / 4 + 16) * 2 ** -24;
    if (size >= SINGLE_PRECISION_FROM && hasSingleCholesky(size, this.writer(singleNoise))) return true;
    return this.isAbove(this.noise);
  }

  isAbove(level: number): boolean {
    return hasCholesky(this.coupled.length, this.writer(level));
  }

  private writer(level: number): RowWriter {
    const { Q, coupled, scale } = this;
    return (i, heap, address) => {
      const row = Q[coupled[i]];
      const factor = scale[coupled[i]];
      for (let k = 0; k < i; k++) heap[address + k] = row[coupled[k]] * factor * scale[coupled[k]];
      heap[address + i] = Math.sign(row[coupled[i]]) - level;
    };
  }
}

class SparseUnitMatrix implements UnitMatrix {
  readonly noise: number = DEFINITE_MARGIN;
  private readonly factored?: { matrix: SparseMatrix; analysis: Analysis; budget: Budget };

  constructor(Q: SparseMatrix, budget: Budget) {
    const { rows, starts, indices: columns, values } = Q;
    const places = new Int32Array(rows).fill(-1);
    let size = 0;
    for (let i = 0; i < rows; i++) {
      const length = starts[i + 1] - starts[i];
      if (length > 1 || (length === 1 && columns[starts[i]] !== i)) places[i] = size++;
    }
    if (size === 0) return;
    const scale = unitScale(Q);
    const coupled = new RowBuilder(size, Q.entries);
    for (let i = 0; i < rows; i++) {
      if (places[i] < 0) continue;
      for (let k = starts[i]; k < starts[i + 1]; k++) {
        const j = columns[k];
        coupled.add(places[j], j === i ? Math.sign(values[k]) : values[k] * scale[i] * scale[j]);
      }
      coupled.endRow();
    }
    const matrix = coupled.build();
    const analysis = analyse(matrix, budget);
    this.factored = { matrix, analysis, budget };
    this.noise = noiseOf(Math.min(size, analysis.longestRow + largestMagnitude(analysis.heights)), analysis.longestRow);
  }

  isDefinite(): boolean {
    return this.isAbove(this.noise);
  }

  isAbove(level: number): boolean {
    if (!this.factored) return true;
    return SparseLdl.with(this.factored, (ldl) => {
      ldl.shifts.fill(-level);
      return ldl.factor() === 0;
    });
  }
}

export function unitMatrix(Q: Matrix, budget: Budget): UnitMatrix {
  return Q instanceof SparseMatrix ? new SparseUnitMatrix(Q, budget) : new DenseUnitMatrix(Q);
}
