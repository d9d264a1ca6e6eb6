// What the snapshots of all portfolios share, whatever their measure of risk.
import type { Mandate, Proof } from "../portfolio";
import { listConstraints } from "../solver";
import { NUMBER_FORMATS } from "../workbook/sheet-styles";
import type { Multipliers } from "./choices";
import type { Block, Page } from "./page";
import { type Blocks, type Condition, type Kink, type Point, rowConditions } from "./subject";

export const WEIGHTS = "Weights";

/** The weights, and under them an empty cell for each figure. */
export function layOutWeights(page: Page, { assets, budget }: Mandate, weights: number[], figures: string[]): Block {
  const card = page.solution(assets, [[WEIGHTS, ...weights], ...figures.map((label) => [label, ""])]);
  if (budget === 1) page.sheet.style(card.part(0, 0, 1, weights.length), { numberFormat: NUMBER_FORMATS.percent });
  return card;
}

/** The user's limits, then the budget. `multiplier` takes a row of the programme, where the budget is first. */
export function limitConditions(blocks: Blocks, weights: Point, multiplier: (row: number) => number): Condition[] {
  return [
    ...rowConditions(blocks.constraints, weights, (row) => multiplier(1 + row)),
    {
      label: "the budget",
      left: `SUM(${weights.all})`,
      size: `SUMPRODUCT(${weights.sizes})`,
      relation: "=",
      right: blocks.settings!.line("budget")!,
      multiplier: multiplier(0),
      acts: "all",
    },
  ];
}

/** Σ|amounts| is at most `right`. */
export function capCondition(
  label: string,
  amounts: string,
  right: string,
  weights: Point,
  multiplier: number,
): Condition {
  const [left, size] = [`SUMPRODUCT(ABS(${amounts}))`, `SUMPRODUCT(${weights.sizes})`];
  return { label, left, size, relation: "<=", right, multiplier };
}

export function grossKink(price: string, weight: string): Kink {
  return { title: "Price of gross", weight: price, offset: weight, isAtKink: `${weight}=0` };
}

/** The multipliers of the bounds on weights. The proof has them on its legs. */
export function boundMultipliers(
  { problem, lambda, base, legs }: Pick<Proof, "problem" | "lambda" | "base" | "legs">,
  scale = 1,
): Multipliers {
  const multipliers = { lower: base.map(() => 0), upper: base.map(() => 0) };
  listConstraints(problem).forEach(({ kind, index }, place) => {
    const side = kind !== "row" && legs[index].stops[kind];
    if (side) multipliers[side][legs[index].asset] += lambda[place] * scale;
  });
  return multipliers;
}
