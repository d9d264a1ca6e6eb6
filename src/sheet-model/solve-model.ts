import type { BookCells } from "../formula/book-cells";
import { InputError } from "../solver";
import { shortDecimal } from "../solver/report/decimals";
import { type Constraints, constraintsOf, idleNote } from "./constraints";
import { type Derived, derive, formulaNote } from "./derive";
import { fitsInFull } from "./form";
import { type Goal, goalOf } from "./goals";
import { type Found, Search } from "./goals/search";
import { NoAnswer } from "./no-answer";
import { constraintReports, programOf } from "./report";
import type { ModelDefinition, ModelOptions, ModelResult } from "./types";
import { refuseWholeNumbers, standingOf } from "./whole-numbers";
import { disagreementNote, notReached, toleranceOf, verify } from "./verify";

/** Derives a model from its formulas and solves it. It changes nothing, and throws only SheetNotRead. */
export function solveModel(book: BookCells, definition: ModelDefinition, options: ModelOptions = {}): ModelResult {
  const search = new Search(options);
  const result: ModelResult = {
    status: "optimal",
    notes: [],
    objective: null,
    variables: [],
    tolerances: [],
    formulaCells: [],
    inputs: [],
    outputs: [],
  };
  try {
    const model = derive(book, definition, (cellsRead) => search.tick("deriving", cellsRead));
    result.inputs = result.outputs = [...model.calculation.extents.values()];
    result.formulaCells = model.formulaCells;
    const constraints = constraintsOf(model);
    const goal = goalOf(model, constraints);
    refuseWholeNumbers(model, goal);
    result.notes = [...formulaNote(model), ...idleNote(constraints), ...disagreementNote(model)];
    const { plain } = goal;
    const resultOf = (found: Found): ModelResult => {
      const stated = { ...result, ...answer(model, constraints, goal, found, options) };
      if (!found.unproved) return { ...stated, notes: [...found.notes, ...result.notes] };
      const { note } = standingOf(goal, stated.objective, found.unproved.bound);
      return { ...stated, status: "not converged", notes: [note, ...result.notes] };
    };
    search.describe = ({ x, bound }) => {
      const best = x && { ...resultOf({ x, notes: [], unproved: { bound } }), program: undefined };
      const standing = standingOf(goal, best?.objective ?? null, bound);
      return { best, bound: standing.bound, gap: standing.gap };
    };
    if (plain && fitsInFull(constraints.region)) result.program = () => programOf(model, constraints, goal, plain);
    return resultOf(find(goal, constraints, search));
  } catch (error) {
    const ending = error instanceof InputError ? new NoAnswer("unsupported", error.message) : error;
    if (!(ending instanceof NoAnswer)) throw error;
    const { status, culprit } = ending;
    return { ...result, status, culprit, notes: [ending.noteOn(definition.sheet), ...result.notes] };
  }
}

function find(goal: Goal, { relaxed }: Constraints, search: Search): Found {
  try {
    return goal.find(search);
  } catch (error) {
    // The equality that was relaxed may be just what stops the objective.
    throw error instanceof NoAnswer && error.status === "unbounded" && relaxed.length > 0
      ? notReached(relaxed[0])
      : error;
  }
}

function answer(
  model: Derived,
  constraints: Constraints,
  goal: Goal,
  { x, proof }: Found,
  options: ModelOptions,
): Partial<ModelResult> {
  const point = model.pieces.pointAt(x);
  const tolerances = verify(model, constraints, point, options.tolerance);
  const side = model.objective;
  const noise = side ? 4 * Number.EPSILON * side.value.sizeAt(point.values, point.sizes) : 0;
  const objective = side ? shortDecimal(side.value.valueAt(point.values), noise) : null;
  const rate = goal.rateAt(objective ?? 0);
  return {
    objective,
    variables: model.variables.map(({ cell, label }, j) => ({ cell, label, value: x[j] })),
    tolerances: [side ? toleranceOf(side, point) : 0, ...tolerances],
    ...(proof && {
      program: fitsInFull(constraints.region)
        ? () => programOf(model, constraints, goal, proof.objective, proof.origin)
        : undefined,
      sensitivity: () => constraintReports(model, constraints, proof, { point, rate, seconds: options.seconds }),
    }),
  };
}
