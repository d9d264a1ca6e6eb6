export { factorPanelsExtended, solveFactorExtended } from "./extended";
export { factorPanels } from "./factor";
export { linkPanels } from "./link";
export { multiplySparse, solveFactor } from "./solve";
