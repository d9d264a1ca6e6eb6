import { countOf } from "../../solver/report/wording";
import { capsGross } from "../legs";
import { describeGross } from "../notes";
import { show, someOf } from "../wording";
import type { Judged } from "./proof";
import { tailCount } from "./risk";
import type { DownsidePlan } from "./types";

const FEW_DATES = "With few dates beside the assets, that is an accident of the sample.";

export const NEARLY_ALIKE =
  "Some assets are so nearly alike that their last digits decide the answer. Bound the weights, or leave one out.";

export function explainEndlessGain({ assets }: DownsidePlan, trade: number[]): string {
  const moving = (way: number): string => someOf(assets.filter((_, i) => way * trade[i] > 0));
  return (
    `Buying ${moving(1)} and shorting ${moving(-1)} gains on average even in its worst scenarios, so CVaR falls ` +
    `without end. Bound the weights, or give more dates. ${FEW_DATES}`
  );
}

/** What an analyst should know about an optimal portfolio that its figures do not show. */
export function downsideNotes(plan: DownsidePlan, found: Judged): string[] {
  const { measure, scenarios, cov } = plan;
  const { risk, cutoff, weights, stress } = found;
  const of = `of ${countOf(scenarios.length, "scenario")}`;
  const count = tailCount(plan);
  const figures =
    measure === "cvar"
      ? `CVaR is the ${count > 1 ? `mean loss in the worst ${show(count)}` : "loss in the worst"} ${of}, and the value at risk is ${show(0 - cutoff)}.`
      : `The return is below the threshold in ${stress.filter(Boolean).length} ${of}, and the semideviation is ${show(Math.sqrt(risk))}.`;
  const notes = [figures, "All figures are for one period."];
  const holdsRisk = weights.some((weight, i) => weight !== 0 && cov[i][i] > 0);
  const isSmallSample = scenarios.length < 10 * weights.length;
  if (risk < 0) notes.push("A negative CVaR is a gain.");
  if (risk <= 0 && holdsRisk && isSmallSample) notes.push(`This portfolio shows no downside. ${FEW_DATES}`);
  if (capsGross(plan)) notes.push(describeGross(weights));
  return notes;
}
