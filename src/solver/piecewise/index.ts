// A simplex method for a sum of many kinked terms in few variables, after Barrodale and Roberts (1973). Its basis has a
// row for each variable and none for a term, and one step passes many kinks. It proves nothing: the caller checks.
import { Workspace } from "../../linalg/workspace";
import type { Relation } from "../types";
import type { PiecewisePoint, PiecewiseProblem, Term } from "./types";
import { Vertex } from "./vertex";

export type { PiecewisePoint, PiecewiseProblem, Term };

/** Many times what a solve takes, so that only rounding can use them up. */
const PIVOTS_A_VARIABLE = 500;
const LEAST_PIVOTS_A_REFRESH = 100;

export function constraintTerm(row: ArrayLike<number>, relation: Relation, kink: number): Term {
  return { row, kink, below: relation === "<=" ? 0 : -Infinity, above: relation === ">=" ? 0 : Infinity };
}

/** `start` meets every constraint. `onStep` may throw to end the search. */
export function minimisePiecewise(
  problem: PiecewiseProblem,
  start: readonly number[],
  onStep: () => void,
): PiecewisePoint {
  return Workspace.with(Vertex.room(problem), (workspace) => {
    const vertex = new Vertex(problem, start, workspace);
    let pivotsLeft = PIVOTS_A_VARIABLE * start.length;
    const batch = Math.max(LEAST_PIVOTS_A_REFRESH, 2 * start.length);
    // Only a freshly computed vertex may end the search.
    for (let pivots = 0; ;) {
      onStep();
      const edge = vertex.steepestEdge();
      if (edge && pivotsLeft > 0 && pivots < batch && vertex.follow(edge)) {
        pivots++;
        pivotsLeft--;
      } else if (pivots > 0) {
        vertex.refresh();
        pivots = 0;
      } else return { ...vertex.point(), ...(edge && pivotsLeft > 0 && { ray: vertex.ray() }) };
    }
  });
}

/** The points that tie with a minimum, as constraints: those at which its slopes still hold. */
export function tiesOf(
  { terms, lower, upper }: Omit<PiecewiseProblem, "cost">,
  { x, slopes, reduced }: PiecewisePoint,
): Omit<PiecewiseProblem, "cost"> {
  return {
    terms: terms.map(({ row, kink, below, above }, i) =>
      constraintTerm(row, slopes[i] === below ? "<=" : slopes[i] === above ? ">=" : "=", kink),
    ),
    lower: lower.map((bound, j) => (reduced[j] === 0 ? bound : x[j])),
    upper: upper.map((bound, j) => (reduced[j] === 0 ? bound : x[j])),
  };
}
