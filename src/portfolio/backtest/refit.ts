import { InputError } from "../../solver";
import { allocate } from "../allocate";
import { leastDownside } from "../downside";
import { covarianceOf } from "../estimates/covariance";
import { meansOf } from "../estimates/returns";
import type { Failure, Mandate, SolveOptions } from "../types";
import type { Refit, Sample, Strategy } from "./types";

/** What WEIGHTS, or DOWNSIDE, gives on a sample alone. */
export function refit(strategy: Strategy, sample: Sample, options: SolveOptions): Refit {
  try {
    const found = choose(strategy, sample, options);
    if (found.status === "optimal") return { status: "optimal", weights: found.weights };
    return { status: found.status, reason: found.notes[0] };
  } catch (error) {
    if (error instanceof InputError) return { status: "invalid", reason: error.message };
    throw error;
  }
}

function choose(strategy: Strategy, sample: Sample, options: SolveOptions): (Refit & { status: "optimal" }) | Failure {
  const { aim, periodsAYear } = strategy;
  if ("goal" in aim) {
    const shares = aim.shares && sample.members.map((asset) => aim.shares![asset]);
    if (shares && !shares.some(Boolean)) throw new InputError("No asset with a share of risk has a full window.");
    return allocate({ ...mandateOn(sample, strategy, periodsAYear), ...aim, shares }, options);
  }
  const scenarios = sample.returns.filter((row): row is number[] => !row.includes(null));
  if (scenarios.length < 2) throw new InputError("The assets share fewer than two dates of this window.");
  const target = aim.target === null ? null : aim.target / periodsAYear;
  return leastDownside(
    { ...mandateOn({ ...sample, returns: scenarios }, strategy, 1), ...aim, scenarios, target },
    options,
  );
}

/** The rules for the sample's assets, with the sample's estimates times `periods`. */
export function mandateOn({ members, returns }: Sample, { rules, method }: Strategy, periods: number): Mandate {
  const pick = <Item>(list: Item[]): Item[] => members.map((asset) => list[asset]);
  const assets = pick(rules.assets);
  return {
    ...rules,
    assets,
    means: meansOf(returns).map((mean) => mean * periods),
    cov: covarianceOf(returns, method, assets).map((row) => row.map((value) => value * periods)),
    lower: pick(rules.lower),
    upper: pick(rules.upper),
    cost: pick(rules.cost),
    limits: rules.limits.map((limit) => ({ ...limit, coefficients: pick(limit.coefficients) })),
  };
}
