import type { ReactElement } from "react";
import type { Performance } from "../../portfolio";
import { Notice, NumberTable, Section, View } from "../components";
import { formatNumber, formatPercent } from "../format";
import type { BacktestScene } from "../walk/backtest-scene";
import type { Call } from "../walk/subject";
import { HoldingsPicture } from "./holdings-picture";
import { WealthPicture } from "./wealth-picture";
import { WithScene } from "./with-scene";

const FIGURES: [name: string, key: keyof Performance, format: typeof formatNumber][] = [
  ["Return a year", "return", formatPercent],
  ["Volatility a year", "volatility", formatPercent],
  ["Sharpe ratio", "sharpe", formatNumber],
  ["Deepest drawdown", "drawdown", formatPercent],
  ["Turnover a year", "turnover", formatPercent],
];

export function BacktestPictures({ call }: { call: Call }): ReactElement {
  return (
    <WithScene job="backtestScene" call={call} waiting="Running the backtest…">
      {(scene) => <Pictures scene={scene} />}
    </WithScene>
  );
}

function Pictures({ scene }: { scene: BacktestScene }): ReactElement {
  const rows = FIGURES.map(([name, key, format]) => [
    scene.isYearly ? name : name.replace("year", "period"),
    ...[scene.own, scene.equal].map(({ performance: { [key]: value } }) => (value === null ? "" : format(value, 3))),
  ]);
  const summary = <NumberTable label="Summary" columns={["Figure", "Portfolio", "Equal weights"]} rows={rows} />;
  return (
    <View>
      <Section title="Wealth">
        <WealthPicture scene={scene} beside={summary} />
        {summary}
        {scene.notes.length > 0 && <Notice intent="warning">{scene.notes.join(" ")}</Notice>}
      </Section>
      <Section title="Weights over time">
        <HoldingsPicture scene={scene} />
      </Section>
    </View>
  );
}
