import { writeAlgebra } from "../../algebra";
import { InputError, type Options, type Program } from "../../solver";
import { readSymmetric } from "../../solver/input/symmetry";

/** Beyond these nobody checks a problem by reading it. */
const MOST = { variables: 50, rows: 30, characters: 2_000 };
const DIGITS = 7;

/** The problem that will be solved, as lines of algebra; nothing if it is large, or Q has no one reading. */
export function asAlgebra(problem: Program, { sense, symmetry }: Options): string[] | undefined {
  if (problem.c.length > MOST.variables || problem.b.length > MOST.rows) return undefined;
  try {
    const lines = writeAlgebra({ ...problem, Q: readSymmetric("Q", problem.Q, symmetry).rows }, sense, DIGITS);
    return lines.join("").length <= MOST.characters ? lines : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
