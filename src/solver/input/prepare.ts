import { Clock } from "./clock";
import { proveConvex } from "../proof/convexity";
import { SingularError } from "../errors";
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
  clock: Clock;
}

export function prepare(problem: Problem, options?: Options): Prepared {
  const settings = readSettings(options);
  const clock = new Clock(settings.seconds, settings.onProgress);
  const model = readProblem(problem, settings);
  const { definite, note } = proveConvex(model.Q, "Q", model.objectiveSign < 0);
  if (note) model.notes.push(note);
  return { model, settings, definite, isRounded: note !== undefined, clock };
}

export function requireDefinite({ definite }: Prepared, purpose: string): void {
  if (definite) return;
  const cause = `Q is singular, but ${purpose} needs Q⁻¹, and so a positive definite Q`;
  throw new SingularError(`${cause}. The default method, auto, solves the problem without it.`);
}
