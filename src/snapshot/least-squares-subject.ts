import { readLeastSquares, solveLeastSquares } from "../cells/portfolio";
import { requireOptimum } from "../cells/solving/solve-problem";
import { gapSetting, searched, wholeChoices } from "./choices";
import { RESULTS } from "./format";
import type { Page } from "./page";
import { linearRows, rowsReadAsZero, variableNames } from "./quadratic-subject";
import {
  type Derivation,
  type Sections,
  type Subject,
  boundConditions,
  boundsSection,
  constraintSection,
  layOutInputs,
  pointOn,
  rowConditions,
  sealInputs,
  sealLine,
} from "./subject";

const COEFFICIENTS = "Coefficients";
const INTERCEPT = "Intercept";
const SQUARES = "Sum of squared errors";

interface Fit {
  names: string[];
  coefficients: number[];
  intercept?: number;
  lambda: number[];
  zeros: number[];
}

/** LSQ's fit, checked against the observations themselves. */
export function leastSquaresSubject(args: readonly unknown[]): Subject {
  const reading = readLeastSquares(args);
  const { problem } = reading;
  const { x, intercept, lambda, notes, search } = requireOptimum(solveLeastSquares(reading));
  const names = variableNames(problem);
  const inputs: Sections = {
    observations: {
      header: ["observation", ...names, "y"],
      rows: problem.X.map((row, index) => [`no. ${index + 1}`, ...row, problem.y[index]]),
    },
    constraints: constraintSection(names, linearRows(problem)),
    bounds: boundsSection(names, problem),
    settings: {
      header: ["setting", "value"],
      rows: [["intercept", problem.hasIntercept ? "yes" : "no"], ...(search ? gapSetting(reading.options) : [])],
    },
  };
  const subject: Subject = {
    name: "LSQ",
    proves: "the coefficients meet every constraint, and none that do give a lower sum of squared errors.",
    trusts: search ? [] : ["only the data, since a sum of squares is always convex."],
    notes: notes.slice(1),
    inputs,
    layOut: (page) =>
      layOut(page, inputs, { names, coefficients: x, intercept, lambda, zeros: rowsReadAsZero(problem, x) }),
  };
  return search ? searched(subject, "whole numbers", search) : subject;
}

function layOut(page: Page, inputs: Sections, { names, coefficients, intercept, lambda, zeros }: Fit): Derivation {
  const rows = [
    [COEFFICIENTS, ...coefficients],
    ...(intercept === undefined ? [] : [[INTERCEPT, intercept]]),
    [SQUARES, ""],
  ];
  const card = page.solution(names, rows);
  const blocks = layOutInputs(page, inputs);

  const count = names.length;
  const x = pointOn(card, COEFFICIENTS, names);
  const data = blocks.observations!;
  const constant = card.line(INTERCEPT);
  const limits = rowConditions(blocks.constraints, x, (row) => lambda[row], zeros);
  return {
    variables: constant ? [...names, INTERCEPT] : names,
    sealed: [...sealInputs(blocks), ...sealLine(card, COEFFICIENTS), ...(constant ? sealLine(card, INTERCEPT) : [])],
    conditions: [...limits, ...boundConditions(blocks.bounds!, x, (place) => lambda[limits.length + place])],
    choices: wholeChoices(blocks.bounds!, x),
    gradient() {
      const regressors = (row: number): string => data.ref(row, 0, 1, count);
      const labels = data.section.rows.map(([label]) => String(label));
      const errors = page.table(RESULTS.errors, "observation", labels, [
        {
          title: "Error",
          content: (row) =>
            `SUMPRODUCT(${regressors(row)},${x.all})${constant ? `+${constant}` : ""}-${data.ref(row, count)}`,
        },
        {
          title: "Size",
          content: (row) =>
            `SUMPRODUCT(ABS(${regressors(row)})*${x.sizes})${constant ? `+ABS(${constant})` : ""}+ABS(${data.ref(row, count)})`,
        },
      ]);
      const [error, size] = [errors.column("Error"), errors.column("Size")];
      page.sheet.formula(card.part(card.rowOf(SQUARES), 0), `=SUMPRODUCT(${error},${error})`);
      return (j) => {
        if (j === count) return { value: `SUM(${error})`, size: `SUM(${size})` };
        const column = data.ref(0, j, data.height);
        return { value: `SUMPRODUCT(${column},${error})`, size: `SUMPRODUCT(ABS(${column})*${size})` };
      };
    },
  };
}
