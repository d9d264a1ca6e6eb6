/** The rows, or the columns, of a range that may hold its data. */
export interface Axis {
  /** Indices into the range, in order, with the empty margins that could be zeros or padding. */
  positions: number[];
  /** `positions` from `start` up to `end` are certainly data. */
  start: number;
  end: number;
  /** The name at each position; "" where there is none. */
  labels: string[];
}

export function span(axis: Axis): number {
  return axis.end - axis.start;
}

/** The indices that are certainly data. */
export function filled(axis: Axis): number[] {
  return axis.positions.slice(axis.start, axis.end);
}

/** A single label may as well be a caption, so it takes two to name an axis. */
export function isNamed(axis: Axis): boolean {
  return axis.labels.filter(Boolean).length > 1;
}

export function filledLabels(axis: Axis): string[] {
  return axis.labels.slice(axis.start, axis.end);
}

/** Indices from `first` up to `end`. */
export function indices(first: number, end: number): number[] {
  const list: number[] = [];
  for (let index = first; index < end; index++) list.push(index);
  return list;
}

/**
 * Lays an axis over the indices from `first` up to `end`. `holdsData` says which have a filled cell.
 * Named lines are data even when empty, and unnamed empty lines among them are spacers.
 */
export function buildAxis(
  first: number,
  end: number,
  holdsData: (index: number) => boolean,
  labelAt: (index: number) => string,
): Axis {
  const lines = indices(first, end).map((index) => ({ index, label: labelAt(index), used: holdsData(index) }));
  const named = lines.filter((line) => line.label).length > 1;
  const kept = named ? lines.filter((line) => line.label || line.used) : lines;
  const certain = kept.flatMap((line, place) => (line.used || line.label ? [place] : []));
  return {
    positions: kept.map((line) => line.index),
    labels: kept.map((line) => line.label),
    start: certain[0] ?? 0,
    end: (certain.at(-1) ?? -1) + 1,
  };
}

/** The axis with its margins taken in or cut off so that it has `size` lines, or why that cannot be done. */
export function stretch(axis: Axis, size: number): Axis | "mismatch" | "ambiguous" {
  const earliest = Math.max(0, axis.end - size);
  const latest = Math.min(axis.start, axis.positions.length - size);
  if (earliest > latest) return "mismatch";
  if (earliest < latest) return "ambiguous";
  return { ...axis, start: earliest, end: earliest + size };
}
