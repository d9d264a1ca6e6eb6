// The goals that read the covariance alone, each checked through a table of the assets' risks.
import type { Plan } from "../portfolio";
import { RESULTS, SHARES_ROW } from "./format";
import type { Page } from "./page";
import type { GoalCheck, Measures } from "./portfolio-goals";
import type { Blocks, Point } from "./subject";

type Terms = Measures & { weights: Point };

/** Undefined, with nothing laid out, for any other goal. */
export function checkRiskGoal(page: Page, { goal }: Plan, blocks: Blocks, terms: Terms): GoalCheck | undefined {
  if (goal === "parity") return checkParity(page, blocks, terms);
  return goal === "diversification" ? checkDiversification(page, blocks, terms) : undefined;
}

/** A share of risk less the share wanted is the slope of ½·ln(variance) − Σ share·ln(weight), in ln(weight). */
function checkParity(page: Page, { assets, covariance }: Blocks, { weights, variance }: Terms): GoalCheck {
  const count = weights.names.length;
  const row = (asset: number): string => covariance!.ref(asset, 0, 1, count);
  const given = assets?.line(SHARES_ROW, count);
  const table = page.table(RESULTS.risks, "asset", weights.names, [
    {
      title: "Share of risk",
      content: (asset) => `${weights.at(asset)}*SUMPRODUCT(${row(asset)},${weights.all})/${variance}`,
    },
    {
      title: "Share wanted",
      content: (asset) => (given ? `${assets!.ref(assets!.rowOf(SHARES_ROW), asset)}/SUM(${given})` : `1/${count}`),
    },
  ]);
  return {
    weights: () => ({ risk: "1" }),
    scale: 0,
    slope(asset) {
      const [found, wanted] = [table.ref(asset, 0), table.ref(asset, 1)];
      const terms = `ABS(${weights.at(asset)})*SUMPRODUCT(ABS(${row(asset)}*${weights.all}))/${variance}`;
      return { value: `${found}-${wanted}`, size: `${terms}+ABS(${wanted})` };
    },
  };
}

/** The ratio is pseudoconcave where its numerator is positive, so a stationary point there is the best. */
function checkDiversification(page: Page, { covariance }: Blocks, { weights, variance }: Terms): GoalCheck {
  const table = page.table(RESULTS.risks, "asset", weights.names, [
    { title: "Volatility", content: (asset) => `SQRT(${covariance!.ref(asset, asset)})` },
    { title: "Weighted", content: (asset, own) => `${weights.at(asset)}*${own("Volatility")}` },
  ]);
  const weighted = table.column("Weighted");
  return {
    condition: {
      label: "a weighted volatility above 0",
      left: `SUM(${weighted})`,
      size: `SUMPRODUCT(ABS(${weighted}))`,
      relation: ">=",
      right: "0",
      multiplier: 0,
    },
    weights: () => ({ risk: "1", reward: `${variance}/SUM(${weighted})` }),
    gain: (asset) => table.ref(asset, 0),
    scale: 1,
  };
}
