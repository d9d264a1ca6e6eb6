// LDLᵀ without pivoting, a panel at a time: each gathers the updates of the panels before it.
import {
  COLUMNS,
  COUNT,
  DIAGONALS,
  ENTRIES,
  FIRST,
  HEIGHT,
  INVERSES,
  OFFSET,
  PANEL_FIELDS,
  PIVOTS,
  POSITIONS,
  ROWS,
  SCRATCH,
  SHIFTS,
  SIGNS,
  SIZES,
  SOURCE,
  STARTS,
  UPDATES,
  UPDATE_FIELDS,
  VALUES,
  WIDTH,
} from "./fields";
import { clear, get, getInt, int, real, set, setInt, subtractStrip } from "./heap";

/** A pivot within this share of its terms has no digit left. */
const LOST: real = 4e-16;
/** It is replaced by this share, which damps its direction and keeps the rest of the factor sound. */
const REPLACED: real = 1e-14;

/** Fills a panel with the matrix's entries. */
// @inline
export function loadPanel(factor: int, panel: int): void {
  const first = getInt(panel + FIRST);
  const width = getInt(panel + WIDTH);
  const height = getInt(panel + HEIGHT);
  const rows = getInt(panel + ROWS);
  const values = getInt(panel + VALUES);
  const positions = getInt(factor + POSITIONS);
  const columns = getInt(factor + COLUMNS);
  const entries = getInt(factor + ENTRIES);
  clear(values, width * height);
  for (let i = 0; i < height; i++) setInt(positions + getInt(rows + i), values + i * width);
  for (let c = 0; c < width; c++) {
    const end = getInt(getInt(factor + STARTS) + first + c + 1);
    for (let k = getInt(getInt(factor + DIAGONALS) + first + c); k < end; k++) {
      set(getInt(positions + getInt(columns + k)) + c, get(entries + k));
    }
    set(getInt(factor + SIZES) + first + c, Math.abs(get(values + c * width + c)));
  }
}

/** Subtracts what the first `depth` columns of `source` give to the columns that are its `count` rows from `offset` on. */
function subtractBlock(factor: int, first: int, source: int, depth: int, offset: int, count: int): void {
  const stride = getInt(source + WIDTH);
  const pivots = getInt(factor + PIVOTS) + getInt(source + FIRST);
  const sizes = getInt(factor + SIZES);
  const offsets = 2 * getInt(factor + SCRATCH);
  const strip = getInt(factor + SCRATCH) + 2;
  for (let top = offset; top < offset + count; top += 4) {
    const block = getInt(source + VALUES) + top * stride;
    const rows = getInt(source + ROWS) + top;
    for (let lane = 0; lane < 4; lane++) {
      if (top + lane >= offset + count) {
        setInt(offsets + lane, 0);
        for (let k = 0; k < depth; k++) set(strip + 4 * k + lane, 0);
        continue;
      }
      const column = getInt(rows + lane);
      let size = get(sizes + column);
      for (let k = 0; k < depth; k++) {
        const entry = get(block + lane * stride + k);
        const scaled = entry * get(pivots + k);
        set(strip + 4 * k + lane, scaled);
        size += Math.abs(scaled * entry);
      }
      set(sizes + column, size);
      setInt(offsets + lane, column - first);
    }
    subtractStrip(
      block,
      stride,
      getInt(source + HEIGHT) - top,
      depth,
      strip,
      rows,
      getInt(factor + POSITIONS),
      offsets,
    );
  }
}

/** Sets a column's pivot and its inverse from its diagonal entry. Returns 1 if the pivot was lost. */
// @inline
function settlePivot(factor: int, column: int, diagonal: real, size: real): int {
  const sign = get(getInt(factor + SIGNS) + column);
  const shift = get(getInt(factor + SHIFTS) + column);
  let pivot = diagonal + sign * shift;
  const isLost = !(sign * pivot > LOST * size);
  if (isLost) pivot = sign * Math.max(REPLACED * size, Math.max(shift, Math.abs(pivot)));
  const inverse: real = pivot === 0 ? 0 : 1 / pivot;
  set(getInt(factor + PIVOTS) + column, inverse === 0 ? 0 : pivot);
  set(getInt(factor + INVERSES) + column, inverse);
  return isLost ? 1 : 0;
}

/** A column that no other updates is the matrix's own, over its pivot. Most columns of a sparse factor are such leaves. */
// @inline
function factorLeaf(factor: int, panel: int): int {
  const column = getInt(panel + FIRST);
  const height = getInt(panel + HEIGHT);
  const values = getInt(panel + VALUES);
  const corner = getInt(getInt(factor + STARTS) + column + 1) - height;
  const entries = getInt(factor + ENTRIES) + corner;
  const diagonal: real = corner === getInt(getInt(factor + DIAGONALS) + column) ? get(entries) : 0;
  const lost = settlePivot(factor, column, diagonal, Math.abs(diagonal));
  const inverse = get(getInt(factor + INVERSES) + column);
  for (let i = 1; i < height; i++) set(values + i, get(entries + i) * inverse);
  return lost;
}

/** Divides column c by its pivot, and updates the columns after it up to `end`. Returns 1 if the pivot was lost. */
// @inline
function eliminateColumn(factor: int, panel: int, c: int, end: int): int {
  const width = getInt(panel + WIDTH);
  const column = getInt(panel + FIRST) + c;
  const corner = getInt(panel + VALUES) + c * width + c;
  const bottom = getInt(panel + VALUES) + getInt(panel + HEIGHT) * width;
  const sizes = getInt(factor + SIZES) + column;
  const lost = settlePivot(factor, column, get(corner), get(sizes));
  const inverse = get(getInt(factor + INVERSES) + column);

  const later = end - c - 1;
  const next1: real = later > 0 ? get(corner + width) : 0;
  const next2: real = later > 1 ? get(corner + 2 * width) : 0;
  const next3: real = later > 2 ? get(corner + 3 * width) : 0;
  for (let k = 1; k <= later; k++) {
    const entry = get(corner + k * width);
    set(sizes + k, get(sizes + k) + Math.abs(entry * entry * inverse));
  }
  for (let at = corner + width; at < bottom; at += width) {
    const entry = get(at) * inverse;
    set(at, entry);
    if (later === 0) continue;
    set(at + 1, get(at + 1) - entry * next1);
    if (later > 1) set(at + 2, get(at + 2) - entry * next2);
    if (later > 2) set(at + 3, get(at + 3) - entry * next3);
  }
  return lost;
}

/** Factors the panels from `from` up to `to`, and returns how many pivots were lost. */
export function factorPanels(factor: int, from: int, to: int): int {
  const positions = getInt(factor + POSITIONS);
  const pivots = getInt(factor + PIVOTS);
  const sizes = getInt(factor + SIZES);
  let lost = 0;
  for (let panel = from; panel < to; panel += PANEL_FIELDS) {
    const lastUpdate = getInt(panel + PANEL_FIELDS + UPDATES);
    if (lastUpdate === getInt(panel + UPDATES) && getInt(panel + WIDTH) === 1) {
      lost += factorLeaf(factor, panel);
      continue;
    }
    loadPanel(factor, panel);
    const first = getInt(panel + FIRST);
    for (let update = getInt(panel + UPDATES); update < lastUpdate; update += UPDATE_FIELDS) {
      const source = getInt(update + SOURCE);
      const offset = getInt(update + OFFSET);
      const count = getInt(update + COUNT);
      if (getInt(source + WIDTH) > 1) {
        subtractBlock(factor, first, source, getInt(source + WIDTH), offset, count);
        continue;
      }
      const pivot = get(pivots + getInt(source + FIRST));
      const values = getInt(source + VALUES);
      const rows = getInt(source + ROWS);
      const height = getInt(source + HEIGHT);
      for (let top = offset; top < offset + count; top++) {
        const column = getInt(rows + top);
        const scaled = get(values + top) * pivot;
        set(sizes + column, get(sizes + column) + Math.abs(scaled * get(values + top)));
        for (let i = top; i < height; i++) {
          const at = getInt(positions + getInt(rows + i)) + column - first;
          set(at, get(at) - scaled * get(values + i));
        }
      }
    }
    const width = getInt(panel + WIDTH);
    for (let start = 0; start < width; start += 4) {
      const end = start + 4 < width ? start + 4 : width;
      if (start > 0) subtractBlock(factor, first, panel, start, start, end - start);
      for (let c = start; c < end; c++) lost += eliminateColumn(factor, panel, c, end);
    }
  }
  return lost;
}
