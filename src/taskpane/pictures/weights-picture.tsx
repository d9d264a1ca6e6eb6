import type { ReactElement } from "react";
import { countOf } from "../../solver/report/wording";
import { formatNumber, formatPercent } from "../format";
import type { PortfolioScene, Spot } from "../walk/portfolio-scene";
import { barPlot, BARS_ASPECT, chooseBars, speakBars } from "./bars";
import { Figure } from "./figure";
import { tickLabel } from "./marks";

interface Props {
  title: string;
  scene: PortfolioScene;
  portfolio: Spot;
  maxBars?: number;
}

/** Weights are shares of a budget of 1; with any other budget they are amounts. */
export function amountFormat({ budget }: PortfolioScene, digits = 3): (value: number) => string {
  return (value) => (Math.abs(budget) <= 2 ? formatPercent(value, digits) : tickLabel(value));
}

export function riskName({ hasBenchmark, downside }: PortfolioScene): string {
  return downside ?? (hasBenchmark ? "tracking error" : "volatility");
}

export function summarise(scene: PortfolioScene, { expectedReturn, volatility, downside, sharpe }: Spot): string {
  const format = amountFormat(scene);
  const parts = [
    expectedReturn !== null && `return ${format(expectedReturn)}`,
    `${riskName(scene)} ${format(downside ?? volatility)}`,
    sharpe !== null && `${scene.hasBenchmark ? "information" : "Sharpe"} ratio ${formatNumber(sharpe, 3)}`,
  ];
  return parts
    .filter(Boolean)
    .join(", ")
    .replace(/^./, (first) => first.toUpperCase());
}

/** A bar an asset. Among many assets, only the largest positions get one. */
export function WeightsPicture({ title, scene, portfolio, maxBars }: Props): ReactElement {
  const format = amountFormat(scene);
  const all = portfolio.weights.map((value, j) => ({ value, name: scene.assets[j].name }));
  const { bars, rest } = chooseBars(all, maxBars);
  return (
    <Figure
      title={title}
      label={`${title}: ${speakBars(bars, format)}`}
      plot={(area) => barPlot(bars, format, area)}
      aspect={BARS_ASPECT}
    >
      {summarise(scene, portfolio)}.
      {bars.length < all.length && ` It holds ${bars.length + rest.length} of ${countOf(all.length, "asset")}.`}
      {rest.length > 0 &&
        ` The ${rest.length} smallest, not drawn, add up to ${format(rest.reduce((sum, { value }) => sum + value, 0))}.`}
    </Figure>
  );
}
