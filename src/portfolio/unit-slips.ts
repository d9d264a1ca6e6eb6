// Inputs that are valid, but probably not in the unit that their author meant. These only warn: nothing is rescaled.
import { withCommas } from "../solver/report/wording";
import type { Mandate, Plan } from "./types";
import { median } from "./vectors";
import { show } from "./wording";

/** Hardly any asset has a volatility of 200% a year; in percent, most have more than 2 a month. */
const WILD_VOLATILITY = 2;
/** A budget from here up is money or percent, and not a geared portfolio. */
const MONEY = 10;
/** Short sales may take a weight or the turnover above 1, but seldom this far. */
const HIGH_LEVERAGE = 5;

const amount = (value: number): string => show(value, 12).replace(/\d+/, (whole) => withCommas(Number(whole)));
const percent = (value: number): string => `${amount(value)}%`;

function advice(subject: string, value: number): string {
  return `${subject} is ${show(value)}, which means ${percent(100 * value)}. For ${percent(value)}, enter ${percent(value)} or ${show(value / 100)}.`;
}

/** Whole sentences about the estimates and the limits. */
export function slipsInMandate(mandate: Mandate): string[] {
  return [slipInEstimates(mandate), slipInLimits(mandate), slipInGross(mandate)].filter((note) => note !== undefined);
}

function slipInEstimates({ means, cov }: Mandate): string | undefined {
  const isUnit = (value: number, i: number, j: number): boolean =>
    i === j ? Math.abs(value - 1) < 1e-6 : Math.abs(value) <= 1 + 1e-6;
  const everyCell = (test: typeof isUnit): boolean => cov.every((row, i) => cov.every((_, j) => test(row[j], i, j)));
  if (everyCell(isUnit) && !everyCell((value, i, j) => i === j || value === 0)) {
    return "cov looks like a correlation matrix, which gives every asset a volatility of 100%. Make a covariance from it with HDQP.CORR2COV(correlations, volatilities).";
  }

  const risky = cov.flatMap((row, i) =>
    row[i] > 0 ? [{ mean: means?.[i] ?? NaN, volatility: Math.sqrt(row[i]) }] : [],
  );
  const volatility = median(risky.map((asset) => asset.volatility));
  if (!means) {
    if (!(volatility > WILD_VOLATILITY)) return undefined;
    return `cov gives a typical volatility of ${percent(Number(show(100 * volatility, 3)))}, so it may be from prices, or from returns in percent. Take it from returns such as 0.05 for 5%, as HDQP.RETURNS gives them.`;
  }
  const mean = median(risky.map((asset) => Math.abs(asset.mean)));
  const ratio = median(risky.map((asset) => asset.mean / asset.volatility));
  const typical = `A typical asset has a mean of ${show(mean, 3)} and a volatility of ${show(volatility, 3)}`;
  const asPrices = "prices were passed as returns: give MEAN and COV the result of HDQP.RETURNS(prices)";
  // Gross returns, such as 1.08, give the same portfolios as net ones.
  const areGross = risky.every((asset) => asset.mean > 0.9 && asset.mean < 1.5);
  const areLevels = !areGross && ratio > 2 && risky.every((asset) => asset.mean > 0);
  if (areLevels && mean > 1.5 && volatility >= 1) {
    return `${typical}. It looks as if ${asPrices}.${mean < 30 ? " If they are returns in percent, divide them by 100." : ""}`;
  }
  if ((areLevels && mean > 1.5) || (!areGross && mean > 0.3 && mean > 5 * volatility)) {
    return `${typical}. Either the means are in percent, and need dividing by 100, or ${asPrices}.`;
  }
  // Daily returns in percent swing as much as the wildest assets do in a year, but earn far less.
  const isDaily = volatility > 0.7 && mean < 0.1 * volatility && mean > 0 && cov.some((row, i) => row[i] > 1);
  if (volatility > WILD_VOLATILITY || isDaily) {
    const doubt = ratio > 0.6 && risky.every((asset) => asset.mean > 0) ? ` Or else ${asPrices}.` : "";
    return `${typical}, which looks like returns in percent. Then targets, rates and costs must be in percent too; or divide the returns by 100.${doubt}`;
  }
  return undefined;
}

function slipInLimits({ assets, lower, upper, limits, budget, turnover }: Mandate): string | undefined {
  if (Math.abs(budget) > 2) return undefined;
  const hasShorts = lower.some((bound) => bound < 0);
  // A cap of 100 or more is a way to write "no cap", in percent or not.
  const isPercent = (value: number, most = 1): boolean =>
    value < 100 && (hasShorts ? value >= HIGH_LEVERAGE : value > most * Math.max(1, budget));
  for (const [side, bounds] of Object.entries({ upper, lower })) {
    const i = bounds.findIndex((bound) => isPercent(bound));
    const whose = bounds.every((bound) => bound === bounds[i]) ? "" : ` of ${assets[i]}`;
    if (i >= 0) return advice(`The ${side} bound${whose}`, bounds[i]);
  }
  const isGroup = (coefficients: number[]): boolean => coefficients.every((value) => value === 0 || value === 1);
  const limit = limits.find(({ coefficients, value }) => isGroup(coefficients) && isPercent(value));
  if (limit) return advice(`The limit on ${limit.name}`, limit.value);
  return isPercent(turnover, 2) ? advice("The cap on turnover", turnover) : undefined;
}

function slipInGross({ gross, lower, budget }: Mandate): string | undefined {
  if (gross === undefined) return undefined;
  if (lower.every((bound) => bound >= 0)) {
    return 'The option gross has no effect without short sales. To allow them, make lower negative or "none".';
  }
  return Math.abs(budget) <= 2 && gross >= 100 && gross < 1000 ? advice("The cap on gross exposure", gross) : undefined;
}

/** Whole sentences about the target and the risk-free rate. */
export function slipsInTarget({ goal, target, riskFree, budget, means, cov }: Plan): string[] {
  const volatility = Math.sqrt(Math.max(...cov.map((row, i) => row[i])));
  const mean = Math.max(...(means ?? [0]).map(Math.abs));
  const tooHigh = (subject: string, value: number, scale: number): string[] =>
    value >= 1 && value > HIGH_LEVERAGE * scale && scale > 0 ? [advice(subject, value)] : [];
  const notes = tooHigh("The risk-free rate", goal === "sharpe" ? target : riskFree, mean);
  if (goal !== "return" && goal !== "risk") return notes;

  const scale = goal === "return" ? mean : volatility;
  if (Math.abs(budget) <= 2) return [...notes, ...tooHigh("The target", target, scale)];
  // Nearer, by ratio, to what one unit of money would give than to what the budget would.
  const isRate = budget >= MONEY && target > 0 && target < scale * Math.sqrt(budget) && target < 1;
  if (!isRate) return notes;
  return [
    ...notes,
    `With a budget of ${amount(budget)} the target is an amount, not a rate: ${percent(100 * target)} of the budget would be ${amount(target * budget)}.`,
  ];
}
