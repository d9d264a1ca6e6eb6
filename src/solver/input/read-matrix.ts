// Q and A as they are given, as rows or as triplets, and in the form that suits the problem.
import { toRows } from "../../linalg/matrix";
import { RowBuilder, SparseMatrix } from "../../linalg/sparse/matrix";
import { InputError } from "../errors";
import { countOf, quoted, withCommas } from "../report/wording";
import type { Rows, Triplets } from "../types";
import { MAX_ENTRIES, MAX_ROWS, MAX_VARIABLES, refuseAbove } from "./limits";
import { columnCount, isList, notANumber } from "./numbers";

/** Up to this many variables, the dense path is quick whatever the structure, and shows the card's cycles. */
const SMALL = 100;
/** The sparse path takes a problem with no more than this share of Q and A filled. */
const SPARSE_SHARE = 0.1;
const SAMPLED_ROWS = 16;

export type Form = "dense" | "sparse";
export type GivenMatrix = Rows | Triplets;

function isTriplets(matrix: unknown): matrix is Triplets {
  return typeof matrix === "object" && matrix !== null && !isList(matrix);
}

export function emptyMatrix(rows: number, columns: number): Triplets {
  return { rows, columns, i: [], j: [], v: [] };
}

/** Checks a matrix's shape, but not yet its entries. */
export function shapeOf(name: string, matrix: GivenMatrix): { rows: number; columns: number; isTriplets: boolean } {
  if (!isTriplets(matrix)) return { columns: columnCount(name, matrix), rows: matrix.length, isTriplets: false };
  const { rows, columns, i, j, v } = matrix;
  if (![i, j, v].every(isList)) {
    throw new InputError(
      `${name} must be a list of rows of numbers, such as [[2, 0], [0, 2]], or triplets: { rows, columns, i, j, v }.`,
    );
  }
  for (const [part, count] of Object.entries({ rows, columns })) {
    if (!Number.isInteger(count) || count < 0)
      throw new InputError(`${name}.${part} is ${quoted(count)}. Give the number of ${part}.`);
  }
  if (i.length !== v.length || j.length !== v.length) {
    const lengths = `${name}.i has ${countOf(i.length, "value")}, ${name}.j ${withCommas(j.length)} and ${name}.v ${withCommas(v.length)}`;
    throw new InputError(`${lengths}. Give each entry a row, a column and a value.`);
  }
  refuseAbove(MAX_ENTRIES, v.length, "matrix entry", "matrix entries");
  return { rows, columns, isTriplets: true };
}

function checkIndices(name: string, part: "i" | "j", list: ArrayLike<number>, count: number): void {
  for (let k = 0; k < list.length; k++) {
    const index = list[k];
    if (Number.isInteger(index) && index >= 0 && index < count) continue;
    const range = `${name} has ${countOf(count, part === "i" ? "row" : "column")}, counted from 0`;
    throw new InputError(`${name}.${part}[${k}] is ${quoted(index)}, but ${range}.`);
  }
}

function readTriplets(name: string, triplets: Triplets): SparseMatrix {
  const { rows, columns, i, j, v } = triplets;
  checkIndices(name, "i", i, rows);
  checkIndices(name, "j", j, columns);
  for (let k = 0; k < v.length; k++) if (!Number.isFinite(v[k])) throw notANumber(`${name}.v[${k}]`, v[k]);
  const matrix = SparseMatrix.fromTriplets(rows, columns, triplets);
  for (let k = 0; k < matrix.entries; k++) {
    if (!Number.isFinite(matrix.values[k])) throw notANumber(`A sum of repeats in ${name}`, matrix.values[k]);
  }
  return matrix;
}

function nextEntry(row: ArrayLike<number>, from: number): number {
  let j = from;
  for (const end = row.length - 3; j < end && row[j] === 0 && row[j + 1] === 0 && row[j + 2] === 0 && row[j + 3] === 0;)
    j += 4;
  while (j < row.length && row[j] === 0) j++;
  return j;
}

/** Undefined as soon as it proves to have more entries than `most`. */
export function compressRows(name: string, rows: Rows, columns: number, most: number): SparseMatrix | undefined {
  const builder = new RowBuilder(columns, 2 * (rows.length + columns));
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    for (let j = nextEntry(row, 0); j < columns; j = nextEntry(row, j + 1)) {
      if (!Number.isFinite(row[j])) throw notANumber(`${name} row ${i + 1}, column ${j + 1}`, row[j]);
      builder.add(j, row[j]);
    }
    if (builder.count > most) return undefined;
    builder.endRow();
  }
  return builder.build();
}

/** From a few of its rows, so that a dense matrix is known for one at next to no cost. */
function guessEntries(matrix: Rows | SparseMatrix): number {
  if (matrix instanceof SparseMatrix) return matrix.entries;
  const counts: number[] = [];
  for (let k = 0; k < SAMPLED_ROWS && matrix.length > 0; k++) {
    const row = matrix[Math.floor(((k + 0.5) * matrix.length) / SAMPLED_ROWS)];
    let count = 0;
    for (let j = 0; j < row.length; j++) if (row[j] !== 0) count++;
    counts.push(count);
  }
  return matrix.length * (counts.sort((first, second) => first - second)[SAMPLED_ROWS / 4] ?? 0);
}

export function fitsDensePath({ n, m }: { n: number; m: number }): boolean {
  return n <= MAX_VARIABLES && m <= MAX_ROWS;
}

/** Both matrices in the `form` asked for, or else in the one that their size and structure call for. */
export function readMatrices(
  given: { Q: GivenMatrix; A: GivenMatrix; n: number; m: number },
  form?: Form,
): { Q: Rows; A: Rows } | { Q: SparseMatrix; A: SparseMatrix } {
  const { n, m } = given;
  if (form === "dense") {
    refuseAbove(MAX_VARIABLES, n, "variable");
    refuseAbove(MAX_ROWS, m, "row");
  }
  const Q = isTriplets(given.Q) ? readTriplets("Q", given.Q) : given.Q;
  const A = isTriplets(given.A) ? readTriplets("A", given.A) : given.A;
  const mustBeSparse = form === "sparse" || !fitsDensePath(given);
  const fewEntries = mustBeSparse ? MAX_ENTRIES : SPARSE_SHARE * n * (n + m);
  if (mustBeSparse || (!form && n > SMALL && guessEntries(Q) <= fewEntries)) {
    const sparseQ = Q instanceof SparseMatrix ? Q : compressRows("Q", Q, n, fewEntries);
    // An active set would take thousands of steps on a linear programme, or on one nearly so, however full its A is.
    const most = sparseQ && sparseQ.entries < n ? MAX_ENTRIES : fewEntries;
    const sparseA = sparseQ && (A instanceof SparseMatrix ? A : compressRows("A", A, n, most - sparseQ.entries));
    if (sparseA && sparseQ.entries + sparseA.entries <= most) return { Q: sparseQ, A: sparseA };
    if (mustBeSparse) throw new InputError(`Q and A have more entries than the limit of ${withCommas(MAX_ENTRIES)}.`);
  }
  return { Q: Q instanceof SparseMatrix ? toRows(Q) : Q, A: A instanceof SparseMatrix ? toRows(A) : A };
}
