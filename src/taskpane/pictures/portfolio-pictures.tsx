import type { ReactElement } from "react";
import { Hint, Notice, Section, View } from "../components";
import type { PortfolioScene } from "../walk/portfolio-scene";
import type { Call } from "../walk/subject";
import { FrontierPicture } from "./frontier-picture";
import { WeightsPicture } from "./weights-picture";
import { WithScene } from "./with-scene";

/** The job that makes a portfolio formula's scene; undefined for any other formula. */
export function portfolioJob({ name }: Call): "portfolioScene" | "downsideScene" | undefined {
  if (name === "DOWNSIDE") return "downsideScene";
  return name === "PORTFOLIO" || name === "WEIGHTS" || name === "FRONTIER" ? "portfolioScene" : undefined;
}

export function PortfolioPictures({ call }: { call: Call }): ReactElement {
  return (
    <WithScene job={portfolioJob(call)!} call={call} waiting="Tracing the frontier…">
      {(scene) => <Pictures scene={scene} />}
    </WithScene>
  );
}

function Pictures({ scene }: { scene: PortfolioScene }): ReactElement {
  const { own, ownCaveat, frontier, frontierCaveat, frontierNote = frontierCaveat } = scene;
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
        {frontierNote && <Hint>{frontierNote}</Hint>}
        {typeof frontier === "string" ? (
          <Notice intent="info">{frontier}</Notice>
        ) : (
          <FrontierPicture scene={scene} points={frontier} />
        )}
      </Section>
    </View>
  );
}
