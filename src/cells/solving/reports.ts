// The layouts of SENSITIVITY and CHECK.
import { nameConstraint, nameVariable } from "../../solver";
import type { Audit, ConstraintSensitivity, Problem, Solution } from "../../solver/types";
import { countOf } from "../../solver/report/wording";
import { type Grid, toGrid } from "../grid";
import { describeSolution } from "./solve-problem";

const FIXED_PRICES = "Prices and ranges are those with the whole numbers fixed at their optimal values.";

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
    ...(problem.integer ? [[], [FIXED_PRICES]] : []),
  ]);
}

export function auditReport(
  problem: Problem,
  audit: Audit,
  solution: Solution,
  tolerance: number,
  notes: string[],
): Grid {
  const { objective, gap, fractions = [] } = audit;
  const violations: [string, number][] = [
    ...audit.violations.map(({ constraint, amount }): [string, number] => [
      nameConstraint(problem, constraint),
      amount,
    ]),
    ...fractions.map(({ variable, amount }): [string, number] => [
      `${nameVariable(problem, variable)} is whole`,
      amount,
    ]),
  ];
  const [verdict, reason] = judge(audit, violations.length, solution, tolerance);
  const context = gap === null ? [`The problem itself is ${describeSolution(solution)}`] : notes;
  return toGrid([
    ["CHECK", verdict, [reason, ...context].join(" ")],
    ["Objective at x", objective],
    ["Objective at the optimum", gap === null ? "" : solution.objective],
    ["Gap", gap ?? ""],
    ["Largest violation", violations.reduce((largest, [, amount]) => Math.max(largest, amount), 0)],
    [],
    ["Violated constraint", "Amount"],
    ...violations,
  ]);
}

function judge({ objective, gap }: Audit, violated: number, solution: Solution, tolerance: number): [string, string] {
  if (violated > 0) return ["infeasible", `x violates ${countOf(violated, "constraint")}.`];
  if (gap === null) return ["feasible", "x meets every constraint."];
  if (gap <= tolerance * Math.max(Math.abs(objective), Math.abs(solution.objective))) {
    return ["optimal", "x meets every constraint, and its objective is that of the optimum."];
  }
  return ["feasible", `x meets every constraint, but its objective misses the best by ${Number(gap.toPrecision(6))}.`];
}
