import { InputError } from "../errors";
import { countOf } from "../report/wording";
import type { DualForm } from "./dual-form";

/** What one coordinate's step did. */
export interface Step {
  index: number;
  previous: number;
  /** Where (Dλ + e)ᵢ = 0. For a row of zeros, which has no root, the previous value. */
  root: number;
  value: number;
  /** The root was negative, and step 3 set it to 0. */
  cut: boolean;
}

/** All that a walk depends on, as plain data. */
export interface WalkState {
  lambda: number[];
  u: number[];
  cycle: number;
  next: number;
  changed: boolean;
  settled: boolean;
}

function checkStart(form: DualForm, start: readonly number[]): void {
  const count = form.ids.length;
  if (start.length !== count) {
    const needed = `one for each row, then each finite lower and upper bound: ${count} in all`;
    throw new InputError(`The option start has ${countOf(start.length, "value")}. Give ${needed}.`);
  }
  const negative = start.findIndex((value, i) => value < 0 && !form.isEquality(i));
  if (negative >= 0) {
    const place = `The option start has ${start[negative]} as value ${negative + 1}`;
    throw new InputError(`${place}, but an inequality's multiplier must be 0 or more.`);
  }
}

/** The card's steps 0 to 5, as a sequence that can be paused at each coordinate. */
export class Cycles {
  /** The multipliers, updated in place. */
  readonly lambda: Float64Array;
  /** Cycles completed. */
  cycle = 0;
  /** The coordinate to come. */
  next = 0;
  /** The last whole cycle changed nothing. */
  settled = false;
  private changed = false;
  private readonly u: Float64Array;

  /** Step 0. */
  constructor(
    protected readonly form: DualForm,
    start?: readonly number[],
  ) {
    this.lambda = form.workspace.vector(form.ids.length);
    this.u = form.workspace.vector(form.model.n);
    if (!start) return;
    checkStart(form, start);
    this.lambda.set(start);
    form.M.addRows(1, this.lambda, this.u);
  }

  /** Takes the next coordinate, and ends the cycle if that was its last. */
  step(): Step {
    const index = this.next;
    const previous = this.lambda[index];
    const root = this.solveCoordinate();
    if (this.next === this.lambda.length) this.endCycle();
    return { index, previous, root, value: this.lambda[index], cut: root !== this.lambda[index] };
  }

  /** Goes to the end of the present cycle. */
  runCycle(): void {
    while (this.next < this.lambda.length) this.solveCoordinate();
    this.endCycle();
  }

  save(): WalkState {
    const { cycle, next, changed, settled } = this;
    return { lambda: Array.from(this.lambda), u: Array.from(this.u), cycle, next, changed, settled };
  }

  restore({ lambda, u, cycle, next, changed, settled }: WalkState): void {
    this.lambda.set(lambda);
    this.u.set(u);
    Object.assign(this, { cycle, next, changed, settled });
  }

  /** Steps 2 to 4. Returns the root. */
  private solveCoordinate(): number {
    const { form, lambda, u } = this;
    const i = this.next++;
    const pull = form.M.dotRow(i, u);
    const gradient = form.e[i] - pull;
    // An equation that holds but for rounding is left alone, or no cycle would ever change nothing.
    const isSolved = Math.abs(gradient) <= 4 * Number.EPSILON * (Math.abs(form.e[i]) + Math.abs(pull));
    const root = isSolved || form.squaredNorms[i] === 0 ? lambda[i] : lambda[i] + gradient / form.squaredNorms[i];
    const value = root < 0 && !form.isEquality(i) ? 0 : root;
    if (value !== lambda[i]) {
      form.M.addRow(i, value - lambda[i], u);
      lambda[i] = value;
      this.changed = true;
    }
    return root;
  }

  /** Step 5. Rebuilding u keeps rounding from piling up over many cycles. */
  private endCycle(): void {
    this.form.M.addRows(1, this.lambda, this.u.fill(0));
    this.settled = !this.changed;
    this.changed = false;
    this.next = 0;
    this.cycle++;
  }
}
