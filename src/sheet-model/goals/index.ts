// Tells which kind of objective a model has, and hands it to the method for that kind.
import type { Polynomial } from "../../algebra/polynomial";
import { roughly } from "../../solver/report/wording";
import type { Constraints } from "../constraints";
import type { Derived } from "../derive";
import { type Form, ZERO } from "../form";
import { NoAnswer, addressOf, notAVariance } from "../no-answer";
import { bestRatio } from "./best-ratio";
import { type Aim, least } from "./least";
import { ratioUnderCap } from "./ratio-under-cap";
import type { Found, Search } from "./search";
import { underCap } from "./under-cap";

export interface Goal {
  /** Set where the model is a quadratic programme: this is the objective cell, negated if it is maximised. */
  plain?: Form;
  /** Set for a standard deviation, where the programme's objective is its variance. */
  origin?: string;
  find(search: Search): Found;
  /** The rate at which the objective cell changes with what is minimised, given the cell's value. */
  rateAt(objective: number): number;
  /** The objective cell's value where what is minimised has a given one. Only such a goal can take whole numbers. */
  cellValue?: (minimised: number) => number;
}

export function goalOf(model: Derived, { region, cap }: Constraints): Goal {
  const { definition, pieces } = model;
  const objective = definition.goal === "value" ? undefined : model.objective;
  const sign = definition.goal === "max" ? -1 : 1;
  const describe = (x: number[]): string => roughly(cap!.condition.left.value.valueAt(pieces.pointAt(x).values));
  const lone = objective && pieces.lone(objective.value);
  const aimAt = (value: Polynomial, isMaximised: boolean): Aim => {
    const signed = (isMaximised ? value.scaled(-1) : value).reduced();
    return { value: signed, form: region.formOf(signed, 1), notConvex: () => notConvex(signed, isMaximised, model) };
  };

  if (lone?.piece.kind === "ratio") {
    const { numerator, variance, cell } = lone.piece;
    const gain = region.formOf(numerator.scaled(-sign * lone.weight), -1);
    if (gain.quadratic.size > 0) throw new NoAnswer("unsupported", "is a ratio whose top is not linear.", cell);
    const ratio = { gain, risk: aimAt(variance, false), cell };
    return {
      find: (search) => (cap ? ratioUnderCap(ratio, cap, region, search, describe) : bestRatio(ratio, region, search)),
      rateAt: () => sign,
    };
  }

  const root = lone?.piece.kind === "root" ? { ...lone, of: lone.piece.of } : undefined;
  const aim = root ? aimAt(root.of, sign * root.weight < 0) : objective && aimAt(objective.value, sign < 0);
  return {
    plain: cap || root ? undefined : (aim?.form ?? ZERO),
    origin: root && "This programme's objective is the value under the square root, which has the same optimum.",
    find(search) {
      try {
        return cap ? underCap(aim, cap, region, search, describe) : least(aim, region, search);
      } catch (error) {
        const fallsBelowZero =
          root && sign * root.weight > 0 && error instanceof NoAnswer && error.status === "unbounded";
        throw fallsBelowZero ? notAVariance(root.piece.cell) : error;
      }
    },
    rateAt: (value) => (root ? (sign * root.weight * Math.abs(root.weight)) / (2 * (value - root.shift)) : sign),
    cellValue: cap
      ? undefined
      : (value) =>
          root
            ? root.weight * Math.sqrt(Math.max(0, sign * Math.sign(root.weight) * value)) + root.shift
            : sign * value,
  };
}

function notConvex(value: Polynomial, isMaximised: boolean, { pieces, objective, definition }: Derived): NoAnswer {
  const products = [...value.products];
  const [product] = products.find(([{ left, right }, weight]) => left !== right || weight < 0) ?? products[0];
  const cell = pieces.productCells.get(product) ?? objective!.member!.cell;
  const where =
    addressOf(cell, definition.sheet) === objective!.text ? "the objective" : `the objective, ${objective!.text},`;
  const fault = `not ${isMaximised ? "concave" : "convex"}, so no ${definition.goal}imum`;
  const advice = "If it holds a covariance matrix, check that matrix, or repair it with HDQP.NEARESTCOV.";
  return new NoAnswer(
    "unsupported",
    `multiplies changing cells so that the quadratic in ${where} is ${fault} can be proved. ${advice}`,
    cell,
  );
}
