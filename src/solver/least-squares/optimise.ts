import { absoluteDot } from "../../linalg/vectors";
import { Workspace } from "../../linalg/workspace";
import type { Clock } from "../input/clock";
import { idCount } from "../model";
import { descend, firstHeld, slide } from "./descend";
import { Face, NOT_HELD, type Foothold } from "./face";
import type { FaceMinimum } from "./face-minimum";
import { findFloor, type Floor } from "./floor";
import { guessOptimum } from "./guess";
import { judge, judgeTidiest, type Verdict } from "./judge";
import { ReducedFit } from "./reduced-fit";
import type { ScaledFit } from "./scaled-fit";
import { leastOfTies } from "./ties";

const MULTIPLIER_NOISE = 1e-28;
const MOST_SLIDES = 20;

export interface Ending extends Verdict, Pick<Floor, "dependent" | "doubtful"> {
  multipliers: Float64Array;
}

/** By constraint id. A slope within the refinement's noise is 0. */
function multipliersOf({ fit, held, coordinates }: Face, { x, slopes, isExactFit }: FaceMinimum): Float64Array {
  const { n, m, isEquality, lower, upper } = fit;
  const multipliers = new Float64Array(idCount(fit));
  const sizes = coordinates.sizes();
  const noise = MULTIPLIER_NOISE * (fit.size + absoluteDot(x, fit.lengths));
  held.forEach((id, slot) => {
    const slope = slopes[slot];
    if (id === NOT_HELD || isExactFit || Math.abs(slope) <= noise * sizes[slot]) return;
    if (id < m) multipliers[id] = isEquality[id] ? slope : Math.max(0, slope);
    else {
      const j = (id - m) % n;
      const pressed = slope > 0 ? m + j : m + n + j;
      if (pressed === id || lower[j] === upper[j]) multipliers[pressed] = Math.abs(slope);
    }
  });
  return multipliers;
}

/** A point that is judged with no floor but 0. */
export function stoppedAt(scaled: ScaledFit, x: Float64Array, start: Float64Array): Ending {
  const verdict = judge(scaled, x, { floor: 0, heldRows: [], start });
  return { ...verdict, multipliers: new Float64Array(idCount(scaled)), dependent: [], doubtful: [] };
}

/** From a feasible point and constraints that bind there to the best that can be found, and the verdict on it. */
function settle(face: Face, { x, held }: Foothold, start: Float64Array, tolerance: number, clock: Clock): Ending {
  const scaled = face.fit;
  let minimum = descend(face, x, held, clock);
  for (let slides = 0; minimum && !clock.expired; slides++) {
    const { objective: floor, doubtfulSlot, ...columns } = findFloor(face, minimum, tolerance, clock);
    const standard = { floor, heldRows: face.heldIds().filter((id) => id < scaled.m), start };
    const verdict = judgeTidiest(scaled, x, standard, tolerance);
    const maySlide = verdict.residual > tolerance && doubtfulSlot !== undefined && slides < MOST_SLIDES;
    const next = maySlide && slide(face, x, minimum, doubtfulSlot);
    if (!next) return { ...verdict, ...columns, multipliers: multipliersOf(face, minimum) };
    minimum = descend(face, x, next, clock);
  }
  const within = x.map((value, j) => Math.min(Math.max(value, scaled.lower[j]), scaled.upper[j]));
  return stoppedAt(scaled, within.every(Number.isFinite) ? within : start, start);
}

/** The best fit, and of several that tie, the least. */
export function optimise(scaled: ScaledFit, start: Float64Array, tolerance: number, clock: Clock): Ending {
  return Workspace.with(ReducedFit.room(scaled) + Face.room(scaled), (workspace) => {
    const reduced = new ReducedFit(scaled, workspace);
    const face = new Face(reduced);
    if (!reduced.factorise(clock)) return stoppedAt(scaled, start, start);
    const first = guessOptimum(face, clock) ?? { x: start.slice(), held: firstHeld(scaled, start) };
    const best = settle(face, first, start, tolerance, clock);
    const least = best.residual <= tolerance && leastOfTies(face, best, clock);
    const spread = least && settle(face, least, start, tolerance, clock);
    return spread && spread.residual <= tolerance ? spread : best;
  });
}
