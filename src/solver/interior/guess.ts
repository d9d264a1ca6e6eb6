import type { CentralPath } from "./path";

/** Which bounds seem to bind, as the central path nears its end. */
export class Guess {
  /** 1 or −1 for an unknown that seems held at its lower or upper bound, and 0 for a free one. */
  readonly sides: Int8Array;
  private readonly before: Int8Array;

  constructor(private readonly path: CentralPath) {
    [this.sides, this.before] = [new Int8Array(path.u.length), new Int8Array(path.u.length)];
    for (const k of path.saddle.fixed) this.sides[k] = 1;
  }

  /**
   * A bound binds if the latest step shrank its gap by a greater share than its force (Tapia's indicator), which needs
   * no unit. Returns how many unknowns changed sides.
   */
  update(): number {
    const { sides: held, before } = this;
    const { owners, sides, gaps, forces, gapSteps, forceSteps, count, ofVariables } = this.path.barriers;
    const { primal, dual } = this.path.lengths;
    before.set(held);
    for (let b = 0; b < count; b++) held[owners[b]] = 0;
    for (let b = 0; b < count; b++) {
      const gapBefore = gaps[b] - (b < ofVariables ? primal : dual) * gapSteps[b];
      const forceBefore = forces[b] - (b < ofVariables ? dual : primal) * forceSteps[b];
      if (gapSteps[b] * forceBefore >= forceSteps[b] * gapBefore) continue;
      // Of an unknown's two bounds, the nearer.
      if (held[owners[b]] === 0 || gaps[b] < gaps[b - 1]) held[owners[b]] = sides[b];
    }
    let changes = 0;
    for (let k = 0; k < held.length; k++) if (held[k] !== before[k]) changes++;
    return changes;
  }
}
