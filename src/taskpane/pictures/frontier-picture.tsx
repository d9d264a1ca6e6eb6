import { Button, Field, Slider } from "@fluentui/react-components";
import * as Plot from "@observablehq/plot";
import { useState, type ReactElement } from "react";
import type { Grid } from "../../cells/grid";
import { runFunction } from "../../functions/runner";
import type { Portfolio } from "../../portfolio";
import { writtenOn } from "../../formula";
import { FormulaText, Row } from "../components";
import { usePane } from "../pane-context";
import { useInsertFormula } from "../problem";
import { useAction } from "../use-action";
import type { PortfolioScene } from "../walk/portfolio-scene";
import { Figure } from "./figure";
import { frame, type Point } from "./geometry";
import * as draw from "./marks";
import { COLOURS } from "./marks";
import { pointCall } from "./point-call";
import { amountFormat, riskName, summarise, WeightsPicture } from "./weights-picture";

const MAX_NAMED_ASSETS = 30;

const place = ({ volatility, expectedReturn }: Pick<Portfolio, "volatility" | "expectedReturn">): Point => [
  volatility,
  expectedReturn ?? 0,
];

/** The frontier among the assets. A click or the slider chooses a point, whose weights and formula follow. */
export function FrontierPicture({ scene, points }: { scene: PortfolioScene; points: Portfolio[] }): ReactElement {
  const { problem } = usePane();
  const insertFormula = useInsertFormula();
  const inserting = useAction();
  const [choice, setChoice] = useState(0);
  const index = Math.min(choice, points.length - 1);
  const chosen = points[index];
  const own = typeof scene.own === "string" ? null : scene.own;
  const call = problem && pointCall(problem, index === 0 ? null : chosen.expectedReturn);

  const curve = points.map(place);
  const assets = scene.assets.map((asset) => ({ name: asset.name, at: place(asset) }));
  const view = frame([...curve, ...assets.map(({ at }) => at)], 0.1);
  const tickFormat = amountFormat(scene);
  const named = draw.placeNames(assets.length <= MAX_NAMED_ASSETS ? assets.map(({ at }) => [at]) : [], view);
  const plot: Plot.PlotOptions = {
    x: { domain: view.x, label: riskName(scene), ticks: 4, tickFormat, grid: true },
    y: { domain: view.y, label: "return", ticks: 5, tickFormat, grid: true },
    marks: [
      Plot.dot(
        assets.map(({ at }) => at),
        { className: "assets", r: 2.5, fill: COLOURS.contour },
      ),
      scene.frontierCaveat
        ? Plot.dot(curve, { className: "frontier", r: 3, fill: COLOURS.path })
        : Plot.line(curve, { className: "frontier", stroke: COLOURS.path, strokeWidth: 2.5 }),
      named.map((at, k) => draw.nameMark(assets[k].name, at, { dy: 10, fontSize: 10, fill: "currentColor" })),
      Plot.dot([curve[index]], { className: "chosen", r: 6, stroke: COLOURS.accent, strokeWidth: 2.5 }),
      own && draw.optimumMark(place(own)),
      draw.border(),
    ],
  };

  const insert = (): void =>
    inserting.run(async (signal) => {
      if (!call) return;
      // Only the result tells how far the formula will spill.
      const card = (await runFunction("PORTFOLIO", call.args, { signal })) as Grid;
      await insertFormula(call.formula, { rows: card.length, columns: card[0].length });
    });
  return (
    <>
      <Figure
        label="The efficient frontier and the assets, by risk and return"
        plot={plot}
        aspect={0.9}
        choices={curve}
        onChoose={setChoice}
        legend={[
          { sample: scene.frontierCaveat ? "●" : "━", colour: COLOURS.path, text: "frontier" },
          { sample: "●", colour: COLOURS.contour, text: "assets" },
          { sample: "○", colour: COLOURS.accent, text: "chosen" },
          own && { ...draw.LEGEND.optimum, text: "your portfolio" },
        ]}
      />
      <Field
        label="Choose a point"
        hint={points.length > 1 ? "Or click the frontier." : "The frontier is a single point."}
      >
        <Slider
          min={0}
          max={Math.max(1, points.length - 1)}
          value={index}
          disabled={points.length < 2}
          aria-valuetext={summarise(scene, chosen)}
          onChange={(_, { value }) => setChoice(value)}
        />
      </Field>
      <WeightsPicture label="Weights of the chosen point" scene={scene} portfolio={chosen} />
      <FormulaText>{call && writtenOn(problem.cell?.sheet ?? "", call.formula)}</FormulaText>
      <Row>
        <Button appearance="primary" disabledFocusable={inserting.busy} onClick={insert}>
          Insert at the selected cell
        </Button>
      </Row>
    </>
  );
}
