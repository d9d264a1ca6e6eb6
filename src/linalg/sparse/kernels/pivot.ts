// The inner loops of a method that keeps a small inverse beside a large matrix. Their rows are too short to be worth
// a call each.
import { addMultiple, clear, get, getInt, int, real, set } from "./heap";

/**
 * out += Σ weights[t] · (row list[t]). Four integers of `table` describe a row: the address and width of its dense
 * stretch, and where its other entries start and end among `columns` and `values`.
 */
export function addListedRows(
  table: int,
  columns: int,
  values: int,
  list: int,
  count: int,
  weights: int,
  out: int,
): void {
  for (let t = 0; t < count; t++) {
    const weight = get(weights + t);
    if (weight === 0) continue;
    const row = table + 4 * getInt(list + t);
    if (getInt(row + 1) > 0) addMultiple(weight, getInt(row), out, getInt(row + 1));
    for (let at = getInt(row + 2), end = getInt(row + 3); at < end; at++) {
      const target = out + getInt(columns + at);
      set(target, get(target) + weight * get(values + at));
    }
  }
}

/** out = −Σ weights[list[i]] · (row i), over a square block */
export function combineRows(block: int, stride: int, size: int, list: int, weights: int, out: int): void {
  clear(out, size);
  for (let i = 0; i < size; i++) {
    const weight = get(weights + getInt(list + i));
    if (weight !== 0) addMultiple(-weight, block + i * stride, out, size);
  }
}

/** block −= (a·u + b·v) rowᵀ */
export function subtractOuter(block: int, stride: int, size: int, row: int, a: real, u: int, b: real, v: int): void {
  for (let i = 0; i < size; i++) {
    const factor = a * get(u + i) + b * get(v + i);
    if (factor !== 0) addMultiple(-factor, row, block + i * stride, size);
  }
}
