import { Clock } from "./clock";
import { proveConvex } from "../proof/convexity";
import { convexEquivalent } from "../proof/along-equalities";
import { InputError, NotConvexError, SingularError } from "../errors";
import type { Model } from "../model";
import type { Options, Problem } from "../types";
import { readProblem, type StatedModel } from "./read-problem";
import { readSettings, type Settings } from "./settings";

/** A problem that has passed every check at the door. */
export interface Prepared {
  model: StatedModel;
  settings: Settings;
  /** Q is proved positive definite. */
  definite: boolean;
  /** Q has a negative eigenvalue that was put down to rounding. */
  isRounded: boolean;
  /** Where Q is convex only along the equalities: the model with a convex objective that is as good there. */
  equivalent?: Model;
  clock: Clock;
}

function shapeOf({ objectiveSign }: StatedModel): string {
  return objectiveSign < 0 ? "concave" : "convex";
}

/** Proves Q convex, or else convex along the equalities, and adds to the model's notes what the user should know. */
function settleConvexity(model: StatedModel): Pick<Prepared, "definite" | "isRounded" | "equivalent"> {
  try {
    const { definite, note } = proveConvex(model.Q, "Q", model.objectiveSign < 0);
    if (note) model.notes.push(note);
    return { definite, isRounded: note !== undefined };
  } catch (error) {
    const equivalent = error instanceof NotConvexError && convexEquivalent(model);
    if (!equivalent) throw error;
    model.notes.push(`The objective is ${shapeOf(model)} only along the equality constraints, which is enough.`);
    return { definite: false, isRounded: false, equivalent };
  }
}

export function prepare(problem: Problem, options?: Options): Prepared {
  const settings = readSettings(options);
  const clock = new Clock(settings.seconds, settings.onProgress);
  const model = readProblem(problem, settings);
  return { model, settings, clock, ...settleConvexity(model) };
}

export function requireDefinite({ model, definite, equivalent }: Prepared, purpose: string): void {
  if (definite) return;
  if (equivalent) {
    const shape = shapeOf(model);
    const cause = `Q is ${shape} only along the equality constraints, but ${purpose} needs it strictly ${shape} everywhere`;
    throw new InputError(`${cause}. The default method, auto, solves the problem.`);
  }
  const cause = `Q is singular, but ${purpose} needs Q⁻¹, and so a positive definite Q`;
  throw new SingularError(`${cause}. The default method, auto, solves the problem without it.`);
}
