import { DEFAULT_TOLERANCE, audit, dual, sensitivity } from "../../solver";
import { InputError } from "../../solver/errors";
import { type CallContext, type CellResult, type WorksheetFunction, toCell, toColumn } from "../grid";
import { findVector, readVector } from "../ranges";
import { readProblem, readProblemWithVariables } from "../read-problem";
import { checkDualSize, dualCard, historyCard, solutionCard } from "./cards";
import { auditReport, sensitivityReport } from "./reports";
import { describeSolution, findOptimum, solveProblem } from "./solve-problem";

export const solvingFunctions = {
  SOLVE: showSolution,
  DUAL: showDual,
  HISTORY: (args, context) => historyCard(solveProblem(readProblem(args), context)),
  ARGMIN: (args, context) => toColumn(findOptimum(readProblem(args), context).x),
  MULTIPLIERS: (args, context) => toColumn(findOptimum(readProblem(args), context).lambda),
  SLACK: (args, context) => toColumn(findOptimum(readProblem(args), context).slack),
  OBJECTIVE: (args, context) => toCell(findOptimum(readProblem(args), context).objective),
  STATUS: showStatus,
  SENSITIVITY: showSensitivity,
  CHECK: checkPoint,
} satisfies Record<string, WorksheetFunction>;

function showSolution(args: readonly unknown[], context: CallContext): CellResult {
  const reading = readProblem(args);
  return solutionCard(solveProblem(reading, context), reading.textRows && reading.problem.names.variables);
}

function showDual(args: readonly unknown[], context: CallContext): CellResult {
  const reading = readProblem(args);
  checkDualSize(reading.problem);
  return dualCard(reading.problem, dual(reading.problem, reading.options), solveProblem(reading, context));
}

function showStatus(args: readonly unknown[], context: CallContext): CellResult {
  try {
    return toCell(describeSolution(solveProblem(readProblem(args), context)));
  } catch (error) {
    if (error instanceof InputError) return toCell(error.message);
    throw error;
  }
}

function showSensitivity(args: readonly unknown[], context: CallContext): CellResult {
  const reading = readProblem(args);
  const { problem, options } = reading;
  const entries = sensitivity(problem, findOptimum(reading, context), { ...options, onProgress: context.onProgress });
  return sensitivityReport(problem, entries);
}

function checkPoint([point, ...args]: readonly unknown[], context: CallContext): CellResult {
  const { reading, variables } = readProblemWithVariables(args);
  const found = findVector(point, "x", variables.names);
  if (!found) throw new InputError("x is empty. Select the values to check, one for each variable.");
  const x = readVector(found, variables, { empty: 0, oneForAll: false });

  // x is held against the optimum, not against wherever the card's cycles would stop.
  const options = { ...reading.options };
  for (const name of ["method", "cycles", "start"] as const) delete options[name];
  const solution = solveProblem({ ...reading, options }, context);
  const findings = audit(reading.problem, x, solution, options);
  return auditReport(reading.problem, findings, solution, options.tolerance ?? DEFAULT_TOLERANCE, reading.notes);
}
