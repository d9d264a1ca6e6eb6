import { SymmetricProduct } from "../../linalg/symmetric-product";
import { dot, largestMagnitude } from "../../linalg/vectors";
import { Workspace } from "../../linalg/workspace";
import { certifier, type Solution } from "../../solver";
import { NoOptimum, type Effort } from "../effort";
import { netTrades, tradeoffProgram, type Model } from "../model";
import { advance, Constraints } from "./constraints";
import { nearestCorner, stepOnto, type Corner, type Course } from "./corners";
import { Segment, toPoint, type PathPoint, type Station } from "./segment";
import { WorkingSet } from "./working-set";

/** Up is towards more return. */
export type Direction = "up" | "down";

/**
 * Markowitz's critical line: the solutions of "minimise ½·variance − t·return" as t runs from 0 upwards.
 *
 * The solver gives one point at some t > 0, and the line is followed both ways from there. Neither end would do as a
 * start: tied means make the top degenerate, and a singular covariance the bottom. In between, one constraint at a
 * time binds or lets go.
 */
export class CriticalLine {
  private readonly constraints: Constraints;
  private readonly curvature: SymmetricProduct;
  private readonly set: WorkingSet;
  private readonly certify: ReturnType<typeof certifier>;

  private constructor(
    readonly model: Model,
    private readonly effort: Effort,
    public start: PathPoint,
    workspace: Workspace,
  ) {
    this.constraints = new Constraints(model.program);
    this.curvature = new SymmetricProduct(model.program.Q, workspace);
    this.set = new WorkingSet(model, this.constraints, this.curvature, workspace);
    this.certify = certifier(model.program);
  }

  /** Lends the line through `solution`, the optimum at t, for the length of `work`. */
  static through<Result>(
    model: Model,
    effort: Effort,
    t: number,
    { x, lambda }: Solution,
    work: (line: CriticalLine) => Result,
  ): Result {
    const room = WorkingSet.room(model) + SymmetricProduct.room(x.length);
    const start = { t, x, lambda };
    return Workspace.with(room, (workspace) => work(new CriticalLine(model, effort, start, workspace)));
  }

  /** Moves the start, and so ends any walk. False, with nothing changed, if the solver finds no optimum there. */
  restartAt(t: number): boolean {
    const { status, x, lambda } = this.effort.attempt(tradeoffProgram(this.model, t));
    if (status === "optimal") this.start = { t, x, lambda };
    return status === "optimal";
  }

  /** The segments from the start to t = 0 or t = ∞, both ends of each certified. One walk at a time. */
  *walk(direction: Direction): Generator<Segment> {
    const { constraints, set } = this;
    const sign = direction === "up" ? 1 : -1;
    set.reset(netTrades(this.model, this.start.x), constraints.fromLambda(this.start.lambda));
    const { t } = this.start;
    let station = this.certified({ t, state: set.stateAt(t) }, set.heldAt) ?? giveUp();
    for (let turnsInPlace = 0; turnsInPlace <= 10 * constraints.count; turnsInPlace++) {
      this.effort.step();
      const { segment, end } = this.goOn(station, sign);
      if (segment) {
        yield segment;
        if (end.t === 0 || segment.high === Infinity) return;
        turnsInPlace = 0;
      }
      station = end;
    }
    giveUp();
  }

  isOptimal({ t, x, lambda }: PathPoint): boolean {
    const { c } = tradeoffProgram(this.model, t);
    const passes = (Qx?: Float64Array): boolean => this.certify(x, lambda, c, Qx) <= this.effort.tolerance;
    // The quick test can fail where the risks all but cancel.
    return passes(this.curvature.times(x, this.set.heldAt)) || passes();
  }

  /** d(return)/dt, which is also d(variance)/d(t²). */
  returnRate(segment: Segment): number {
    return Math.max(0, dot(this.model.gain, segment.slope().x));
  }

  /** Goes to the nearest corner and changes the working set there. There is no segment if the corner is at `from`. */
  private goOn(from: Station, sign: number): { segment?: Segment; end: Station } {
    const { constraints, set } = this;
    const heldAt = set.heldAt.slice();
    const rate = constraints.settleRate(set.rate());
    const course: Course = { heldAt, state: from.state, rate, sign, reach: sign > 0 ? Infinity : from.t };
    // In exact arithmetic no change is refused at t > 0, so a refused one was asked for by rounding.
    const refused = new Set<number>();
    for (;;) {
      let corner = nearestCorner(constraints, course, refused);
      let end = corner?.distance === 0 ? from : this.arrive(from.t, course, corner);
      // Where the equations are nearly singular, rounding can put a corner a hair before t = 0.
      if (!end && corner && sign < 0) [corner, end] = [null, this.arrive(from.t, course, null)];
      if (!end) giveUp();
      if (corner && !this.turn(corner)) {
        refused.add(corner.constraint);
        continue;
      }
      if (end.t === from.t) return { end };
      return {
        end,
        segment: new Segment(constraints, heldAt, sign > 0 ? [from, end] : [end, from], rate, !corner && sign > 0),
      };
    }
  }

  private turn({ constraint, limit }: Corner): boolean {
    return limit === null ? this.set.release(constraint) : this.set.hold(constraint, limit);
  }

  /** The certified point at a corner or, without one, at t = 0 or as far again upwards. */
  private arrive(start: number, { heldAt, state, rate, sign }: Course, corner: Corner | null): Station | null {
    const step = sign * (corner?.distance ?? start);
    const t = start + step;
    // Solving afresh keeps errors from adding up; carrying on is better where the equations are nearly singular.
    const solved = this.set.stateAt(t);
    const rest = corner ? stepOnto(corner, solved, rate) : 0;
    const isAhead = sign * (t + rest - start) > 0 && t + rest >= 0;
    const afresh = isAhead ? this.certified({ t: t + rest, state: advance(solved, rate, rest) }, heldAt) : null;
    return afresh ?? this.certified({ t, state: advance(state, rate, step) }, heldAt);
  }

  private certified(station: Station, heldAt: Float64Array): Station | null {
    this.constraints.settle(station.state, heldAt);
    return this.isOptimal(toPoint(this.constraints, station)) ? station : null;
  }
}

/** A t near the best Sharpe ratio of ordinary data, and no round number, so that it is unlikely to be a corner. */
export function typicalTradeoff({ program: { Q }, mandate }: Model): number {
  const means = mandate.means ?? [0];
  const variance = Q.reduce((total, row, j) => total + row[j], 0) / Q.length || 1;
  const [spread, level] = [Math.max(...means) - Math.min(...means), largestMagnitude(means)];
  return variance / (spread > 1e-3 * level ? spread : level || 1) / Math.PI;
}

function giveUp(): never {
  throw new NoOptimum(
    "not converged",
    'The covariance is too nearly singular to follow the frontier exactly. Estimate it with COV\'s method "ledoitwolf", ' +
      "leave out assets that nearly duplicate others, or loosen the option tolerance.",
  );
}
