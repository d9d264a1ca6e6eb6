import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { Hint, Notice, View } from "../components";
import { usePane } from "../pane-context";
import { whyNoWalk } from "../walk/no-walk";
import type { Outline } from "../walk/outline";
import { useWalkerState } from "../walk/use-walker";
import type { Walker } from "../walk/walker";
import { CardSteps } from "./card-steps";
import { Controls } from "./controls";
import { ExactFinish } from "./exact-finish";
import { ReadingTables } from "./readings";
import { NearbyWalk, ShowOptimum, SingularNotice } from "./singular";
import { useRowPointer } from "./use-row-pointer";
import { describeSource, NoProblem, WalkGate } from "./walk-gate";
import { WalkTools } from "./walk-tools";
import { Working } from "./working";

export function StepView({ walker }: { walker: Walker | null }): ReactElement {
  const { showTab } = usePane();
  if (!walker) return <NoProblem />;
  const reason = whyNoWalk(walker.call.name);
  if (reason) {
    return (
      <Notice intent="info" actions={<Button onClick={() => showTab("Pictures")}>See its pictures</Button>}>
        {reason}
      </Notice>
    );
  }
  return <WalkGate walker={walker}>{(outline) => <Walk walker={walker} outline={outline} />}</WalkGate>;
}

function Walk({ walker, outline }: { walker: Walker; outline: Outline }): ReactElement {
  const { problem } = usePane();
  const { frame, settings, optimum, finish } = useWalkerState(walker);
  const exact = finish === "shown" && optimum && (
    <ExactFinish optimum={optimum} outline={outline} from={frame?.readings ?? null} />
  );
  useRowPointer(!exact && frame?.turn ? outline.constraints[frame.turn.index].ref : null);
  const source = problem && (
    <>
      <Hint>
        {describeSource(problem)}. {problem.model?.origin} {outline.origin}
      </Hint>
      {outline.relaxation && <Notice intent="info">{outline.relaxation}</Notice>}
    </>
  );

  if (!frame) {
    return (
      <View>
        {source}
        <SingularNotice ridge={undefined} />
        <NearbyWalk walker={walker} outline={outline} />
        <ShowOptimum walker={walker} />
        {exact}
      </View>
    );
  }
  return (
    <View>
      <Controls walker={walker} />
      {source}
      {exact || (
        <>
          {settings.ridge && <SingularNotice ridge={settings.ridge} />}
          <CardSteps current={frame.step} />
          <Working frame={frame} outline={outline} isNearby={Boolean(settings.ridge)} />
          <ReadingTables frame={frame} outline={outline} />
        </>
      )}
      {settings.ridge && <NearbyWalk walker={walker} outline={outline} />}
      <WalkTools walker={walker} frame={frame} outline={outline} />
    </View>
  );
}
