import { useEffect, useState, type ReactElement } from "react";
import { createPortal } from "react-dom";
import { Notice, Section } from "../components";
import { messageOf } from "../format";
import { Controls } from "../step/controls";
import { NearbyWalk, SingularNotice } from "../step/singular";
import { GoToCycle } from "../step/walk-tools";
import { Working } from "../step/working";
import type { Frame } from "../walk/frame";
import type { Outline } from "../walk/outline";
import type { Pair, Scenes } from "../walk/scenes";
import { useWalkerState } from "../walk/use-walker";
import type { Walker } from "../walk/walker";
import { DualPicture } from "./dual-picture";
import { useLargeView } from "./figure";
import { OptimumPicture } from "./optimum-picture";
import { PrimalPicture } from "./primal-picture";
import { ResidualPicture } from "./residual-picture";

/** Scenes with the frame that they were made for, so that a picture never mixes two moments. */
type Drawing = { frame: Frame; scenes: Scenes };

/** The last drawing stays up while the next is made, and during a long run. A string says what went wrong. */
function useDrawing(walker: Walker, pair: Pair | null): Drawing | string | null {
  const { frame, runningTo, optimum, settings } = useWalkerState(walker);
  const [drawing, setDrawing] = useState<Drawing | string | null>(null);
  // The multipliers of the user's own problem have no place on the dual of Q + εI.
  const optimalLambda = optimum?.status === "optimal" && !settings.ridge ? optimum.lambda : null;
  useEffect(() => {
    if (!frame || runningTo !== null) return;
    const request = { tick: frame.tick, lambda: frame.readings.lambda, pair, optimalLambda };
    // The worker answers in order, so the last drawing to arrive is the last one asked for.
    void walker
      .ask((session) => session.scenes(request))
      .then((scenes) => ({ frame, scenes }), messageOf)
      .then(setDrawing);
  }, [walker, frame, runningTo, pair, optimalLambda]);
  return drawing;
}

/** The pictures of the walk, under the controls that move it. */
export function WalkPictures({ walker, outline }: { walker: Walker; outline: Outline }): ReactElement {
  const { frame, plane, optimum, finish, settings } = useWalkerState(walker);
  const [pair, setPair] = useState<Pair | null>(null);
  const drawing = useDrawing(walker, pair);
  const large = useLargeView();
  useEffect(() => walker.findOptimum(), [walker]);
  if (typeof drawing === "string") return <Notice intent="error">{drawing}</Notice>;

  const shared = { outline, isFinished: finish === "shown" };
  const path = drawing?.scenes.primal;
  const dual = drawing?.scenes.dual;
  const head = (
    <>
      {frame && <Controls walker={walker} />}
      {outline.relaxation && <Notice intent="info">{outline.relaxation}</Notice>}
      {settings.ridge && <SingularNotice ridge={settings.ridge} />}
      {large && frame && finish === "no" && <Working frame={frame} outline={outline} isNearby={!!settings.ridge} />}
    </>
  );
  const goToCycle = frame && <GoToCycle walker={walker} />;
  return (
    <>
      {large ? createPortal(head, large.above) : head}
      {plane && (path || !frame) && (
        <PrimalPicture
          {...shared}
          plane={plane}
          optimum={optimum}
          walk={path ? { frame: drawing.frame, path } : null}
        />
      )}
      {!frame && <SingularNotice ridge={undefined} />}
      {!plane && optimum && optimum.status !== "optimal" && <Notice intent="warning">{optimum.notes[0]}</Notice>}
      {dual && <DualPicture {...shared} scene={dual} frame={drawing.frame} pair={pair ?? dual.pair} onPair={setPair} />}
      {drawing && (
        <ResidualPicture residuals={drawing.scenes.residuals} frame={drawing.frame} tolerance={outline.tolerance} />
      )}
      {!plane && optimum?.status === "optimal" && (
        <Section title={outline.relaxation ? "The relaxation's optimum" : "The optimum"}>
          <OptimumPicture optimum={optimum} outline={outline} />
        </Section>
      )}
      {large ? createPortal(goToCycle, large.below) : goToCycle}
      {!frame && <NearbyWalk walker={walker} outline={outline} />}
    </>
  );
}
