// What can be said of a given point, once its whole variables are where they are.
import { indices } from "../../../linalg/vectors";
import type { Prepared } from "../../input/prepare";
import type { Model } from "../../model";
import { shortDecimal } from "../../report/decimals";
import type { Audit, Solution } from "../../types";

/** The same problem and optimum, with an equation after the rows for each whole variable. */
export function withWholeValuesFixed(prepared: Prepared, solution: Solution, isWhole: boolean[]): [Prepared, Solution] {
  const { model, equivalent } = prepared;
  const { n, m } = model;
  const whole = indices(n).filter((j) => isWhole[j]);
  const rows: Pick<Model, "m" | "A" | "b" | "isEquality"> = {
    m: m + whole.length,
    A: [...model.A, ...whole.map((j) => new Float64Array(n).fill(1, j, j + 1))],
    b: Float64Array.from([...model.b, ...whole.map((j) => solution.x[j])]),
    isEquality: [...model.isEquality, ...whole.map(() => true)],
  };
  const relations = [...model.relations, ...whole.map(() => "=" as const)];
  // An equation's multiplier limits no range. Any but 0 has it held before the rows and bounds that it makes redundant.
  const lambda = [...solution.lambda.slice(0, m), ...whole.map(() => 1), ...solution.lambda.slice(m)];
  return [
    { ...prepared, model: { ...model, ...rows, relations }, equivalent: equivalent && { ...equivalent, ...rows } },
    { ...solution, lambda },
  ];
}

export function listFractions(x: Float64Array, isWhole: boolean[], tolerance: number): NonNullable<Audit["fractions"]> {
  return indices(x.length).flatMap((variable) => {
    const amount = Math.abs(x[variable] - Math.round(x[variable]));
    const rounding = 4 * Number.EPSILON * Math.abs(x[variable]);
    return isWhole[variable] && amount > tolerance + rounding
      ? { variable, amount: shortDecimal(amount, rounding) }
      : [];
  });
}
