import { Spinner } from "@fluentui/react-components";
import { useEffect, useState, type ReactElement } from "react";
import { Hint, Notice, Section, View } from "../components";
import { messageOf } from "../format";
import { inWorker } from "../walk/in-worker";
import type { PortfolioScene } from "../walk/portfolio-scene";
import type { Call } from "../walk/subject";
import { FrontierPicture } from "./frontier-picture";
import { WeightsPicture } from "./weights-picture";

export function isPortfolio({ name }: Call): boolean {
  return name === "PORTFOLIO" || name === "WEIGHTS" || name === "FRONTIER";
}

/** The scene, or why there is none. After an edit the last one stays up, marked as stale, so the view holds still. */
function usePortfolioScene(call: Call): { scene?: PortfolioScene | string; isStale: boolean } {
  const [found, setFound] = useState<{ call: Call; scene: PortfolioScene | string }>();
  const isStale = found?.call !== call;
  useEffect(() => {
    if (!isStale) return undefined;
    const job = new AbortController();
    void inWorker(job.signal, (jobs) => jobs.portfolioScene(call))
      .catch(messageOf)
      .then((scene) => job.signal.aborted || setFound({ call, scene }));
    return () => job.abort();
  }, [call, isStale]);
  return { scene: found?.scene, isStale };
}

export function PortfolioPictures({ call }: { call: Call }): ReactElement {
  const { scene, isStale } = usePortfolioScene(call);
  if (scene === undefined) return <Spinner size="small" label="Tracing the frontier…" />;
  return (
    <div inert={isStale} style={{ opacity: isStale ? 0.4 : 1 }}>
      {typeof scene === "string" ? <Notice intent="error">{scene}</Notice> : <Pictures scene={scene} />}
    </div>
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
            <WeightsPicture label="Weights" scene={scene} portfolio={own} />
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
