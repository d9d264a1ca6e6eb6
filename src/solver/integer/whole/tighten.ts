// A big M that is larger than it need be lets a fraction of a switch open everything, and so weakens every bound.
import type { Entry, Limits, Row } from "../relaxation";

const ROUNDS = 4;
/** Each derived number is loosened by this share of its terms, so that rounding cuts off no point. */
const MARGIN = 1e-13;

const worstOf = ([j, value]: Entry, limits: Limits[]): number =>
  value * (value > 0 ? limits[j].lower : limits[j].upper);
const bestOf = ([j, value]: Entry, limits: Limits[]): number => value * (value > 0 ? limits[j].upper : limits[j].lower);

/** Narrows the continuous variables' limits to those that Σ entries ≥ least implies. */
function narrowBy(entries: Entry[], least: number, limits: Limits[], isWhole: readonly boolean[]): void {
  const bests = entries.map((entry) => bestOf(entry, limits));
  const finite = bests.filter(Number.isFinite);
  if (!Number.isFinite(least) || finite.length < bests.length - 1) return;
  const total = finite.reduce((sum, best) => sum + best, 0);
  const terms = finite.reduce((sum, best) => sum + Math.abs(best), Math.abs(least));
  entries.forEach(([j, value], at) => {
    const isOwnFinite = Number.isFinite(bests[at]);
    if (isWhole[j] || (isOwnFinite && finite.length < bests.length)) return;
    const limit = (least - (isOwnFinite ? total - bests[at] : total) - MARGIN * terms) / value;
    if (value > 0) limits[j].lower = Math.max(limits[j].lower, limit);
    else limits[j].upper = Math.min(limits[j].upper, limit);
  });
}

/** The same whole points, with each whole variable's coefficient cut to the most by which its row can fall short. */
export function tightenRows(rows: Row[], variables: Limits[], isWhole: readonly boolean[]): Row[] {
  const limits = variables.map((each) => ({ ...each }));
  for (let round = 0; round < ROUNDS; round++) {
    for (const { entries, lower, upper } of rows) {
      narrowBy(entries, lower, limits, isWhole);
      if (upper < Infinity)
        narrowBy(
          entries.map(([j, value]) => [j, -value]),
          -upper,
          limits,
          isWhole,
        );
    }
  }
  return rows.map((row) => {
    const worsts = row.entries.map((entry) => worstOf(entry, limits));
    const terms = worsts.reduce((sum, worst) => sum + Math.abs(worst), Math.abs(row.lower));
    const shortfall = worsts.reduce((left, worst) => left - worst, row.lower) + MARGIN * terms;
    if (row.upper < Infinity || !(shortfall > 1e-6 * terms)) return row;
    let { lower } = row;
    const entries = row.entries.map(([j, value], at): Entry => {
      if (!isWhole[j] || Math.abs(value) <= shortfall) return [j, value];
      lower -= worsts[at] * (1 - shortfall / Math.abs(value)) + (worsts[at] === 0 ? 0 : MARGIN * terms);
      return [j, Math.sign(value) * shortfall];
    });
    return { ...row, entries, lower };
  });
}
