import type { ArgumentValue, LoadedProblem } from "../../formula/loaded-problem";
import type { DerivedProgram } from "../../sheet-model/types";
import type { Area } from "../../workbook/address";

/** There is a Cancel button, so the limit is only for a solve that nobody is watching. */
export const SECONDS = 300;

/** A model's programme as the arguments of SOLVE, which is what the other tabs work on. */
export function asProblem({ problem, sense, origin }: DerivedProgram, sheet: string, inputs: Area[]): LoadedProblem {
  const { Q, c, A, b, relations, lower, upper, integer, names } = problem;
  const variables = asNames(names.variables ?? c.map((_, index) => `x${index + 1}`));
  const rows = asNames(names.rows ?? b.map((_, index) => `row ${index + 1}`));
  const named = (values: readonly number[]): ArgumentValue => [
    variables,
    values.map((value) => (Number.isFinite(value) ? value : "none")),
  ];
  const column = (values: readonly (string | number)[]): ArgumentValue =>
    values.length > 0 ? values.map((value) => [value]) : null;
  const whole = integer?.flatMap((is, j) => (is ? j + 1 : []));
  const args: ArgumentValue[] = [
    [[null, ...variables], ...Q.map((row, index) => [variables[index], ...Array.from(row)])],
    named(c),
    A.length > 0 ? A.map((row, index) => [rows[index], ...row]) : null,
    column(b),
    column(relations),
    lower.some(Number.isFinite) ? named(lower) : null,
    upper.some(Number.isFinite) ? named(upper) : null,
    [[`sense=${sense}`], ...(whole ? [[`integer=${whole.join(" ")}`], [`seconds=${SECONDS}`]] : [])],
  ];
  const sources = args.map((grid) => ({ text: grid ? "the model" : "", range: null }));
  return { name: "SOLVE", args, sources, cell: null, inputs, model: { sheet, origin } };
}

/** In a range, a label such as 2025, "none" or "max" would be taken for a value or a relation, and letter case is lost. */
function asNames(labels: readonly string[]): string[] {
  const taken = new Set<string>();
  return labels.map((label) => {
    const isWord = /[^\P{L}e]/iu.test(label) && !/^\s*(none|inf\w*|m(in|ax)\w*|[lg]e|eq|true|false)\s*$/i.test(label);
    const stem = isWord ? label.trim() : `[${label}]`;
    let name = stem;
    for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${stem} (${copy})`;
    taken.add(name.toLowerCase());
    return name;
  });
}
