// The one evaluator of formulas, over numbers or polynomials: for the pane, the snapshot and models in cells.
export { toPolynomial } from "./arithmetic";
export { BookCalculation } from "./book-calculation";
export { calculateOnValues, hasRule } from "./on-values";
export type { Piece, Pieces, Point } from "./pieces";
export {
  Block,
  type Failure,
  MAX_ARRAY_CELLS,
  type Operand,
  Reference,
  Refusal,
  type Scalar,
  isFailure,
  toAmount,
} from "./values";
