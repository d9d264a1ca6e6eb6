import { DenseMatrix } from "../../linalg/dense-matrix";
import { largestMagnitude } from "../../linalg/vectors";
import { Workspace } from "../../linalg/workspace";
import type { PiecewiseProblem } from "./types";

/**
 * A problem's terms by number, each scaled to a largest coefficient of 1: the m given ones, then a lower bound for each
 * variable, then an upper bound, then a peg. A peg costs nothing, and holds a variable that nothing else holds yet.
 */
export class Terms {
  readonly m: number;
  readonly n: number;
  /** All but the pegs. */
  readonly count: number;
  readonly scales: Float64Array;
  readonly kinks: Float64Array;
  readonly below: Float64Array;
  readonly above: Float64Array;
  private readonly rows: DenseMatrix;

  static room({ terms, cost }: PiecewiseProblem): number {
    return Workspace.room(terms.length, cost.length);
  }

  constructor({ terms, lower, upper }: PiecewiseProblem, workspace: Workspace) {
    const [m, n] = [terms.length, lower.length];
    [this.m, this.n, this.count] = [m, n, m + 2 * n];
    this.rows = new DenseMatrix(workspace, m, n);
    [this.scales, this.kinks, this.below, this.above] = [0, 1, 2, 3].map(() => new Float64Array(m + 3 * n));
    terms.forEach(({ row, kink, below, above }, i) => {
      const scale = (this.scales[i] = largestMagnitude(row) || 1);
      this.rows.setRow(i, row, 1 / scale);
      this.set(i, kink / scale, below * scale, above * scale);
    });
    for (let j = 0; j < n; j++) {
      const isFixed = lower[j] === upper[j];
      this.set(m + j, lower[j], -Infinity, isFixed ? Infinity : 0);
      this.set(m + n + j, isFixed ? Infinity : upper[j], 0, Infinity);
    }
  }

  /** The variable that a bound or a peg is on. */
  variableOf(term: number): number {
    return (term - this.m) % this.n;
  }

  /** out = each term's row · x */
  multiply(x: Float64Array, out: Float64Array): void {
    this.rows.multiply(x, out);
    out.set(x, this.m);
    out.set(x, this.m + this.n);
  }

  dot(term: number, x: Float64Array): number {
    return term < this.m ? this.rows.dotRow(term, x) : x[this.variableOf(term)];
  }

  /** out += factor · the term's row */
  add(term: number, factor: number, out: Float64Array): void {
    if (factor === 0) return;
    if (term < this.m) this.rows.addRow(term, factor, out);
    else out[this.variableOf(term)] += factor;
  }

  /** The slope on one side of the kink. An equality has no sides, and counts only while it is in the basis. */
  slope(term: number, side: number): number {
    const slope = side > 0 ? this.above[term] : this.below[term];
    return Number.isFinite(slope) ? slope : 0;
  }

  private set(term: number, kink: number, below: number, above: number): void {
    this.kinks[term] = kink;
    this.below[term] = below;
    this.above[term] = above;
  }
}
