import * as Plot from "@observablehq/plot";
import type { ReactElement } from "react";
import { countOf } from "../../solver/report/wording";
import { formatNumber, formatPercent } from "../format";
import type { Portfolio } from "../../portfolio";
import type { PortfolioScene } from "../walk/portfolio-scene";
import { Figure } from "./figure";
import { COLOURS, shorten, tickLabel } from "./marks";

const MAX_BARS = 20;
const BAR_PIXELS = 19;
const LETTER_PIXELS = 6.6;

interface Props {
  label: string;
  scene: PortfolioScene;
  portfolio: Portfolio;
}

/** Weights are shares of a budget of 1; with any other budget they are amounts. */
export function amountFormat({ budget }: PortfolioScene): (value: number) => string {
  return (value) => (Math.abs(budget) <= 2 ? formatPercent(value, 3) : tickLabel(value));
}

export function riskName({ hasBenchmark }: PortfolioScene): string {
  return hasBenchmark ? "tracking error" : "volatility";
}

export function summarise(scene: PortfolioScene, { expectedReturn, volatility, sharpe }: Portfolio): string {
  const format = amountFormat(scene);
  const parts = [
    expectedReturn !== null && `return ${format(expectedReturn)}`,
    `${riskName(scene)} ${format(volatility)}`,
    sharpe !== null && `${scene.hasBenchmark ? "information" : "Sharpe"} ratio ${formatNumber(sharpe, 3)}`,
  ];
  return parts
    .filter(Boolean)
    .join(", ")
    .replace(/^./, (first) => first.toUpperCase());
}

/** A bar an asset. Among many assets, only the largest positions get one. */
export function WeightsPicture({ label, scene, portfolio }: Props): ReactElement {
  const format = amountFormat(scene);
  const all = portfolio.weights.map((weight, index) => ({ index, weight, name: scene.assets[index].name }));
  const held = all.filter(({ weight }) => weight !== 0).sort((a, b) => Math.abs(b.weight) - Math.abs(a.weight));
  const bars = all.length <= MAX_BARS ? all : held.slice(0, MAX_BARS);
  const rest = held.slice(MAX_BARS);
  const longest = Math.max(0, ...bars.map(({ name }) => shorten(name).length));
  const weights = bars.map(({ weight }) => weight);

  const plot: Plot.PlotOptions = {
    height: BAR_PIXELS * bars.length + 8,
    marginLeft: 14 + LETTER_PIXELS * longest,
    marginRight: 52,
    marginTop: 4,
    marginBottom: 4,
    x: { axis: null, domain: [Math.min(0, ...weights), Math.max(0, ...weights)] },
    y: {
      type: "band",
      domain: bars.map(({ index }) => index),
      label: null,
      tickSize: 0,
      tickFormat: (index: number) => shorten(all[index].name),
    },
    color: { type: "identity" },
    marks: [
      Plot.barX(bars, {
        className: "weights",
        x: "weight",
        y: "index",
        fill: ({ weight }) => (weight < 0 ? COLOURS.accent : COLOURS.path),
      }),
      Plot.text(bars, { y: "index", text: ({ weight }) => format(weight), frameAnchor: "right", dx: 50 }),
      Plot.ruleX([0], { stroke: COLOURS.contour }),
    ],
  };
  const spoken = bars.map(({ name, weight }) => `${name} ${format(weight)}`).join(", ");
  return (
    <Figure label={`${label}: ${spoken}`} plot={plot}>
      {summarise(scene, portfolio)}.
      {all.length > MAX_BARS && ` It holds ${held.length} of ${countOf(all.length, "asset")}.`}
      {rest.length > 0 &&
        ` The ${rest.length} smallest, not drawn, add up to ${format(rest.reduce((sum, { weight }) => sum + weight, 0))}.`}
    </Figure>
  );
}
