import {
  GOALS,
  type Goal,
  type Limit,
  type Mandate,
  type Plan,
  type SolveOptions,
  needsMeans,
  slipsInMandate,
  slipsInTarget,
} from "../../portfolio";
import { InputError } from "../../solver/errors";
import { countOf } from "../../solver/report/wording";
import {
  type Constraints,
  type Dimension,
  countOption,
  findBlock,
  findBounds,
  findSquare,
  findVector,
  numberOption,
  numbersOption,
  readBlock,
  readBounds,
  readChoice,
  readNumber,
  readOptions,
  readVector,
  settleVariables,
} from "../ranges";
import type { OptionValues } from "../ranges/options";
import { solverOptions } from "../read-problem";
import { assetNames, readCovariance } from "./read-covariance";

const { tolerance, gap, seconds, symmetry } = solverOptions;
export const mandateOptions = {
  budget: numberOption,
  riskfree: numberOption,
  gross: numberOption,
  maxassets: countOption,
  minweight: numberOption,
  tolerance,
  gap,
  seconds,
  symmetry,
};
const planOptions = { ...mandateOptions, turnover: numberOption, cost: numbersOption };

/** The arguments that PORTFOLIO and FRONTIER share, as Excel passes them. */
type MandateRanges = Partial<
  Record<"means" | "cov" | "lower" | "upper" | "constraints" | "holdings" | "benchmark" | "shares", unknown>
>;

export interface MandateReading {
  mandate: Mandate;
  options: SolveOptions;
  /** Whole sentences about how the ranges were read, and about likely slips of unit. */
  notes: string[];
}

export interface PlanReading extends Omit<MandateReading, "mandate"> {
  plan: Plan;
}

const TARGETS = { return: "the return to reach", risk: "the most volatility to take", utility: "the risk aversion δ" };

/** Reads `means, cov, [goal], [target], [lower], [upper], [constraints], [holdings], [benchmark], [options]`. */
export function readPlan(args: readonly unknown[]): PlanReading {
  const [means, cov, choice, given, lower, upper, constraints, holdings, benchmark, settings] = args;
  const goal = readChoice(choice, "goal", GOALS) ?? "variance";
  const stated = goal === "parity" ? null : readNumber(given, "target");
  const values = readOptions(settings, planOptions);
  const { mandate, options, notes, shares } = readMandate(
    { means, cov, lower, upper, constraints, holdings, benchmark, shares: goal === "parity" ? given : null },
    values,
  );
  checkGoal(goal, mandate);
  if (stated && !needsMeans(goal))
    notes.push(`The goal ${goal} takes no target; to reach a return, use the goal return.`);
  if (stated && goal === "sharpe" && mandate.benchmark) {
    notes.push("With a benchmark, the ratio measures from its return, so the target is not used.");
  }
  const target = settleTarget(goal, stated, mandate.riskFree);
  const riskFree = values.riskfree ?? (goal === "sharpe" ? target : 0);
  const plan = { ...mandate, goal, target, riskFree, ...(shares && { shares }) };
  return { plan, options, notes: [...notes, ...slipsInTarget(plan)] };
}

function checkGoal(goal: Goal, { means, benchmark, budget }: Mandate): void {
  if (!means && needsMeans(goal)) {
    throw new InputError(`means is empty, but the goal ${goal} needs an expected return for each asset.`);
  }
  if (benchmark && (goal === "parity" || goal === "diversification")) {
    throw new InputError(`The goal ${goal} is about total risk, so it takes no benchmark. Leave benchmark out.`);
  }
  if (goal === "parity" && budget === 0) {
    throw new InputError("The goal parity makes no short sales, so it cannot have a budget of 0.");
  }
}

export function settleTarget(goal: Goal, target: number | null, riskFree: number): number {
  if (goal === "variance" || goal === "parity" || goal === "diversification") return 0;
  if (goal === "sharpe") return target ?? riskFree;
  if (target === null) throw new InputError(`target is empty, but the goal ${goal} needs one: ${TARGETS[goal]}.`);
  if (target < 0 && goal !== "return")
    throw new InputError(`target is ${target}, but ${TARGETS[goal]} cannot be negative.`);
  return target;
}

export function readMandate(
  ranges: MandateRanges,
  values: OptionValues<typeof planOptions>,
): MandateReading & Pick<Plan, "shares"> {
  const square = findSquare(ranges.cov, "cov");
  const [means, holdings, benchmark] = (["means", "holdings", "benchmark"] as const).map((argument) =>
    findVector(ranges[argument], argument, square.names),
  );
  const floors = findBounds(ranges.lower, "lower", square.names);
  const ceilings = findBounds(ranges.upper, "upper", square.names);
  const block = findBlock(ranges.constraints, "constraints", square.names);
  const shares = findVector(ranges.shares, "target", square.names);
  const assets = settleVariables(square, [means, floors, ceilings, block, holdings, benchmark, shares], "asset");
  const { size } = assets;

  // A lone 0 is an empty cell, as some builds of Excel pass it.
  const isLoneZero = ({ table: { cells } }: NonNullable<typeof means>): boolean =>
    size > 1 && cells.height * cells.width === 1 && cells.at(0, 0) === 0;
  const read = (vector: typeof means, empty: number | "refuse"): number[] | null =>
    vector && !isLoneZero(vector) ? readVector(vector, assets, { empty, oneForAll: empty === 0 }) : null;
  const parts = {
    cov: readCovariance(square, assets, values.symmetry),
    means: read(means, "refuse"),
    lower: readBounds(floors, assets, "lower", 0),
    upper: readBounds(ceilings, assets, "upper"),
    limits: toLimits(readBlock(block, assets)),
    holdings: read(holdings, 0),
    benchmark: read(benchmark, 0),
  };
  const mandate: Mandate = {
    assets: assetNames(assets),
    ...parts,
    budget: values.budget ?? 1,
    riskFree: values.riskfree ?? 0,
    ...readTrading(values, assets, parts.holdings !== null),
    ...readHoldingRules(values),
    ...readGross(values),
  };
  return {
    mandate,
    shares: checkShares(read(shares, 0), mandate.assets),
    options: { tolerance: values.tolerance, gap: values.gap, seconds: values.seconds },
    notes: [...slipsInMandate(mandate), ...new Set(assets.notes)],
  };
}

/** Undefined for equal shares. */
export function checkShares(shares: number[] | null, assets: string[]): number[] | undefined {
  if (!shares) return undefined;
  const negative = shares.findIndex((share) => share < 0);
  if (negative >= 0) {
    throw new InputError(
      `target has ${shares[negative]} for ${assets[negative]}, but a share of risk cannot be negative.`,
    );
  }
  if (shares.length > 1 && !shares.some(Boolean)) {
    throw new InputError("target gives every asset a share of risk of 0. For equal shares, leave it out.");
  }
  return shares.every((share) => share === shares[0]) ? undefined : shares;
}

export function readGross({ gross }: OptionValues<typeof planOptions>): Pick<Mandate, "gross"> {
  if (gross === undefined) return {};
  if (gross >= 0) return { gross };
  throw new InputError("The option gross cannot be negative. It caps longs plus shorts: 1.6 for a 130/30 fund.");
}

export function readHoldingRules({
  maxassets,
  minweight,
}: OptionValues<typeof planOptions>): Pick<Mandate, "maxAssets" | "minWeight"> {
  if (maxassets !== undefined && !(Number.isInteger(maxassets) && maxassets >= 1)) {
    throw new InputError(`The option maxassets must be a whole number from 1 up, but it is ${maxassets}.`);
  }
  if (minweight !== undefined && minweight < 0) {
    throw new InputError("The option minweight cannot be negative. It is the least size of a position, long or short.");
  }
  return { ...(maxassets && { maxAssets: maxassets }), ...(minweight && { minWeight: minweight }) };
}

export function toLimits({ A, b, relations, names }: Constraints): Limit[] {
  return A.map((coefficients, i) => ({
    name: names?.[i] ?? `row ${i + 1}`,
    coefficients,
    relation: relations[i],
    value: b[i],
  }));
}

function readTrading(
  { turnover, cost }: OptionValues<typeof planOptions>,
  assets: Dimension,
  hasHoldings: boolean,
): Pick<Mandate, "turnover" | "cost"> {
  for (const [name, given] of Object.entries({ turnover, cost })) {
    if (given !== undefined && !hasHoldings)
      throw new InputError(`The option ${name} needs holdings: the weights held now.`);
  }
  if (turnover !== undefined && turnover < 0) throw new InputError("The option turnover cannot be negative.");
  return { turnover: turnover ?? Infinity, cost: readCosts(cost, assets) };
}

export function readCosts(cost: number[] | undefined, { size, source }: Dimension): number[] {
  if (cost?.some((rate) => rate < 0)) throw new InputError("The option cost cannot be negative.");
  if (cost && cost.length !== 1 && cost.length !== size) {
    throw new InputError(
      `The option cost has ${countOf(cost.length, "value")}, but ${source} has ${countOf(size, "asset")}. Give one for each, or one for all.`,
    );
  }
  return Array.from({ length: size }, (_, i) => cost?.[i] ?? cost?.[0] ?? 0);
}
