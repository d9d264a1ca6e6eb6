// Each measure of downside risk as formulas: a table with a row for each scenario, and what follows from it.
import type { DownsideMeasure, OptimalDownside } from "../portfolio";
import { RESULTS } from "./format";
import type { Block, Page, TableColumn } from "./page";
import type { Condition, Point, Sealed, Slope } from "./subject";

export const VALUE_AT_RISK = "Value at risk";

export interface Places {
  page: Page;
  card: Block;
  scenarios: Block;
  settings: Block;
  weights: Point;
}

export interface RiskCheck {
  /** It has the columns "Return" and "Size". */
  table: Block;
  risk: string;
  /** What the scenarios' own multipliers must meet. */
  conditions: Condition[];
  sealed: Sealed[];
  /** The risk's slope in the weight of the asset whose returns are at this address. */
  slope(returns: string): Slope;
}

function layOutScenarios({ page, scenarios, weights }: Places, more: TableColumn[]): Block {
  const returns = (row: number): string => scenarios.ref(row, 0, 1, weights.names.length);
  const labels = scenarios.section.rows.map(([label]) => String(label));
  return page.table(RESULTS.outcomes, "scenario", labels, [
    { title: "Return", content: (row) => `SUMPRODUCT(${returns(row)},${weights.all})` },
    { title: "Size", content: (row) => `SUMPRODUCT(ABS(${returns(row)})*${weights.sizes})` },
    ...more,
  ]);
}

/**
 * Any loss z gives a figure that is at least these weights' CVaR. Any probabilities within the cap give every portfolio
 * a mean loss that is at most its CVaR. So where the two meet, and no weights have a lower mean loss, CVaR is least.
 */
function checkCvar(places: Places, { proof: { stress } }: OptimalDownside): RiskCheck {
  const { page, card, settings, scenarios } = places;
  const z = card.line(VALUE_AT_RISK)!;
  const table = layOutScenarios(places, [
    { title: "Loss past VaR", content: (_, own) => `MAX(0,-${own("Return")}-${z})` },
    { title: "Probability", content: (row) => ({ value: stress[row] }) },
  ]);
  const [returns, sizes, excess, chances] = ["Return", "Size", "Loss past VaR", "Probability"].map((title) =>
    table.column(title),
  );
  const box = page.sheet.style(table.part(0, 3, table.height), "result");
  const tail = `MAX(1,(1-${settings.line("level")})*${scenarios.height})`;
  const rule = (label: string, left: string, relation: "=" | "<=", right: string, size = left): Condition => ({
    label,
    left,
    size,
    relation,
    right,
    multiplier: 0,
  });
  const terms = `SUMPRODUCT(${chances},${sizes})+SUM(${sizes})/${scenarios.height}`;
  return {
    table,
    risk: `${z}+SUM(${excess})/${tail}`,
    conditions: [
      rule("probabilities sum to 1", `SUM(${chances})`, "=", "1"),
      rule("no probability is negative", `SUMPRODUCT(1*(${chances}<0))`, "=", "0"),
      rule("the cap on a probability", `MAX(${chances})`, "<=", `1/${tail}`),
      rule("CVaR is the mean loss by them", card.line("CVaR")!, "=", `-SUMPRODUCT(${chances},${returns})`, terms),
    ],
    sealed: [{ label: "Probability", box, values: Array.from(stress, (chance) => [chance]) }],
    slope: (asset) => ({ value: `-SUMPRODUCT(${asset},${chances})`, size: `SUMPRODUCT(ABS(${asset}*${chances}))` }),
  };
}

function checkSemivariance(places: Places): RiskCheck {
  const [threshold, count] = [places.settings.line("threshold")!, places.scenarios.height];
  const table = layOutScenarios(places, [
    { title: "Shortfall", content: (_, own) => `MAX(0,${threshold}-${own("Return")})` },
    {
      title: "Its size",
      // A return that rounding has put a hair above the threshold here may have been below it in the solver.
      content(_, own) {
        const size = `${own("Size")}+ABS(${threshold})`;
        return `IF(${own("Return")}-${threshold}<=1E-12*(${size}),${size},0)`;
      },
    },
  ]);
  const [shortfalls, sizes] = [table.column("Shortfall"), table.column("Its size")];
  return {
    table,
    risk: `SUMPRODUCT(${shortfalls},${shortfalls})/${count}`,
    conditions: [],
    sealed: [],
    slope: (asset) => ({
      value: `-2*SUMPRODUCT(${asset},${shortfalls})/${count}`,
      size: `2*SUMPRODUCT(ABS(${asset})*${sizes})/${count}`,
    }),
  };
}

export const RISK_CHECKS: Record<DownsideMeasure, (places: Places, optimum: OptimalDownside) => RiskCheck> = {
  cvar: checkCvar,
  semivariance: checkSemivariance,
};
