import type { ReactElement } from "react";
import { countOf } from "../../solver/report/wording";
import type { BacktestScene } from "../walk/backtest-scene";
import { Figure } from "./figure";
import { holdingsAsRows } from "./holdings-rows";
import { holdingsAsStack } from "./holdings-stack";
import { failureLegend } from "./over-time";

/** A stack of more bands than this cannot be followed. */
const MAX_STACKED = 14;

/** The weights over time: stacked, or among many assets as a row for each. */
export function HoldingsPicture({ scene }: { scene: BacktestScene }): ReactElement {
  const held = scene.bands.length;
  const { caption, legend, ...picture } = held > MAX_STACKED ? holdingsAsRows(scene) : holdingsAsStack(scene);
  return (
    <Figure
      {...picture}
      title="Weights over time"
      label="The weights over time"
      legend={[...legend, failureLegend(scene)]}
    >
      {held === 0 ? "Nothing is ever held." : `It holds ${countOf(held, "asset")} at one time or another. ${caption}`}
    </Figure>
  );
}
