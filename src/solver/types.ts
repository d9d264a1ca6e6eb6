export type Relation = ">=" | "<=" | "=";
export type Vector = ArrayLike<number>;
export type Rows = readonly Vector[];

/** Minimise ½xᵀQx + cᵀx + constant subject to Ax (relations) b and lower ≤ x ≤ upper. One value stands for all. */
export interface Problem {
  /** n×n and positive semidefinite. */
  Q: Rows;
  /** Default 0. */
  c?: Vector | number | null;
  /** Counted in every value of the objective and of the dual. Default 0. */
  constant?: number | null;
  /** m×n. Default: no rows. */
  A?: Rows | null;
  b?: Vector | number | null;
  /** Default ">=". */
  relations?: readonly Relation[] | Relation | null;
  /** −Infinity, the default, for no bound. */
  lower?: Vector | number | null;
  /** Infinity, the default, for no bound. */
  upper?: Vector | number | null;
  /** Which variables must be whole numbers: true for all, or one flag each. Default false. */
  integer?: readonly boolean[] | boolean | null;
  /** What notes and messages call the variables and rows. Default "x1", "x2", … and "row 1", "row 2", …. */
  names?: { variables?: readonly string[]; rows?: readonly string[] };
}

/** A matrix by its entries: v[k] is in row i[k] and column j[k], both counted from 0. Repeats are summed. */
export interface Triplets {
  rows: number;
  columns: number;
  i: Vector;
  j: Vector;
  v: Vector;
}

/** A problem whose Q and A may be triplets, Q's in full. A linear programme may leave Q out. */
export interface AnyProblem extends Omit<Problem, "Q" | "A"> {
  Q?: Rows | Triplets | null;
  A?: Rows | Triplets | null;
}

/** A problem with every part spelled out. */
export interface Program extends Problem {
  Q: Rows;
  c: number[];
  A: number[][];
  b: number[];
  relations: Relation[];
  lower: number[];
  upper: number[];
  integer?: boolean[];
  names: { variables?: string[]; rows?: string[] };
}

export interface Options {
  /** "auto" (default) gives the certified optimum; "hildreth" takes the card's steps and nothing else. */
  method?: "auto" | "hildreth";
  /** Most cycles for "hildreth". Default 125. */
  cycles?: number;
  /** λ⁰ for "hildreth", one value a multiplier. Default zeros. */
  start?: readonly number[];
  /** Bound on the relative KKT residual. Default 1e-9. */
  tolerance?: number;
  /** With whole numbers: the share of the objective by which a better point may go unfound. Default 1e-6. */
  gap?: number;
  /** Time limit. Default 30. */
  seconds?: number;
  /** "max" maximises a concave objective. Default "min". */
  sense?: "min" | "max";
  /** "mirror" copies Q's filled triangle; "average" takes (Q + Qᵀ)/2. By default Q must be symmetric up to rounding. */
  symmetry?: "mirror" | "average";
  /** Called a few times a second during a long solve. */
  onProgress?: (progress: Progress) => void;
}

export interface Progress {
  /** Steps of any kind taken so far. */
  steps: number;
  seconds: number;
  /** Only with whole numbers. */
  search?: SearchProgress;
}

/** How a search for whole numbers stands. */
export interface Search {
  /** Whether x is feasible and whole. If not, it means nothing. */
  found: boolean;
  /** No whole-numbered point has a better objective; null if none is known. */
  bound: number | null;
  /** |objective − bound| / |objective|; null where that is no number. */
  gap: number | null;
  nodes: number;
}

export interface SearchProgress extends Omit<Search, "found"> {
  /** The best whole-numbered point so far, which has passed the certificate, and its objective. */
  x: number[] | null;
  best: number | null;
}

export type Status = "optimal" | "not converged" | "infeasible" | "unbounded";

/** A row of A, or a variable's bound; `index` counts from 0. */
export interface ConstraintRef {
  kind: "row" | "lower" | "upper";
  index: number;
}

export interface Iterate {
  /** The number of one of the card's cycles, or a word for any other step, such as "exact". */
  label: number | string;
  lambda: number[];
  dualObjective: number;
  /** The most by which this iterate's x misses a row or bound, in the problem's own units. */
  violation: number;
}

/** Every number is finite. Unless the status is "optimal", they describe the last point reached. */
export interface Solution {
  status: Status;
  x: number[];
  /** One a row of A, with "<=" rows negated into the ≥ form. */
  slack: number[];
  /** The rows of A, then the finite lower bounds, then the finite upper bounds. */
  lambda: number[];
  objective: number;
  /** The largest relative KKT residual, on the problem as given. */
  residual: number;
  /** Past 1,000,000 numbers only the first and last iterates are kept, and the labels show the gap. */
  history: Iterate[];
  /** Whole sentences. The first says how the solve ended and, if not at an optimum, why. */
  notes: string[];
  /** How many of the card's cycles were run. */
  cycles: number;
  /** If infeasible: constraints that cannot hold together, none of which can be left out. */
  conflict?: ConstraintRef[];
  /** If unbounded: a feasible direction along which the objective improves without end. */
  ray?: number[];
  /** Only with whole numbers. Then `lambda` and `residual` are those with the whole values fixed. */
  search?: Search;
}

/** The card's dual, over all multipliers: maximise eᵀλ + ½λᵀDλ + constant. */
export interface Dual {
  D: number[][];
  e: number[];
  constant: number;
}

export interface ConstraintSensitivity {
  constraint: ConstraintRef;
  relation: Relation;
  /** The right-hand side or bound, as given. */
  rightHandSide: number;
  binding: boolean;
  slack: number;
  /** ∂objective/∂(right-hand side), for the constraint as given. */
  shadowPrice: number;
  /** The right-hand sides over which the binding set holds; ±Infinity where there is no end. */
  from: number;
  to: number;
}

/** How a given x compares with the optimum. */
export interface Audit {
  /** The constraints that x misses by more than the tolerance, each with the amount. */
  violations: { constraint: ConstraintRef; amount: number }[];
  /** The variables that should be whole and are not, each with its distance from a whole number. */
  fractions?: { variable: number; amount: number }[];
  objective: number;
  /** How much worse than the optimum that objective is; null where there is no optimum. Negative only if x is infeasible. */
  gap: number | null;
}
