import { eliminateRow } from "../../linalg/eliminate-row";
import { RowQR } from "../../linalg/row-qr";
import { absoluteDot, indices } from "../../linalg/vectors";
import { Workspace } from "../../linalg/workspace";
import type { Clock } from "../input/clock";
import { Coordinates } from "./coordinates";
import { ReducedFit } from "./reduced-fit";
import type { ScaledFit } from "./scaled-fit";

export const NOT_HELD = -1;
/** Coordinates that are this clearly independent are freed first, so that any left out are the most dependent. */
const CLEARLY_NEW = 1e-4;
/** Below this share of its terms, a change in Xx is too near the factorisation's rounding to steer by. */
const FLAT = 1e-12;

/** A feasible point, and the ids of constraints to hold there. */
export interface Foothold {
  x: Float64Array;
  held: number[];
}

/** A unit step in one coordinate, with the free ones moving to undo as much of its effect on Xx as they can. */
export interface Edge {
  direction: Float64Array;
  /** The length of the change in Xx that is left, and the size of its terms. */
  distance: number;
  terms: number;
  isFlat: boolean;
}

/**
 * Constraints held as equations, and a QR factorisation of X along the directions that they leave. Each coordinate is
 * held, or free, or else parked where it is. Only independent ones are freed, so the factor always has an inverse.
 */
export class Face {
  readonly fit: ScaledFit;
  coordinates: Coordinates;
  /** By slot: the id of the constraint that holds it. */
  readonly held: Int32Array;
  /** Slots, in the order of the factor's rows. */
  readonly free: number[] = [];
  readonly qr: RowQR;
  /** An estimate of the free columns' condition number, at its worst since the last `reset`. */
  condition = 1;
  /** Substitutions since the last `reset` have left their rounding in the factors. */
  isWorn = false;
  /** Scratch space in the workspace: as long as a column of R, and as the free list. */
  readonly image: Float64Array;
  readonly components: Float64Array;
  private readonly combination: Float64Array;

  constructor(readonly reduced: ReducedFit) {
    const { fit, workspace, height } = reduced;
    this.fit = fit;
    this.coordinates = new Coordinates(fit);
    this.held = new Int32Array(fit.n);
    this.qr = new RowQR(workspace, height, height);
    [this.image, this.components, this.combination] = indices(3).map(() => workspace.vector(height));
  }

  static room(fit: ScaledFit): number {
    const height = ReducedFit.heightOf(fit);
    return RowQR.room(height, height) + Workspace.room(3, height);
  }

  /** Starts afresh with those of the constraints that are independent, and frees all that it can. */
  reset(ids: readonly number[], clock: Clock): void {
    const { fit, held, free } = this;
    this.coordinates = new Coordinates(fit);
    held.fill(NOT_HELD);
    this.qr.size = free.length = 0;
    [this.condition, this.isWorn] = [1, false];
    const open = (): number[] => indices(fit.n).filter((slot) => held[slot] === NOT_HELD);
    for (const id of ids) if (id >= fit.m) held[(id - fit.m) % fit.n] = id;
    for (const id of ids) if (id < fit.m && clock.allowsStep()) this.substitute(id, open());

    let parked = open();
    for (const share of [CLEARLY_NEW, 0]) {
      parked = parked.filter((slot) => {
        if (free.length === this.qr.capacity || !clock.allowsStep()) return false;
        const edge = this.examine(slot);
        if (edge.isFlat || edge.distance < share * edge.terms) return !edge.isFlat;
        this.release(slot, edge);
        return false;
      });
    }
  }

  heldIds(): number[] {
    return [...this.held].filter((id) => id !== NOT_HELD);
  }

  examine(slot: number): Edge {
    const { combination, components, free, fit, qr } = this;
    const distance = qr.project(this.imageOfSlot(slot), components);
    combination.set(components);
    qr.triangle.solveTransposed(combination, free.length);
    const changes = new Float64Array(fit.n);
    free.forEach((other, i) => (changes[other] = -combination[i]));
    changes[slot] = 1;
    const direction = this.coordinates.toDirection(changes);
    const terms = absoluteDot(direction, fit.lengths);
    // Rounding in a very long column's sums can pass the usual level.
    const flat = Math.max(FLAT, (fit.y.length * Number.EPSILON) / 4);
    return { direction, distance, terms, isFlat: free.length === qr.capacity || !(distance > flat * terms) };
  }

  /** Frees the coordinate last examined. */
  release(slot: number, { distance, terms }: Edge): void {
    this.qr.append(this.image, this.components, distance);
    this.free.push(slot);
    this.held[slot] = NOT_HELD;
    this.condition = Math.max(this.condition, terms / distance);
  }

  /** Holds the constraint in place of a free coordinate. False if none of them moves it. */
  hold(id: number): boolean {
    const { free, qr } = this;
    const own = free.findIndex((slot) => this.coordinates.ids[slot] === this.coordinateOf(id));
    if (own >= 0) {
      qr.remove(own);
      this.held[free.splice(own, 1)[0]] = id;
      return true;
    }
    return this.substitute(id, free, (slot, rates) => {
      const position = free.indexOf(slot);
      free.splice(position, 1);
      const multiples = free.map((other) => rates[other] / rates[slot]);
      eliminateRow(qr, position, this.imageOfSlot(slot), multiples, this.components);
      this.isWorn = true;
    });
  }

  /** The change in x that takes `components`, along the factor's basis, off the residual. It overwrites them. */
  stepFor(components: Float64Array, changes: Float64Array = new Float64Array(this.fit.n)): Float64Array {
    this.qr.triangle.solveTransposed(components, this.free.length);
    this.free.forEach((slot, i) => (changes[slot] = -components[i]));
    return this.coordinates.toDirection(changes);
  }

  /** Gives the constraint the one of `slots` that moves it most for the least change in Xx. */
  private substitute(id: number, slots: number[], before?: (slot: number, rates: Float64Array) => void): boolean {
    const rates = this.coordinates.ratesOf(this.coordinateOf(id));
    const sizes = this.coordinates.sizes();
    let [chosen, best] = [-1, 0];
    for (const slot of slots) {
      const merit = Math.abs(rates[slot]) / (sizes[slot] || Number.EPSILON);
      if (merit > best) [chosen, best] = [slot, merit];
    }
    if (chosen < 0) return false;
    before?.(chosen, rates);
    this.coordinates.exchange(chosen, this.coordinateOf(id), rates);
    this.held[chosen] = id;
    return true;
  }

  private coordinateOf(id: number): number {
    return id < this.fit.m + this.fit.n ? id : id - this.fit.n;
  }

  private imageOfSlot(slot: number): Float64Array {
    const unit = new Float64Array(this.fit.n).fill(1, slot, slot + 1);
    return this.reduced.imageOf(this.coordinates.toDirection(unit), this.image);
  }
}
