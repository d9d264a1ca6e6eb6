import { MAX_RESULT_CELLS } from "../input/limits";
import type { StatedModel } from "../input/read-problem";
import { asStated } from "../report/measure";
import type { Iterate } from "../types";
import type { Cycles } from "./cycles";
import type { DualForm } from "./dual-form";

/** The solution card shows this many iterates from each end. */
const SHOWN_FIRST = 12;
const SHOWN_LAST = 6;

/** The iterates of a run, in bounded memory: all of them while they fit in a result, then only the latest few. */
export class History {
  private readonly first: Iterate[] = [];
  private readonly latest: { cycle: number; lambda: Float64Array }[] = [];
  private readonly room: number;

  constructor(
    private readonly form: DualForm,
    private readonly model: StatedModel,
  ) {
    this.room = Math.max(SHOWN_FIRST, Math.floor(MAX_RESULT_CELLS / (form.ids.length + 3)));
  }

  record({ cycle, lambda }: Cycles): void {
    if (this.first.length < this.room) {
      this.first.push(this.describe(cycle, lambda));
      return;
    }
    const reused = this.latest.length === SHOWN_LAST ? this.latest.shift()!.lambda : new Float64Array(lambda.length);
    reused.set(lambda);
    this.latest.push({ cycle, lambda: reused });
  }

  iterates(): Iterate[] {
    return this.first.concat(this.latest.map(({ cycle, lambda }) => this.describe(cycle, lambda)));
  }

  private describe(label: number, multipliers: Float64Array): Iterate {
    const { dualObjective, violation } = this.form.evaluate(multipliers);
    const lambda: number[] = [];
    for (let i = 0; i < multipliers.length; i++) lambda.push(multipliers[i]);
    return { label, lambda, dualObjective: asStated(this.model, dualObjective), violation };
  }
}
