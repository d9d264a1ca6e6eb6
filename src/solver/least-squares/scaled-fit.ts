import { dot, largestMagnitude } from "../../linalg/vectors";
import { idCount, type Point } from "../model";
import type { FitModel } from "./read-fit";

/** A fit in units that give X's columns, A's rows and the larger of y and the first point sizes near 1. */
export interface ScaledFit extends FitModel {
  /** The columns' lengths: near 1, or 0. */
  lengths: Float64Array;
  /** The first column is an intercept's ones, so ties are settled by the other columns' spread about their means. */
  hasIntercept: boolean;
  /** ‖y‖, or the longest of the first point's columns times its value: the size of a residual with no cancellation. */
  size: number;
  /** The given x is `variableUnits` times this one's, and likewise the residual and each row. */
  variableUnits: Float64Array;
  residualUnit: number;
  rowUnits: number[];
}

const MOST_PASSES = 3;

/** Powers of two scale without rounding, so the scaled fit is exactly the given one. */
function unitNear(size: number): number {
  return size === 0 ? 1 : 2 ** Math.max(-1000, Math.min(1000, Math.round(Math.log2(size))));
}

/** ‖vector‖, for entries whose squares may be out of range. */
export function lengthOf(vector: Float64Array): number {
  const squares = dot(vector, vector);
  if (squares > 1e-280 && squares < 1e280) return Math.sqrt(squares);
  const largest = largestMagnitude(vector);
  return largest && largest * Math.sqrt(vector.reduce((sum, value) => sum + (value / largest) ** 2, 0));
}

function divided(vector: Float64Array, unit: number): Float64Array {
  const quotients = new Float64Array(vector.length);
  for (let t = 0; t < vector.length; t++) quotients[t] = vector[t] / unit;
  return quotients;
}

/** A variable that X leaves out takes its unit from the rows, so that its terms match those beside them. */
function settleUnits({ A }: FitModel, units: Float64Array, lengths: Float64Array): void {
  const isSettled = Array.from(lengths, (length) => length > 0);
  for (let pass = 0; pass < MOST_PASSES && isSettled.includes(false); pass++) {
    for (const row of A) {
      const largest = row.reduce((most, entry, j) => Math.max(most, isSettled[j] ? Math.abs(entry) * units[j] : 0), 0);
      if (largest === 0) continue;
      row.forEach((entry, j) => {
        if (entry !== 0 && !isSettled[j]) [units[j], isSettled[j]] = [unitNear(largest / Math.abs(entry)), true];
      });
    }
  }
}

export function scaleFit(model: FitModel, start: Float64Array, hasIntercept: boolean): ScaledFit {
  const lengths = Float64Array.from(model.columns, lengthOf);
  const size = Math.max(lengthOf(model.y), largestMagnitude(start.map((value, j) => value * lengths[j])));
  const residualUnit = unitNear(size);
  const columnUnits = lengths.map(unitNear);
  const variableUnits = columnUnits.map((unit) => residualUnit / unit);
  settleUnits(model, variableUnits, lengths);
  const rows = model.A.map((row) => row.map((entry, j) => entry * variableUnits[j]));
  const rowUnits = rows.map((row) => unitNear(largestMagnitude(row)));
  return {
    ...model,
    columns: model.columns.map((column, j) => divided(column, columnUnits[j])),
    y: divided(model.y, residualUnit),
    A: rows.map((row, i) => divided(row, rowUnits[i])),
    b: model.b.map((side, i) => side / rowUnits[i]),
    lower: model.lower.map((bound, j) => bound / variableUnits[j]),
    upper: model.upper.map((bound, j) => bound / variableUnits[j]),
    lengths: lengths.map((length, j) => length / columnUnits[j]),
    hasIntercept,
    size: size / residualUnit,
    variableUnits,
    residualUnit,
    rowUnits,
  };
}

export function toScaled({ variableUnits }: ScaledFit, x: Float64Array): Float64Array {
  return x.map((value, j) => value / variableUnits[j]);
}

export function fromScaled(fit: ScaledFit, { x, multipliers }: Point): Point {
  const { n, m, variableUnits, residualUnit, rowUnits } = fit;
  const point = { x: x.map((value, j) => value * variableUnits[j]), multipliers: new Float64Array(idCount(fit)) };
  multipliers.forEach((value, id) => {
    const unit = id < m ? rowUnits[id] : variableUnits[(id - m) % n];
    if (value !== 0) point.multipliers[id] = value * (residualUnit / unit) * residualUnit;
  });
  return point;
}
