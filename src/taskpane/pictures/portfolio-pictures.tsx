import type { ReactElement } from "react";
import { Hint, Notice, Section, View } from "../components";
import type { PortfolioScene } from "../walk/portfolio-scene";
import type { Call } from "../walk/subject";
import { FrontierPicture } from "./frontier-picture";
import { WeightsPicture } from "./weights-picture";
import { WithScene } from "./with-scene";

export function isPortfolio({ name }: Call): boolean {
  return name === "PORTFOLIO" || name === "WEIGHTS" || name === "FRONTIER";
}

export function PortfolioPictures({ call }: { call: Call }): ReactElement {
  return (
    <WithScene job="portfolioScene" call={call} waiting="Tracing the frontier…">
      {(scene) => <Pictures scene={scene} />}
    </WithScene>
  );
}

function Pictures({ scene }: { scene: PortfolioScene }): ReactElement {
  const { own, ownCaveat, frontier, frontierCaveat } = scene;
  return (
    <View>
      {own && (
        <Section title="Weights">
          {ownCaveat && <Notice intent="warning">{ownCaveat}</Notice>}
          {typeof own === "string" ? (
            <Notice intent="warning">{own}</Notice>
          ) : (
            <WeightsPicture title="Weights" scene={scene} portfolio={own} />
          )}
        </Section>
      )}
      <Section title="Efficient frontier">
        {frontierCaveat && <Hint>{frontierCaveat}</Hint>}
        {typeof frontier === "string" ? (
          <Notice intent="info">{frontier}</Notice>
        ) : (
          <FrontierPicture scene={scene} points={frontier} />
        )}
      </Section>
    </View>
  );
}
