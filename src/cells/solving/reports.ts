// The layouts of SENSITIVITY and CHECK.
import { nameConstraint } from "../../solver";
import type { Audit, ConstraintSensitivity, Problem, Solution } from "../../solver/types";
import { countOf } from "../../solver/report/wording";
import { type Grid, toGrid } from "../grid";
import { describeSolution } from "./solve-problem";

export function sensitivityReport(problem: Problem, entries: readonly ConstraintSensitivity[]): Grid {
  return toGrid([
    ["Constraint", "Status", "Slack", "Shadow price", "Lowest b", "Highest b", "Relation", "b"],
    ...entries.map((entry) => [
      nameConstraint(problem, entry.constraint),
      entry.binding ? "binding" : "not binding",
      entry.slack,
      entry.shadowPrice,
      entry.from,
      entry.to,
      entry.relation,
      entry.rightHandSide,
    ]),
  ]);
}

export function auditReport(
  problem: Problem,
  audit: Audit,
  solution: Solution,
  tolerance: number,
  notes: string[],
): Grid {
  const { violations, objective, gap } = audit;
  const [verdict, reason] = judge(audit, solution, tolerance);
  const context = gap === null ? [`The problem itself is ${describeSolution(solution)}`] : notes;
  return toGrid([
    ["CHECK", verdict, [reason, ...context].join(" ")],
    ["Objective at x", objective],
    ["Objective at the optimum", gap === null ? "" : solution.objective],
    ["Gap", gap ?? ""],
    ["Largest violation", violations.reduce((largest, { amount }) => Math.max(largest, amount), 0)],
    [],
    ["Violated constraint", "Amount"],
    ...violations.map(({ constraint, amount }) => [nameConstraint(problem, constraint), amount]),
  ]);
}

function judge({ violations, objective, gap }: Audit, solution: Solution, tolerance: number): [string, string] {
  if (violations.length > 0) return ["infeasible", `x violates ${countOf(violations.length, "constraint")}.`];
  if (gap === null) return ["feasible", "x meets every constraint."];
  if (gap <= tolerance * Math.max(Math.abs(objective), Math.abs(solution.objective))) {
    return ["optimal", "x meets every constraint, and its objective is that of the optimum."];
  }
  return ["feasible", `x meets every constraint, but its objective misses the best by ${Number(gap.toPrecision(6))}.`];
}
