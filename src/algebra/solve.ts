// What can be solved with proof, with the reasons for the rest in the terms of the text.
import { indices } from "../linalg/vectors";
import { NotConvexError, type Options, type Program, type Solution, solve } from "../solver";
import { prepare } from "../solver/input/prepare";
import { unsupported } from "./lines";
import { type Algebra, readAlgebra } from "./read";
import type { Sense } from "./words";
import { writeProduct, writeSum } from "./write";

function isConvex(problem: Program, sense: Sense): boolean {
  try {
    prepare(problem, { sense });
    return true;
  } catch (error) {
    if (error instanceof NotConvexError) return false;
    throw error;
  }
}

/** A square of the wrong sign, or else a product too large for its variables' squares. */
function blameTerm({ Q, names }: Program, sense: Sense): string {
  const term = (i: number, j: number): string =>
    writeSum([[i === j ? Q[i][i] / 2 : Q[i][j], writeProduct(names.variables!, i, j)]], 6);
  const all = indices(Q.length);
  const square = all.find((i) => (sense === "min" ? Q[i][i] < 0 : Q[i][i] > 0));
  if (square !== undefined) return `${term(square, square)} curves ${sense === "min" ? "downward" : "upward"}`;
  for (const i of all) {
    const j = all.find((k) => k > i && Q[i][k] ** 2 > Q[i][i] * Q[k][k]);
    if (j !== undefined) return `${term(i, j)} makes it a saddle`;
  }
  return "its products of two variables together make it a saddle";
}

/** Throws an `UnsupportedError` unless the problem is of a kind that `solve` proves an optimum of. */
export function requireSolvable(algebra: Algebra): void {
  const { problem, sense, places } = algebra;
  if (isConvex(problem, sense)) return;
  const [shape, optimum, other] = sense === "min" ? ["convex", "minimum", "max"] : ["concave", "maximum", "min"];
  const remedy = isConvex(problem, other as Sense) ? `Did you mean ${other}?` : "Check its signs and coefficients.";
  const cause = `The objective is not ${shape}, so no ${optimum} can be proved: ${blameTerm(problem, sense)}.`;
  throw unsupported(places.objective, `${cause} ${remedy}`);
}

/** Reads and solves a problem. The solution's notes end with those on how the text was read. */
export function solveAlgebra(text: string, options?: Omit<Options, "sense">): Algebra & { solution: Solution } {
  const algebra = readAlgebra(text);
  requireSolvable(algebra);
  const solution = solve(algebra.problem, { ...options, sense: algebra.sense });
  return { ...algebra, solution: { ...solution, notes: [...solution.notes, ...algebra.notes] } };
}
