export { LeftOutNotice } from "./left-out-notice";
export { ProblemView } from "./problem-view";
export { useInsertFormula } from "./use-placement";
export { useProblemFollower } from "./use-problem-follower";
