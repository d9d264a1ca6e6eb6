export { functions, type FunctionName } from "./cells";
export { CellError, type Cell, type CellErrorCode, type CellResult, type Grid } from "./cells/grid";
export { solve } from "./solver";
export { InputError } from "./solver/errors";
export type {
  AnyProblem,
  ConstraintRef,
  Iterate,
  Options,
  Problem,
  Progress,
  Relation,
  Search,
  SearchProgress,
  Solution,
  Status,
  Triplets,
} from "./solver/types";
