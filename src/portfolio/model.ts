import { absoluteDot, dot, largestMagnitude } from "../linalg/vectors";
import type { ConstraintRef, Program, Rows, Vector } from "../solver";
import { capsGross, listVariables, shortestWay, sidesAt } from "./legs";
import { exposuresOf, returnOf } from "./measure";
import type { Leg, Limit, Mandate, Side, Stretch } from "./types";

/** Sums that differ by less than this share of their terms differ by rounding alone. */
const ROUNDING = 1e-13;

export const GROSS_CAP = "the gross exposure cap";

/** A mandate as a quadratic program. Its variables are legs, in which |w − holdings| and |w| are linear. */
export interface Model {
  mandate: Mandate;
  /** Minimises half the variance. Its rows are the budget, the limits, and any caps on turnover and gross exposure. */
  program: Program;
  /** Each row's right-hand side in terms of weights, as the user gave it. */
  rowLimits: number[];
  trading: boolean;
  base: number[];
  legs: Stretch[];
  /** Return is baseReturn + gainᵀx. */
  baseReturn: number;
  gain: number[];
}

export function buildModel(mandate: Mandate): Model {
  const { assets, means, holdings, turnover, cost } = mandate;
  const trading = holdings !== null && (turnover < Infinity || cost.some((rate) => rate > 0));
  const base = trading ? holdings : assets.map(() => 0);
  const variables = listVariables(mandate, base, trading);
  const onLegs = (perAsset: Vector): number[] => variables.map(({ asset, sign }) => sign * perAsset[asset] || 0);

  const budget: Limit = { name: "the budget", coefficients: assets.map(() => 1), relation: "=", value: mandate.budget };
  const limits = [budget, ...mandate.limits];
  const rows = limits.map((limit) => ({
    ...limit,
    coefficients: onLegs(limit.coefficients),
    value: room(limit, base),
  }));
  const rowLimits = limits.map(({ value }) => value);
  if (trading && turnover < Infinity) {
    rows.push({ name: "the turnover cap", coefficients: variables.map(() => 1), relation: "<=", value: turnover });
    rowLimits.push(turnover);
  }
  if (capsGross(mandate)) {
    const cap: Limit = { name: GROSS_CAP, coefficients: sidesAt(mandate, base), relation: "<=", value: mandate.gross! };
    rows.push({ ...cap, coefficients: variables.map(({ gross }) => gross), value: room(cap, base) });
    rowLimits.push(cap.value);
  }

  const program: Program = {
    Q: trading || variables.length > assets.length ? covarianceOfLegs(mandate.cov, variables) : mandate.cov,
    c: onLegs(marginalRisk(mandate.cov, exposuresOf(mandate, base))),
    A: rows.map(({ coefficients }) => coefficients),
    b: rows.map(({ value }) => value),
    relations: rows.map(({ relation }) => relation),
    lower: variables.map(({ lower }) => lower),
    upper: variables.map(({ upper }) => upper),
    names: { variables: variables.map(({ name }) => name), rows: rows.map(({ name }) => name) },
  };
  const gain = variables.map(({ asset, sign }) => sign * (means?.[asset] ?? 0) - (trading ? cost[asset] : 0));
  const legs = variables.map(({ asset, sign, stops }) => ({ asset, sign, stops }));
  return { mandate, program, rowLimits, trading, base, legs, baseReturn: returnOf(mandate, base), gain };
}

function covarianceOfLegs(cov: Rows, legs: Leg[]): Rows {
  return legs.map(({ asset, sign }) => {
    const source = cov[asset];
    const row = new Float64Array(legs.length);
    for (let k = 0; k < legs.length; k++) row[k] = sign * legs[k].sign * source[legs[k].asset] || 0;
    return row;
  });
}

/** Exactly 0 where only rounding is left of terms of this size. */
function difference(first: number, second: number, size = Math.abs(second)): number {
  return Math.abs(first - second) <= ROUNDING * size ? 0 : first - second;
}

function marginalRisk(cov: Rows, exposures: number[]): number[] {
  if (exposures.every((exposure) => exposure === 0)) return exposures;
  return cov.map((row) => difference(dot(row, exposures), 0, absoluteDot(row, exposures)));
}

/** What the legs must add to a row. Holdings that meet it but for rounding leave exactly 0, or no trade could. */
function room({ coefficients, value }: Limit, base: number[]): number {
  return difference(value, dot(coefficients, base), absoluteDot(coefficients, base));
}

export function weightsOf({ mandate, trading, base, legs }: Model, x: Vector): number[] {
  const weights = [...base];
  legs.forEach(({ asset, sign }, j) => (weights[asset] += sign * x[j]));
  if (!trading) return weights;
  // holdings + (bound − holdings) is not always the bound.
  const noise = ROUNDING * largestMagnitude(base);
  return weights.map((weight, i) => {
    const marks = [mandate.lower[i], mandate.upper[i], 0, mandate.benchmark?.[i] ?? 0];
    return marks.find((mark) => Math.abs(weight - mark) <= noise) ?? weight;
  });
}

/** Whether x both buys and sells some asset, as a solver may where trading is free. */
export function hasRoundTrips(model: Model, x: number[]): boolean {
  return netTrades(model, x).some((amount, j) => amount !== x[j]);
}

/** Cancels each purchase against the sale of the same asset. */
export function netTrades({ legs, program }: Model, x: number[]): number[] {
  return shortestWay(legs, program.upper, x);
}

/** Minimises ½·variance − returnWeight·return. */
export function tradeoffProgram({ program, gain }: Model, returnWeight: number): Program {
  return { ...program, c: program.c.map((risk, j) => difference(risk, returnWeight * gain[j])) };
}

/** Minimises cᵀx under the model's constraints. */
export function linearProgram({ program }: Model, c: number[]): Program {
  const zeros = c.map(() => 0);
  return { ...program, Q: c.map(() => zeros), c };
}

/** Maximises return, whatever the risk. */
export function mostReturnProgram(model: Model): Program {
  return linearProgram(
    model,
    model.gain.map((value) => 0 - value),
  );
}

/** The bound on a weight that a variable's bound stands for. Null for a row, and for a trade that merely stops at 0. */
export function boundOf({ legs }: Model, { kind, index }: ConstraintRef): { asset: number; side: Side } | null {
  const side = kind === "row" ? null : legs[index].stops[kind];
  return side && { asset: legs[index].asset, side };
}

/** The model with one more row, the last: return is at least `target`. */
export function withReturnFloor(model: Model, target: number): Model {
  const { program, gain, baseReturn } = model;

  return {
    ...model,
    rowLimits: [...model.rowLimits, target],
    program: {
      ...program,
      A: [...program.A, gain],
      b: [...program.b, difference(target, baseReturn)],
      relations: [...program.relations, ">="],
      names: { ...program.names, rows: [...(program.names.rows ?? []), "the target return"] },
    },
  };
}
