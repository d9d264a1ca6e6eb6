import type { Polynomial } from "../algebra/polynomial";
import type { BookCells } from "../formula/book-cells";
import { BookCalculation, type Pieces } from "../formula/calculation";
import { listOf } from "../solver/report/wording";
import { type CellRef, cellCount, sameSheet } from "../workbook/address";
import { labelsOf, sharedAmong } from "./labels";
import { NoAnswer, addressOf } from "./no-answer";
import { type Condition, type Member, type Side, Statement, keyOf, textOf } from "./statement";
import type { ModelDefinition } from "./types";

export interface Variable {
  cell: CellRef;
  label: string;
  whole?: "int" | "bin" | "dif";
}

export interface NamedCondition extends Condition {
  label: string;
  /** left − right */
  difference: Polynomial;
}

/** A model as polynomials in its changing cells, numbered from 0, and in the pieces numbered after them. */
export interface Derived {
  definition: ModelDefinition;
  calculation: BookCalculation;
  pieces: Pieces;
  variables: Variable[];
  objective?: Side;
  conditions: NamedCondition[];
  /** The changing cells that hold a formula, which an answer would replace. */
  formulaCells: CellRef[];
}

/** Expands the objective and the constraints back to the changing cells. Throws NoAnswer. */
export function derive(book: BookCells, definition: ModelDefinition, onStep?: (cellsRead: number) => void): Derived {
  const { sheet } = definition;
  if (!book.sheets.some(({ name }) => sameSheet(name, sheet)))
    throw new NoAnswer("invalid", `There is no sheet named "${sheet}".`);
  if (definition.changing.trim() === "") throw new NoAnswer("invalid", "The model has no changing cells.");
  const listed = new Statement(definition, new BookCalculation(book)).members(
    definition.changing,
    "the list of changing cells",
  );
  const members = [...new Map(listed.map((member) => [keyOf(member.cell), member])).values()];
  const calculation = new BookCalculation(
    book,
    members.map(({ cell }) => cell),
    onStep,
  );
  const statement = new Statement(definition, calculation);

  const variables = variablesOf(members, statement, calculation);
  const formulaCells = members.map(({ cell }) => cell).filter((cell) => holdsFormula(cell, calculation));
  const objective = statement.objective();
  if (objective && objective.value.reduced().degree === 0) {
    const cause =
      "is the objective, but does not depend on the changing cells. Check its formula, and which cells change.";
    throw new NoAnswer("invalid", cause, objective.member!.cell);
  }
  const stated = statement.conditions();
  if (!objective && stated.length === 0)
    throw new NoAnswer("invalid", "The model has neither an objective nor a constraint.");
  const conditions = named(stated, calculation);
  return { definition, calculation, pieces: calculation.pieces, variables, objective, conditions, formulaCells };
}

function variablesOf(members: Member[], statement: Statement, calculation: BookCalculation): Variable[] {
  const { sheet, constraints } = statement.definition;
  const labels = labelsOf(members, calculation);
  const isShared = sharedAmong(labels);
  const variables = new Map<string, Variable>(
    members.map(({ cell }, j) => {
      const address = addressOf(cell, sheet);
      const label = labels[j] === "" ? address : isShared(labels[j]) ? `${labels[j]} (${address})` : labels[j];
      return [keyOf(cell), { cell, label }];
    }),
  );
  constraints.forEach(({ left, relation }, index) => {
    if (relation !== "int" && relation !== "bin" && relation !== "dif") return;
    for (const { cell } of statement.members(left, `constraint ${index + 1}`)) {
      const variable = variables.get(keyOf(cell));
      if (!variable) throw new NoAnswer("invalid", `is marked ${relation}, but is not a changing cell.`, cell);
      if (relation !== "int" || !variable.whole) variable.whole = variable.whole === "dif" ? "dif" : relation;
    }
  });
  return [...variables.values()];
}

/** Solver writes over such a formula, but nothing can write over a part of an array. */
function holdsFormula(cell: CellRef, calculation: BookCalculation): boolean {
  const state = calculation.sheet(cell.sheet).formulas[cell.row]?.[cell.column];
  if (!state) return false;
  if (cellCount(state.area) > 1)
    throw new NoAnswer(
      "invalid",
      "is a changing cell, but part of an array formula or a spill. Put a number there.",
      cell,
    );
  return true;
}

export function formulaNote({ formulaCells, definition }: Derived): string[] {
  if (formulaCells.length === 0) return [];
  const cells = listOf(formulaCells.map((cell) => addressOf(cell, definition.sheet)));
  const subject = formulaCells.length === 1 ? `cell ${cells} holds a formula` : `cells ${cells} hold formulas`;
  return [`The changing ${subject}, which the answer's numbers replace, as in Solver.`];
}

const MIRRORED = { "<=": ">=", ">=": "<=", "=": "=" } as const;

/** With the side that varies on the left. */
function named(stated: Condition[], calculation: BookCalculation): NamedCondition[] {
  const conditions = stated.map((condition): Condition => {
    const { left, relation, right } = condition;
    return left.value.degree === 0 && right.value.degree > 0
      ? { left: right, relation: MIRRORED[relation], right: left }
      : condition;
  });
  const labels = labelsOf(
    conditions.map(({ left }) => left.member),
    calculation,
  );
  return conditions.map((condition, index) => ({
    ...condition,
    label: labels[index] || textOf(condition),
    difference: condition.left.value.minus(condition.right.value).reduced(),
  }));
}
