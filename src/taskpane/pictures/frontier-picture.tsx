import { Button, Field, Slider, Switch } from "@fluentui/react-components";
import { useState, type ReactElement } from "react";
import type { Grid } from "../../cells/grid";
import { runFunction } from "../../functions/runner";
import { writtenOn } from "../../formula";
import { FormulaText, Row } from "../components";
import { usePane } from "../pane-context";
import { useInsertFormula } from "../problem";
import { useAction } from "../use-action";
import type { PortfolioScene, Spot } from "../walk/portfolio-scene";
import { FrontierFigure, frontierView } from "./frontier-figure";
import { pointCall } from "./point-call";
import { summarise, WeightsPicture } from "./weights-picture";

/** The frontier among the assets. A click or the slider chooses a point, whose weights and formula follow. */
export function FrontierPicture({ scene, points }: { scene: PortfolioScene; points: Spot[] }): ReactElement {
  const { problem } = usePane();
  const insertFormula = useInsertFormula();
  const inserting = useAction();
  const [choice, setChoice] = useState(0);
  const [showsAllAssets, setShowsAllAssets] = useState(false);
  const index = Math.min(choice, points.length - 1);
  const chosen = points[index];
  const call = problem && pointCall(problem, index === 0 ? null : chosen.expectedReturn, scene.targetIsRate);

  const insert = (): void =>
    inserting.run(async (signal) => {
      if (!call) return;
      // Only the result tells how far the formula will spill.
      const card = (await runFunction(call.name, call.args, { signal })) as Grid;
      await insertFormula(call.formula, { name: call.name, result: card });
    });
  const chooser = (
    <>
      {frontierView(scene, points).beyond > 0 && (
        <Switch
          label="Show every asset"
          checked={showsAllAssets}
          onChange={(_, { checked }) => setShowsAllAssets(checked)}
        />
      )}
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
      <WeightsPicture title="Weights of the chosen point" scene={scene} portfolio={chosen} />
    </>
  );
  return (
    <>
      <FrontierFigure
        scene={scene}
        points={points}
        showsAllAssets={showsAllAssets}
        choice={{ index, onChoose: setChoice }}
        beside={chooser}
      />
      {chooser}
      <FormulaText>{call && writtenOn(problem.cell?.sheet ?? "", call.formula)}</FormulaText>
      <Row>
        <Button appearance="primary" disabledFocusable={inserting.busy} onClick={insert}>
          Insert at the selected cell
        </Button>
      </Row>
    </>
  );
}
