import { type Algebra, readAlgebra, requireSolvable } from "../algebra";
import { InputError } from "../solver/errors";
import type { ConstraintRef, Options, Program } from "../solver/types";
import { holdsAlgebra, readProblemText } from "./problem-text";
import {
  Cells,
  type Constraints,
  type Dimension,
  choiceOption,
  completeNames,
  countOption,
  findBlock,
  findBounds,
  findCoefficients,
  findRelations,
  findSquare,
  findVector,
  isSkipped,
  mergeRelations,
  numberOption,
  numbersOption,
  readBlock,
  readBounds,
  readConstraints,
  readOptions,
  readSymmetric,
  readVector,
  settleVariables,
} from "./ranges";
import { applyWholeOptions, wholeOptions } from "./whole-options";

export interface ProblemReading {
  problem: Program;
  options: Options;
  /** Whole sentences about how the ranges were read. */
  notes: string[];
  /** For each row of A, its index in the range as it was given. */
  places: { rows: number[] };
  /** Only for a problem written as algebra: the row of its range that states each row of A and each variable's bound. */
  textRows?: Record<ConstraintRef["kind"], (number | undefined)[]>;
}

export const solverOptions = {
  method: choiceOption(["auto", "hildreth"]),
  cycles: countOption,
  start: numbersOption,
  tolerance: numberOption,
  gap: numberOption,
  seconds: numberOption,
  sense: choiceOption(["min", "max"]),
  symmetry: choiceOption(["mirror", "average"]),
};

const problemOptions = { ...solverOptions, constant: numberOption, ...wholeOptions };

interface ReadingWithVariables {
  reading: ProblemReading;
  variables: Dimension;
}

const MATRIX_ARGUMENTS = ["c", "A", "b", "relations", "lower", "upper"];

/** Reads `Q, [c], [A], [b], [relations], [lower], [upper], [options]`, where Q may be algebra. Throws InputError. */
export function readProblem(args: readonly unknown[]): ProblemReading {
  return readProblemWithVariables(args).reading;
}

/** The same, with the variables as another argument must match them. */
export function readProblemWithVariables(args: readonly unknown[]): ReadingWithVariables {
  const { constant, integer, binary, ...options } = readOptions(args[7], problemOptions);
  const { reading, variables } = readText(args, options) ?? readMatrices(args, options);
  applyWholeOptions(reading.problem, { integer, binary });
  if (constant) reading.problem.constant = (reading.problem.constant ?? 0) + constant;
  if (options.method !== "hildreth" && (options.cycles !== undefined || options.start !== undefined)) {
    reading.notes.push("The options cycles and start apply only with method=hildreth.");
  }
  return { reading, variables };
}

/** Null unless the first argument is the problem as algebra. */
function readText(args: readonly unknown[], options: Options): ReadingWithVariables | null {
  const cells = new Cells(args[0], "Q");
  if (!holdsAlgebra(cells)) return null;
  const extra = MATRIX_ARGUMENTS.find((name, index) => !new Cells(args[1 + index], name).isBlank);
  if (extra && cells.height * cells.width > 1 && !statesConstraints(cells)) return null;
  if (extra) {
    const remedy = `Put everything but the options in the text, and those after seven commas: (text,,,,,,,options).`;
    throw new InputError(`The first argument is a problem as algebra, so ${extra} must be skipped. ${remedy}`);
  }
  const { text, rows } = readProblemText(new Cells(args[0], "The problem"));
  const algebra = readAlgebra(text);
  const { problem, sense, notes, places } = algebra;
  if (options.sense && options.sense !== sense) {
    throw new InputError(
      `The problem says ${sense}, but the options say sense=${options.sense}. Leave the option out.`,
    );
  }
  requireSolvable(algebra);
  const rowsOf = (stated: Algebra["places"]["row"]): (number | undefined)[] =>
    stated.map((place) => place && rows[place.line.row]);
  const textRows = { row: rowsOf(places.row), lower: rowsOf(places.lower), upper: rowsOf(places.upper) };
  const names = problem.names.variables!;
  return {
    reading: { problem, options: { ...options, sense }, notes, places: { rows: [] }, textRows },
    variables: { size: names.length, names, noun: "variable", source: "the problem", notes },
  };
}

/** Beside c or A, text such as "Max 3x + 2y" may be the title of a linear programme's empty Q. */
function statesConstraints(cells: Cells): boolean {
  try {
    const { A, lower, upper } = readAlgebra(readProblemText(cells).text).problem;
    return A.length > 0 || [...lower, ...upper].some(Number.isFinite);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

function readMatrices(args: readonly unknown[], options: Options): ReadingWithVariables {
  const [Q, c, A, b, relations, lower, upper] = args;
  const square = findSquare(Q, "Q");
  const costs = findVector(c, "c", square.names);
  const hasSides = !new Cells(b, "b").isBlank;
  if (hasSides && isSkipped(A)) throw new InputError("b is given, but A is missing. Select the coefficients as A.");
  const coefficients = hasSides ? findCoefficients(A, square.names) : null;
  const block = hasSides ? null : findBlockOrExplain(A, b, square.names);
  const floors = findBounds(lower, "lower", square.names);
  const ceilings = findBounds(upper, "upper", square.names);
  const variables = settleVariables(square, [costs, coefficients, block, floors, ceilings]);

  // An explicit `symmetry=average` says that the empty triangle really is zeros.
  const hessian = readSymmetric(square, variables, { mirror: options.symmetry === "average" ? "never" : "empty" });
  const linear = costs ? readVector(costs, variables, { empty: 0 }) : new Array<number>(variables.size).fill(0);
  const {
    names: rows,
    sourceRows,
    ...constraints
  } = coefficients
    ? readConstraints(coefficients, b, relations, variables)
    : withRelations(readBlock(block, variables), relations, variables);
  const problem: Program = {
    Q: hessian,
    c: linear,
    ...constraints,
    lower: readBounds(floors, variables, "lower"),
    upper: readBounds(ceilings, variables, "upper"),
    names: { variables: completeNames(variables.names, "x"), rows },
  };
  return {
    reading: { problem, options, notes: [...new Set(variables.notes)], places: { rows: sourceRows } },
    variables,
  };
}

/** An empty range for b is a right-hand side still to be filled in, unless A is the whole block. */
function findBlockOrExplain(A: unknown, b: unknown, known?: string[]): ReturnType<typeof findBlock> {
  const remedy = "Enter a right-hand side for each row of A, or add a relation and a right-hand side to each row of A";
  return findBlock(A, "A", known, `b is ${b === null || b === undefined ? "missing" : "empty"}. ${remedy}.`);
}

/** Beside a block, the `relations` argument may only repeat what the block says. */
function withRelations(block: Constraints, input: unknown, { notes }: Dimension): Constraints {
  const separate = findRelations(input, block.names);
  if (block.b.length === 0) return block;
  const rows: Dimension = { size: block.b.length, names: block.names, noun: "row", source: "A", notes };
  const isFilled = block.A.map((row, index) => row.some(Boolean) || block.b[index] !== 0);
  return { ...block, relations: mergeRelations(block.relations, separate, rows, isFilled, "A") };
}
