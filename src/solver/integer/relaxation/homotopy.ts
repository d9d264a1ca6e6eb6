import type { Clock } from "../../input/clock";
import { provesEmpty } from "./duality";
import type { Tableau } from "./tableau";
import { Widening } from "./widening";

/** A rate below this share of its column's largest is no pivot. */
const LEAST_PIVOT = 1e-9;
/** One below this share may be the inverse's own error, and is computed again. */
const DOUBTFUL_PIVOT = 1e-5;
/** A pivot is computed by its row and by its column. If they differ by this share, the inverse has drifted. */
const DISAGREEMENT = 1e-7;
/** Unless nothing else stops the step, and it is clear of rounding. */
const LAST_RESORT_PIVOT = 1e-12;
const STEPS_BETWEEN_LOOKS = 32;

export type Ending = "solved" | "infeasible" | "unbounded" | "drifted" | "stalled";

/**
 * Lemke's parametric method. It widens the limits, and the duals' sign conditions, until the basis in hand is optimal,
 * then shrinks the widening μ to 0 and pivots each time that a limit is met. So any basis is a start, for any convex Q.
 */
export class Homotopy {
  private readonly column: Float64Array;
  steps = 0;
  private readonly otherColumn: Float64Array;
  private readonly widening: Widening;

  constructor(
    private readonly tableau: Tableau,
    private readonly clock: Clock,
  ) {
    const { size, workspace } = tableau.matrix;
    this.column = workspace.vector(size);
    this.otherColumn = workspace.vector(size);
    this.widening = new Widening(tableau);
  }

  follow(): Ending {
    const { basis, matrix } = this.tableau;
    const { widening } = this;
    widening.widen();
    for (let left = 100 + 20 * matrix.size; left > 0; left--) {
      const k = widening.nextToMeetLimit();
      if (k < 0) return "solved";
      if (basis.isFull || (++this.steps % STEPS_BETWEEN_LOOKS === 0 && !this.clock.allowsStep())) break;
      const ending = this.pivotAt(k);
      if (ending) return ending;
    }
    return "stalled";
  }

  private pivotAt(k: number, isRefined = false): Ending | undefined {
    const { column, tableau, widening } = this;
    const { basis, matrix } = tableau;
    if (isRefined) basis.refineColumn(k, column);
    else basis.writeColumn(k, column);
    let largest = 1;
    for (let j = 0; j < column.length; j++) if (Math.abs(column[j]) > largest) largest = Math.abs(column[j]);
    const kind = k < matrix.n ? 1 : -1;
    const isBelow = widening.isBelow(k);
    const sound = (isRefined ? LEAST_PIVOT : DOUBTFUL_PIVOT) * largest;
    if (kind * column[k] > sound) return this.exchange(k, isBelow);
    if (!isRefined && Math.abs(column[k]) > LEAST_PIVOT * largest) return this.pivotAt(k, true);

    // Moving what is given at k does not mend k, so it moves until something else gives way.
    const direction = isBelow ? kind : -kind;
    const blocker = widening.findBlocker(k, column, direction, LEAST_PIVOT * largest);
    if (blocker === k || (blocker >= 0 && Math.abs(column[blocker]) > sound)) {
      return this.giveWay(k, isBelow, blocker, direction);
    }
    if (!isRefined) return this.pivotAt(k, true);
    const isHeld = tableau.isHeld(k);
    if (!isHeld && provesEmpty(tableau, k, direction, column, this.otherColumn)) return "infeasible";
    if (widening.excuse(k)) return undefined;
    if (kind * column[k] > LAST_RESORT_PIVOT * largest) return this.exchange(k, isBelow);
    const faintBlocker = widening.findBlocker(k, column, direction, LAST_RESORT_PIVOT * largest);
    if (faintBlocker >= 0) return this.giveWay(k, isBelow, faintBlocker, direction);
    return isHeld ? "unbounded" : "stalled";
  }

  private exchange(k: number, isBelow: boolean): undefined {
    const { column, widening } = this;
    widening.move(
      k,
      column,
      widening.shortfall(k, isBelow) / column[k],
      widening.slopeShortfall(k, isBelow) / column[k],
    );
    this.tableau.basis.exchange(k, column);
    widening.swapRoles(k, isBelow);
  }

  private giveWay(k: number, isBelow: boolean, b: number, direction: number): Ending | undefined {
    const { column, otherColumn, tableau, widening } = this;
    if (b === k) {
      widening.flip(k, column, direction);
      return undefined;
    }
    const falls = direction * column[b] < 0;
    const { basis } = tableau;
    basis.writeColumn(b, otherColumn);
    const mirrored = basis.signOf(k) * basis.signOf(b) * column[b];
    if (!(Math.abs(otherColumn[k] / mirrored - 1) < DISAGREEMENT)) return "drifted";
    otherColumn[k] = mirrored;
    const determinant = column[k] * otherColumn[b] - otherColumn[k] * column[b];
    const kMiss = widening.shortfall(k, isBelow) / determinant;
    const bMiss = widening.shortfall(b, falls) / determinant;
    const kSlope = widening.slopeShortfall(k, isBelow) / determinant;
    const bSlope = widening.slopeShortfall(b, falls) / determinant;
    widening.move(
      k,
      column,
      otherColumn[b] * kMiss - otherColumn[k] * bMiss,
      otherColumn[b] * kSlope - otherColumn[k] * bSlope,
    );
    widening.move(b, otherColumn, column[k] * bMiss - column[b] * kMiss, column[k] * bSlope - column[b] * kSlope);
    basis.exchangePair(k, column, b, otherColumn);
    widening.swapRoles(k, isBelow);
    widening.swapRoles(b, falls);
    return undefined;
  }
}
