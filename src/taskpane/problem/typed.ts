import { type Algebra, readAlgebra, requireSolvable } from "../../algebra";
import { messageOf } from "../format";
import { type Description, describeQuadratic } from "./describe";

/** A problem that can be read but not solved has both a description and a fault. */
export interface TypedCheck {
  /** The text that was checked. */
  text?: string;
  description?: Description;
  fault?: string;
}

/** Throws what a formula would say to the same text. */
export function readTyped(text: string): Algebra {
  const algebra = readAlgebra(text);
  requireSolvable(algebra);
  return algebra;
}

export function checkTyped(text: string): TypedCheck {
  const check: TypedCheck = { text };
  if (text.trim() === "") return check;
  try {
    const algebra = readAlgebra(text);
    check.description = describeQuadratic(algebra.problem, { sense: algebra.sense }, algebra.notes);
    requireSolvable(algebra);
  } catch (error) {
    check.fault = messageOf(error);
  }
  return check;
}
