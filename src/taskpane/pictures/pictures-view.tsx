import { Radio, RadioGroup } from "@fluentui/react-components";
import { useState, type ReactElement } from "react";
import { View } from "../components";
import { NoProblem, WalkGate } from "../step/walk-gate";
import { whyNoWalk } from "../walk/no-walk";
import type { Walker } from "../walk/walker";
import { BacktestPictures } from "./backtest-pictures";
import { Gallery } from "./figure";
import { portfolioJob, PortfolioPictures } from "./portfolio-pictures";
import { WalkPictures } from "./walk-pictures";

export function PicturesView({ walker }: { walker: Walker | null }): ReactElement {
  const [topic, setTopic] = useState("portfolio");
  if (!walker) return <NoProblem />;
  const isPortfolio = portfolioJob(walker.call) !== undefined;
  const hasChoice = isPortfolio && !whyNoWalk(walker.call.name);
  return (
    <View>
      {hasChoice && (
        <RadioGroup
          layout="horizontal"
          aria-label="Pictures of"
          value={topic}
          onChange={(_, { value }) => setTopic(value)}
        >
          <Radio value="portfolio" label="The portfolio" />
          <Radio value="walk" label="The walk" />
        </RadioGroup>
      )}
      <Gallery>
        {walker.call.name === "BACKTEST" ? (
          <BacktestPictures call={walker.call} />
        ) : isPortfolio && !(hasChoice && topic === "walk") ? (
          <PortfolioPictures call={walker.call} />
        ) : (
          <WalkGate walker={walker}>{(outline) => <WalkPictures walker={walker} outline={outline} />}</WalkGate>
        )}
      </Gallery>
    </View>
  );
}
