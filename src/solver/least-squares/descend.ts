// A primal active-set method: from a feasible point, go to the face's best point, holding any constraint that is in the
// way, and there let go of one whose multiplier has the wrong sign.
import { absoluteDot, indices } from "../../linalg/vectors";
import type { Clock } from "../input/clock";
import { activity, idCount, rightHandSide } from "../model";
import { activitySize, violationOf } from "../proof/certificate";
import { NOT_HELD, type Edge, type Face } from "./face";
import { refinedMinimum, roughMinimum, type FaceMinimum } from "./face-minimum";
import type { ScaledFit } from "./scaled-fit";

/** A descent that takes more steps than this for each constraint is cycling. */
const MOST_STEPS_EACH = 10;
/** Releases that gain nothing, before ties go to the lowest id, which cannot cycle (Bland). */
const MOST_STALLS = 30;
const MOST_FRESH_STARTS = 4;
/** A slide goes no further than this many times the size of x. */
const NEARBY = 100;

/** The slots that are not free and along which the objective may fall, steepest first. */
export function downhillSlots(face: Face, { slopes, slopeNoise, isExactFit }: FaceMinimum): number[] {
  if (isExactFit) return [];
  const { n, m, isEquality, lower, upper } = face.fit;
  const sizes = face.coordinates.sizes();
  const falls = slopes.map((slope, slot) => {
    const id = face.held[slot];
    if (id === NOT_HELD) return Math.abs(slope);
    if (id < m ? isEquality[id] : lower[(id - m) % n] === upper[(id - m) % n]) return 0;
    return id < m + n ? -slope : slope;
  });
  for (const slot of face.free) falls[slot] = 0;
  return indices(n)
    .filter((slot) => sizes[slot] > 0 && falls[slot] > slopeNoise * sizes[slot])
    .sort((first, second) => falls[second] / sizes[second] - falls[first] / sizes[first]);
}

/** Whether the slope along the slot's edge is more than the minimum's own error can account for. */
export function isRealSlope({ slopes, slopeNoise, error }: FaceMinimum, slot: number, edge: Edge): boolean {
  return Math.abs(slopes[slot]) > slopeNoise * edge.terms + 4 * error * edge.distance;
}

function releaseOne(face: Face, minimum: FaceMinimum, isStalled: boolean, clock: Clock): boolean {
  const slots = downhillSlots(face, minimum);
  if (isStalled) slots.sort((first, second) => face.held[first] - face.held[second]);
  for (const slot of slots) {
    if (!clock.allowsStep()) break;
    const edge = face.examine(slot);
    if (edge.isFlat || !isRealSlope(minimum, slot, edge)) continue;
    face.release(slot, edge);
    return true;
  }
  return false;
}

/** A constraint that is in the way, at this share of the way. */
interface Blocker {
  id: number;
  share: number;
}

/** The constraints that `target` breaks, in the order in which they are met from x, and among ties the worst first. */
function blockersOf(face: Face, x: Float64Array, target: Float64Array, rowNoise: number, isStalled = false): Blocker[] {
  const { fit } = face;
  const isHeld = new Uint8Array(idCount(fit));
  for (const id of face.heldIds()) isHeld[id] = 1;
  const blockers: (Blocker & { miss: number })[] = [];
  for (let id = 0; id < isHeld.length; id++) {
    const bound = rightHandSide(fit, id);
    if (isHeld[id] || bound === -Infinity) continue;
    const miss = violationOf(fit, id, activity(fit, id, target) - bound);
    if (!(miss > 0) || (id < fit.m && miss <= rowNoise * activitySize(fit, id, target))) continue;
    const slack = activity(fit, id, x) - bound;
    const isTight = slack <= Number.EPSILON * activitySize(fit, id, x) || (id < fit.m && fit.isEquality[id]);
    blockers.push({ id, share: isTight ? 0 : slack / (slack + miss), miss: isStalled ? 0 : miss });
  }
  return blockers.sort((first, second) => first.share - second.share || second.miss - first.miss);
}

function moveTo(
  { id, share }: Blocker,
  { n, m, lower, upper }: ScaledFit,
  x: Float64Array,
  target: Float64Array,
): void {
  for (let j = 0; j < n; j++) x[j] += share * (target[j] - x[j]);
  if (id >= m) x[(id - m) % n] = id < m + n ? lower[id - m] : upper[id - m - n];
}

/** Moves x towards the minimum. True if it got there, and false if a constraint stopped it and is now held. */
function advance(face: Face, x: Float64Array, minimum: FaceMinimum, isStalled: boolean): boolean {
  const blocker = blockersOf(face, x, minimum.x, minimum.rowNoise, isStalled).find(({ id }) => face.hold(id));
  if (blocker) moveTo(blocker, face.fit, x, minimum.x);
  else x.set(minimum.x);
  return !blocker;
}

/**
 * An edge that is too flat to be freed can still be followed downhill, if a constraint nearby ends it. Moves x there
 * and returns the constraints to hold.
 */
export function slide(face: Face, x: Float64Array, minimum: FaceMinimum, slot: number): number[] | undefined {
  const { fit } = face;
  const { direction, terms } = face.examine(slot);
  const length = (-Math.sign(minimum.slopes[slot]) * NEARBY * (fit.size + absoluteDot(x, fit.lengths))) / terms;
  const target = x.map((value, j) => value + length * direction[j]);
  const [blocker] = blockersOf(face, x, target, minimum.rowNoise);
  if (!blocker) return undefined;
  moveTo(blocker, fit, x, target);
  return [...face.heldIds().filter((id) => id !== face.held[slot]), blocker.id];
}

/** The minimum of the last face, unless time or steps ran out. */
function runSteps(face: Face, x: Float64Array, minimise: typeof roughMinimum, clock: Clock): FaceMinimum | undefined {
  let [stalls, least] = [0, Infinity];
  for (let steps = MOST_STEPS_EACH * (idCount(face.fit) + MOST_STALLS); steps > 0 && clock.allowsStep(); steps--) {
    const minimum = minimise(face, x);
    if (!Number.isFinite(minimum.residual + minimum.error)) break;
    if (!advance(face, x, minimum, stalls > MOST_STALLS)) continue;
    stalls = minimum.residual < least - minimum.error ? 0 : stalls + 1;
    least = Math.min(least, minimum.residual);
    const hasReleased = releaseOne(face, minimum, stalls > MOST_STALLS, clock);
    if (!hasReleased || (stalls > MOST_STALLS + face.fit.m + face.fit.n && minimise === roughMinimum)) return minimum;
  }
  return undefined;
}

/** The equalities, and the bounds that x is at. */
export function firstHeld(fit: ScaledFit, x: Float64Array): number[] {
  return indices(idCount(fit)).filter((id) =>
    id < fit.m ? fit.isEquality[id] : activity(fit, id, x) === rightHandSide(fit, id),
  );
}

/** Takes a feasible x to the optimum: most of the way on R, and the last steps, if any, on refined minima. */
export function descend(face: Face, x: Float64Array, held: readonly number[], clock: Clock): FaceMinimum | undefined {
  face.reset(held, clock);
  runSteps(face, x, roughMinimum, clock);
  for (let start = 1; ; start++) {
    if (face.isWorn) face.reset(face.heldIds(), clock);
    const minimum = runSteps(face, x, refinedMinimum, clock);
    if (!minimum || !face.isWorn || start === MOST_FRESH_STARTS) return minimum;
  }
}
