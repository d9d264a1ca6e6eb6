import type { ReactElement } from "react";
import { countOf, joined } from "../../solver/report/wording";
import { formatNumber } from "../format";
import type { Optimum } from "../walk/optimum";
import type { Outline } from "../walk/outline";
import { barPlot, BARS_ASPECT, chooseBars, speakBars } from "./bars";
import { Figure } from "./figure";
import { shorten } from "./marks";

const MAX_NAMED_ROWS = 4;

const format = (value: number): string => formatNumber(value, 6);

function describeBinding({ lambda }: Optimum, { constraints }: Outline): string {
  const binding = constraints.filter((_, i) => lambda[i] !== 0).map(({ name }) => shorten(name, 30));
  if (binding.length === 0) return "No constraint holds the optimum back.";
  const named = binding.length > MAX_NAMED_ROWS ? countOf(binding.length, "constraint") : joined(binding, "and");
  return `Binding there: ${named}.`;
}

interface Props {
  optimum: Optimum;
  outline: Outline;
  maxBars?: number;
}

/** A bar a variable, for a problem that has no plane to draw. */
export function OptimumPicture({ optimum, outline, maxBars }: Props): ReactElement {
  const all = optimum.x.map((value, j) => ({ name: outline.variables[j], value }));
  const { bars } = chooseBars(all, maxBars);
  const title = outline.relaxation ? "The relaxation's optimum" : "The optimum";
  return (
    <Figure
      title={title}
      label={`${title}: ${speakBars(bars, format)}`}
      plot={(area) => barPlot(bars, format, area)}
      aspect={BARS_ASPECT}
    >
      {bars.length < all.length
        ? `The ${bars.length} largest of ${countOf(all.length, "variable")}. `
        : "Each variable's value at the best point. "}
      {describeBinding(optimum, outline)}
    </Figure>
  );
}
