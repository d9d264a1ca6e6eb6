// Risk parity as a convex problem: where ½yᵀCy − Σ shareᵢ·ln yᵢ is least, yᵢ(Cy)ᵢ = shareᵢ.
import { cholesky } from "../../linalg/cholesky";
import { DenseMatrix } from "../../linalg/dense-matrix";
import { absoluteDot, largestMagnitude } from "../../linalg/vectors";
import { Workspace } from "../../linalg/workspace";
import type { Effort } from "../effort";
import { sum } from "../vectors";

/** A mix that keeps less than this share of its undiversified variance has no risk but rounding. */
const RISKLESS = 1e-12;
/** An equation is solved once it is met to this share of its terms, or to `NEARLY_SOLVED` and no step does better. */
const SOLVED = 1e-15;
const NEARLY_SOLVED = 1e-13;
const MOST_STEPS = 200;
/** Each stage lowers the floor under the shares to this part of itself. */
const STAGE = 1e-2;
const LOWEST_FLOOR = 1e-32;
/** Sweeps cost n² and a Newton step n³, so sweeps go on for as long as each cuts the error to this share. */
const GOOD_SWEEP = 0.7;
/** No step leaves less than this share of an amount. */
const LEAST_KEPT = 1e-3;

export interface Balance {
  /** Positive amounts of each asset's volatility. */
  amounts: number[];
  /** Set if they are a mix without risk instead, which proves that there is no balance. */
  isRiskless: boolean;
}

/** `correlation` gives a semidefinite matrix with 1 on its diagonal, and the shares are positive. */
export function balanceRisks(correlation: (i: number, j: number) => number, shares: number[], effort: Effort): Balance {
  const size = shares.length;
  return Workspace.with(2 * Workspace.room(size, size) + Workspace.room(8, size), (workspace) => {
    const descent = new Descent(correlation, size, workspace);
    const isBalanced = stagesTowards(shares).every((stage) => descent.solve(stage, effort));
    return { amounts: Array.from(descent.y), isRiskless: !isBalanced };
  });
}

/** Tiny shares are neared from above, as in an interior-point method. Taken at once, they jam Newton's steps against 0. */
function stagesTowards(shares: number[]): number[][] {
  const stages: number[][] = [];
  const least = Math.max(LOWEST_FLOOR, Math.min(...shares));
  for (let floor = STAGE * Math.max(...shares); floor > least; floor *= STAGE) {
    stages.push(shares.map((share) => Math.max(share, floor)));
  }
  return [...stages, shares];
}

/** Every move lowers the objective. Sweeps are cheap, and Newton's method settles the hedges that stall them. */
class Descent {
  readonly y: Float64Array;
  private shares: number[] = [];
  private readonly C: DenseMatrix;
  private readonly factor: DenseMatrix;
  private readonly Cy: Float64Array;
  private readonly direction: Float64Array;
  private readonly move: Float64Array;
  private readonly product: Float64Array;

  constructor(
    correlation: (i: number, j: number) => number,
    size: number,
    private readonly workspace: Workspace,
  ) {
    this.C = new DenseMatrix(workspace, size, size);
    this.factor = new DenseMatrix(workspace, size, size);
    [this.y, this.Cy, this.direction, this.move, this.product] = Array.from({ length: 5 }, () =>
      workspace.vector(size),
    );
    for (let i = 0; i < size; i++) {
      this.C.clearRow(i);
      const row = this.C.row(i);
      for (let j = 0; j < size; j++) row[j] = i === j ? 1 : correlation(i, j);
    }
    this.y.fill(1 / size);
  }

  /** Goes on from the last y. False if it comes on a mix without risk. */
  solve(shares: number[], effort: Effort): boolean {
    this.shares = shares;
    for (let step = 0, last = Infinity, wasNewton = false; step < MOST_STEPS; step++) {
      effort.step();
      this.sweep();
      if (!this.rescale()) return false;
      const error = this.error();
      if (error <= SOLVED || (wasNewton && error <= NEARLY_SOLVED && error > last / 2)) break;
      wasNewton = error > GOOD_SWEEP * last;
      if (wasNewton) this.stepByNewton();
      last = error;
    }
    return true;
  }

  /** Solves each asset's equation in turn, with the others held. */
  private sweep(): void {
    const { y, shares } = this;
    shares.forEach((share, i) => {
      y[i] = 0;
      const half = this.C.dotRow(i, y) / 2;
      const root = Math.sqrt(half * half + share);
      y[i] = half > 0 ? share / (root + half) : root - half;
    });
  }

  /** Scales y to the best multiple of itself, whose variance is the sum of the shares. False if it has no risk. */
  private rescale(): boolean {
    const { y, Cy } = this;
    this.C.multiply(y, Cy);
    const variance = this.workspace.dot(y, Cy);
    if (!(variance > RISKLESS * y.reduce((total, amount) => total + amount) ** 2)) return false;
    const scale = Math.sqrt(sum(this.shares) / variance);
    for (const vector of [y, Cy]) for (let i = 0; i < y.length; i++) vector[i] *= scale;
    return true;
  }

  /** The largest miss of (Cy)ᵢ = shareᵢ/yᵢ, against its terms. */
  private error(): number {
    const { y, Cy, C } = this;
    const miss = (share: number, i: number): number => Math.abs(Cy[i] - share / y[i]) / absoluteDot(C.row(i), y);
    return largestMagnitude(this.shares.map(miss));
  }

  private stepByNewton(): void {
    const { y, Cy, shares, direction, move, factor } = this;
    this.factorHessian();
    shares.forEach((share, i) => (direction[i] = share / y[i] - Cy[i]));
    factor.solveLower(direction);
    factor.solveTransposed(direction);
    for (let length = 1; length > 1e-12; length /= 2) {
      y.forEach((amount, i) => (move[i] = Math.max(length * direction[i], (LEAST_KEPT - 1) * amount)));
      if (this.changeOnMoving() < 0) return this.workspace.addMultiple(1, move, y);
    }
  }

  /** Tiny shares add too little to the diagonal to cover the rounding of a singular C, and then more is added. */
  private factorHessian(): void {
    const { y, shares } = this;
    for (let ridge = 0; ridge < 1; ridge = 100 * ridge || 1e-14) {
      const isFactored = cholesky(this.factor, (i, heap, address) => {
        heap.set(this.C.row(i).subarray(0, i), address);
        heap[address + i] = 1 + ridge + shares[i] / y[i] / y[i];
      });
      if (isFactored) return;
    }
  }

  /** Summed from the move's own terms, since the objective's rounding would hide a small change. */
  private changeOnMoving(): number {
    const { y, Cy, move, product, workspace } = this;
    this.C.multiply(move, product);
    const barrier = sum(this.shares.map((share, i) => share * Math.log1p(move[i] / y[i])));
    return workspace.dot(move, Cy) + workspace.dot(move, product) / 2 - barrier;
  }
}
