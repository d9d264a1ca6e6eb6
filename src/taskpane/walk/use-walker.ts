import { useEffect, useMemo, useSyncExternalStore } from "react";
import type { LoadedProblem } from "../../formula/loaded-problem";
import { Walker, type WalkerState } from "./walker";

/** The walker of the loaded problem. Another problem, or an edit to this one, gets a new walker at step 0. */
export function useWalker(problem: LoadedProblem | null, isShown: boolean): Walker | null {
  const walker = useMemo(() => problem && new Walker({ name: problem.name, args: problem.args }), [problem]);
  useEffect(() => () => walker?.close(), [walker]);
  useEffect(() => (isShown ? undefined : walker?.pause()), [walker, isShown]);
  return walker;
}

export function useWalkerState(walker: Walker): WalkerState {
  return useSyncExternalStore(walker.subscribe, walker.getState);
}
