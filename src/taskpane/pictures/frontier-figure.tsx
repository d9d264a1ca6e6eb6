import * as Plot from "@observablehq/plot";
import type { ReactElement, ReactNode } from "react";
import type { Asset, PortfolioScene, Spot } from "../walk/portfolio-scene";
import { Figure, type Size } from "./figure";
import { atEdge, fitView } from "./fit";
import { contains, frame, type Point, type Viewport } from "./geometry";
import * as draw from "./marks";
import { COLOURS } from "./marks";
import { amountFormat, riskName, summarise } from "./weights-picture";

const MAX_NAMED_ASSETS = 30;
const MARGIN = 0.12;

const place = ({ volatility, downside, expectedReturn }: Asset | Spot): Point => [
  downside ?? volatility,
  expectedReturn ?? 0,
];

const ownOf = ({ own }: PortfolioScene): Spot | null => (typeof own === "string" ? null : own);

/** The view of the frontier and the formula's portfolio, and how many assets lie beyond it. */
export function frontierView(scene: PortfolioScene, points: Spot[]): { view: Viewport; beyond: number } {
  const assets = scene.assets.map(place);
  const view = fitView([...points, ownOf(scene) ?? points[0]].map(place), assets, MARGIN);
  return { view, beyond: assets.filter((at) => !contains(view, at)).length };
}

/** Assets beyond the same corner share one mark, and so one name. */
function assetNames({ assets }: PortfolioScene, view: Viewport): draw.Name[] {
  const names = new Map<string, draw.Name>();
  for (const asset of assets) {
    const at = contains(view, place(asset)) ? place(asset) : atEdge(view, place(asset)).at;
    const first = names.get(String(at));
    names.set(String(at), first ? { ...first, others: (first.others ?? 0) + 1 } : { name: asset.name, places: [at] });
  }
  return [...names.values()];
}

interface Props {
  scene: PortfolioScene;
  points: Spot[];
  showsAllAssets?: boolean;
  choice?: { index: number; onChoose(index: number): void };
  beside?: ReactNode;
}

/** The frontier at its own scale. Assets that are far from it are marked at the edge, unless all are to be shown. */
export function FrontierFigure({ scene, points, showsAllAssets, choice, beside }: Props): ReactElement {
  const own = ownOf(scene);
  const curve = points.map(place);
  const assets = scene.assets.map(place);
  const view = showsAllAssets
    ? frame([...curve, ...assets, place(own ?? points[0])], MARGIN)
    : frontierView(scene, points).view;
  const near = assets.filter((at) => contains(view, at));
  const far = assets.filter((at) => !contains(view, at));
  // Ticks are round numbers, but those of a short frontier differ only in their later digits.
  const tickFormat = amountFormat(scene, 6);

  const plot = (area: Size): Plot.PlotOptions => {
    return {
      x: { domain: view.x, label: riskName(scene), ticks: area.width / 65, tickFormat, grid: true },
      y: { domain: view.y, label: "return", ticks: area.height / 45, tickFormat, grid: true },
      marks: [
        Plot.dot(near, { className: "assets", r: 2.5, fill: COLOURS.contour }),
        draw.edgeMarks(far, view, { className: "far-assets", fill: COLOURS.contour }),
        scene.frontierCaveat
          ? Plot.dot(curve, { className: "frontier", r: 3, fill: COLOURS.path })
          : Plot.line(curve, { className: "frontier", stroke: COLOURS.path, strokeWidth: 2.5 }),
        assets.length <= MAX_NAMED_ASSETS ? draw.nameMarks(assetNames(scene, view), view, area, 11) : null,
        choice &&
          Plot.dot([curve[choice.index]], { className: "chosen", r: 6, stroke: COLOURS.accent, strokeWidth: 2.5 }),
        own && draw.optimumMark(place(own)),
        draw.border(),
      ],
    };
  };
  return (
    <Figure
      title="Efficient frontier"
      label="The efficient frontier and the assets, by risk and return"
      plot={plot}
      aspect={0.9}
      choices={choice && curve}
      onChoose={choice?.onChoose}
      beside={beside}
      legend={[
        { sample: scene.frontierCaveat ? "●" : "━", colour: COLOURS.path, text: "frontier" },
        own && { ...draw.LEGEND.optimum, text: "your portfolio" },
        !!choice && { sample: "○", colour: COLOURS.accent, text: "chosen" },
        near.length > 0 && { sample: "●", colour: COLOURS.contour, text: "assets" },
        far.length > 0 && { sample: "▸", colour: COLOURS.contour, text: "assets beyond the edge" },
      ]}
    >
      {own && `Your portfolio: ${summarise(scene, own).replace(/^./, (first) => first.toLowerCase())}.`}
    </Figure>
  );
}
