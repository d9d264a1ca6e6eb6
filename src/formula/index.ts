export { constraintArea } from "./constraint-area";
export type { Expression } from "./expression";
export { ProblemFollower } from "./follower";
export {
  type LoadOptions,
  type ResolvedCall,
  cellsToRead,
  inputsOf,
  loadCall,
  loadFormula,
  resolveArgument,
} from "./load";
export type { RunFunction } from "./evaluator";
export {
  UnreadableFormula,
  callFormula,
  findProblemCall,
  posesProblem,
  problemStart,
  quoteText,
  writtenOn,
} from "./syntax";
