import {
  COLUMNS,
  ENTRIES,
  FIRST,
  HEIGHT,
  INVERSES,
  PANELS,
  PANELS_END,
  PANEL_FIELDS,
  ROWS,
  STARTS,
  VALUES,
  WIDTH,
} from "./fields";
import { addMultiple, dot, gatherProducts, get, getInt, int, real, scatterProducts, set } from "./heap";

/** x = (LDLᵀ)⁻¹x */
export function solveFactor(factor: int, x: int): void {
  const panels = getInt(factor + PANELS);
  const end = getInt(factor + PANELS_END);
  const inverses = getInt(factor + INVERSES);
  for (let panel = panels; panel < end; panel += PANEL_FIELDS) {
    const part = x + getInt(panel + FIRST);
    const width = getInt(panel + WIDTH);
    const height = getInt(panel + HEIGHT);
    const rows = getInt(panel + ROWS);
    const values = getInt(panel + VALUES);
    if (width === 1) {
      const known = get(part);
      for (let i = 1; i < height; i++) {
        const at = x + getInt(rows + i);
        set(at, get(at) - known * get(values + i));
      }
    } else {
      for (let i = 1; i < width; i++) set(part + i, get(part + i) - dot(values + i * width, part, i));
      scatterProducts(values + width * width, width, height - width, rows + width, part, x);
    }
  }
  for (let panel = end - PANEL_FIELDS; panel >= panels; panel -= PANEL_FIELDS) {
    const first = getInt(panel + FIRST);
    const part = x + first;
    const width = getInt(panel + WIDTH);
    const height = getInt(panel + HEIGHT);
    const rows = getInt(panel + ROWS);
    const values = getInt(panel + VALUES);
    if (width === 1) {
      let sum = get(part) * get(inverses + first);
      for (let i = height - 1; i > 0; i--) sum -= get(values + i) * get(x + getInt(rows + i));
      set(part, sum);
    } else {
      for (let i = 0; i < width; i++) set(part + i, get(part + i) * get(inverses + first + i));
      gatherProducts(values + width * width, width, height - width, rows + width, part, x);
      for (let i = width - 1; i > 0; i--) addMultiple(-get(part + i), values + i * width, part, i);
    }
  }
}

/** out = Mx + constant for the factor's matrix, and `sizes` = the sums of those terms' magnitudes */
export function multiplySparse(factor: int, size: int, x: int, constant: int, out: int, sizes: int): void {
  const starts = getInt(factor + STARTS);
  const columns = getInt(factor + COLUMNS);
  const entries = getInt(factor + ENTRIES);
  for (let i = 0, k = 0; i < size; i++) {
    let sum: real = get(constant + i);
    let terms: real = Math.abs(sum);
    for (const end = getInt(starts + i + 1); k < end; k++) {
      const term = get(entries + k) * get(x + getInt(columns + k));
      sum += term;
      terms += Math.abs(term);
    }
    set(out + i, sum);
    set(sizes + i, terms);
  }
}
