import * as Plot from "@observablehq/plot";
import type { Size } from "./figure";
import { COLOURS, shorten } from "./marks";

export const MAX_BARS = 20;
/** Bars take the height that they need, up to this many times the width. */
export const BARS_ASPECT = 2;
const LETTER_PIXELS = 6.6;

export interface Bar {
  name: string;
  value: number;
}

/** All of a few values, in their order. Of many, the largest that are not 0; `rest` has the others that are not. */
export function chooseBars(all: Bar[], most = MAX_BARS): { bars: Bar[]; rest: Bar[] } {
  if (all.length <= most) return { bars: all, rest: [] };
  const bySize = all.filter(({ value }) => value !== 0).sort((a, b) => Math.abs(b.value) - Math.abs(a.value));
  return { bars: bySize.slice(0, most), rest: bySize.slice(most) };
}

export function speakBars(bars: Bar[], format: (value: number) => string): string {
  return bars.map(({ name, value }) => `${name} ${format(value)}`).join(", ");
}

export function barPlot(bars: Bar[], format: (value: number) => string, area: Size): Plot.PlotOptions {
  const longest = (texts: string[]): number => LETTER_PIXELS * Math.max(0, ...texts.map((text) => text.length));
  const values = bars.map(({ value }) => value);
  const pitch = Math.min(area.width / 10, (area.height + 30) / bars.length, 40);
  const marginRight = 10 + longest(values.map(format));
  const [least, most] = [Math.min(0, ...values), Math.max(0, ...values)];
  const y = (_: Bar, k: number): number => k;
  return {
    height: Math.round(Math.max(12, pitch) * bars.length) + 30,
    marginLeft: 14 + longest(bars.map(({ name }) => shorten(name))),
    marginRight,
    marginBottom: 4,
    x: { axis: null, domain: [least, most > least ? most : 1] },
    y: { type: "band", label: null, tickSize: 0, padding: 0.2, tickFormat: (k: number) => shorten(bars[k].name) },
    color: { type: "identity" },
    marks: [
      Plot.barX(bars, {
        className: "bars",
        x: "value",
        y,
        fill: ({ value }) => (value < 0 ? COLOURS.accent : COLOURS.path),
      }),
      Plot.text(bars, { y, text: ({ value }) => format(value), frameAnchor: "right", dx: marginRight - 2 }),
      Plot.ruleX([0], { stroke: COLOURS.contour }),
    ],
  };
}
