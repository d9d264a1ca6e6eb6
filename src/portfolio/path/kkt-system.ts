import { RowQR } from "../../linalg/row-qr";
import { largestMagnitude } from "../../linalg/vectors";
import { Workspace } from "../../linalg/workspace";
import type { Program } from "../../solver";
import { GrowingCholesky } from "./growing-cholesky";

/** A row that keeps less than this share of its length, once the others are projected out, depends on them. */
const DEPENDENT = 1e-10;
/** A pivot below this share of its diagonal entry is rounding: the variable depends on the free ones. */
const SINGULAR = 1e-12;
/** Among many singular variables rounding passes that, so a first choice asks for more. The rest are freed as needed. */
const CLEARLY_REGULAR = 1e-7;

/**
 * The equations Qx − Aᵀν = r and Ax = s, over the free variables and the held rows, as those two sets change.
 *
 * Q alone may be singular, so the factor is of H = Q + Σ ρᵢaᵢaᵢᵀ over the held rows, which is positive definite
 * exactly when the solution is unique. The rows enter through the orthogonal factors of AL⁻ᵀ. A change that would
 * make the equations singular is refused.
 */
export class KktSystem {
  free: number[] = [];
  held: number[] = [];
  private readonly factor: GrowingCholesky;
  private readonly rows: RowQR;
  private readonly penalties: number[];
  /** One entry a free variable, then zeros. */
  private readonly work: Float64Array;
  /** One entry a held row. */
  private readonly shares: Float64Array;
  private readonly targets: Float64Array;

  constructor(
    private readonly program: Program,
    private readonly workspace: Workspace,
  ) {
    const { Q, A } = program;
    const typicalVariance = Q.reduce((total, row, j) => total + row[j], 0) / Q.length || 1;
    this.penalties = A.map((row) => typicalVariance / (largestMagnitude(row) || 1) ** 2);
    this.factor = new GrowingCholesky(workspace, Q.length);
    this.rows = new RowQR(workspace, Math.min(A.length, Q.length), Q.length);
    this.work = workspace.vector(Q.length);
    this.shares = workspace.vector(A.length);
    this.targets = workspace.vector(A.length);
  }

  static room({ Q: { length: n }, A: { length: m } }: Program): number {
    return Workspace.room(n + 1, n) + Workspace.room(1, n) + RowQR.room(Math.min(m, n), n) + Workspace.room(2, m);
  }

  /** Frees as many of `variables`, and holds as many of `rows`, as it can, in the order given. */
  choose(variables: number[], rows: number[]): void {
    this.reset(variables, rows, CLEARLY_REGULAR);
  }

  freeVariable(j: number): boolean {
    if (!this.append(j)) return false;
    if (this.factorRows().length < this.held.length) this.reset(this.free, this.held);
    return true;
  }

  holdVariable(j: number): boolean {
    const before = [...this.free];
    const position = before.indexOf(j);
    this.free.splice(position, 1);
    this.factor.remove(position);
    if (this.factorRows().length === this.held.length) return true;
    this.reset(before, this.held);
    return false;
  }

  holdRow(i: number): boolean {
    return this.changeRows([...this.held, i]);
  }

  freeRow(i: number): boolean {
    return this.changeRows(this.held.filter((row) => row !== i));
  }

  /** Given r by variable and s by row, returns x over `free` and ν over `held`, both good until the next call. */
  solve(r: Float64Array, s: Float64Array): { x: Float64Array; nu: Float64Array } {
    const { free, held, work, shares, targets } = this;
    const { basis, triangle } = this.rows;
    this.gather(r);
    held.forEach((i, k) => {
      targets[k] = s[i];
      this.addRow(i, this.penalties[i] * s[i], free.length);
    });
    this.factor.solveLower(work);

    triangle.solveLower(targets, held.length);
    basis.multiply(work, shares, held.length);
    for (let k = 0; k < held.length; k++) shares[k] = targets[k] - shares[k];
    basis.addRows(1, shares, work, held.length);
    triangle.solveTransposed(shares, held.length);
    this.factor.solveUpper(work);
    return { x: work, nu: shares };
  }

  private reset(variables: number[], rows: number[], least = SINGULAR): void {
    this.free = [...variables];
    this.held = rows;
    if (!this.factor.reset(variables.length, (position) => this.rowOfH(position), least)) {
      this.free = [];
      for (const j of variables) this.append(j, least);
    }
    const independent = this.factorRows();
    // H must not keep the term of a row that was dropped.
    if (independent.length < rows.length) this.reset(this.free, independent, least);
  }

  private changeRows(rows: number[]): boolean {
    const { free, held } = this;
    this.reset(free, rows);
    if (this.free.length === free.length && this.held.length === rows.length) return true;
    this.reset(free, held);
    return false;
  }

  private append(j: number, least = SINGULAR): boolean {
    const position = this.free.push(j) - 1;
    if (this.factor.append(this.rowOfH(position), least)) return true;
    this.free.pop();
    return false;
  }

  /** As far as the diagonal. */
  private rowOfH(position: number): Float64Array {
    const { Q, A } = this.program;
    const j = this.free[position];
    this.gather(Q[j], position + 1);
    for (const i of this.held) this.addRow(i, this.penalties[i] * A[i][j], position + 1);
    return this.work;
  }

  /** Returns the held rows that are independent. */
  private factorRows(): number[] {
    const { rows, work, shares } = this;
    rows.size = 0;
    return this.held.filter((i) => {
      if (rows.size === this.free.length) return false;
      this.gather(this.program.A[i]);
      this.factor.solveLower(work);
      const length = this.workspace.norm(work);
      const rest = rows.project(work, shares);
      if (!(rest > DEPENDENT * length)) return false;
      rows.append(work, shares, rest);
      return true;
    });
  }

  private gather(byVariable: ArrayLike<number>, count = this.free.length): void {
    const { work, free } = this;
    for (let k = 0; k < count; k++) work[k] = byVariable[free[k]];
    work.fill(0, count);
  }

  private addRow(i: number, factor: number, count: number): void {
    if (factor === 0) return;
    const { work, free } = this;
    const row = this.program.A[i];
    for (let k = 0; k < count; k++) work[k] += factor * row[free[k]];
  }
}
