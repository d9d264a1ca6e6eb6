import { type Allocation, type Goal, type OptimalAllocation, type Plan, allocate } from "../../portfolio";
import { shared } from "../cache";
import { type CallContext, type Cell, CellError, type Grid, toColumn, toGrid } from "../grid";
import { describeSolution } from "../solving/solve-problem";
import { type PlanReading, readPlan } from "./read-plan";

/** Finds a plan's portfolio, or recalls it. The result is shared: do not change it. */
export function solvePlan({ plan, options, notes }: PlanReading, { onProgress }: CallContext = {}): Allocation {
  const allocation = shared(
    ["portfolio", plan, options],
    () => allocate(plan, { ...options, onProgress }),
    ({ status }) => status !== "not converged",
  );
  return { ...allocation, notes: [...allocation.notes, ...notes] };
}

export function showWeights(args: readonly unknown[], context: CallContext): Grid {
  const allocation = solvePlan(readPlan(args), context);
  if (allocation.status !== "optimal") throw new CellError("#N/A", describeSolution(allocation));
  return toColumn(allocation.weights);
}

export function showPortfolio(args: readonly unknown[], context: CallContext): Grid {
  const reading = readPlan(args);
  return portfolioCard(reading.plan, solvePlan(reading, context));
}

export function portfolioCard(plan: Plan, allocation: Allocation): Grid {
  const optimum = allocation.status === "optimal" ? allocation : allocation.best;
  const words = wordsFor(plan);
  const proof = plan.goal === "parity" ? "working out each share" : "the KKT conditions";
  const claim = allocation.search ? `${words.goal}.` : `${words.goal}, proved by ${proof}.`;
  return layOutCard(plan.assets, { ...words, claim }, allocation, optimum, optimum?.volatility);
}

type Shown = Omit<OptimalAllocation, "status" | "proof">;

/** The card, whatever its measure of risk. */
export function layOutCard(
  assets: string[],
  words: Record<"claim" | "measure" | "risk" | "ratio", string>,
  { status, notes }: Pick<Allocation, "status" | "notes">,
  optimum?: Shown,
  risk?: number,
): Grid {
  return toGrid([
    ["Status", status, (status === "optimal" ? [words.claim, ...notes] : notes).join(" ")],
    ["Return", optimum?.expectedReturn ?? ""],
    [words.risk, risk ?? ""],
    [words.ratio, optimum?.sharpe ?? ""],
    ...(optimum ? details(assets, optimum, words.measure) : []),
  ]);
}

function details(assets: string[], { weights, riskShares, binding }: Shown, measure: string): Cell[][] {
  return [
    [],
    ["Asset", "Weight", "Share of risk"],
    ...assets.map((name, i) => [name, weights[i], riskShares?.[i] ?? ""]),
    [],
    ["Binding constraint", `Price in ${measure}`, "Limit"],
    ...binding.map(({ name, price, limit }) => [name, price ?? "", limit]),
  ];
}

function wordsFor({ goal, benchmark, shares }: Plan): Record<"goal" | "measure" | "risk" | "ratio", string> {
  const [risk, ratio] = benchmark ? ["Tracking error", "Information ratio"] : ["Volatility", "Sharpe ratio"];
  const inSentence = benchmark ? ratio.toLowerCase() : ratio;
  const [description, measure] = (
    {
      variance: [`The least ${risk.toLowerCase()}`, "variance"],
      return: [`The least ${risk.toLowerCase()} for the target return`, "variance"],
      risk: [`The most return within the ${risk.toLowerCase()} cap`, "return"],
      sharpe: [`The best ${inSentence}`, inSentence],
      utility: ["The most utility", "utility"],
      parity: [shares ? "The given shares of risk" : "Equal shares of risk", "variance"],
      diversification: ["The most diversification", "diversification ratio"],
    } satisfies Record<Goal, string[]>
  )[goal];
  return { goal: description, measure, risk, ratio };
}
