// What can be known of a factor from the pattern alone: the order of its columns, their lengths, and its panels.
import { Meter, type Budget } from "./budget";
import type { SparseMatrix } from "./matrix";
import { minimumDegreeOrder } from "./ordering";

export const ROOT = -1;
export const WIDEST_PANEL = 48;
/** Shorter columns are quicker one by one. */
const SHORTEST_PANEL = 10;
/** A column joins a panel if no more than this share of the panel is then zeros. */
const MOST_PADDING = 0.15;

/** The elimination tree: a column's parent is the first row below its diagonal. `counts` include the diagonal. */
interface Tree {
  order: Int32Array;
  parents: Int32Array;
  counts: Int32Array;
  longestRow: number;
}

/** A panel is a run of columns that share one list of rows, and are stored as one dense block. */
export interface Analysis {
  /** The matrix's row at each place of the factor, and the inverse of that. */
  order: Int32Array;
  places: Int32Array;
  /** Each panel's first column, and then the matrix's size. */
  firsts: Int32Array;
  heights: Int32Array;
  /** The numbers in all panels, and the rows in all their lists. */
  entries: number;
  listed: number;
  /** The most entries in a row of the factor, which is the most terms in any of its sums. */
  longestRow: number;
  /** Multiplications in one factorisation. */
  work: number;
}

function inverseOf(order: Int32Array): Int32Array {
  const places = new Int32Array(order.length);
  for (let k = 0; k < order.length; k++) places[order[k]] = k;
  return places;
}

/** Row i of the factor is the paths up the tree from the matrix's entries in that row. */
function growTree({ starts, indices }: SparseMatrix, order: Int32Array, meter: Meter): Tree {
  const size = order.length;
  const places = inverseOf(order);
  const parents = new Int32Array(size).fill(ROOT);
  const counts = new Int32Array(size).fill(1);
  const lastRow = new Int32Array(size);
  let longestRow = 0;
  for (let i = 0, entries = 0; i < size; i++) {
    let length = 0;
    lastRow[i] = i;
    for (let k = starts[order[i]], end = starts[order[i] + 1]; k < end; k++) {
      for (let j = places[indices[k]]; j < i && lastRow[j] !== i; j = parents[j]) {
        if (parents[j] === ROOT) parents[j] = i;
        lastRow[j] = i;
        counts[j]++;
        length++;
      }
    }
    if (length > longestRow) longestRow = length;
    meter.spend(length);
    meter.requireRoom((entries += length));
  }
  return { order, parents, counts, longestRow };
}

/** The same tree with each subtree in one run, and each column just after its longest child, so that panels can form. */
function inPostorder({ order, parents, counts, longestRow }: Tree): Tree {
  const size = order.length;
  const spans = new Int32Array(size).fill(1);
  const heirs = new Int32Array(size).fill(ROOT);
  for (let j = 0; j < size; j++) {
    const parent = parents[j];
    if (parent === ROOT) continue;
    spans[parent] += spans[j];
    if (heirs[parent] === ROOT || counts[j] >= counts[heirs[parent]]) heirs[parent] = j;
  }
  const sorted = { order: new Int32Array(size), parents: new Int32Array(size), counts: new Int32Array(size) };
  const places = new Int32Array(size);
  const nextChild = new Int32Array(size);
  for (let j = size - 1, nextRoot = size - 1; j >= 0; j--) {
    const parent = parents[j];
    if (parent === ROOT) places[j] = (nextRoot -= spans[j]) + spans[j];
    else if (heirs[parent] === j) places[j] = places[parent] - 1;
    else places[j] = (nextChild[parent] -= spans[j]) + spans[j];
    nextChild[j] = places[j] - 1 - (heirs[j] === ROOT ? 0 : spans[heirs[j]]);
    sorted.order[places[j]] = order[j];
    sorted.parents[places[j]] = parent === ROOT ? ROOT : places[parent];
    sorted.counts[places[j]] = counts[j];
  }
  return { ...sorted, longestRow };
}

function formPanels({ order, parents, counts, longestRow }: Tree): Analysis {
  const size = order.length;
  const firsts = new Int32Array(size + 1);
  const heights = new Int32Array(size);
  let [panels, entries, listed, work] = [0, 0, 0, 0];
  for (let first = 0; first < size;) {
    let width = 1;
    let filled = counts[first];
    while (counts[first] >= SHORTEST_PANEL && width < WIDEST_PANEL && parents[first + width - 1] === first + width) {
      const count = counts[first + width];
      if (filled + count < (1 - MOST_PADDING) * (width + 1) * (count + width / 2)) break;
      filled += count;
      width++;
    }
    const height = counts[first + width - 1] + width - 1;
    entries += width * height;
    listed += height;
    work += (width * (height - width / 2) ** 2) / 2;
    heights[panels] = height;
    firsts[++panels] = first += width;
  }
  const places = inverseOf(order);
  return {
    order,
    places,
    firsts: firsts.subarray(0, panels + 1),
    heights: heights.subarray(0, panels),
    entries,
    listed,
    longestRow,
    work,
  };
}

/** Plans the factor of a symmetric matrix, in memory proportional to the matrix's own. */
export function analyse(matrix: SparseMatrix, budget: Budget, isEarly?: Uint8Array): Analysis {
  return analyseInOrder(matrix, budget, minimumDegreeOrder(matrix, new Meter(budget), isEarly));
}

export function analyseInOrder(matrix: SparseMatrix, budget: Budget, order: Int32Array): Analysis {
  return formPanels(inPostorder(growTree(matrix, order, new Meter(budget))));
}
