import { type BookCalculation, type Failure, Refusal } from "../formula/calculation";
import { type CellRef, qualifiedA1 } from "../workbook/address";
import type { ModelStatus } from "./types";

/** Ends the work on a model. Where there is a culprit, the sentence goes on from that cell's address. */
export class NoAnswer extends Error {
  constructor(
    readonly status: Exclude<ModelStatus, "optimal">,
    sentence: string,
    readonly culprit?: CellRef,
  ) {
    super(sentence);
  }

  /** As it reads on the model's sheet. */
  noteOn(sheet: string): string {
    return this.culprit ? `${addressOf(this.culprit, sheet)} ${this.message}` : this.message;
  }
}

export function addressOf({ sheet, row, column }: CellRef, from: string): string {
  return qualifiedA1({ sheet, row, column }, { from });
}

export function notAVariance(cell: CellRef): NoAnswer {
  return new NoAnswer("unsupported", "takes the root of a value that can be negative, and so is no variance.", cell);
}

/** Blames the first cell that gave a failure. `subject` is what needed the value, such as "the objective". */
export function blame(failure: Failure, subject: string, calculation: BookCalculation): NoAnswer {
  const cell = calculation.originOf(failure);
  const start = cell ? "" : `${subject[0].toUpperCase()}${subject.slice(1)} `;
  if (failure instanceof Refusal)
    return new NoAnswer(failure.isBroken ? "invalid" : "unsupported", `${start}${failure.reason}.`, cell);
  const cause = cell ? `, and ${subject} depends on it` : "";
  return new NoAnswer("invalid", `${start}is ${failure.basicValue}${cause}. Mend that first.`, cell);
}
