import { indices, largestMagnitude } from "../../linalg/vectors";
import { Workspace } from "../../linalg/workspace";
import type { Clock } from "../input/clock";
import { idCount, restingPoint, type Model, type Outcome } from "../model";
import { DualSteps } from "./dual-steps";
import { FaceSearch } from "./face-search";
import { Iterate } from "./iterate";
import type { Scaling } from "./scaling";
import { FULL_PRECISION, tidy, type Judged } from "./tidy";

const MOST_ROUNDS = 200;
/** Rounds in a row that leave x where it was and still fail the certificate, before giving up. */
const MOST_IDLE_ROUNDS = 8;
/** A constraint joins the first working set only if this share of it is new; others enter when they are violated. */
const CLEARLY_INDEPENDENT = 1e-3;
/** An x this many times what the constraints call for raises the question of a ray. */
const FAR = 1e4;

export interface Goal {
  tolerance: number;
  clock: Clock;
}

/** With no ray, and no proof that there is none, the question stays open. */
export interface RaySearch {
  ray?: Float64Array;
  isBounded: boolean;
}

export interface Attempt {
  scaling: Scaling;
  /** The proximal ε; 0 for a positive definite Q. */
  proximity: number;
  /** Constraints that are likely to bind, likeliest first. */
  guess?: readonly number[];
  /** Asked when x seems to be running away. */
  findRay?: () => RaySearch;
}

function runRounds(iterate: Iterate, { guess = [], findRay }: Attempt, { tolerance, clock }: Goal): Outcome {
  const { scaled, set, x } = iterate;
  const equalities = indices(idCount(scaled.model)).filter((id) => scaled.isEquality[id]);
  for (const id of [...equalities, ...guess]) if (clock.allowsStep()) set.addIfIndependent(id, CLEARLY_INDEPENDENT);

  const steps = new DualSteps(iterate, clock);
  const face = set.proximity > 0 ? new FaceSearch(iterate, clock) : undefined;
  const isFar = (): boolean => largestMagnitude(x) > FAR * Math.max(1, scaled.extent);
  let best: Judged | undefined;
  for (let round = 0, idleRounds = 0; round < MOST_ROUNDS && idleRounds < MOST_IDLE_ROUNDS; round++) {
    const before = x.slice();
    if (!steps.runRound()) break;
    if (face && (!face.run() || isFar())) {
      const ray = face.ray ?? findRay?.().ray;
      if (ray) return { status: "unbounded", point: restingPoint(scaled.model), ray };
      face.stopsAtFlatDirections = false;
    }

    iterate.correct();
    // Far enough along a ray, rounding hides the slope and any point passes the certificate.
    if (face && isFar() && !findRay?.().isBounded) break;
    const judged = tidy(iterate);
    const hasStalled = best !== undefined && judged.residual > best.residual / 10;
    if (!best || judged.residual < best.residual) best = judged;
    if (best.residual <= tolerance && (hasStalled || best.residual <= FULL_PRECISION)) break;

    const moved = largestMagnitude(before.map((value, j) => value - x[j]));
    idleRounds = moved > 1e-9 * largestMagnitude(x) ? 0 : idleRounds + 1;
    // What still fails is small beside the largest numbers, but not beside its own: look closer.
    if (idleRounds > 0 && hasStalled) iterate.noise /= 30;
  }

  if (best && best.residual <= tolerance && !steps.conflict?.isPlain) return { status: "optimal", point: best.point };
  const { point } = best ?? tidy(iterate);
  if (steps.conflict) return { status: "infeasible", point, conflict: steps.conflict.weights };
  return { status: "not converged", point };
}

/** One run of the exact method: rounds of dual steps, each refining the last, until the certificate passes. */
export function attemptExactly(model: Model, attempt: Attempt, goal: Goal): Outcome {
  return Workspace.with(Iterate.room(model), (workspace) => {
    const iterate = new Iterate(model, attempt.scaling, workspace);
    if (!iterate.set.factorise(attempt.proximity)) return { status: "not converged", point: restingPoint(model) };
    return runRounds(iterate, attempt, goal);
  });
}
