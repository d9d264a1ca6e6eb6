import { DenseMatrix } from "../../linalg/dense-matrix";
import { indices } from "../../linalg/vectors";
import { Workspace } from "../../linalg/workspace";
import type { Terms } from "./terms";

/** A vertex's basis, by its inverse: along edge p, member p rises at a rate of 1 and the others stay at their kinks. */
export class Edges {
  readonly directions: DenseMatrix;
  readonly lengths: Float64Array;
  private readonly row: Float64Array;
  private readonly rates: Float64Array;

  static room(n: number): number {
    return Workspace.room(n + 8, n);
  }

  /** `members` starts as a bound or a peg for each variable. */
  constructor(
    private readonly terms: Terms,
    readonly members: number[],
    private readonly workspace: Workspace,
  ) {
    const { n } = terms;
    this.directions = new DenseMatrix(workspace, n, n);
    this.lengths = new Float64Array(n);
    [this.row, this.rates] = [workspace.vector(n), workspace.vector(n)];
  }

  exchange(place: number, entering: number): void {
    this.measure(entering);
    this.eliminate(place, entering);
  }

  /** Inverts afresh, to shed the rounding of many exchanges. Bounds and pegs cost nothing here. */
  rebuild(): void {
    const { terms, members, directions, rates } = this;
    const given = [...members];
    const free = new Set(indices(terms.n));
    for (const j of free) {
      directions.clearRow(j);
      directions.set(j, j, 1);
    }
    this.lengths.fill(1);
    for (const term of given.filter((term) => term >= terms.m)) {
      members[terms.variableOf(term)] = term;
      free.delete(terms.variableOf(term));
    }
    for (const term of given.filter((term) => term < terms.m)) {
      this.measure(term);
      const place = [...free].reduce((best, j) => (Math.abs(rates[j]) > Math.abs(rates[best]) ? j : best));
      this.eliminate(place, term);
      free.delete(place);
    }
  }

  /** How fast a term changes along each edge. */
  private measure(term: number): void {
    this.terms.add(term, 1, this.row.fill(0));
    this.directions.multiply(this.row, this.rates);
  }

  private eliminate(place: number, entering: number): void {
    const { directions, rates, lengths } = this;
    const { kernels } = this.workspace;
    const { columns: n } = directions;
    directions.setRow(place, directions.row(place), 1 / rates[place]);
    for (let p = 0; p < n; p++) {
      if (rates[p] === 0) continue;
      if (p !== place) kernels.addMultiple(-rates[p], directions.rowAddress(place), directions.rowAddress(p), n);
      lengths[p] = Math.sqrt(directions.dotRows(p, p));
    }
    this.members[place] = entering;
  }
}
