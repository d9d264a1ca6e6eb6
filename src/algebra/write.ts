// A problem as text, which reads back as the same problem.
import { indices } from "../linalg/vectors";
import type { Program, Relation } from "../solver/types";
import type { Sense } from "./words";

const SIGNS: Record<Relation, string> = { "<=": "≤", ">=": "≥", "=": "=" };

type Term = [coefficient: number, factors: string];

export function writeProduct(names: readonly string[], i: number, j: number): string {
  return i === j ? `${names[i]}²` : `${names[i]}·${names[j]}`;
}

/** The problem's names with _ for spaces and signs, or x1, x2 and so on if those will not do. */
function writtenNames({ c, names }: Program): string[] {
  const given = names.variables?.map((name) => name.replace(/[^\p{L}\p{M}\d]+/gu, "_")) ?? [];
  const areUsable = new Set(given).size === c.length && given.every((name) => /^\p{L}/u.test(name));
  return areUsable ? given : c.map((_, j) => `x${j + 1}`);
}

function writeNumber(value: number, digits?: number): string {
  return String(digits ? Number(value.toPrecision(digits)) : value).replace(/^-/, "−");
}

/** Empty if every coefficient is 0. */
export function writeSum(terms: readonly Term[], digits?: number): string {
  return terms
    .filter(([coefficient]) => coefficient !== 0)
    .map(([coefficient, factors], index) => {
      const sign = coefficient < 0 ? (index > 0 ? " − " : "−") : index > 0 ? " + " : "";
      const size = writeNumber(Math.abs(coefficient), digits);
      return sign + (size === "1" && factors ? factors : multiple(size, factors));
    })
    .join("");
}

/** 2x, but 2 chairs, and 2 e1 lest it be twenty. */
function multiple(size: string, factors: string): string {
  return /^(?:e|\p{L}{2})/iu.test(factors) ? `${size} ${factors}` : size + factors;
}

function writeObjective({ Q, c, constant }: Program, names: readonly string[], digits?: number): string {
  const products = names.flatMap((_, i) =>
    indices(names.length)
      .filter((j) => j >= i && (Q[i][j] !== 0 || Q[j][i] !== 0))
      .map((j): Term => [i === j ? Q[i][i] / 2 : Q[i][j] / 2 + Q[j][i] / 2, writeProduct(names, i, j)]),
  );
  return writeSum([...products, ...c.map((cost, j): Term => [cost, names[j]]), [constant ?? 0, ""]], digits) || "0";
}

function writeRow(problem: Program, i: number, names: readonly string[], digits?: number): string {
  const name = problem.names.rows?.[i]?.replace(/[:;#<>=≤≥\s]+/g, " ").trim();
  const label = name && name !== `row ${i + 1}` ? `${name}: ` : "";
  const terms = problem.A[i].map((coefficient, j): Term => [coefficient, names[j]]);
  const sum = writeSum(terms, digits) || multiple("0", names[0]);
  // Without its 1, a lone variable would be read back as a bound.
  const left = !label && names.includes(sum) ? multiple("1", sum) : sum;
  return `${label}${left} ${SIGNS[problem.relations[i]]} ${writeNumber(problem.b[i], digits)}`;
}

function domainOf({ integer, lower, upper }: Program, j: number): "int" | "bin" | undefined {
  if (!integer?.[j]) return undefined;
  return lower[j] === 0 && upper[j] === 1 ? "bin" : "int";
}

function writeDomains(problem: Program, names: readonly string[]): string[] {
  return ["int", "bin"].flatMap((domain) => {
    const listed = names.filter((_, j) => domainOf(problem, j) === domain);
    return listed.length > 0 ? `${domain} ${listed.join(", ")}` : [];
  });
}

/** A line for each set of variables with the same bounds. Those with none are said to be free, as that is often a slip. */
function writeBounds(problem: Program, names: readonly string[], digits?: number): string[] {
  const { lower, upper } = problem;
  const groups = new Map<string, number[]>();
  for (const j of indices(names.length)) {
    if (domainOf(problem, j) === "bin") continue;
    const key = `${lower[j]} ${upper[j]}`;
    (groups.get(key) ?? groups.set(key, []).get(key)!).push(j);
  }
  return [...groups.values()].flatMap((group) => {
    const list = group.map((j) => names[j]).join(", ");
    const [low, high] = [lower[group[0]], upper[group[0]]];
    const [from, to] = [writeNumber(low, digits), writeNumber(high, digits)];
    if (low === -Infinity) return high === Infinity ? `${list} free` : `${list} ≤ ${to}`;
    if (high === Infinity) return `${list} ≥ ${from}`;
    return low === high ? `${list} = ${from}` : `${from} ≤ ${list} ≤ ${to}`;
  });
}

/** The objective, the rows in order, the bounds, then the whole numbers. Numbers are exact, unless they are cut to some `digits`. */
export function writeAlgebra(problem: Program, sense: Sense = "min", digits?: number): string[] {
  const names = writtenNames(problem);
  return [
    `${sense} ${writeObjective(problem, names, digits)}`,
    ...problem.A.map((_, i) => writeRow(problem, i, names, digits)),
    ...writeBounds(problem, names, digits),
    ...writeDomains(problem, names),
  ];
}
