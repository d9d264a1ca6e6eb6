import type { Options, Program, Relation, Status } from "../solver";
import type { Area, CellRef } from "../workbook/address";

/** Solver's six: "dif" is "all different". */
export type ModelRelation = Relation | "int" | "bin" | "dif";

export interface ModelConstraint {
  left: string;
  relation: ModelRelation;
  /** A number, range, name or formula; "" for int, bin and dif. */
  right: string;
}

/** What Solver's dialog holds. References are formula text without the "=", as it would be typed on `sheet`. */
export interface ModelDefinition {
  sheet: string;
  /** "" if any point that meets the constraints will do. */
  objective: string;
  goal: "max" | "min" | "value";
  /** For the goal "value". */
  target: number;
  /** Areas, parted by commas. */
  changing: string;
  constraints: ModelConstraint[];
  /** Changing cells with no lower bound of their own are at least 0. */
  nonNegative: boolean;
}

export interface ModelProgress {
  stage: "deriving" | "solving";
  /** Of the cells read, or of the solver's steps. */
  count: number;
  /** How a search for whole numbers stands, in the objective cell's terms. */
  search?: {
    /** What to give if the search is stopped now; null until a point is found. It has no functions. */
    best: ModelResult | null;
    bound: number | null;
    gap: number | null;
  };
}

export type ModelOptions = Pick<Options, "seconds" | "tolerance"> & {
  /** Called a few times a second. */
  onProgress?: (progress: ModelProgress) => void;
};

/** "unsupported" is sound but beyond what can be proved; "invalid" is broken. */
export type ModelStatus = Status | "unsupported" | "invalid";

export interface ModelVariable {
  cell: CellRef;
  /** From the text beside or above the cell, or else its address. No two are alike. */
  label: string;
  value: number;
}

/** A quadratic programme with the same optimum as the model, in the sheet's labels. Its first variables are the cells. */
export interface DerivedProgram {
  problem: Program;
  sense: "min" | "max";
  /** A sentence on how it stands to the model, where its objective is not simply the objective cell. */
  origin?: string;
}

/** One cell of a constraint, at the optimum. */
export interface ConstraintReport {
  label: string;
  /** Such as "D5 <= F5". */
  text: string;
  value: number;
  bound: number;
  binding: boolean;
  /** The rate at which the objective cell changes with the bound. */
  shadowPrice: number;
  /** The bounds between which the same constraints bind; left out where the model is not a plain programme. */
  range?: { from: number; to: number };
}

export interface ModelResult {
  status: ModelStatus;
  /** Whole sentences. The first says how it ended and, if a cell is the cause, names it. */
  notes: string[];
  /** That cell. */
  culprit?: CellRef;
  /** What the objective cell will show; null without an answer or without an objective cell. */
  objective: number | null;
  /** The optimum, or the best whole-numbered point of a search that is "not converged". Otherwise empty. */
  variables: ModelVariable[];
  /** How far the sheet's own values may miss the objective, and then each cell of each constraint. */
  tolerances: number[];
  /** The changing cells that hold a formula. Ask before an answer replaces them. */
  formulaCells: CellRef[];
  /** The ranges that the model was derived from. While none of them changes, neither does the result. */
  inputs: Area[];
  /** The cells whose recalculated values `confirmSolution` looks at. */
  outputs: Area[];
  /** Set once the model is derived, unless it is too large to write out in full. Built when it is called. */
  program?: () => DerivedProgram;
  /** Set at an optimum. Worked out when it is called; throws InputError if that takes too long. */
  sensitivity?: () => ConstraintReport[];
}
