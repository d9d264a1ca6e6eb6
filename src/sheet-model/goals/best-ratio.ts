// The largest gain / √variance. With y = κx and κ = 1/gain it is the least variance of y whose gain is 1, a convex
// programme (Charnes and Cooper's change of variables, as Schaible extended it).
import type { Solution } from "../../solver";
import { roughly } from "../../solver/report/wording";
import type { CellRef } from "../../workbook/address";
import { type Form, type Region, type Row, combined, measureAt } from "../form";
import { NoAnswer, notAVariance } from "../no-answer";
import type { Aim } from "./least";
import type { Found, Search } from "./search";

const ROUNDING = 1e-13;
const TANGENT = 1e-9;
/** Where a whole ray of points ties, these multiples of a first guess look for one of them. */
const TRIAL_SCALES = [1, 10, 100, 1e3, 1e4];

/** gain / √risk, which `cell` calculates. */
export interface Ratio {
  gain: Form;
  risk: Aim;
  cell: CellRef;
}

/** The ratio has a limit that no point reaches. */
export class NeverReached extends NoAnswer {}

export function bestRatio({ gain, risk, cell }: Ratio, region: Region, search: Search): Found {
  const safest = search.minimise(risk.form, region, risk.notConvex);
  const lowest = measureAt(risk.form, safest.x);
  if (safest.status === "unbounded" || (safest.status === "optimal" && lowest.value < -TANGENT * lowest.size))
    throw notAVariance(cell);
  search.optimum(safest);

  const scaledRisk = homogeneous(risk.form, region.names.length);
  const scaled = search.minimise(scaledRisk, cone(region, gain), risk.notConvex);
  if (scaled.status === "infeasible") {
    const sentence =
      "is a ratio whose top cannot be made positive, and the best of a negative ratio is not a convex problem.";
    throw new NoAnswer(
      "unsupported",
      `${sentence} Check that the risk-free rate and the returns are for one period.`,
      cell,
    );
  }
  const { value: variance, size } = measureAt(scaledRisk, search.optimum(scaled).x);
  if (variance <= ROUNDING * size)
    throw new NoAnswer("unbounded", "has no best value: the constraints allow a gain with no risk at all.", cell);

  const kappa = scaled.x.at(-1)!;
  const guess = Math.sqrt(variance * Math.max(0, lowest.value)) || variance;
  for (const slope of kappa > 0 ? [variance / kappa] : TRIAL_SCALES.map((scale) => scale * guess)) {
    const found = tangency(slope, gain, risk, region, search);
    if (found) return found;
  }
  if (kappa > 0) return unscaled(scaled, region);
  const sentence = `has no best value: ever larger positions bring the ratio nearer ${roughly(1 / Math.sqrt(variance))} in size.`;
  throw new NeverReached("unbounded", `${sentence} Bound the changing cells.`, cell);
}

/** The least of variance/2 − slope·gain is the best ratio if variance = slope·gain there: the KKT conditions agree. */
function tangency(slope: number, gain: Form, risk: Aim, region: Region, search: Search): Found | undefined {
  const objective = combined([0.5, risk.form], [-slope, gain]);
  const solution = search.minimise(objective, region, risk.notConvex);
  const { x, status, notes } = solution;
  const variance = measureAt(risk.form, x).value;
  const isTangent = Math.abs(slope * measureAt(gain, x).value - variance) < TANGENT * variance;
  if (status !== "optimal" || !isTangent) return undefined;
  const origin =
    `This programme minimises half the variance less ${slope} times the top of the ratio. ` +
    "That multiple was chosen so that its optimum is also the best ratio.";
  return {
    x,
    notes: ["The ratio is proved the best: the KKT conditions hold.", ...notes.slice(1)],
    proof: { objective, solution, rate: 1 / (slope * Math.sqrt(variance)), origin },
  };
}

function unscaled({ x: y, notes }: Solution, { lower, upper }: Region): Found {
  const kappa = y.at(-1)!;
  return { x: lower.map((floor, j) => Math.min(Math.max(y[j] / kappa, floor), upper[j])), notes };
}

/** κ²·form(y/κ), where κ is the column `last`. */
function homogeneous({ constant, linear, quadratic }: Form, last: number): Form {
  const rows = new Map(quadratic);
  const withKappa = new Map(linear);
  return { constant: 0, linear: new Map(), quadratic: rows.set(last, withKappa.set(last, constant)) };
}

/** The region's points y = κx, over all κ ≥ 0, whose gain is 1. */
function cone({ names, lower, upper, rows }: Region, gain: Form): Region {
  const last = names.length;
  const scaled = ({ terms, b, ...row }: Row): Row => ({ ...row, terms: new Map(terms).set(last, 0 - b), b: 0 });
  const boundRows = (bounds: number[], relation: Row["relation"]): Row[] =>
    bounds.flatMap((b, j) =>
      Number.isFinite(b) && b !== 0 ? { name: names[j], terms: new Map([[j, 1]]), relation, b } : [],
    );
  const unit: Row = { name: "the gain", terms: new Map(gain.linear).set(last, gain.constant), relation: "=", b: 1 };
  return {
    names: [...names, "the scale"],
    lower: [...lower.map((bound) => (bound === 0 ? 0 : -Infinity)), 0],
    upper: [...upper.map((bound) => (bound === 0 ? 0 : Infinity)), Infinity],
    rows: [...[...rows, ...boundRows(lower, ">="), ...boundRows(upper, "<=")].map(scaled), unit],
  };
}
