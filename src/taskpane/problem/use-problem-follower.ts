import { useEffect, useMemo, useSyncExternalStore } from "react";
import { runFunction } from "../../functions/runner";
import { ProblemFollower } from "../../formula";
import { patient } from "../../workbook/patient";
import { messageOf } from "../format";
import { usePane } from "../pane-context";

/** Keeps the pane's problem in step with the workbook. The shell calls it once, whichever tab is shown. */
export function useProblemFollower(): ProblemFollower {
  const { workbook, setProblem, setProblemError } = usePane();
  const follower = useMemo(
    () =>
      new ProblemFollower(patient(workbook), runFunction, {
        onProblem: setProblem,
        onFailure: (error) => setProblemError(messageOf(error)),
      }),
    [workbook, setProblem, setProblemError],
  );
  useEffect(() => follower.start(), [follower]);
  return follower;
}

/** The share read of a problem that is being loaded; null if none is. */
export function useLoadingShare(follower: ProblemFollower): number | null {
  return useSyncExternalStore(follower.onProgress, () => follower.progress);
}
