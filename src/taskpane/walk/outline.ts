import { DEFAULT_TOLERANCE, listConstraints, type ConstraintRef, type Program, type Relation } from "../../solver";
import { formatNumber, subscript } from "../format";
import { suggestRidge, type Subject } from "./subject";

export interface ConstraintOutline {
  ref: ConstraintRef;
  /** "row 2", a row's own name, or "x₃ ≥ 0". */
  name: string;
  isEquality: boolean;
}

/** What the views need to know of a problem, without its matrices. */
export interface Outline {
  variables: string[];
  /** In multiplier order. */
  constraints: ConstraintOutline[];
  tolerance: number;
  origin?: string;
  relaxation?: string;
  /** An ε that would give a singular problem a neighbour to walk on. */
  suggestedRidge: number;
}

export function outlineOf({ problem, options, origin, relaxation }: Subject): Outline {
  const variables = problem.Q.map((_, j) => problem.names.variables?.[j] ?? `x${subscript(j)}`);
  const constraints = listConstraints(problem).map((ref) => {
    const { relation, value } = asWritten(problem, ref);
    const name =
      ref.kind === "row"
        ? (problem.names.rows?.[ref.index] ?? `row ${ref.index + 1}`)
        : `${variables[ref.index]} ${relation === ">=" ? "≥" : "≤"} ${formatNumber(value, 4)}`;
    return { ref, name, isEquality: relation === "=" };
  });
  const tolerance = options.tolerance ?? DEFAULT_TOLERANCE;
  return { variables, constraints, tolerance, origin, relaxation, suggestedRidge: suggestRidge(problem) };
}

/** A constraint's relation and right-hand side, as the user wrote them. */
export function asWritten(problem: Program, { kind, index }: ConstraintRef): { relation: Relation; value: number } {
  if (kind === "row") return { relation: problem.relations[index], value: problem.b[index] };
  return { relation: kind === "lower" ? ">=" : "<=", value: problem[kind][index] };
}
