import { useEffect, useEffectEvent } from "react";
import type { ProblemFollower } from "../../formula";
import { usePane } from "../pane-context";
import type { SolverState } from "./model-solver";

/** A larger programme is written out only when the user asks for it. */
const MOST_VARIABLES = 200;

/** Gives the other tabs the solved model's programme, and takes it away once it is no longer the model's. */
export function useSharedProblem({ outcome, isOutdated }: SolverState, follower: ProblemFollower): void {
  const { problem, setProblem, setProblemError } = usePane();
  const isModel = problem?.model !== undefined;
  // Otherwise selecting the last formula again would not bring its problem back.
  useEffect(() => (isModel ? follower.release() : undefined), [follower, isModel]);

  const share = useEffectEvent(() => {
    if (!outcome) return undefined;
    const { answer, run, isAsked, failure } = outcome;
    const withdraw = (): void => {
      if (isModel) setProblemError("The model has changed. Solve it in the Model tab, and open it from there.");
    };
    const isSmall = answer?.hasProgram && answer.variables.length <= MOST_VARIABLES;
    if (isOutdated || failure || !isSmall) return withdraw();
    if (!isAsked && problem && !isModel) return undefined;
    let isCurrent = true;
    run.engine.problem().then(
      (derived) => isCurrent && setProblem(derived),
      () => isCurrent && withdraw(),
    );
    return () => void (isCurrent = false);
  });
  useEffect(() => share(), [outcome, isOutdated]);
}
