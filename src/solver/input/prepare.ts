import { toRows } from "../../linalg/matrix";
import { OutOfTime } from "../../linalg/sparse/budget";
import { InputError, NotConvexError, SingularError } from "../errors";
import { isSparse, type AnyModel, type Model } from "../model";
import { convexEquivalent } from "../proof/along-equalities";
import { proveConvex } from "../proof/convexity";
import { penalisedEquivalent } from "../proof/penalised";
import type { AnyProblem, Options } from "../types";
import { Clock } from "./clock";
import { MAX_ENTRIES } from "./limits";
import { compressRows, fitsDensePath, type Form } from "./read-matrix";
import { readProblem, type StatedModel } from "./read-problem";
import { readSettings, type Settings } from "./settings";

/** A problem that has passed every check at the door, unless its clock has expired. */
export interface Prepared<Kind extends AnyModel = Model> {
  model: StatedModel<Kind>;
  settings: Settings;
  /** Q is proved positive definite. */
  definite: boolean;
  /** Q has a negative eigenvalue that was put down to rounding. */
  isRounded: boolean;
  /** Where Q is convex only along the equalities: the model with a convex objective that is as good there. */
  equivalent?: Kind;
  clock: Clock;
}

type Settled = Omit<Prepared<AnyModel>, "settings" | "clock">;

export function isDense(prepared: Prepared<AnyModel>): prepared is Prepared {
  return !isSparse(prepared.model);
}

function shapeOf({ objectiveSign }: StatedModel<AnyModel>): string {
  return objectiveSign < 0 ? "concave" : "convex";
}

function toDense(model: StatedModel<AnyModel>): StatedModel | undefined {
  if (!isSparse(model)) return model;
  return fitsDensePath(model) ? { ...model, Q: toRows(model.Q), A: toRows(model.A) } : undefined;
}

/** The dense proof reaches further, so a sparse model that needs it becomes a dense one. */
function findEquivalent(model: StatedModel<AnyModel>, clock: Clock): Pick<Settled, "model" | "equivalent"> {
  const { isEquality, lower, upper } = model;
  if (!isEquality.includes(true) && !lower.some((bound, j) => bound === upper[j])) return { model };
  const equivalent = isSparse(model) ? penalisedEquivalent(model, clock.budget) : undefined;
  const dense = equivalent ? undefined : toDense(model);
  return dense ? { model: dense, equivalent: convexEquivalent(dense) } : { model, equivalent };
}

/** Proves Q convex, or else convex along the equalities, and adds to the model's notes what the user should know. */
function settleConvexity(model: StatedModel<AnyModel>, clock: Clock): Settled {
  try {
    const { definite, note } = proveConvex(model.Q, "Q", model.objectiveSign < 0, clock.budget);
    if (note) model.notes.push(note);
    return { model, definite, isRounded: note !== undefined };
  } catch (error) {
    const found = error instanceof NotConvexError ? findEquivalent(model, clock) : undefined;
    if (!found?.equivalent) throw error;
    model.notes.push(`The objective is ${shapeOf(model)} only along the equality constraints, which is enough.`);
    return { ...found, definite: false, isRounded: false };
  }
}

/** In the `form` given, or else in the one that suits the problem. */
export function prepare(problem: AnyProblem, options: Options | undefined, form: "dense"): Prepared;
export function prepare(problem: AnyProblem, options?: Options, form?: Form): Prepared<AnyModel>;
export function prepare(problem: AnyProblem, options?: Options, form?: Form): Prepared<AnyModel> {
  const settings = readSettings(options);
  const clock = new Clock(settings.seconds, settings.onProgress);
  const model = readProblem(problem, settings, settings.method === "hildreth" ? "dense" : form);
  try {
    return { settings, clock, ...settleConvexity(model, clock) };
  } catch (error) {
    if (!(error instanceof OutOfTime)) throw error;
    return { settings, clock, model, definite: false, isRounded: false };
  }
}

/** The same problem for the other path, where that can take it. */
export function inOtherForm(prepared: Prepared<AnyModel>): Prepared<AnyModel> | undefined {
  if (!isDense(prepared)) {
    const model = toDense(prepared.model);
    const equivalent = model && prepared.equivalent && convexEquivalent(model);
    return model && (equivalent || !prepared.equivalent) ? { ...prepared, model, equivalent } : undefined;
  }
  const { model, equivalent } = prepared;
  const Q = equivalent ? undefined : compressRows("Q", model.Q, model.n, MAX_ENTRIES);
  const A = Q && compressRows("A", model.A, model.n, MAX_ENTRIES - Q.entries);
  return A && { ...prepared, model: { ...model, Q, A } };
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
