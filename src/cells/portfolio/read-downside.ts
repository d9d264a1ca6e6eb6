import {
  DOWNSIDE_MEASURES,
  type DownsideMeasure,
  type DownsidePlan,
  covarianceOf,
  meansOf,
  slipsInMandate,
  slipsInTarget,
} from "../../portfolio";
import { show, someOf } from "../../portfolio/wording";
import { InputError } from "../../solver/errors";
import { readSettings } from "../../solver/input/settings";
import { countOf, withCommas } from "../../solver/report/wording";
import { type Dimension, numberOption, readChoice, readNumber, readOptions } from "../ranges";
import type { OptionValues } from "../ranges/options";
import { assetNames } from "./read-covariance";
import { type MandateReading, mandateOptions } from "./read-plan";
import { readRules } from "./read-rules";
import { readSeries } from "./series";

export interface DownsideReading extends Omit<MandateReading, "mandate"> {
  plan: DownsidePlan;
}

const { budget, gross, riskfree, tolerance, seconds } = mandateOptions;
const downsideOptions = { level: numberOption, threshold: numberOption, budget, gross, riskfree, tolerance, seconds };
const PORTFOLIOS_OWN = /^Unknown option "(max.?assets|min.?weight|turnover|cost)"/i;
const DEFAULT_LEVEL = 0.95;

/** Reads `returns, [measure], [target], [lower], [upper], [constraints], [options]`. */
export function readDownside(args: readonly unknown[]): DownsideReading {
  const [returns, choice, given, lower, upper, constraints, settings] = args;
  const measure = readChoice(choice, "measure", DOWNSIDE_MEASURES) ?? "cvar";
  const target = readNumber(given, "target");
  const values = readOwnOptions(settings);
  const options = { tolerance: values.tolerance, seconds: values.seconds };
  readSettings(options);
  const series = readSeries(returns, "returns", { kind: "returns", need: "identity" });
  const { rules, assets } = readRules(series, { lower, upper, constraints }, values);
  const scenarios = withoutGaps(series.values, assets);
  const plan: DownsidePlan = {
    ...rules,
    scenarios,
    means: meansOf(scenarios),
    cov: covarianceOf(scenarios, "sample", rules.assets),
    measure,
    level: readLevel(values.level),
    threshold: values.threshold ?? 0,
    target,
  };
  return { plan, options, notes: [...slipsIn(plan), ...unusedOption(measure, values), ...new Set(assets.notes)] };
}

function readOwnOptions(settings: unknown): OptionValues<typeof downsideOptions> {
  try {
    return readOptions(settings, downsideOptions);
  } catch (error) {
    const name = error instanceof InputError && PORTFOLIOS_OWN.exec(error.message)?.[1];
    if (!name) throw error;
    throw new InputError(`DOWNSIDE does not take the option ${name}. Leave it out, or use HDQP.PORTFOLIO.`);
  }
}

/** A scenario needs every asset's return. */
function withoutGaps(rows: (number | null)[][], assets: Dimension): number[][] {
  const complete = rows.filter((row): row is number[] => !row.includes(null));
  if (rows.length < 2) throw new InputError("returns has one row. Give each date, or scenario, its own row.");
  if (complete.length === rows.length) return complete;
  const gaps = assetNames(assets)
    .map((name, i) => ({ name, count: rows.reduce((count, row) => count + Number(row[i] === null), 0) }))
    .filter(({ count }) => count > 0)
    .sort((first, second) => second.count - first.count);
  const lacking = someOf(gaps.map(({ name, count }) => `${name} (${withCommas(count)})`));
  if (complete.length < 2) {
    throw new InputError(
      `Fewer than two of the ${countOf(rows.length, "row")} in returns have a return for every asset. The gaps are in ${lacking}. Leave out the assets with most.`,
    );
  }
  const left = rows.length - complete.length;
  assets.notes.push(
    `${withCommas(left)} of the ${countOf(rows.length, "row")} ${left === 1 ? "was" : "were"} left out, for gaps in ${lacking}.`,
  );
  return complete;
}

export function readLevel(level = DEFAULT_LEVEL): number {
  if (level >= 0 && level <= 1) return level;
  const meant = level > 1 && level <= 100 ? level : 100 * DEFAULT_LEVEL;
  throw new InputError(
    `The option level is ${level}, but it must be from 0 to 1. For ${meant}%, enter ${meant}% or ${show(meant / 100)}.`,
  );
}

function slipsIn(plan: DownsidePlan): string[] {
  const { measure, level, target, threshold } = plan;
  const inTarget = (amount: number, riskFree: number): string[] =>
    slipsInTarget({ ...plan, goal: "return", target: amount, riskFree });
  const isTailShare = measure === "cvar" && level > 0 && level < 0.5;
  return [
    ...slipsInMandate(plan).map((note) => note.replace("MEAN and COV", "DOWNSIDE")),
    ...inTarget(target ?? 0, plan.riskFree),
    ...(measure === "cvar" ? [] : inTarget(threshold, 0).map((note) => note.replace("target", "threshold"))),
    ...(isTailShare
      ? [`For the worst ${show(100 * level)}% of scenarios, the level is ${show(100 - 100 * level)}%.`]
      : []),
  ];
}

function unusedOption(measure: DownsideMeasure, values: { level?: number; threshold?: number }): string[] {
  const unused = measure === "cvar" ? "threshold" : "level";
  return values[unused] === undefined ? [] : [`The measure ${measure} does not use the option ${unused}.`];
}
