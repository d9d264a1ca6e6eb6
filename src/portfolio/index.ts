export { allocate } from "./allocate";
export { COVARIANCE_METHODS, type CovarianceMethod, covarianceOf } from "./estimates/covariance";
export { nearestCovariance } from "./estimates/repair";
export { type Observations, RETURN_TYPES, meansOf, returnsOf } from "./estimates/returns";
export { traceFrontier } from "./frontier";
export { type Regression, type RegressionFit, type RegressionProblem, normalEquations, regress } from "./least-squares";
export { slipsInMandate, slipsInTarget } from "./unit-slips";
export { median } from "./vectors";
export * from "./types";
