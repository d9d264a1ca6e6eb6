import {
  COVARIANCE_METHODS,
  DOWNSIDE_MEASURES,
  GOALS,
  type Observations,
  type Schedule,
  type SolveOptions,
  type Strategy,
  median,
  slipsInBacktest,
} from "../../portfolio";
import { show } from "../../portfolio/wording";
import { InputError } from "../../solver/errors";
import { readSettings } from "../../solver/input/settings";
import { countOf } from "../../solver/report/wording";
import type { Cell } from "../grid";
import {
  type Dimension,
  choiceOption,
  findVector,
  numberOption,
  numbersOption,
  readChoice,
  readNumber,
  readOptions,
  readVector,
} from "../ranges";
import type { OptionValues } from "../ranges/options";
import { readPeriods } from "./estimates";
import { readLevel } from "./read-downside";
import { checkShares, mandateOptions, readCosts, readHoldingRules, settleTarget } from "./read-plan";
import { readRules } from "./read-rules";
import { datesOption, readSeries } from "./series";

export interface BacktestReading {
  schedule: Schedule;
  strategy: Strategy;
  options: SolveOptions;
  /** For each row after the first window: its date as it was typed, or else its number among the returns. */
  dates: Cell[];
  /** The same as Excel's serial numbers, if they are dates. */
  days?: number[];
  result: "table" | "summary";
  /** Whole sentences about how the ranges were read, and about likely slips of unit. */
  notes: string[];
}

const { riskfree, gross, maxassets, minweight, gap, tolerance, seconds } = mandateOptions;
const backtestOptions = {
  periods: numberOption,
  cov: choiceOption(COVARIANCE_METHODS),
  cost: numbersOption,
  result: choiceOption(["table", "summary"]),
  level: numberOption,
  threshold: numberOption,
  dates: datesOption,
  ...{ riskfree, gross, maxassets, minweight, gap, tolerance, seconds },
};
type Values = OptionValues<typeof backtestOptions>;

/** Reads `returns, window, every, [goal], [target], [lower], [upper], [constraints], [options]`. */
export function readBacktest(args: readonly unknown[]): BacktestReading {
  const [input, length, step, goal, target, lower, upper, constraints, settings] = args;
  const values = readOptions(settings, backtestOptions);
  const options = { tolerance: values.tolerance, gap: values.gap, seconds: values.seconds };
  readSettings(options);
  const series = readSeries(input, "returns", { kind: "returns", need: "order", dates: values.dates });
  const returns = series.values;
  const window = readCount(length, "window", 2, "how many rows each refit sees");
  const every = readCount(step, "every", 1, "the rows from one refit to the next");
  if (returns.length <= window) {
    throw new InputError(
      `returns has ${countOf(returns.length, "row")}, so a window of ${window} leaves none to test on. Give more dates, or a shorter window.`,
    );
  }

  const { rules, assets } = readRules(series, { lower, upper, constraints }, values);
  checkSimpleReturns(returns.slice(0, window), rules.assets);
  const aim = readAim(goal, target, values, assets, rules.assets);
  const riskFree = values.riskfree ?? ("goal" in aim && aim.goal === "sharpe" ? aim.target : 0);
  const schedule = { assets: rules.assets, returns, window, every, cost: readTradingCosts(values, assets) };
  const strategy = {
    rules: { ...rules, ...readHoldingRules(values), riskFree },
    aim,
    periodsAYear: readPeriods(values.periods ?? null),
    method: values.cov ?? "sample",
  };
  return {
    schedule,
    strategy,
    options,
    dates: (series.labels?.cells ?? returns.map((_, t) => t + 1)).slice(window),
    days: series.days?.slice(window),
    result: values.result ?? "table",
    notes: [...slipsInBacktest(schedule, strategy), ...new Set(assets.notes)],
  };
}

function readCount(input: unknown, argument: string, least: number, meaning: string): number {
  const count = readNumber(input, argument);
  if (count !== null && Number.isInteger(count) && count >= least) return count;
  throw new InputError(
    `${argument} is ${count ?? "empty"}, but it must be a whole number from ${least} up: ${meaning}.`,
  );
}

function readAim(
  choice: unknown,
  target: unknown,
  values: Values,
  assets: Dimension,
  names: string[],
): Strategy["aim"] {
  const goal = readChoice(choice, "goal", [...GOALS, ...DOWNSIDE_MEASURES]) ?? "variance";
  const refuse = (...options: (keyof Values)[]): void => {
    const given = options.find((option) => values[option] !== undefined);
    if (given) throw new InputError(`The goal ${goal} does not take the option ${given}.`);
  };
  if (goal === "cvar" || goal === "semivariance") {
    refuse("cov", "maxassets", "minweight", goal === "cvar" ? "threshold" : "level");
    const floor = readNumber(target, "target");
    return { measure: goal, level: readLevel(values.level), threshold: values.threshold ?? 0, target: floor };
  }
  refuse("level", "threshold");
  if (goal !== "parity") {
    return { goal, target: settleTarget(goal, readNumber(target, "target"), values.riskfree ?? 0) };
  }
  const shares = findVector(target, "target", assets.names);
  const given = shares && readVector(shares, assets, { empty: 0, oneForAll: true });
  return { goal, target: 0, shares: checkShares(given, names) };
}

function readTradingCosts({ cost }: Values, assets: Dimension): number[] {
  const costs = readCosts(cost, assets);
  const excessive = costs.find((rate) => rate >= 1);
  if (excessive === undefined) return costs;
  throw new InputError(
    `The option cost is ${excessive}, but it is a share of the amount traded. For 10 basis points, enter 0.1%.`,
  );
}

/** Wealth compounds the returns, so any other unit would give nonsense and not merely another scale. */
function checkSimpleReturns(returns: Observations, assets: string[]): void {
  const typical = median(returns.flatMap((row) => row.filter((value) => value !== null)));
  const isLevel = typical > 0.5 && returns.every((row) => row.every((value) => value === null || value > 0));
  if (isLevel) {
    throw new InputError(
      `returns looks like prices: a typical value is ${show(typical)}. Pass it through HDQP.RETURNS first.`,
    );
  }
  for (const row of returns) {
    const asset = row.findIndex((value) => value !== null && value < -1);
    if (asset < 0) continue;
    throw new InputError(
      `returns has ${show(row[asset]!)} for ${assets[asset]}, a loss of more than 100%. ` +
        "BACKTEST takes simple returns, such as -0.05 for a loss of 5%. If these are in percent, divide them by 100.",
    );
  }
}
