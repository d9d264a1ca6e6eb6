import { type Backtest, type Performance, type Period, backtest, performanceOf } from "../../portfolio";
import { someOf } from "../../portfolio/wording";
import { withCommas } from "../../solver/report/wording";
import { shared } from "../cache";
import { type CallContext, type Cell, CellError, type Grid, checkResultSize, toGrid } from "../grid";
import { type BacktestReading, readBacktest } from "./read-backtest";

const HEADINGS = ["Date", "Return", "Wealth", "Turnover", "Status"];

/** Runs a backtest, or recalls it. The result is shared: do not change it. */
export function runBacktest(
  { schedule, strategy, options }: BacktestReading,
  { onProgress }: CallContext = {},
): Backtest {
  const outcome = shared(
    ["backtest", schedule, strategy, options],
    () => backtest(schedule, strategy, { ...options, onProgress }),
    (result) => !("failure" in result),
  );
  if ("failure" in outcome) throw new CellError("#N/A", outcome.failure);
  return outcome;
}

export function showBacktest(args: readonly unknown[], context: CallContext): Grid {
  const reading = readBacktest(args);
  if (reading.result === "summary") return summary(reading, runBacktest(reading, context));
  const { dates, schedule } = reading;
  const header = [...HEADINGS, ...schedule.assets];
  checkResultSize(dates.length + 1, header.length, 'Give the option "result=summary", or use fewer dates or assets.');
  const rows = runBacktest(reading, context).periods.map((period, t) => [
    dates[t],
    period.return,
    period.wealth,
    period.turnover,
    statusOf(period, schedule.assets),
    ...period.weights,
  ]);
  return toGrid([header, ...rows]);
}

function statusOf({ refit, weights, wealth, unpriced }: Period, assets: string[]): string {
  const holds = weights.some(Boolean);
  const notes: string[] = [];
  if (refit && refit.status !== "optimal")
    notes.push(holds ? "The holdings are kept." : "Nothing is held.", refit.reason);
  if (unpriced.length > 0) notes.push(`No return for ${someOf(unpriced.map((i) => assets[i]))}: counted as 0.`);
  if (wealth === 0) notes.push("All wealth is lost.");
  const word = refit?.status ?? (holds ? "held" : "cash");
  return notes.length > 0 ? `${word}: ${notes.join(" ")}` : word;
}

const FIGURES: Record<string, keyof Performance> = {
  Return: "return",
  Volatility: "volatility",
  "Sharpe ratio": "sharpe",
  "Deepest drawdown": "drawdown",
  Turnover: "turnover",
  "Compound return": "compoundReturn",
  "Final wealth": "wealth",
};

function summary(reading: BacktestReading, run: Backtest): Grid {
  const { periodsAYear, rules } = reading.strategy;
  const sides = [run.periods, run.equal];
  const figures = sides.map((periods) => performanceOf(periods, periodsAYear, rules.riskFree));
  const count = (test: (period: Period) => unknown): Cell[] => sides.map((periods) => periods.filter(test).length);
  return toGrid([
    ["", "Portfolio", "Equal weights"],
    ...Object.entries(FIGURES).map(([name, key]) => [name, ...figures.map((each) => each[key] ?? "")]),
    ["Refits", ...count(({ refit }) => refit)],
    ["Failed refits", ...count(({ refit }) => refit && refit.status !== "optimal")],
    ["Notes", notesOnBacktest(reading, run).join(" ")],
  ]);
}

/** What the figures do not show. */
export function notesOnBacktest({ notes }: BacktestReading, { periods }: Backtest): string[] {
  const [reason] = periods.flatMap(({ refit }) => (refit && refit.status !== "optimal" ? refit.reason : []));
  const gaps = periods.filter(({ unpriced }) => unpriced.length > 0).length;
  return [
    ...(reason ? [`The first refit that failed says: ${reason}`] : []),
    ...(gaps > 0
      ? [`In ${withCommas(gaps)} of the rows an asset that was held has no return, which counted as 0.`]
      : []),
    ...notes,
  ];
}
