// The same factor in about 32 digits: each number is the sum of a high and a low part (Dekker, 1971).
import { loadPanel } from "./factor";
import {
  COUNT,
  FIRST,
  HEIGHT,
  INVERSES,
  LOW,
  OFFSET,
  PANELS,
  PANELS_END,
  PANEL_FIELDS,
  PIVOTS,
  POSITIONS,
  ROWS,
  SCRATCH,
  SHIFTS,
  SIGNS,
  SIZES,
  SOURCE,
  UPDATES,
  UPDATE_FIELDS,
  VALUES,
  WIDTH,
} from "./fields";
import { clear, get, getInt, int, real, set } from "./heap";

const LOST: real = 1e-30;
const REPLACED: real = 1e-22;
/** 2²⁷ + 1 splits a number in halves whose products are exact. */
const SPLITTER: real = 134217729;

/** The number at `at` loses a × b. */
// @inline
function subtractProduct(at: int, low: int, a: real, aLow: real, b: real, bLow: real): void {
  const aHead = SPLITTER * a - (SPLITTER * a - a);
  const bHead = SPLITTER * b - (SPLITTER * b - b);
  const aTail = a - aHead;
  const bTail = b - bHead;
  const product = a * b;
  const productLow = aHead * bHead - product + aHead * bTail + aTail * bHead + aTail * bTail + (a * bLow + aLow * b);
  const before = get(at);
  const difference = before - product;
  const taken = difference - before;
  const rest = before - (difference - taken) - (product + taken) + (get(at + low) - productLow);
  const high = difference + rest;
  set(at, high);
  set(at + low, rest - (high - difference));
}

/** `at` may be the same address as `a` or `b`. */
function setProduct(at: int, low: int, a: int, b: int): void {
  const first = get(a);
  const firstLow = get(a + low);
  const second = get(b);
  const secondLow = get(b + low);
  set(at, 0);
  set(at + low, 0);
  subtractProduct(at, low, -first, -firstLow, second, secondLow);
}

/** Subtracts what column k of `source` gives to the columns that are its rows from `offset` up to `end`. */
function subtractColumn(factor: int, first: int, source: int, k: int, offset: int, end: int): void {
  const pivot = getInt(factor + PIVOTS) + getInt(source + FIRST) + k;
  if (get(pivot) === 0) return;
  const low = getInt(factor + LOW);
  const positions = getInt(factor + POSITIONS);
  const scratch = getInt(factor + SCRATCH);
  const stride = getInt(source + WIDTH);
  const height = getInt(source + HEIGHT);
  const rows = getInt(source + ROWS);
  const values = getInt(source + VALUES) + k;
  for (let top = offset; top < end; top++) {
    if (get(values + top * stride) === 0) continue;
    setProduct(scratch, low, values + top * stride, pivot);
    const scaled = get(scratch);
    const scaledLow = get(scratch + low);
    const column = getInt(rows + top);
    const size = getInt(factor + SIZES) + column;
    set(size, get(size) + Math.abs(scaled * get(values + top * stride)));
    for (let i = top, entry = values + top * stride; i < height; i++, entry += stride) {
      const at = getInt(positions + getInt(rows + i)) + column - first;
      subtractProduct(at, low, scaled, scaledLow, get(entry), get(entry + low));
    }
  }
}

/** Sets a column's pivot and its inverse from the number at `corner`. Returns 1 if the pivot was lost. */
function settlePivot(factor: int, column: int, corner: int): int {
  const low = getInt(factor + LOW);
  const pivot = getInt(factor + PIVOTS) + column;
  const inverse = getInt(factor + INVERSES) + column;
  const size = get(getInt(factor + SIZES) + column);
  const sign = get(getInt(factor + SIGNS) + column);
  const shift = get(getInt(factor + SHIFTS) + column);
  set(pivot, 0);
  set(inverse, 0);
  set(inverse + low, 0);
  if (shift === Infinity) return 0;
  subtractProduct(corner, low, -sign, 0, shift, 0);
  const isLost = !(sign * get(corner) > LOST * size);
  set(pivot, isLost ? sign * Math.max(REPLACED * size, Math.max(shift, Math.abs(get(corner)))) : get(corner));
  set(pivot + low, isLost ? 0 : get(corner + low));
  if (get(pivot) === 0) return 1;
  // One step of Newton's method doubles the digits of the plain inverse.
  const guess = 1 / get(pivot);
  set(inverse, 1);
  subtractProduct(inverse, low, guess, 0, get(pivot), get(pivot + low));
  set(inverse + low, guess * get(inverse));
  set(inverse, guess);
  return isLost ? 1 : 0;
}

export function factorPanelsExtended(factor: int, from: int, to: int): int {
  const low = getInt(factor + LOW);
  let lost = 0;
  for (let panel = from; panel < to; panel += PANEL_FIELDS) {
    const first = getInt(panel + FIRST);
    const width = getInt(panel + WIDTH);
    const height = getInt(panel + HEIGHT);
    const values = getInt(panel + VALUES);
    loadPanel(factor, panel);
    clear(values + low, width * height);
    const lastUpdate = getInt(panel + PANEL_FIELDS + UPDATES);
    for (let update = getInt(panel + UPDATES); update < lastUpdate; update += UPDATE_FIELDS) {
      const source = getInt(update + SOURCE);
      const offset = getInt(update + OFFSET);
      const end = offset + getInt(update + COUNT);
      for (let k = 0; k < getInt(source + WIDTH); k++) subtractColumn(factor, first, source, k, offset, end);
    }
    for (let c = 0; c < width; c++) {
      lost += settlePivot(factor, first + c, values + c * width + c);
      const inverse = getInt(factor + INVERSES) + first + c;
      for (let i = c + 1; i < height; i++) setProduct(values + i * width + c, low, values + i * width + c, inverse);
      if (c + 1 < width) subtractColumn(factor, first, panel, c, c + 1, width);
    }
  }
  return lost;
}

/** x = (LDLᵀ)⁻¹x, for an x that has a low part */
export function solveFactorExtended(factor: int, x: int): void {
  const low = getInt(factor + LOW);
  const panels = getInt(factor + PANELS);
  const end = getInt(factor + PANELS_END);
  for (let panel = panels; panel < end; panel += PANEL_FIELDS) {
    const width = getInt(panel + WIDTH);
    const height = getInt(panel + HEIGHT);
    const rows = getInt(panel + ROWS);
    for (let c = 0; c < width; c++) {
      const column = getInt(panel + FIRST) + c;
      const known = get(x + column);
      const knownLow = get(x + column + low);
      for (let i = c + 1, entry = getInt(panel + VALUES) + i * width + c; i < height; i++, entry += width) {
        subtractProduct(x + getInt(rows + i), low, known, knownLow, get(entry), get(entry + low));
      }
      setProduct(x + column, low, x + column, getInt(factor + INVERSES) + column);
    }
  }
  for (let panel = end - PANEL_FIELDS; panel >= panels; panel -= PANEL_FIELDS) {
    const width = getInt(panel + WIDTH);
    const part = x + getInt(panel + FIRST);
    for (let i = getInt(panel + HEIGHT) - 1; i > 0; i--) {
      const known = x + getInt(getInt(panel + ROWS) + i);
      const row = getInt(panel + VALUES) + i * width;
      for (let c = 0; c < i && c < width; c++) {
        subtractProduct(part + c, low, get(known), get(known + low), get(row + c), get(row + c + low));
      }
    }
  }
}
