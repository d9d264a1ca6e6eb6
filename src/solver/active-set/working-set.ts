import { cholesky } from "../../linalg/cholesky";
import { DenseMatrix } from "../../linalg/dense-matrix";
import { RowQR } from "../../linalg/row-qr";
import { Workspace } from "../../linalg/workspace";
import { idCount, type Model } from "../model";
import type { ScaledModel } from "./scaled-model";

/** A candidate whose remainder is below this share of its length is examined again, with more care. */
const DOUBTFUL = 1e-6;
/** A combination that misses the candidate by no more than this share of its terms is taken to equal it. */
const DEPENDENT = 1e-12;

/** How a constraint outside the set relates to it: normal = Σ combination · (members' normals) + L · remainder. */
export interface Candidate {
  /** The remainder's length; 0 if the constraint depends on the members. */
  distance: number;
  /** The same, as a share of the whole normal's length. */
  newShare: number;
  /** The size of the combination's terms, which its rounding errors scale with. */
  terms: number;
}

function capacityFor(model: Model): number {
  const bounded = model.lower.filter((lower, j) => lower > -Infinity || model.upper[j] < Infinity).length;
  return Math.min(model.n, model.m + bounded);
}

/**
 * Independent constraints that are held as equations, with the factors that solve for x and λ on them: Q + εE = LLᵀ,
 * and a QR factorisation of the members' normals times L⁻ᵀ. The proximal term εE makes a singular Q factorable.
 */
export class WorkingSet {
  readonly ids: number[] = [];
  /** By constraint id. */
  readonly isMember: Uint8Array;
  /** By position in `ids`, for the latest candidate or removal. */
  readonly combination: Float64Array;
  proximity = 0;
  private readonly factor: DenseMatrix;
  private readonly qr: RowQR;
  private readonly remainder: Float64Array;
  private readonly coordinates: Float64Array;
  private readonly scratch: Float64Array;
  private readonly scratchCoordinates: Float64Array;

  constructor(private readonly scaled: ScaledModel) {
    const { n, workspace, model } = scaled;
    const capacity = capacityFor(model);
    this.isMember = new Uint8Array(idCount(model));
    this.factor = new DenseMatrix(workspace, n, n);
    this.qr = new RowQR(workspace, capacity, n);
    this.remainder = workspace.vector(n);
    this.scratch = workspace.vector(n);
    this.combination = workspace.vector(capacity);
    this.coordinates = workspace.vector(capacity);
    this.scratchCoordinates = workspace.vector(capacity);
  }

  static room(model: Model): number {
    return Workspace.room(model.n, model.n) + RowQR.room(capacityFor(model), model.n) + Workspace.room(5, model.n);
  }

  /** E's diagonal. */
  proximalWeight(j: number): number {
    return Math.max(1, this.scaled.curvatures[j]);
  }

  /**
   * Factors Q + εE, for the given ε or, if Q is indefinite by rounding, one safely above its negative curvature.
   * Another Q may stand in for the model's if the two agree along the members.
   */
  factorise(proximity: number, Q = this.scaled.model.Q): boolean {
    const succeeds = (trial: number): boolean => {
      this.proximity = trial;
      return cholesky(this.factor, (i, heap, address) => {
        this.scaled.writeRowOfQ(Q, i, heap, address);
        heap[address + i] += trial * this.proximalWeight(i);
      });
    };
    if (succeeds(proximity)) return true;
    for (let trial = 10 * proximity; trial > 0 && trial < 10; trial *= 10) {
      if (succeeds(trial)) return succeeds(3 * trial);
    }
    return false;
  }

  /** Adds the constraint if at least this share of it is new, and says whether it did. */
  addIfIndependent(id: number, share: number): boolean {
    if (this.isMember[id] || this.ids.length === this.qr.capacity) return false;
    const length = this.transformNormal(id);
    const distance = this.qr.project(this.remainder, this.coordinates);
    if (distance > share * length) this.add(id, distance);
    return distance > share * length;
  }

  /** Splits the constraint into its `combination` of the members and a remainder. */
  examine(id: number): Candidate {
    const { combination, coordinates, ids, qr, remainder, scaled, scratch } = this;
    const length = this.transformNormal(id);
    let distance = qr.project(remainder, coordinates);
    combination.set(coordinates);
    qr.triangle.solveTransposed(combination, ids.length);
    let terms = scaled.norms[id];
    for (let i = 0; i < ids.length; i++) terms += Math.abs(combination[i]) * scaled.norms[ids[i]];
    if (distance > DOUBTFUL * length * terms) return { distance, newShare: distance / length, terms };

    // L magnifies rounding, so dependence is decided in the variables' own space, after one step of refinement.
    this.subtractCombination(id, remainder);
    this.factor.solveLower(remainder);
    distance = qr.project(remainder, this.scratchCoordinates);
    qr.triangle.solveTransposed(this.scratchCoordinates, ids.length);
    for (let i = 0; i < ids.length; i++) combination[i] += this.scratchCoordinates[i];
    this.subtractCombination(id, scratch);
    const isSpanned = ids.length === qr.capacity || distance <= DEPENDENT * length;
    const isDependent = isSpanned || scaled.workspace.norm(scratch) <= DEPENDENT * terms;
    return isDependent ? { distance: 0, newShare: 0, terms } : { distance, newShare: distance / length, terms };
  }

  /** Adds the constraint last examined. */
  add(id: number, distance: number): void {
    this.qr.append(this.remainder, this.coordinates, distance);
    this.ids.push(id);
    this.isMember[id] = 1;
  }

  remove(position: number): void {
    this.qr.remove(position);
    this.isMember[this.ids[position]] = 0;
    this.ids.splice(position, 1);
  }

  /** The change in x for each unit of multiplier on the constraint last examined, with the members held. */
  candidateStep(out: Float64Array): void {
    out.set(this.remainder);
    this.factor.solveTransposed(out);
  }

  /**
   * Newton's step for the equations on the set. On entry `step` is the residual Qx + c − Σλa and `multiplierStep` the
   * members' shortfalls b − aᵀx; on exit they are the changes in x and λ.
   */
  solve(step: Float64Array, multiplierStep: Float64Array): void {
    const { factor, qr, scratchCoordinates } = this;
    const { size } = qr;
    factor.solveLower(step);
    qr.project(step, scratchCoordinates);
    qr.triangle.solveLower(multiplierStep, size);
    for (let j = 0; j < step.length; j++) step[j] = -step[j];
    qr.basis.addRows(1, multiplierStep, step, size);
    factor.solveTransposed(step);
    for (let i = 0; i < size; i++) multiplierStep[i] += scratchCoordinates[i];
    qr.triangle.solveTransposed(multiplierStep, size);
  }

  private transformNormal(id: number): number {
    this.scaled.addNormal(id, 1, this.remainder.fill(0));
    this.factor.solveLower(this.remainder);
    return this.scaled.workspace.norm(this.remainder);
  }

  private subtractCombination(id: number, out: Float64Array): void {
    this.scaled.addNormal(id, 1, out.fill(0));
    this.ids.forEach((member, i) => this.scaled.addNormal(member, -this.combination[i], out));
  }
}
