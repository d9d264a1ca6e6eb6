import { indices } from "../../linalg/vectors";
import { Workspace } from "../../linalg/workspace";
import type { Prepared } from "../input/prepare";
import { presentIds, type Model, type Point } from "../model";
import type { Iterate } from "../types";
import { Cycles } from "./cycles";
import { DualForm } from "./dual-form";
import { History } from "./history";
import { recoverPoint } from "./recover";

/** With the exact step after them, these fill the solution card without a gap. */
const OPENING_CYCLES = 18;
/** The entries of M up to which opening cycles cost less than the steps they save. */
const MOST_OPENING_ENTRIES = 1_000_000;

export interface Run {
  history: Iterate[];
  cycles: number;
  settled: boolean;
}

function runCycles<Extra>(
  { model, clock }: Prepared,
  most: number,
  start: readonly number[] | undefined,
  conclude: (form: DualForm, lambda: Float64Array) => Extra,
): Run & Extra {
  return Workspace.with(DualForm.room(model), (workspace) => {
    const form = new DualForm(model, workspace);
    const cycles = new Cycles(form, start);
    const history = new History(form, model);
    while (form.ids.length > 0 && cycles.cycle < most && !cycles.settled && clock.allowsStep()) {
      cycles.runCycle();
      history.record(cycles);
    }
    return {
      history: history.iterates(),
      cycles: cycles.cycle,
      settled: cycles.settled,
      ...conclude(form, cycles.lambda),
    };
  });
}

/** The card's steps and nothing else. */
export function runHildreth(prepared: Prepared): Run & { point: Point; residual: number } {
  const { cycles, start, tolerance } = prepared.settings;
  return runCycles(prepared, cycles, start, (form, lambda) => {
    const { residual, ...point } = recoverPoint(form, lambda, tolerance);
    return { point, residual };
  });
}

export function suitsOpeningCycles(model: Model): boolean {
  return presentIds(model).length * model.n <= MOST_OPENING_ENTRIES;
}

/** A few cycles, which find most of the binding constraints long before they find their multipliers. */
export function runOpeningCycles(prepared: Prepared): Run & { guess: number[] } {
  return runCycles(prepared, OPENING_CYCLES, undefined, ({ ids, squaredNorms }, lambda) => {
    const force = lambda.map((value, i) => value * Math.sqrt(squaredNorms[i]));
    const binding = indices(ids.length).filter((i) => force[i] > 0);
    return { guess: binding.sort((first, second) => force[second] - force[first]).map((i) => ids[i]) };
  });
}
