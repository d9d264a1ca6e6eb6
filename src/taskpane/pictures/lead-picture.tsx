import type { ReactNode } from "react";
import { Section } from "../components";
import type { OptimumScene } from "../walk/optimum";
import type { PortfolioScene } from "../walk/portfolio-scene";
import type { Call } from "../walk/subject";
import type { Walker } from "../walk/walker";
import { FrontierFigure } from "./frontier-figure";
import { OptimumPicture } from "./optimum-picture";
import { portfolioJob } from "./portfolio-pictures";
import { PrimalPicture } from "./primal-picture";
import { WealthPicture } from "./wealth-picture";
import { WeightsPicture } from "./weights-picture";
import { WithScene } from "./with-scene";

const MAX_BARS = 10;
/** Nobody has asked for this picture, so a large problem is not solved again for it. */
const MAX_CELLS = 100_000;

function cellsOf({ args }: Call): number {
  return args.reduce((sum, grid) => sum + (grid ? grid.length * grid[0].length : 0), 0);
}

/** The one most telling picture of the loaded problem, compact and without controls; or nothing. */
export function LeadPicture({ walker }: { walker: Walker | null }): ReactNode {
  if (!walker || cellsOf(walker.call) > MAX_CELLS) return null;
  const { call } = walker;
  if (call.name === "BACKTEST") {
    return (
      <WithScene key="backtest" job="backtestScene" call={call}>
        {(scene) => (
          <Section title="Wealth">
            <WealthPicture scene={scene} />
          </Section>
        )}
      </WithScene>
    );
  }
  const job = portfolioJob(call);
  if (job) {
    return (
      <WithScene key="portfolio" job={job} call={call}>
        {portfolioLead}
      </WithScene>
    );
  }
  return (
    <WithScene key="optimum" job="optimumScene" call={call}>
      {optimumLead}
    </WithScene>
  );
}

function portfolioLead(scene: PortfolioScene): ReactNode {
  const { frontier, own } = scene;
  if (typeof frontier !== "string" && frontier.length > 1) {
    return (
      <Section title="Efficient frontier">
        <FrontierFigure scene={scene} points={frontier} />
      </Section>
    );
  }
  if (!own || typeof own === "string" || scene.ownCaveat) return null;
  return (
    <Section title="Weights">
      <WeightsPicture title="Weights" scene={scene} portfolio={own} maxBars={MAX_BARS} />
    </Section>
  );
}

function optimumLead({ outline, plane, optimum }: OptimumScene): ReactNode {
  if (plane) return <PrimalPicture plane={plane} outline={outline} walk={null} optimum={optimum} isFinished={false} />;
  // A relaxation's values are not those on the sheet.
  if (optimum.status !== "optimal" || outline.relaxation) return null;
  return (
    <Section title="The optimum">
      <OptimumPicture optimum={optimum} outline={outline} maxBars={MAX_BARS} />
    </Section>
  );
}
