import { zeroRows } from "../../linalg/vectors";
import { InputError } from "../errors";
import type { Options, Rows } from "../types";
import { roughly } from "../report/wording";
import { notANumber } from "./numbers";

/** Mirror entries may differ by this much, relative to their diagonal entries, and still count as rounded. */
const ROUNDING = 1e-5;
/** Below this the difference is the arithmetic's own, and not worth a note. */
const UNNOTICEABLE = 1e-12;

export interface SymmetricMatrix {
  rows: Rows;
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

interface Asymmetry {
  /** The largest relative difference, at row i and column j below the diagonal. */
  size: number;
  i: number;
  j: number;
  hasEmptyTriangle: boolean;
}

function measureAsymmetry(Q: Rows): Asymmetry {
  const worst = { size: 0, i: 0, j: 0 };
  const roots = Q.map((row, i) => Math.sqrt(Math.abs(row[i])));
  let [lowerFilled, upperFilled] = [false, false];
  for (let i = 0; i < Q.length; i++) {
    for (let j = 0; j < i; j++) {
      const below = Q[i][j];
      const above = Q[j][i];
      lowerFilled ||= below !== 0;
      upperFilled ||= above !== 0;
      const size = Math.abs(below - above) / Math.max(roots[i] * roots[j], Math.abs(below), Math.abs(above));
      if (size > worst.size) Object.assign(worst, { size, i, j });
    }
  }
  return { ...worst, hasEmptyTriangle: !lowerFilled || !upperFilled };
}

function asymmetryError(name: string, Q: Rows, { i, j, hasEmptyTriangle }: Asymmetry): InputError {
  const cells = `row ${j + 1}, column ${i + 1} is ${Q[j][i]} but row ${i + 1}, column ${j + 1} is ${Q[i][j]}`;
  const remedy = hasEmptyTriangle
    ? "One triangle is all zeros: set symmetry=mirror to copy the other, or symmetry=average for (Q + Qᵀ)/2."
    : "Correct one of them, or set symmetry=average.";
  return new InputError(`${name} is not symmetric: ${cells}. ${remedy}`);
}

/** A square matrix as an exactly symmetric one: itself, if it already is. */
export function readSymmetric(name: string, Q: Rows, symmetry: Options["symmetry"]): SymmetricMatrix {
  if (isFiniteAndSymmetric(Q)) return { rows: Q };
  Q.forEach((row, i) => {
    for (let j = 0; j < row.length; j++) {
      if (!Number.isFinite(row[j])) throw notANumber(`${name} row ${i + 1}, column ${j + 1}`, row[j]);
    }
  });

  const asymmetry = measureAsymmetry(Q);
  const mirrors = symmetry === "mirror" && asymmetry.hasEmptyTriangle;
  if (asymmetry.size > ROUNDING && !mirrors && symmetry !== "average") throw asymmetryError(name, Q, asymmetry);

  const share = mirrors ? 1 : 0.5;
  const rows = zeroRows(Q.length, Q.length);
  for (let i = 0; i < Q.length; i++) {
    rows[i][i] = Q[i][i];
    for (let j = 0; j < i; j++) rows[i][j] = rows[j][i] = share * Q[i][j] + share * Q[j][i];
  }
  if (symmetry || asymmetry.size < UNNOTICEABLE) return { rows };
  return { rows, note: `${name} is asymmetric by rounding (${roughly(asymmetry.size)}, relative) and was averaged.` };
}
