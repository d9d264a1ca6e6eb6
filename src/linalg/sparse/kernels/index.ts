export { factorPanelsExtended, solveFactorExtended } from "./extended";
export { factorPanels } from "./factor";
export { linkPanels } from "./link";
export { addListedRows, combineRows, subtractOuter } from "./pivot";
export { multiplySparse, solveFactor } from "./solve";
