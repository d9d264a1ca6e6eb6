import type { Change, Relaxation } from "../relaxation";
import type { Branch, Rules, Visit } from "../tree";

/** A size below this share of the largest is 0, and one that misses the minimum by this share meets it. */
const NEGLIGIBLE = 1e-9;

/** A variable that is 0, or else held: then it is at least the minimum, and takes one of a limited number of places. */
export interface Position {
  variable: number;
  /** The limit that makes it at least the minimum. */
  minimum: Change;
  /** The position that is the same asset's other side, long or short. Only one of the two is ever held. */
  twin?: number;
  isForced: boolean;
}

export interface Positions {
  positions: Position[];
  /** How many may be held. */
  places: number;
  minimum: number;
  /** The variable, if any, by which the whole problem is scaled. */
  scale?: number;
}

/** Keeps the best choice of positions, by an exact solve. */
export interface Judge {
  readonly cutoff: number;
  /** A limit that only a better point meets, where the cutoff alone does not say what is better. */
  readonly demand?: Change;
  /**
   * A proved bound for the points that hold these positions alone, once their best has been kept if it is better:
   * Infinity if none is left, −Infinity if that is not known. `relaxed` is the relaxation's own bound for them.
   */
  settle(held: number[], relaxed: number): number;
}

/** Branches on "0, or held", largest position first, with no binary variables (Bienstock, 1996). */
export class PositionRules implements Rules<undefined> {
  /** Each position's size, summed over the nodes. */
  readonly usage: Float64Array;
  private readonly sizes: Float64Array;

  /** Position k is held when the row `firstMarker` + k is made an equation. */
  constructor(
    private readonly relaxation: Relaxation,
    private readonly problem: Positions,
    private readonly firstMarker: number,
    private readonly judge: Judge,
  ) {
    this.sizes = new Float64Array(problem.positions.length);
    this.usage = this.sizes.slice();
    problem.positions.forEach(({ isForced }, k) => {
      if (isForced) for (const change of this.holding(k)) relaxation.tighten(change);
    });
  }

  get cutoff(): number {
    return this.judge.cutoff;
  }

  visit(branch: Branch<undefined>): Visit<undefined> {
    const { judge, problem, sizes } = this;
    const held = this.listHeld();
    if (held.length > problem.places) return { bound: Infinity };
    const isLeaf = held.length === problem.places || !problem.positions.some((_, k) => this.isOpen(k));
    if (isLeaf) this.keepOnly(held);
    const { demand } = judge;
    const relaxed = this.relax();
    const bound = Math.max(branch.bound, relaxed);
    if (bound >= judge.cutoff) return { bound };
    if (isLeaf) return { bound: Math.max(bound, judge.settle(held, relaxed)) };

    const { used, largest, worstTooSmall } = this.survey();
    let next = held.length + used.length <= problem.places && worstTooSmall >= 0 ? worstTooSmall : largest;
    if (relaxed > -Infinity && held.length + used.length <= problem.places && worstTooSmall < 0) {
      const settled = this.offer([...held, ...used].sort((a, b) => a - b));
      if (judge.demand !== demand) return this.visit({ ...branch, bound });
      if (bound >= judge.cutoff || (largest < 0 && Number.isFinite(settled))) return { bound };
    }
    if (next < 0) next = sizes.findIndex((_, k) => this.isOpen(k));
    const holding = { changes: this.holding(next), bound };
    const dropping = { changes: [this.dropping(next)], bound };
    const isNearerZero = sizes[next] < this.leastSize() / 2;
    return { bound, branches: isNearerZero ? [dropping, holding] : [holding, dropping] };
  }

  private relax(): number {
    if (this.judge.demand) this.relaxation.tighten(this.judge.demand);
    return this.relaxation.solve();
  }

  private offer(held: number[]): number {
    const relaxed = this.relaxation.explore(() => {
      for (const change of held.flatMap((k) => this.holding(k))) this.relaxation.tighten(change);
      this.keepOnly(held);
      return this.relax();
    });
    return relaxed >= this.cutoff ? relaxed : this.judge.settle(held, relaxed);
  }

  /** The open positions that the relaxation uses. */
  private survey(): { used: number[]; largest: number; worstTooSmall: number } {
    const { relaxation, sizes, usage } = this;
    const { positions } = this.problem;
    let scale = 0;
    for (let k = 0; k < sizes.length; k++) {
      const { variable, twin } = positions[k];
      sizes[k] = relaxation.valueOf(variable) - (twin === undefined ? 0 : relaxation.valueOf(positions[twin].variable));
      if (sizes[k] > scale) scale = sizes[k];
    }
    const least = (1 - NEGLIGIBLE) * this.leastSize();
    const missOf = (k: number): number => Math.min(sizes[k], least - sizes[k]);
    const used: number[] = [];
    let largest = -1;
    let worstTooSmall = -1;
    for (let k = 0; k < sizes.length; k++) {
      if (!(sizes[k] > NEGLIGIBLE * scale)) continue;
      usage[k] += sizes[k];
      if (!this.isOpen(k)) continue;
      used.push(k);
      if (largest < 0 || sizes[k] > sizes[largest]) largest = k;
      if (sizes[k] < least && (worstTooSmall < 0 || missOf(k) > missOf(worstTooSmall))) worstTooSmall = k;
    }
    return { used, largest, worstTooSmall };
  }

  private leastSize(): number {
    const { minimum, scale } = this.problem;
    return scale === undefined ? minimum : minimum * this.relaxation.valueOf(scale);
  }

  private isHeld(k: number): boolean {
    return this.relaxation.lower[this.firstMarker + k] === 0;
  }

  private isOpen(k: number): boolean {
    return !this.isHeld(k) && this.relaxation.upper[this.problem.positions[k].variable] > 0;
  }

  private listHeld(): number[] {
    const held: number[] = [];
    for (let k = 0; k < this.sizes.length; k++) if (this.isHeld(k)) held.push(k);
    return held;
  }

  private holding(k: number): Change[] {
    const { minimum, twin } = this.problem.positions[k];
    const changes = [{ index: this.firstMarker + k, lower: 0, upper: 0 }, minimum];
    return twin === undefined ? changes : [...changes, this.dropping(twin)];
  }

  private dropping(k: number): Change {
    return { index: this.problem.positions[k].variable, lower: -Infinity, upper: 0 };
  }

  private keepOnly(held: number[]): void {
    this.problem.positions.forEach(({ variable }, k) => {
      if (!held.includes(k)) this.relaxation.upper[variable] = 0;
    });
  }
}
