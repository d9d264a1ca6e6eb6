import type { ConstraintRef, Problem } from "../types";

type Named = Pick<Problem, "names">;

/** Excel cuts a long message short, and nobody reads a list of hundreds. */
const MOST_LISTED = 12;

export function nameVariable({ names }: Named, index: number): string {
  return names?.variables?.[index] || `x${index + 1}`;
}

/** "row 2", "the lower bound of x3", or the same in the problem's own names. */
export function nameConstraint(problem: Named, { kind, index }: ConstraintRef): string {
  if (kind === "row") return problem.names?.rows?.[index] || `row ${index + 1}`;
  return `the ${kind} bound of ${nameVariable(problem, index)}`;
}

/** "a", "a and b", "a, b and c" */
export function joined(items: readonly string[], conjunction = "and"): string {
  return items.length > 1
    ? `${items.slice(0, -1).join(", ")} ${conjunction} ${items[items.length - 1]}`
    : items.join("");
}

/** The first items of a long list, then a count of the `rest`. */
export function shortened(items: readonly string[], rest = "more"): readonly string[] {
  return items.length > MOST_LISTED + 1
    ? [...items.slice(0, MOST_LISTED), `${items.length - MOST_LISTED} ${rest}`]
    : items;
}

export function listOf(items: readonly string[]): string {
  return joined(shortened(items));
}

export function withCommas(whole: number): string {
  return String(whole).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function countOf(count: number, noun: string): string {
  return `${withCommas(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** A number to three significant digits. */
export function roughly(value: number): string {
  const rounded = Number(value.toPrecision(3));
  return rounded !== 0 && Math.abs(rounded) < 1e-4 ? rounded.toExponential() : String(rounded);
}

/** A value of any type, as a message quotes it. */
export function quoted(value: unknown): string {
  if (typeof value === "string") return `"${value.length > 40 ? `${value.slice(0, 40)}…` : value}"`;
  if (value === null || value === undefined) return "empty";
  return typeof value === "object" ? "a list or object" : String(value);
}
