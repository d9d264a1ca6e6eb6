import { useRef, type ReactElement } from "react";
import type { ProblemFollower } from "../../formula";
import { View } from "../components";
import { AlgebraSection } from "./algebra-section";
import { BuildSection } from "./build-section";
import { LoadedSection } from "./loaded-section";
import { ExamplesSection, TemplateSection } from "./new-sheet-sections";

/** The ways to get a problem: a formula, typed algebra, picked ranges, an example, or a blank template. */
export function ProblemView({ follower }: { follower: ProblemFollower }): ReactElement {
  const examples = useRef<HTMLDivElement>(null);
  const showExamples = (): void => {
    examples.current?.scrollIntoView();
    examples.current?.querySelector("button")?.focus();
  };
  return (
    <View>
      <LoadedSection follower={follower} onShowExamples={showExamples} />
      <AlgebraSection follower={follower} />
      <BuildSection follower={follower} />
      <div ref={examples}>
        <ExamplesSection follower={follower} />
      </div>
      <TemplateSection follower={follower} />
    </View>
  );
}
