// Rounding in the data. Numbers that were computed come with 1E-16 where 0 was meant, and every part of the solver
// that forgives this does so by the rule here: what is left of a sum, within ROUNDING of its terms, is 0.

/** Some fifty units in the last place: room for data that went through a few formulas. */
export const ROUNDING = 1e-14;

export function isRounding(sum: number, terms: number): boolean {
  return Math.abs(sum) <= ROUNDING * terms;
}

export function withoutRounding(sum: number, terms: number): number {
  return isRounding(sum, terms) ? 0 : sum;
}
