import { dot } from "../../linalg/vectors";
import type { Position, Positions } from "../../solver/integer/positions";
import type { Entry, Limits, Row, System } from "../../solver/integer/relaxation";
import { posed } from "../goals/diversification";
import { capsGross } from "../legs";
import { hurdleOf } from "../measure";
import { buildModel, type Model } from "../model";
import type { Leg, Mandate, Plan } from "../types";
import { symmetricProduct } from "../vectors";

/** A plan as the search takes it. Its first variables are the positions: each asset's long side, and its short one. */
export interface Formulation extends Positions {
  system: System;
  sides: Leg[];
  /** The limit under which return is at least this. */
  returnFloor(target: number): Position["minimum"];
}

/** Σ entries·variables + constant */
interface Affine {
  entries: Entry[];
  constant: number;
}

const limitsOf = (relation: string, value: number): Limits => ({
  lower: relation === "<=" ? -Infinity : value,
  upper: relation === ">=" ? Infinity : value,
});

function listSides({ lower, upper }: Mandate): (Leg & Limits)[] {
  return lower.flatMap((low, asset) => {
    const long = { asset, sign: 1 as const, lower: Math.max(0, low), upper: upper[asset] };
    const short = { asset, sign: -1 as const, lower: Math.max(0, -upper[asset]), upper: -low };
    return [long, short].filter((side) => side.upper > 0);
  });
}

/** The cap, or fewer if the budget has no room for as many of the minimum. */
export function countPlaces({ maxAssets = Infinity, minWeight = 0, lower, budget, assets }: Mandate): number {
  const isLongOnly = lower.every((bound) => bound >= 0);
  const affordable = isLongOnly && minWeight > 0 ? Math.floor((budget / minWeight) * (1 + 1e-9)) : Infinity;
  return Math.min(maxAssets, affordable, assets.length);
}

/**
 * Collects variables and rows. For a ratio, every constant is multiplied by one more variable, the scale, so that fixing
 * the excess return and minimising the variance maximises the ratio (Charnes and Cooper's transformation).
 */
class Builder {
  readonly variables: Limits[] = [];
  readonly rows: Row[] = [];

  constructor(private readonly scale: number | undefined) {}

  /** Returns the row's place among the rows. */
  addRow({ entries, constant }: Affine, relation: string, value: number): number {
    const rest = value - constant;
    const { scale } = this;
    if (scale === undefined || rest === 0) return this.rows.push({ entries, ...limitsOf(relation, rest) }) - 1;
    return this.rows.push({ entries: [...entries, [scale, -rest]], ...limitsOf(relation, 0) }) - 1;
  }

  /** Its lower limit is at least 0. */
  addVariable({ lower, upper }: Limits): number {
    const index = this.variables.length;
    if (this.scale === undefined) return this.variables.push({ lower, upper }) - 1;
    const alone: Affine = { entries: [[index, 1]], constant: 0 };
    if (lower > 0) this.addRow(alone, ">=", lower);
    if (upper < Infinity) this.addRow(alone, "<=", upper);
    return this.variables.push({ lower: 0, upper: Infinity }) - 1;
  }
}

/** The model's variables in the search's. An asset's only leg follows from its weight; two are tied to it by a row. */
function expressLegs({ legs, base, program }: Model, sides: Leg[], builder: Builder): Affine[] {
  const weights = base.map((): Entry[] => []);
  sides.forEach(({ asset, sign }, k) => weights[asset].push([k, sign]));
  const links = new Map<number, Entry[]>();
  const forms = legs.map(({ asset, sign }, j): Affine => {
    if (legs.every((other, k) => k === j || other.asset !== asset)) {
      return { entries: weights[asset].map(([k, side]) => [k, sign * side]), constant: -sign * base[asset] };
    }
    const index = builder.addVariable({ lower: program.lower[j], upper: program.upper[j] });
    links.set(asset, [...(links.get(asset) ?? weights[asset]), [index, -sign]]);
    return { entries: [[index, 1]], constant: 0 };
  });
  for (const [asset, entries] of links) builder.addRow({ entries, constant: 0 }, "=", base[asset]);
  return forms;
}

function combine(forms: Affine[], coefficients: number[], constant = 0): Affine {
  const entries = forms.flatMap((form, j) =>
    coefficients[j] === 0 ? [] : form.entries.map(([index, value]): Entry => [index, value * coefficients[j]]),
  );
  return { entries, constant: forms.reduce((sum, form, j) => sum + form.constant * coefficients[j], constant) };
}

/** ½·variance, times `factor`. */
function halfVariance(
  { cov, benchmark }: Mandate,
  sides: Leg[],
  factor: number,
  isScaled: boolean,
): Pick<System, "Q" | "constant"> & { c: number[] } {
  const Q = sides.map(({ asset, sign }) => sides.map((other) => factor * sign * other.sign * cov[asset][other.asset]));
  if (!benchmark) return { Q: factor > 0 ? Q : [], c: [], constant: 0 };
  const marginal = symmetricProduct(cov, benchmark);
  const c = sides.map(({ asset, sign }) => -factor * sign * marginal[asset]);
  const variance = factor * dot(benchmark, marginal);
  if (!isScaled) return { Q: factor > 0 ? Q : [], c, constant: variance / 2 };
  return { Q: [...Q.map((row, k) => [...row, c[k]]), [...c, variance]], c: [], constant: 0 };
}

/** The excess return at which a ratio's search holds its scaled weights: about what keeps the scale near 1. */
export function fixedExcess(given: Plan): number {
  const plan = posed(given);
  const hurdle = hurdleOf(plan, plan.target);
  return plan.means!.reduce((most, mean) => Math.max(most, Math.abs(mean * plan.budget - hurdle)), 0) / 2 || 1;
}

export function formulate(given: Plan): Formulation {
  const plan = posed(given);
  const { goal, target, minWeight: minimum = 0 } = plan;
  const model = buildModel({ ...plan, gross: undefined });
  const sides = listSides(plan);
  const places = countPlaces(plan);
  const scale = goal === "sharpe" ? sides.length : undefined;
  const builder = new Builder(scale);
  const { variables, rows } = builder;
  for (const side of sides) builder.addVariable(side);
  if (scale !== undefined) variables.push({ lower: 0, upper: Infinity });
  const legs = expressLegs(model, sides, builder);
  const { A, b, relations } = model.program;
  A.forEach((row, i) => builder.addRow(combine(legs, row), relations[i], b[i]));
  if (capsGross(plan)) builder.addRow({ entries: sides.map((_, k) => [k, 1]), constant: 0 }, "<=", plan.gross!);
  // Each position fills at most one place, so a cap that the upper bounds cannot meet is seen at once.
  const shares = sides.flatMap(({ upper }, k): Entry[] => (upper < Infinity ? [[k, 1 / upper]] : []));
  if (shares.length > places) builder.addRow({ entries: shares, constant: 0 }, "<=", places);

  const gain = combine(legs, model.gain, model.baseReturn);
  const returnRow = variables.length + rows.length;
  if (scale === undefined) {
    rows.push({
      entries: gain.entries,
      lower: goal === "return" ? target - gain.constant : -Infinity,
      upper: Infinity,
    });
  } else {
    builder.addRow(gain, "=", hurdleOf(plan, target));
    Object.assign(rows.at(-1)!, limitsOf("=", fixedExcess(plan)));
  }

  const positions = sides.map(({ asset, lower }, k): Position => {
    const twin = [k - 1, k + 1].find((other) => sides[other]?.asset === asset);
    const position = { variable: k, twin, isForced: lower > 0 };
    if (scale === undefined || minimum === 0)
      return { ...position, minimum: { index: k, lower: minimum, upper: Infinity } };
    const row = builder.addRow({ entries: [[k, 1]], constant: 0 }, ">=", minimum);
    rows[row].lower = -Infinity;
    return { ...position, minimum: { index: variables.length + row, lower: 0, upper: Infinity } };
  });

  const risk = halfVariance(plan, sides, goal === "utility" ? target : 1, scale !== undefined);
  const c = variables.map((_, j) => risk.c[j] ?? 0);
  if (goal === "utility") for (const [j, value] of gain.entries) c[j] -= value;
  const constant = risk.constant - (goal === "utility" ? gain.constant : 0);
  return {
    system: { Q: risk.Q, c, constant, variables, rows },
    sides,
    positions,
    places,
    minimum,
    scale,
    returnFloor: (least) => ({ index: returnRow, lower: least - gain.constant, upper: Infinity }),
  };
}
