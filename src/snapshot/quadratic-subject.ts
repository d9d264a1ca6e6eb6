import { readProblem } from "../cells/read-problem";
import { findOptimum } from "../cells/solving/solve-problem";
import { dot, zeroRows } from "../linalg/vectors";
import { readProblem as readModel } from "../solver/input/read-problem";
import { roundedRows } from "../solver/input/rounded-zeros";
import { readSettings } from "../solver/input/settings";
import { readSymmetric } from "../solver/input/symmetry";
import type { Program, Solution } from "../solver/types";
import { gapSetting, searched, wholeChoices } from "./choices";
import type { Page } from "./page";
import {
  type Derivation,
  type LinearRow,
  type Sections,
  type Subject,
  boundConditions,
  boundsSection,
  constraintSection,
  layOutInputs,
  matrixSection,
  pointOn,
  rowConditions,
  sealInputs,
  sealLine,
} from "./subject";

const X = "Primal Variables: x";
const SLACK = "Slack: y";
const LAMBDA = "Dual Variables: Lambda";
/** The option's name, so that the settings serve a live formula as they stand. */
const CONSTANT = "constant";
const OBJECTIVE = "Objective Function";

/** The problem of SOLVE and its kin. */
export function quadraticSubject(args: readonly unknown[]): Subject {
  const reading = readProblem(args);
  const { problem, options } = reading;
  const solution = findOptimum(reading, {});
  const names = variableNames(problem);
  const sense = options.sense ?? "min";
  const inputs: Sections = {
    hessian: matrixSection(names, readSymmetric("Q", problem.Q, options.symmetry).rows),
    costs: { header: ["i", ...names.map((_, index) => index + 1)], rows: [["C(i)", ...problem.c]] },
    constraints: constraintSection(names, linearRows(problem)),
    bounds: boundsSection(names, problem),
    settings: {
      header: ["setting", "value"],
      rows: [
        ["sense", sense],
        ...(problem.constant ? [[CONSTANT, problem.constant]] : []),
        ...(solution.search ? gapSetting(options) : []),
      ],
    },
  };
  const hasEqualities = problem.relations.includes("=") || problem.lower.some((bound, j) => bound === problem.upper[j]);
  const where = hasEqualities ? ", at least along the equality constraints" : "";
  const subject: Subject = {
    name: "SOLVE",
    proves: `x meets every constraint, and no x that does gives a ${sense === "min" ? "lower" : "higher"} ½xᵀQx + cᵀx.`,
    trusts: [`that ${sense === "min" ? "Q" : "−Q"} is convex (positive semidefinite)${where}.`],
    notes: solution.notes.slice(1),
    inputs,
    layOut: (page) => layOut(page, inputs, names, solution, rowsReadAsZero(problem, solution.x)),
  };
  return solution.search ? searched(subject, "whole numbers", solution.search) : subject;
}

export function variableNames({ names, lower }: Pick<Program, "names" | "lower">): string[] {
  return names.variables ?? lower.map((_, index) => `x${index + 1}`);
}

export function linearRows({ A, b, relations, names }: Omit<Program, "Q" | "c">): LinearRow[] {
  return A.map((coefficients, row) => ({
    name: names.rows?.[row] ?? `row ${row + 1}`,
    coefficients,
    relation: relations[row],
    value: b[row],
  }));
}

/** The rows whose right-hand side is 0 but for rounding, and that x takes for 0. The sheet must read them so too. */
export function rowsReadAsZero({ A, b, relations, lower, upper }: Omit<Program, "Q" | "c">, x: number[]): number[] {
  const isNearerZero = (i: number): boolean => Math.abs(dot(A[i], x)) < Math.abs(dot(A[i], x) - b[i]);
  if (!b.some((_, i) => isNearerZero(i))) return [];
  const model = readModel({ Q: zeroRows(x.length, x.length), A, b, relations, lower, upper }, readSettings());
  return roundedRows(model, Float64Array.from(x)).filter(isNearerZero);
}

function layOut(
  page: Page,
  inputs: Sections,
  names: string[],
  { x: values, lambda, slack }: Solution,
  zeros: number[],
): Derivation {
  const blocks = layOutInputs(page, inputs);
  const rows = [
    [X, ...values],
    [SLACK, ...slack.map(() => "")],
    [LAMBDA, ...lambda],
    [OBJECTIVE, ""],
  ];
  const card = page.solution(names, rows);

  const count = names.length;
  const x = pointOn(card, X, names);
  const [hessian, costs] = [blocks.hessian!, blocks.costs!];
  const Q = hessian.ref(0, 0, count, count);
  const objective = `=SUMPRODUCT(MMULT(${x.all},${Q}),${x.all})/2+SUMPRODUCT(${costs.ref(0, 0, 1, count)},${x.all})`;
  const constant = blocks.settings!.line(CONSTANT);
  page.sheet.formula(card.part(card.rowOf(OBJECTIVE), 0), constant ? `${objective}+${constant}` : objective);

  const multiplier = (index: number): string => card.ref(card.rowOf(LAMBDA), index);
  const sign = `IF(${blocks.settings!.line("sense")}="max",-1,1)`;
  return {
    variables: names,
    sealed: [...sealInputs(blocks), ...sealLine(card, X), ...sealLine(card, LAMBDA)],
    matrix: Q,
    choices: wholeChoices(blocks.bounds!, x),
    conditions: [
      ...rowConditions(blocks.constraints, x, multiplier, zeros),
      ...boundConditions(blocks.bounds!, x, (place) => multiplier(slack.length + place)),
    ],
    gradient(conditions) {
      slack.forEach((_, row) => {
        // Rounding is left out, as on the live card.
        const [amount, size] = [conditions!.cell("Slack", row), conditions!.cell("Size", row)];
        page.sheet.formula(card.part(card.rowOf(SLACK), row), `=IF(ABS(${amount})<=1E-12*${size},0,${amount})`);
      });
      return (j) => ({
        value: `${sign}*(SUMPRODUCT(${hessian.ref(j, 0, 1, count)},${x.all})+${costs.ref(0, j)})`,
        size: `SUMPRODUCT(ABS(${hessian.ref(j, 0, 1, count)})*${x.sizes})+ABS(${costs.ref(0, j)})`,
      });
    },
  };
}
