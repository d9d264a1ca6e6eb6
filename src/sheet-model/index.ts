export { confirmSolution } from "./confirm";
export { solveModel } from "./solve-model";
export type * from "./types";
