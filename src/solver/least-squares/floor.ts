// A floor under the objective of every feasible x. By convexity, none does better than a face's minimum by more than
// the wrong-signed slopes there, each times how far its coordinate can go.
import { CompensatedVector } from "../../linalg/compensated";
import { absoluteDot, dot, indices, largestMagnitude } from "../../linalg/vectors";
import type { Clock } from "../input/clock";
import { downhillSlots, isRealSlope } from "./descend";
import type { Edge, Face } from "./face";
import { refinedMinimum, residualOf, type FaceMinimum } from "./face-minimum";
import type { ScaledFit } from "./scaled-fit";

/** Columns that cancel to this share of their terms, as 15-digit data do, are dependent but for rounding... */
const ROUNDED = 2e-15;
/** ...if no row stands out by more than this share of its own terms... */
const ROUNDED_ROW = 1e-13;
/** ...and if the free columns' condition number is below this, so that the rank is beyond doubt. */
const CLEAR_RANK = 1e7;
/** A possible gain below this share of the tolerance is not worth looking into. */
const SLIGHT = 1e-4;

export interface Floor {
  /** No feasible x has a lower objective. */
  objective: number;
  /** Variables whose columns were read as dependent. */
  dependent: number[];
  /** Variables whose columns are so nearly dependent that the floor is lower for it. */
  doubtful: number[];
  /** The first slot whose edge is such a combination. */
  doubtfulSlot?: number;
}

type Box = Pick<ScaledFit, "lower" | "upper">;

/** The most that each term of sign · rowᵀx can be within the box. */
function greatestTerms(row: Float64Array, sign: number, { lower, upper }: Box): Float64Array {
  return row.map((entry, j) => (entry === 0 ? 0 : sign * entry * (sign * entry > 0 ? upper[j] : lower[j])));
}

const total = (terms: Float64Array): number => terms.reduce((sum, term) => sum + term, 0);

/** The bounds, tightened by what each row implies with them: weights that are ≥ 0 and sum to 1 are also ≤ 1. */
function impliedBox(fit: ScaledFit): Box {
  const box = { lower: fit.lower.slice(), upper: fit.upper.slice() };
  fit.A.forEach((row, i) => {
    for (const sign of fit.isEquality[i] ? [1, -1] : [1]) {
      const terms = greatestTerms(row, sign, fit);
      const spare = total(terms) - sign * fit.b[i] + ROUNDED_ROW * total(terms.map(Math.abs));
      row.forEach((entry, j) => {
        if (!Number.isFinite(spare) || entry === 0) return;
        if (sign * entry > 0) box.lower[j] = Math.max(box.lower[j], fit.upper[j] - spare / Math.abs(entry));
        else box.upper[j] = Math.min(box.upper[j], fit.lower[j] + spare / Math.abs(entry));
      });
    }
  });
  return box;
}

/** How far the slot's coordinate can go downhill. */
function roomOf({ fit, coordinates }: Face, { x, slopes }: FaceMinimum, slot: number, box: Box): number {
  const id = coordinates.ids[slot];
  if (id < fit.m) return Math.abs(total(greatestTerms(fit.A[id], 1, box)) - fit.b[id]);
  return Math.abs((slopes[slot] < 0 ? box.upper : box.lower)[id - fit.m] - x[id - fit.m]);
}

function cancelsToRounding(
  { columns, lengths, y }: ScaledFit,
  direction: Float64Array,
  rowSizes: Float64Array,
): boolean {
  const left = residualOf({ columns, y: new Float64Array(y.length) }, CompensatedVector.of(direction)).high;
  const rowLimit = ROUNDED_ROW * largestMagnitude(direction.map((rate, j) => rate * lengths[j]));
  const isSmall = Math.sqrt(dot(left, left)) <= ROUNDED * absoluteDot(direction, lengths);
  return isSmall && left.every((value, t) => Math.abs(value) <= rowLimit * rowSizes[t]);
}

function isRoundedDependence(face: Face, slot: number, { direction, isFlat }: Edge, rowSizes: Float64Array): boolean {
  const { fit } = face;
  if (!isFlat || face.condition > CLEAR_RANK) return false;
  if (cancelsToRounding(fit, direction, rowSizes)) return true;
  const sides = { y: new Float64Array(fit.y.length), b: fit.b.map((_, i) => Number(i === face.held[slot])) };
  return cancelsToRounding(fit, refinedMinimum(face, direction, sides).x, rowSizes);
}

/** The variables that have a real part in the edge. */
function partsOf({ n, lengths }: ScaledFit, { direction, terms }: Edge): number[] {
  return indices(n).filter((j) => Math.abs(direction[j]) * lengths[j] > 1e-8 * terms);
}

export function findFloor(face: Face, minimum: FaceMinimum, tolerance: number, clock: Clock): Floor {
  const { fit } = face;
  const least = Math.max(0, minimum.residual - minimum.error) ** 2 / 2;
  const slots = downhillSlots(face, minimum);
  if (slots.length === 0) return { objective: minimum.isExactFit ? 0 : least, dependent: [], doubtful: [] };

  const box = impliedBox(fit);
  const rowSizes = new Float64Array(fit.y.length);
  for (const column of fit.columns) for (let t = 0; t < column.length; t++) rowSizes[t] += Math.abs(column[t]);
  const [dependent, doubtful] = [new Set<number>(), new Set<number>()];
  let objective = least;
  let doubtfulSlot: number | undefined;
  for (const slot of slots) {
    const gain = Math.abs(minimum.slopes[slot]) * roomOf(face, minimum, slot, box);
    if (gain > SLIGHT * tolerance * least && objective > 0 && clock.allowsStep()) {
      const edge = face.examine(slot);
      if (!isRealSlope(minimum, slot, edge)) continue;
      const isRounding = isRoundedDependence(face, slot, edge, rowSizes);
      for (const j of partsOf(fit, edge)) (isRounding ? dependent : doubtful).add(j);
      if (isRounding) continue;
      doubtfulSlot ??= slot;
    }
    objective = gain < objective ? objective - gain : 0;
  }
  const inOrder = (variables: Set<number>): number[] => indices(fit.n).filter((j) => variables.has(j));
  return { objective, dependent: inOrder(dependent), doubtful: inOrder(doubtful), doubtfulSlot };
}
