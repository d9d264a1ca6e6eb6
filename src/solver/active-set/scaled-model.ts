import { DenseMatrix } from "../../linalg/dense-matrix";
import { multiplySymmetric } from "../../linalg/vectors";
import { Workspace } from "../../linalg/workspace";
import { idCount, rightHandSide, type Model } from "../model";
import type { Rows } from "../types";
import { powerOfTwo, type Scaling } from "./scaling";

/** A model in well-matched units, laid out for the kernels. Q is scaled as it is read, which saves a copy of it. */
export class ScaledModel {
  readonly n: number;
  readonly m: number;
  readonly c: Float64Array;
  /** Q's diagonal. */
  readonly curvatures: Float64Array;
  /** By constraint id, as are the next three: what the constraint was multiplied by. */
  readonly constraintScales: Float64Array;
  readonly rightHandSides: Float64Array;
  readonly norms: Float64Array;
  /** A fixed variable's lower bound is an equality, and its upper bound is absent. */
  readonly isEquality: Uint8Array;
  /** The size of x that the constraints call for: the furthest that any of them is from holding at the origin. */
  readonly extent: number = 0;
  private readonly A: DenseMatrix;
  private readonly unscaled: Float64Array;

  constructor(
    readonly model: Model,
    readonly scaling: Scaling,
    readonly workspace: Workspace,
  ) {
    const { n, m } = model;
    const { variables, objective } = scaling;
    this.n = n;
    this.m = m;
    this.A = new DenseMatrix(workspace, m, n);
    this.c = workspace.vector(n);
    this.curvatures = workspace.vector(n);
    this.unscaled = workspace.vector(n);
    this.constraintScales = workspace.vector(idCount(model));
    this.rightHandSides = workspace.vector(idCount(model));
    this.norms = workspace.vector(idCount(model)).fill(1);
    this.isEquality = new Uint8Array(idCount(model));

    for (let i = 0; i < m; i++) this.scaleRow(i);
    for (let j = 0; j < n; j++) {
      this.c[j] = model.c[j] * variables[j] * objective;
      this.curvatures[j] = model.Q[j][j] * variables[j] * variables[j] * objective;
      this.constraintScales[m + j] = this.constraintScales[m + n + j] = 1 / variables[j];
      this.isEquality[m + j] = Number(model.lower[j] === model.upper[j]);
    }
    for (let id = 0; id < idCount(model); id++) {
      const isTwin = id >= m + n && this.isEquality[id - n];
      this.rightHandSides[id] = isTwin ? -Infinity : rightHandSide(model, id) * this.constraintScales[id];
      const shortfall = this.rightHandSides[id];
      this.extent = Math.max(this.extent, this.isEquality[id] ? Math.abs(shortfall) : shortfall);
    }
  }

  static room(model: Model): number {
    return Workspace.room(model.m, model.n) + Workspace.room(6, idCount(model));
  }

  /** Entries 0 to i of Q's row i, scaled. */
  writeRowOfQ(Q: Rows, i: number, heap: Float64Array | Float32Array, address: number): void {
    const { variables, objective } = this.scaling;
    const row = Q[i];
    const factor = variables[i] * objective;
    for (let j = 0; j <= i; j++) heap[address + j] = row[j] * factor * variables[j];
  }

  multiplyQ(x: Float64Array, out: Float64Array): void {
    const { variables, objective } = this.scaling;
    for (let j = 0; j < this.n; j++) this.unscaled[j] = x[j] * variables[j];
    multiplySymmetric(this.model.Q, this.unscaled, out);
    for (let j = 0; j < this.n; j++) out[j] *= variables[j] * objective;
  }

  activity(id: number, x: Float64Array): number {
    const { n, m } = this;
    if (id < m) return this.A.dotRow(id, x);
    return id < m + n ? x[id - m] : -x[id - m - n];
  }

  /** Every constraint's left-hand side, by id. */
  activities(x: Float64Array, out: Float64Array): void {
    const { n, m } = this;
    this.A.multiply(x, out);
    for (let j = 0; j < n; j++) {
      out[m + j] = x[j];
      out[m + n + j] = -x[j];
    }
  }

  /** out += factor · (the constraint's coefficients) */
  addNormal(id: number, factor: number, out: Float64Array): void {
    const { n, m } = this;
    if (id < m) this.A.addRow(id, factor, out);
    else if (id < m + n) out[id - m] += factor;
    else out[id - m - n] -= factor;
  }

  /** Stores a weight on a scaled constraint as one on the model's, where a fixed variable has two bounds again. */
  unscaleWeight(id: number, weight: number, weights: Float64Array): void {
    const unscaled = weight * this.constraintScales[id];
    if (id >= this.m && this.isEquality[id] && weight < 0) weights[id + this.n] = -unscaled;
    else weights[id] = unscaled;
  }

  private scaleRow(i: number): void {
    const { unscaled: row, scaling } = this;
    const given = this.model.A[i];
    let largest = 0;
    for (let j = 0; j < this.n; j++) {
      row[j] = given[j] * scaling.variables[j];
      if (Math.abs(row[j]) > largest) largest = Math.abs(row[j]);
    }
    this.constraintScales[i] = powerOfTwo(-Math.log2(largest || Math.abs(this.model.b[i]) || 1));
    this.A.setRow(i, row, this.constraintScales[i]);
    this.norms[i] = Math.sqrt(this.A.dotRows(i, i)) || 1;
    this.isEquality[i] = Number(this.model.isEquality[i]);
  }
}
