// Constraints given as separate arguments: A, b and relations.
import { InputError } from "../../solver/errors";
import { MAX_ROWS } from "../../solver/input/limits";
import type { Relation } from "../../solver/types";
import { filled, filledLabels, indices, span } from "./axis";
import { type Constraints, alignCoefficients, readSide, rowNames } from "./block";
import { Cells } from "./cells";
import { type Along, type Dimension, ambiguity, checkLimit, place, trueNames } from "./dimension";
import { readMatrix } from "./numbers";
import { nameEvidence, rowLine } from "./numeric-names";
import { A_RELATION, RELATION_WORDS, findRelationColumn, readRelation, relationAt } from "./relations";
import { type Table, findTable, promote, shapeOf } from "./table";
import { type Place, type VectorRange, findVector, findVectorIn, placesOf } from "./vector";

/** The matrix A by itself. */
export function findCoefficients(input: unknown, known?: readonly string[]): Along {
  const cells = new Cells(input, "A", RELATION_WORDS);
  const relation = cells.find((row, column) => relationAt(cells, row, column) !== undefined);
  if (relation) {
    const remedy = "Select the coefficients alone, or the whole block and leave b out";
    throw new InputError(`${cells.where(...relation)} holds a relation, but b is given too. ${remedy}.`);
  }
  const table = withNumericHeader(findTable(cells, { known }));
  checkLimit("A", span(table.rows), MAX_ROWS, "row");
  return { table, axis: table.columns };
}

function withNumericHeader(table: Table): Table {
  if (span(table.rows) < 2 || table.headerRow !== undefined) return table;
  const evidence = nameEvidence(rowLine(table), rowLine(table, 1), table.hints.known);
  // 1, 2, 3 is also an ordinary row of coefficients, unless it alone has no name.
  const [corner, ...names] = filledLabels(table.rows);
  const counts = evidence === "counting" && /^[ij]?$/i.test(corner) && names.every(Boolean);
  return evidence === "known" || counts ? promote(table, { row: true }) : table;
}

/** b's cells with its column of relations blanked, so that the values read as any vector. */
class RightHandSides extends Cells {
  constructor(
    input: unknown,
    private readonly relationColumn: number | undefined,
  ) {
    super(input, "b");
  }

  override at(row: number, column: number): ReturnType<Cells["at"]> {
    return column === this.relationColumn ? null : super.at(row, column);
  }

  override label(row: number, column: number): string {
    return column === this.relationColumn ? "" : super.label(row, column);
  }
}

export function findRelations(input: unknown, known?: readonly string[]): VectorRange | null {
  return findVector(input, "relations", known, { ...RELATION_WORDS, expected: A_RELATION, zeroIsEmpty: true });
}

export function readConstraints({ table }: Along, b: unknown, relations: unknown, variables: Dimension): Constraints {
  const columns = alignCoefficients(table, variables, "A is");
  const known = trueNames(table.rows);
  const paired = new Cells(b, "b", RELATION_WORDS);
  const relationColumn = findRelationColumn(paired);
  const sides = findVectorIn(new RightHandSides(b, relationColumn), { known });
  if (!sides) throw new InputError("b has relations but no right-hand sides. Enter a value beside each.");
  const separate = findRelations(relations, known);

  const { rows, labels, dimension } = settleRows(table, [sides, separate], variables.notes);
  const A = readMatrix(table.cells, rows, columns);
  const hasTerms = A.map((row) => row.some(Boolean));
  const places =
    relationColumn === undefined
      ? placesOf(sides, dimension, { oneForAll: true })
      : pairedPlaces(sides, paired, relationColumn, dimension);
  const values = places.map((each, index) => readSide(sides.table.cells, ...each, hasTerms[index]));
  const isFilled = values.map((value, index) => value !== 0 || hasTerms[index]);
  const beside =
    relationColumn === undefined
      ? undefined
      : places.map(([row], index) => readRelation(paired, row, relationColumn, isFilled[index]));
  const chosen = mergeRelations(beside, separate, dimension, isFilled, "b");
  return { A, b: values, relations: chosen, names: rowNames(dimension.names ?? labels), sourceRows: rows };
}

/** The places of values that have their relations beside them. A relation shows that its row is no padding. */
function pairedPlaces(sides: VectorRange, paired: Cells, relationColumn: number, dimension: Dimension): Place[] {
  const { table } = sides;
  if (span(table.columns) > 1) {
    throw new InputError("b has its relations in a row. Give two columns, relation and value, or use TRANSPOSE.");
  }
  const related = indices(0, paired.height).filter((row) => relationAt(paired, row, relationColumn));
  const [first] = filled(table.rows);
  if (span(table.rows) === 1 && related.length > 1 && related.length <= dimension.size) {
    readSide(
      table.cells,
      related.find((row) => row !== first)!,
      filled(table.columns)[0],
      true,
    );
  }
  return placesOf({ table, axis: table.rows, down: true }, dimension, { oneForAll: true });
}

/** The relations that stand beside the right-hand sides, or else those of the `relations` argument, or else ">=". */
export function mergeRelations(
  beside: Relation[] | undefined,
  separate: VectorRange | null,
  rows: Dimension,
  isFilled: readonly boolean[],
  holder: string,
): Relation[] {
  if (!separate) return beside ?? isFilled.map(() => ">=");
  const { cells } = separate.table;
  const places = placesOf(separate, rows, { oneForAll: true });
  const given = places.map((each, index) => readRelation(cells, ...each, isFilled[index]));
  const clash = beside?.findIndex((relation, index) => isFilled[index] && relation !== given[index]) ?? -1;
  if (clash < 0) return given;
  const fault = `${cells.where(...places[clash])} says ${given[clash]}, but ${holder} says ${beside![clash]}`;
  throw new InputError(`${fault}. Leave the relations argument out.`);
}

/** A's empty first and last rows are padding, unless b or relations has an entry for them. */
function settleRows(
  table: Table,
  others: (VectorRange | null)[],
  notes: string[],
): { rows: number[]; labels: string[]; dimension: Dimension } {
  const spans = others.map((other) => (other ? span(other.axis) : 0));
  const size = Math.max(span(table.rows), ...spans.filter((length) => length <= table.rows.positions.length), 1);
  checkLimit("A", size, MAX_ROWS, "row");
  const dimension: Dimension = { size, noun: "row", source: "A", shape: shapeOf(table), notes };
  const placed = place(table.rows, dimension);
  if (typeof placed === "string") throw ambiguity(table, dimension);
  return { rows: filled(placed), labels: filledLabels(placed), dimension: { ...dimension, names: trueNames(placed) } };
}
