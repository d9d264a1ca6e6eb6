import { absoluteDot, dot } from "../../linalg/vectors";
import { countOf } from "../../solver/report/wording";
import { grossOf, turnoverOf } from "../measure";
import type { Mandate } from "../types";
import { showApart, someOf } from "../wording";

/** The first rule that weights break by more than the share `tolerance`, to follow "Risk parity needs"; else null. */
export function findBreach(mandate: Mandate, weights: number[], tolerance: number): string | null {
  const { assets, lower, upper, limits, turnover, gross = Infinity, maxAssets = Infinity, minWeight = 0 } = mandate;
  const exceeds = (value: number, most: number, terms = Math.abs(value)): boolean => value - most > tolerance * terms;
  const ofWeights = (
    rule: string,
    limitOf: (i: number) => number,
    breaks: (weight: number, limit: number) => boolean,
  ): string | null => {
    const [first, ...others] = assets.flatMap((_, i) => (breaks(weights[i], limitOf(i)) ? i : []));
    if (first === undefined) return null;
    const [needed, limit] = showApart(weights[first], limitOf(first));
    const more = others.length > 0 ? ` The same goes for ${someOf(others.map((i) => assets[i]))}.` : "";
    return `a weight of ${needed} in ${assets[first]}, but ${rule} is ${limit}.${more}`;
  };
  const ofTotal = (measure: string, value: number, cap: number, terms: number): string | null => {
    const [needed, limit] = showApart(value, cap);
    return exceeds(value, cap, terms) ? `${measure} of ${needed}, but the cap is ${limit}.` : null;
  };
  const ofLimits = (): string | null => {
    for (const { name, coefficients, relation, value } of limits) {
      const [total, terms] = [dot(coefficients, weights), absoluteDot(coefficients, weights)];
      const isOver = relation !== ">=" && exceeds(total, value, terms);
      if (!isOver && !(relation !== "<=" && exceeds(value, total, terms))) continue;
      const [needed, limit] = showApart(total, value);
      return `${needed} in ${name}, but that must be ${{ "<=": "at most ", ">=": "at least ", "=": "" }[relation]}${limit}.`;
    }
    return null;
  };
  const held = weights.filter(Boolean).length;
  return (
    ofWeights("its upper bound", (i) => upper[i], exceeds) ??
    ofWeights(
      "its lower bound",
      (i) => lower[i],
      (weight, limit) => exceeds(-weight, -limit),
    ) ??
    ofLimits() ??
    ofTotal("a turnover", turnoverOf(mandate, weights), turnover, grossOf(weights)) ??
    ofTotal("a gross exposure", grossOf(weights), gross, grossOf(weights)) ??
    (held > maxAssets
      ? `all ${countOf(held, "asset")} that have a share of risk, but maxassets is ${maxAssets}.`
      : null) ??
    ofWeights(
      "minweight",
      () => minWeight,
      (weight, least) => weight !== 0 && exceeds(least, Math.abs(weight)),
    )
  );
}
