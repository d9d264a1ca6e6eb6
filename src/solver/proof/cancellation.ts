import { compensatedDot } from "../../linalg/compensated";
import { RowQR } from "../../linalg/row-qr";
import { absoluteDot, dot, indices, largestMagnitude } from "../../linalg/vectors";
import { Workspace } from "../../linalg/workspace";
import { decimalRemainder, EXACT, ROUNDING } from "./rounding";

/** A weight may change by about this share to take up the leftover, so its column must be new enough for that. */
const MOST_CHANGE = 1e-4;
const INDEPENDENT = 1e-12;

/** What is left of the sums, as a share of their terms, once all weights but the weightiest have been refined. */
function leastLeftover(shares: readonly Float64Array[], leftovers: Float64Array): number {
  const length = shares.length;
  const columns = indices(shares[0].length)
    .map((k) => Float64Array.from(shares, (row) => row[k]))
    .map((column) => ({ column, norm: Math.sqrt(dot(column, column)) }))
    .sort((first, second) => second.norm - first.norm)
    .slice(1);
  const newShare = Math.max(INDEPENDENT, largestMagnitude(leftovers) / MOST_CHANGE);
  const capacity = Math.min(length, columns.length);
  return Workspace.with(RowQR.room(capacity, length) + Workspace.room(2, length), (workspace) => {
    const qr = new RowQR(workspace, capacity, length);
    const [vector, coordinates] = [workspace.vector(length), workspace.vector(length)];
    for (const { column, norm } of columns) {
      vector.set(column);
      const distance = qr.project(vector, coordinates);
      if (qr.size < capacity && distance > newShare * norm) qr.append(vector, coordinates, distance);
    }
    vector.set(leftovers);
    qr.project(vector, coordinates);
    return largestMagnitude(vector);
  });
}

/**
 * Whether weights near these make every row add up to 0: exactly if the rows hold short decimals, and otherwise up to
 * the rounding in the data. Each row must have a term that is not 0.
 */
export function cancels(rows: readonly Float64Array[], weights: Float64Array): boolean {
  const remainders = rows.map((row) => dot(row.map(decimalRemainder), weights));
  const isTyped = !remainders.some(Number.isNaN);
  const terms = rows.map((row) => absoluteDot(row, weights));
  const leftovers = Float64Array.from(rows, (row, i) => compensatedDot(row, weights, remainders[i] || 0) / terms[i]);
  const allowed = isTyped ? EXACT : ROUNDING;
  if (largestMagnitude(leftovers) <= allowed) return true;
  const shares = rows.map((row, i) => row.map((entry, k) => (entry * weights[k]) / terms[i]));
  return leastLeftover(shares, leftovers) <= allowed;
}
