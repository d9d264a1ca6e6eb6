import { type Failure, type OptimalDownside, RISK_NAMES, leastDownside } from "../../portfolio";
import { shared } from "../cache";
import type { CallContext, Grid } from "../grid";
import { layOutCard } from "./portfolio-card";
import { type DownsideReading, readDownside } from "./read-downside";

/** Finds a plan's portfolio, or recalls it. The result is shared: do not change it. */
export function solveDownside(
  { plan, options, notes }: DownsideReading,
  { onProgress }: CallContext = {},
): OptimalDownside | Failure {
  const allocation = shared(
    ["downside", plan, options],
    () => leastDownside(plan, { ...options, onProgress }),
    ({ status }) => status !== "not converged",
  );
  const period = plan.target !== null && allocation.status === "infeasible" ? ["The target is for one period."] : [];
  return { ...allocation, notes: [...allocation.notes, ...period, ...notes] };
}

export function showDownside(args: readonly unknown[], context: CallContext): Grid {
  const reading = readDownside(args);
  const { assets, measure, target } = reading.plan;
  const allocation = solveDownside(reading, context);
  const optimum = allocation.status === "optimal" ? allocation : undefined;
  const name = RISK_NAMES[measure];
  const claim = `The least ${name}${target === null ? "" : " for the target return"}, proved by the KKT conditions.`;
  const words = { claim, measure: name, risk: name[0].toUpperCase() + name.slice(1), ratio: "Sharpe ratio" };
  return layOutCard(assets, words, allocation, optimum, optimum?.risk);
}
