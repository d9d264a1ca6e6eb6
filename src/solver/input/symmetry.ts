import { diagonalOf, entryAt, forEachInRow, type Matrix } from "../../linalg/matrix";
import { SparseMatrix } from "../../linalg/sparse/matrix";
import { indices, zeroRows } from "../../linalg/vectors";
import { InputError } from "../errors";
import type { Options, Rows } from "../types";
import { roughly } from "../report/wording";
import { notANumber } from "./numbers";

/** Mirror entries may differ by this much, relative to their diagonal entries, and still count as rounded. */
const ROUNDING = 1e-5;
/** Below this the difference is the arithmetic's own, and not worth a note. */
const UNNOTICEABLE = 1e-12;

export interface SymmetricMatrix<Kind extends Matrix> {
  rows: Kind;
  note?: string;
}

/** The usual case, in one pass with no copy. Four rows at a time make each visit to a column's cache line count. */
function isFiniteAndSymmetric(Q: Rows): boolean {
  const last = Q.length - 1;
  for (let i0 = 0; i0 <= last; i0 += 4) {
    const [i1, i2, i3] = [Math.min(i0 + 1, last), Math.min(i0 + 2, last), Math.min(i0 + 3, last)];
    const [row0, row1, row2, row3] = [Q[i0], Q[i1], Q[i2], Q[i3]];
    for (let j = 0; j <= i3; j++) {
      const mirror = Q[j];
      if (row0[j] !== mirror[i0] || row1[j] !== mirror[i1] || row2[j] !== mirror[i2] || row3[j] !== mirror[i3]) {
        return false;
      }
      if (!Number.isFinite(row0[j]) || !Number.isFinite(row1[j])) return false;
      if (!Number.isFinite(row2[j]) || !Number.isFinite(row3[j])) return false;
    }
  }
  return true;
}

/** Each entry above the diagonal must be the next one in its mirror's row. */
function isSymmetric({ rows, starts, indices, values }: SparseMatrix): boolean {
  const next = starts.slice();
  for (let i = 0; i < rows; i++) {
    for (let k = next[i], end = starts[i + 1]; k < end; k++) {
      const j = indices[k];
      if (j === i) continue;
      const mirror = next[j]++;
      if (j < i || mirror >= starts[j + 1] || indices[mirror] !== i || values[mirror] !== values[k]) return false;
    }
  }
  return true;
}

/** Visits each place below the diagonal, with its entry and its mirror's. Of a sparse matrix, not where both are 0. */
function forEachPair(Q: Matrix, visit: (i: number, j: number, below: number, above: number) => void): void {
  if (!(Q instanceof SparseMatrix)) {
    for (let i = 0; i < Q.length; i++) for (let j = 0; j < i; j++) visit(i, j, Q[i][j], Q[j][i]);
    return;
  }
  for (let i = 0; i < Q.rows; i++) {
    forEachInRow(Q, i, (value, j) => {
      if (j < i) visit(i, j, value, Q.at(j, i));
      else if (j > i && Q.at(j, i) === 0) visit(j, i, 0, value);
    });
  }
}

/** Q's diagonal, and this share of each other entry and its mirror. */
function blend(Q: Matrix, share: number): Matrix {
  if (!(Q instanceof SparseMatrix)) {
    const rows = zeroRows(Q.length, Q.length);
    rows.forEach((row, i) => (row[i] = Q[i][i]));
    forEachPair(Q, (i, j, below, above) => (rows[i][j] = rows[j][i] = share * below + share * above));
    return rows;
  }
  const blended = { i: indices(Q.rows), j: indices(Q.rows), v: [...Q.diagonal()] };
  forEachPair(Q, (i, j, below, above) => {
    blended.i.push(i, j);
    blended.j.push(j, i);
    blended.v.push(share * below + share * above, share * below + share * above);
  });
  return SparseMatrix.fromTriplets(Q.rows, Q.rows, blended);
}

interface Asymmetry {
  /** The largest relative difference, at row i and column j below the diagonal. */
  size: number;
  i: number;
  j: number;
  hasEmptyTriangle: boolean;
}

function measureAsymmetry(Q: Matrix): Asymmetry {
  const worst = { size: 0, i: 0, j: 0 };
  const roots = diagonalOf(Q).map((entry) => Math.sqrt(Math.abs(entry)));
  let [lowerFilled, upperFilled] = [false, false];
  forEachPair(Q, (i, j, below, above) => {
    lowerFilled ||= below !== 0;
    upperFilled ||= above !== 0;
    const size = Math.abs(below - above) / Math.max(roots[i] * roots[j], Math.abs(below), Math.abs(above));
    if (size > worst.size) Object.assign(worst, { size, i, j });
  });
  return { ...worst, hasEmptyTriangle: !lowerFilled || !upperFilled };
}

function asymmetryError(name: string, Q: Matrix, { i, j, hasEmptyTriangle }: Asymmetry): InputError {
  const cells = `row ${j + 1}, column ${i + 1} is ${entryAt(Q, j, i)} but row ${i + 1}, column ${j + 1} is ${entryAt(Q, i, j)}`;
  const remedy = hasEmptyTriangle
    ? "One triangle is all zeros: set symmetry=mirror to copy the other, or symmetry=average for (Q + Qᵀ)/2."
    : "Correct one of them, or set symmetry=average.";
  return new InputError(`${name} is not symmetric: ${cells}. ${remedy}`);
}

/** A square matrix as an exactly symmetric one: itself, if it already is. */
export function readSymmetric(name: string, Q: Rows, symmetry: Options["symmetry"]): SymmetricMatrix<Rows>;
export function readSymmetric(name: string, Q: Matrix, symmetry: Options["symmetry"]): SymmetricMatrix<Matrix>;
export function readSymmetric(name: string, Q: Matrix, symmetry: Options["symmetry"]): SymmetricMatrix<Matrix> {
  if (Q instanceof SparseMatrix ? isSymmetric(Q) : isFiniteAndSymmetric(Q)) return { rows: Q };
  if (!(Q instanceof SparseMatrix))
    Q.forEach((row, i) => {
      for (let j = 0; j < row.length; j++) {
        if (!Number.isFinite(row[j])) throw notANumber(`${name} row ${i + 1}, column ${j + 1}`, row[j]);
      }
    });

  const asymmetry = measureAsymmetry(Q);
  const mirrors = symmetry === "mirror" && asymmetry.hasEmptyTriangle;
  if (asymmetry.size > ROUNDING && !mirrors && symmetry !== "average") throw asymmetryError(name, Q, asymmetry);

  const rows = blend(Q, mirrors ? 1 : 0.5);
  if (symmetry || asymmetry.size < UNNOTICEABLE) return { rows };
  return { rows, note: `${name} is asymmetric by rounding (${roughly(asymmetry.size)}, relative) and was averaged.` };
}
