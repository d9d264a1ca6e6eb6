// Sorts a model's conditions into bounds, rows and at most one cap on a variance.
import { cancels } from "../algebra/coefficients";
import type { Polynomial } from "../algebra/polynomial";
import type { ConstraintRef, Relation } from "../solver";
import { listOf } from "../solver/report/wording";
import { ConvexRegion } from "./convex-region";
import type { Derived, NamedCondition } from "./derive";
import { type Form, combined } from "./form";
import { NoAnswer } from "./no-answer";
import { type Side, keyOf, textOf } from "./statement";

/** Solver's own default, since cells that no longer change often hold what an earlier run left in them. */
const SOLVER_PRECISION = 1e-6;

/** excess ≤ 0, for a quadratic `excess`. */
export interface Cap {
  condition: NamedCondition;
  excess: Form;
  /** How fast the excess falls as the condition's bound rises. */
  rate: number;
}

export interface Constraints {
  region: ConvexRegion;
  cap?: Cap;
  /** The row or bound that each condition became. One that a tighter bound overrides has none. */
  places: Map<NamedCondition, ConstraintRef>;
  /** Equalities on a convex value, held as caps, and floors under one, left out. An answer stands if it meets them. */
  relaxed: NamedCondition[];
  /** Conditions that hold whatever the changing cells are. */
  idle: Set<NamedCondition>;
}

export function nameOf(condition: NamedCondition): string {
  const text = textOf(condition);
  return condition.label === text ? text : `${condition.label} (${text})`;
}

export function constraintsOf(model: Derived): Constraints {
  const region = new ConvexRegion(model);
  const sorted: Constraints = { region, places: new Map(), relaxed: [], idle: new Set() };
  const bounds = { lower: new Map<number, NamedCondition>(), upper: new Map<number, NamedCondition>() };
  const hasOwnFloor = new Set<number>();
  for (const condition of model.conditions) {
    const { left, relation, right, difference } = condition;
    const j = right.value.degree === 0 ? changingCell(left, model) : undefined;
    if (j !== undefined && relation !== "<=") hasOwnFloor.add(j);
    if (difference.degree === 0) sorted.idle.add(checkedIdle(condition));
    else if (j === undefined || relation === "=") addCondition(condition, sorted, model);
    else {
      const [kind, sign] = relation === ">=" ? (["lower", 1] as const) : (["upper", -1] as const);
      if (sign * right.value.constant <= sign * region[kind][j]) continue;
      region[kind][j] = right.value.constant;
      bounds[kind].set(j, condition);
    }
  }
  model.variables.forEach(({ whole }, j) => {
    if (model.definition.nonNegative && !hasOwnFloor.has(j)) region.lower[j] = 0;
    if (whole !== "bin") return;
    if (region.lower[j] < 0) bounds.lower.delete(j);
    if (region.upper[j] > 1) bounds.upper.delete(j);
    region.lower[j] = Math.max(0, region.lower[j]);
    region.upper[j] = Math.min(1, region.upper[j]);
  });
  for (const kind of ["lower", "upper"] as const) {
    for (const [index, condition] of bounds[kind]) sorted.places.set(condition, { kind, index });
  }
  return sorted;
}

/** The number of the changing cell that a side is. A formula that only repeats one does not count, as in Solver. */
function changingCell({ value, member }: Side, { variables }: Derived): number | undefined {
  const [j] = value.terms.keys();
  return member && variables[j] && keyOf(variables[j].cell) === keyOf(member.cell) ? j : undefined;
}

/** By how much left − right breaks a relation. */
export function missOf(relation: Relation, difference: number): number {
  return relation === "=" ? Math.abs(difference) : relation === "<=" ? difference : -difference;
}

function checkedIdle(condition: NamedCondition): NamedCondition {
  const { left, relation, right, difference } = condition;
  const allowed = SOLVER_PRECISION * Math.max(Math.abs(left.value.constant), Math.abs(right.value.constant), 1e-3);
  if (missOf(relation, difference.constant) <= allowed) return condition;
  const cause = `does not depend on the changing cells, and the constraint ${textOf(condition)} does not hold.`;
  throw blameSide(left, "infeasible", cause);
}

export function idleNote({ idle }: Constraints): string[] {
  if (idle.size === 0) return [];
  const subject = idle.size === 1 ? "This constraint holds" : "These constraints hold";
  return [`${subject} whatever the changing cells are: ${listOf([...idle].map(textOf))}.`];
}

function addCondition(condition: NamedCondition, sorted: Constraints, model: Derived): void {
  const { left, relation, right, difference } = condition;
  const { region } = sorted;
  const bend = bendOf(difference, model);
  if (relation === "=" && bend !== 0) sorted.relaxed.push(condition);
  const direction = relation === "=" ? bend || 1 : relation === "<=" ? 1 : -1;
  const lone = model.pieces.lone(difference);
  if (lone?.piece.kind === "root") {
    const most = -lone.shift / lone.weight;
    if (direction * lone.weight < 0 && most <= 0) return void sorted.idle.add(condition);
    if (direction * lone.weight < 0) return void sorted.relaxed.push(condition);
    const variance = region.formOf(lone.piece.of, 1);
    const excess = { ...variance, constant: variance.constant - most * Math.abs(most) };
    return setCap({ condition, excess, rate: (2 * most) / lone.weight }, sorted);
  }
  const form = region.formOf(difference, direction);
  const squares = [...form.quadratic].map(([j, row]) => direction * (row.get(j) ?? 0));
  if (relation !== "=" && squares.length > 0 && squares.every((square) => square < 0))
    return void sorted.relaxed.push(condition);
  if (form.quadratic.size > 0)
    return setCap({ condition, excess: combined([direction, form]), rate: direction }, sorted);
  const isRounding = cancels(form.constant, Math.abs(left.value.constant) + Math.abs(right.value.constant));
  sorted.places.set(condition, { kind: "row", index: region.rows.length });
  region.rows.push({
    name: nameOf(condition),
    terms: form.linear,
    relation: bend === 0 ? relation : direction > 0 ? "<=" : ">=",
    b: isRounding ? 0 : 0 - form.constant,
  });
}

/** 0 for a linear value; otherwise 1 if it can only be convex, and −1 if it can only be concave. */
function bendOf(value: Polynomial, { pieces }: Derived): number {
  for (const [j, coefficient] of value.terms) if (pieces.at(j)) return Math.sign(coefficient);
  if (value.degree < 2) return 0;
  for (const [i, row] of value.expand().quadratic) if (row.has(i)) return Math.sign(row.get(i)!);
  return 1;
}

function setCap(cap: Cap, sorted: Constraints): void {
  const other = sorted.cap && textOf(sorted.cap.condition);
  if (other && other !== textOf(cap.condition)) {
    const sentence = `is quadratic, and so is the constraint ${other}. Only one cap on a variance or a volatility can be solved.`;
    throw unsupportedCondition(cap.condition, sentence);
  }
  sorted.cap = cap;
}

export function notACap(condition: NamedCondition): NoAnswer {
  const rule = "Of constraints that are not linear, only a cap on a variance or a volatility can be solved.";
  return unsupportedCondition(condition, `makes the constraint ${textOf(condition)} one that is not convex. ${rule}`);
}

/** `sentence` goes on from the condition's left side. */
export function unsupportedCondition({ left }: NamedCondition, sentence: string): NoAnswer {
  return blameSide(left, "unsupported", sentence);
}

function blameSide({ member, text }: Side, status: NoAnswer["status"], sentence: string): NoAnswer {
  return new NoAnswer(status, member ? sentence : `${text} ${sentence}`, member?.cell);
}
