import { type ReactElement } from "react";
import type { ProblemFollower } from "../../formula";
import { View } from "../components";
import { AlgebraSection } from "./algebra-section";
import { BuildSection } from "./build-section";
import { LoadedSection } from "./loaded-section";
import { TemplateSection } from "./new-sheet-sections";

/** The ways to get a problem: a formula, typed algebra, picked ranges, or a blank template. */
export function ProblemView({ follower }: { follower: ProblemFollower }): ReactElement {
  return (
    <View>
      <LoadedSection follower={follower} />
      <AlgebraSection follower={follower} />
      <BuildSection follower={follower} />
      <TemplateSection follower={follower} />
    </View>
  );
}
