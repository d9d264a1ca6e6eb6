/** Down, then up. */
export type Side = 0 | 1;

/** What each variable's branches have added to the bound so far, for each unit that they moved it. */
export class PseudoCosts {
  private readonly sums: Float64Array;
  private readonly counts: Int32Array;
  /** Where the averages over all variables are kept. */
  private readonly all: number;

  constructor(variables: number) {
    this.all = 2 * variables;
    this.sums = new Float64Array(this.all + 2);
    this.counts = new Int32Array(this.all + 2);
  }

  record(variable: number, side: Side, distance: number, gain: number): void {
    if (!Number.isFinite(gain) || !(distance > 1e-6)) return;
    for (const at of [2 * variable + side, this.all + side]) {
      this.sums[at] += Math.max(0, gain) / distance;
      this.counts[at]++;
    }
  }

  /** How many times the less known side has been seen. */
  experience(variable: number): number {
    return Math.min(this.counts[2 * variable], this.counts[2 * variable + 1]);
  }

  estimate(variable: number, side: Side, distance: number): number {
    const at = this.counts[2 * variable + side] > 0 ? 2 * variable + side : this.all + side;
    return distance * (this.counts[at] > 0 ? this.sums[at] / this.counts[at] : 1);
  }

  /** The product rule. Its floor lets one side tell candidates apart when the other gains nothing. */
  score(down: number, up: number): number {
    const floor = 1e-6 * ((this.sums[this.all] + this.sums[this.all + 1]) / (this.counts[this.all] + 1) || 1);
    return Math.max(down, floor) * Math.max(up, floor);
  }
}
