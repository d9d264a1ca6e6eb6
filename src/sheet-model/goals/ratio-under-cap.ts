// The best ratio under a cap on its own risk. Along the efficient frontier the ratio rises to its peak and then falls,
// so where the peak lies beyond the cap, the best ratio is at the most gain that the cap allows.
import { type Cap, unsupportedCondition } from "../constraints";
import { type Form, type Region, combined, measureAt } from "../form";
import { NoAnswer } from "../no-answer";
import { textOf } from "../statement";
import { NeverReached, type Ratio, bestRatio } from "./best-ratio";
import type { Found, Search } from "./search";
import { excessAt, underCap } from "./under-cap";

/** Two coefficients this close, as a share of the largest, differ by rounding. */
const ALIKE = 1e-12;

export function ratioUnderCap(
  ratio: Ratio,
  cap: Cap,
  region: Region,
  search: Search,
  describe: (x: number[]) => string,
): Found {
  const { gain, risk } = ratio;
  const multiple = multipleOf(cap.excess, risk.form);
  // Where the risk must equal a value, the peak does not matter.
  const peak =
    multiple && cap.condition.relation === "="
      ? undefined
      : peakOf(ratio, region, search, multiple ? NeverReached : NoAnswer);
  if (peak && excessAt(cap, peak.x) <= 0) {
    const origin = `${peak.proof?.origin} It leaves out the cap ${textOf(cap.condition)}, which its optimum meets anyway.`;
    return { ...peak, proof: peak.proof && { ...peak.proof, origin } };
  }
  if (!multiple) {
    const sentence = "is not linear, and the only cap that a ratio can be solved under is one on its own risk.";
    throw unsupportedCondition(cap.condition, sentence);
  }

  const { x, notes, proof } = underCap({ form: combined([-1, gain]) }, cap, region, search, describe);
  if (!proof) return { x, notes };
  const deviation = Math.sqrt(measureAt(risk.form, x).value);
  const capPrice = (proof.capPrice ?? 0) / deviation - measureAt(gain, x).value / (2 * multiple * deviation ** 3);
  const origin = `At the cap the best ratio has the largest top, which is the objective here. ${proof.origin}`;
  return { x, notes, proof: { ...proof, rate: proof.rate / deviation, capPrice, origin } };
}

/** Undefined if the ratio is unbounded in a way that the cap may stop, which `Stoppable` tells. */
function peakOf(ratio: Ratio, region: Region, search: Search, Stoppable: typeof NoAnswer): Found | undefined {
  try {
    return bestRatio(ratio, region, search);
  } catch (error) {
    if (error instanceof Stoppable && error.status === "unbounded") return undefined;
    throw error;
  }
}

/** The k above 0 for which `form` is k·`unit` but for a constant; undefined if there is none. */
function multipleOf(form: Form, unit: Form): number | undefined {
  const largest = (maps: Iterable<Map<number, number>>): number =>
    [...maps].flatMap((terms) => [...terms.values()]).reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const size = largest(form.quadratic.values());
  const multiple = size / largest(unit.quadratic.values());
  const rest = combined([1, form], [-multiple, unit]);
  const isAlike =
    largest(rest.quadratic.values()) <= ALIKE * size && largest([rest.linear]) <= ALIKE * largest([form.linear]);
  return isAlike && multiple > 0 ? multiple : undefined;
}
