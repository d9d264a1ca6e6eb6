import { InputError } from "../solver/errors";
import type { Options, Program } from "../solver/types";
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

export interface ProblemReading {
  problem: Program;
  options: Options;
  /** Whole sentences about how the ranges were read. */
  notes: string[];
  /** For each row of A, its index in the range as it was given. */
  places: { rows: number[] };
}

export const solverOptions = {
  method: choiceOption(["auto", "hildreth"]),
  cycles: countOption,
  start: numbersOption,
  tolerance: numberOption,
  seconds: numberOption,
  sense: choiceOption(["min", "max"]),
  symmetry: choiceOption(["mirror", "average"]),
};

/** Reads `Q, [c], [A], [b], [relations], [lower], [upper], [options]`. Throws InputError. */
export function readProblem(args: readonly unknown[]): ProblemReading {
  return readProblemWithVariables(args).reading;
}

/** The same, with the variables as another argument must match them. */
export function readProblemWithVariables(args: readonly unknown[]): { reading: ProblemReading; variables: Dimension } {
  const [Q, c, A, b, relations, lower, upper, settings] = args;
  const options: Options = readOptions(settings, solverOptions);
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
  if (options.method !== "hildreth" && (options.cycles !== undefined || options.start !== undefined)) {
    variables.notes.push("The options cycles and start apply only with method=hildreth.");
  }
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
