import type { Pair, Saddle } from "./saddle";

/**
 * The finite bounds of the unknowns: the variables' first, then the multipliers'. Each has a primal and a dual number,
 * both positive, whose product the method drives to 0. For a variable they are its gap to the bound and the bound's
 * force; for a multiplier, the row's slack and the gap.
 */
export class Barriers {
  readonly count: number;
  /** How many belong to variables. */
  readonly ofVariables: number = 0;
  readonly owners: Int32Array;
  /** 1 for a lower bound, −1 for an upper. */
  readonly sides: Float64Array;
  readonly bounds: Float64Array;
  readonly gaps: Float64Array;
  readonly forces: Float64Array;
  /** How far each gap is from what u makes it. */
  readonly misses: Float64Array;
  readonly gapSteps: Float64Array;
  readonly forceSteps: Float64Array;

  constructor({ size, signs, lower, upper }: Saddle) {
    const owners = new Int32Array(2 * size);
    let count = 0;
    for (const sign of [1, -1]) {
      this.ofVariables = count;
      for (let k = 0; k < size; k++) {
        if (signs[k] !== sign || lower[k] === upper[k]) continue;
        if (lower[k] > -Infinity) owners[count++] = k;
        if (upper[k] < Infinity) owners[count++] = ~k;
      }
    }
    this.count = count;
    this.owners = owners.subarray(0, count);
    const list = (): Float64Array => new Float64Array(count);
    [this.sides, this.bounds, this.gaps, this.forces] = [list(), list(), list(), list()];
    [this.misses, this.gapSteps, this.forceSteps] = [list(), list(), list()];
    for (let b = 0; b < count; b++) {
      this.sides[b] = owners[b] < 0 ? -1 : 1;
      this.bounds[b] = owners[b] < 0 ? upper[(owners[b] = ~owners[b])] : lower[owners[b]];
    }
  }

  /** The primal and dual steps, up to 1, that go this share of the way to where a number would be 0. */
  stepLengths(share: number): Pair {
    const { gaps, forces, gapSteps, forceSteps, ofVariables, count } = this;
    const primal = Math.min(
      longestStep(gaps, gapSteps, 0, ofVariables),
      longestStep(forces, forceSteps, ofVariables, count),
    );
    const dual = Math.min(
      longestStep(forces, forceSteps, 0, ofVariables),
      longestStep(gaps, gapSteps, ofVariables, count),
    );
    return { primal: Math.min(1, share * primal), dual: Math.min(1, share * dual) };
  }

  /** The mean product after such steps. */
  meanProduct({ primal, dual }: Pair): number {
    const { gaps, forces, gapSteps, forceSteps, ofVariables, count } = this;
    let sum = 0;
    for (let b = 0; b < ofVariables; b++) sum += (gaps[b] + primal * gapSteps[b]) * (forces[b] + dual * forceSteps[b]);
    for (let b = ofVariables; b < count; b++)
      sum += (gaps[b] + dual * gapSteps[b]) * (forces[b] + primal * forceSteps[b]);
    return sum / count;
  }

  move({ primal, dual }: Pair): void {
    const { gaps, forces, gapSteps, forceSteps, ofVariables, count } = this;
    for (let b = 0; b < count; b++) {
      gaps[b] += (b < ofVariables ? primal : dual) * gapSteps[b];
      forces[b] += (b < ofVariables ? dual : primal) * forceSteps[b];
    }
  }
}

function longestStep(values: Float64Array, steps: Float64Array, from: number, to: number): number {
  let longest = 2;
  for (let b = from; b < to; b++) if (values[b] + longest * steps[b] < 0) longest = -values[b] / steps[b];
  return longest;
}
