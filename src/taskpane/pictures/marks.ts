// The marks and axes that the pictures share. Each mark's class names what it is.
import { tokens } from "@fluentui/react-components";
import * as Plot from "@observablehq/plot";
import { formatNumber } from "../format";
import type { Waypoint } from "../walk/scenes";
import type { LegendEntry, Size } from "./figure";
import { atEdge } from "./fit";
import { height, width, type Point, type Viewport } from "./geometry";

export const COLOURS = {
  path: tokens.colorBrandForeground1,
  optimum: tokens.colorPaletteRedForeground1,
  region: tokens.colorPaletteGreenForeground1,
  accent: tokens.colorPaletteDarkOrangeForeground1,
  second: tokens.colorPaletteBerryForeground1,
  contour: tokens.colorNeutralForeground3,
  paper: tokens.colorNeutralBackground1,
};

export const LEGEND = {
  walked: { sample: "━", colour: COLOURS.path, text: "walked" },
  ahead: { sample: "┅", colour: COLOURS.path, text: "to come" },
  optimum: { sample: "★", colour: COLOURS.optimum, text: "optimum" },
} satisfies Record<string, LegendEntry>;

const compact = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 4 });

export function tickLabel(value: number): string {
  const size = Math.abs(value);
  return size >= 1e4 && size < 1e15 ? compact.format(value).replace("-", "−") : formatNumber(value, 4);
}

const LONGEST_NAME = 18;

export function shorten(name: string, longest = LONGEST_NAME): string {
  const letters = [...name];
  return letters.length > longest ? `${letters.slice(0, longest - 1).join("")}…` : name;
}

/** An axis over a range. Zoomed far in, it counts from a round number, which its label gives. */
export function axis(name: string, [from, to]: Point): Plot.ScaleOptions {
  const unit = 10 ** Math.ceil(Math.log10(to - from));
  const origin = to - from < 0.01 * Math.abs(from) ? Math.floor(from / unit) * unit : 0;
  const label = origin
    ? `${shorten(name)} ${origin > 0 ? "−" : "+"} ${formatNumber(Math.abs(origin), 14)}`
    : shorten(name);
  const tickFormat = (value: number): string => tickLabel(origin ? Number((value - origin).toPrecision(3)) : value);
  return { domain: [from, to], label, ticks: 4, tickFormat };
}

const NAME = { letters: 12, letterPixels: 5.8, pixelsHigh: 12 };

export interface Name {
  name: string;
  /** How many more stand at the same place. */
  others?: number;
  /** Where it may stand, best first. */
  places: Point[];
  colour?: string;
}

/** Writes each name `below` pixels under the first of its places that no earlier name crowds, and inside the view. */
export function nameMarks(names: readonly Name[], view: Viewport, area: Size, below = 0): Plot.Markish {
  const [perAcross, perUp] = [width(view) / area.width, height(view) / area.height];
  const taken: { at: Point; half: number }[] = [];
  return names.map(({ name, others, places, colour }) => {
    const text = shorten(name, NAME.letters) + (others ? ` +${others}` : "");
    const half = (text.length * NAME.letterPixels * perAcross) / 2 + 2 * perAcross;
    // Names on lines have the whole line to choose from, and keep further apart.
    const tall = (below ? 1 : 2) * NAME.pixelsHigh * perUp;
    const at = places
      .flatMap(([x, y]) => [-1, 1].map((side): Point => [x, y + side * below * perUp]))
      .filter(([, y]) => !below || (y - tall / 2 > view.y[0] && y + tall / 2 < view.y[1]))
      .map(([x, y]): Point => [Math.min(view.x[1] - half, Math.max(view.x[0] + half, x)), y])
      .find(([x, y]) => taken.every((it) => Math.abs(x - it.at[0]) > half + it.half || Math.abs(y - it.at[1]) > tall));
    if (!at) return null;
    taken.push({ at, half });
    return Plot.text([at], {
      text: () => text,
      fontSize: 10,
      fill: colour ?? "currentColor",
      stroke: COLOURS.paper,
      strokeWidth: 4,
    });
  });
}

/** Narrow, so that it points one way at any angle. */
const ARROWHEAD = {
  draw(path: Pick<CanvasPath, "moveTo" | "lineTo" | "closePath">, size: number): void {
    const unit = Math.sqrt(size) / 2;
    path.moveTo(0, -2 * unit);
    path.lineTo(1.2 * unit, 1.4 * unit);
    path.lineTo(0, 0.6 * unit);
    path.lineTo(-1.2 * unit, 1.4 * unit);
    path.closePath();
  },
};

/** Arrowheads just inside the view, towards points that lie beyond it. */
export function edgeMarks(points: readonly Point[], view: Viewport, options: Plot.DotOptions): Plot.Markish {
  const marks = points.map((point) => atEdge(view, point));
  return Plot.dot(
    marks.map(({ at }) => at),
    { symbol: ARROWHEAD, r: 3, rotate: (_, k) => marks[k].angle, ...options },
  );
}

export function polygon(points: readonly Point[], options: Plot.LineOptions): Plot.Markish {
  return points.length > 0 ? Plot.line(points, { curve: "linear-closed", clip: true, ...options }) : null;
}

/** Nested outlines, each a little darker than the last, so that the best ground stands out. */
export function contours(outlines: readonly Point[][], shade: number): Plot.Markish {
  const look = {
    stroke: COLOURS.contour,
    strokeWidth: 0.6,
    strokeOpacity: 0.7,
    fill: COLOURS.contour,
    fillOpacity: shade,
  };
  return outlines.map((outline) => polygon(outline, { className: "contour", ...look }));
}

export function split<Item extends { tick: number }>(
  path: readonly Item[],
  tick: number,
): { walked: Item[]; ahead: Item[] } {
  const walked = path.filter((each) => each.tick <= tick);
  return { walked, ahead: path.slice(Math.max(0, walked.length - 1)) };
}

/** A path, solid as far as it has been walked and dashed beyond. */
export function pathMarks(path: readonly Waypoint[], tick: number, now: Point): Plot.Markish {
  const { walked, ahead } = split(path, tick);
  const points = (waypoints: Waypoint[]): Point[] => waypoints.map(({ at }) => at);
  const look = { stroke: COLOURS.path, clip: true };
  return [
    Plot.line([now, ...points(ahead.slice(1))], {
      className: "ahead",
      ...look,
      strokeWidth: 1.75,
      strokeDasharray: "3 3",
      strokeOpacity: 0.75,
    }),
    Plot.line([...points(walked), now], { className: "walked", ...look, strokeWidth: 2.5 }),
  ];
}

export function hereMark(at: Point): Plot.Markish {
  return Plot.dot([at], { className: "here", r: 4.5, fill: COLOURS.path, stroke: COLOURS.paper, clip: true });
}

export function optimumMark(at: Point): Plot.Markish {
  const look = { symbol: "star", r: 6, fill: COLOURS.optimum, stroke: COLOURS.paper, strokeWidth: 0.75 } as const;
  return Plot.dot([at], { className: "optimum", ...look, clip: true });
}

/** The arrow of "Finish exactly". */
export function jumpMark(from: Point, to: Point): Plot.Markish {
  const ends = { x1: from[0], y1: from[1], x2: to[0], y2: to[1] };
  return Plot.arrow([0], {
    className: "jump",
    ...ends,
    bend: 15,
    inset: 7,
    stroke: COLOURS.optimum,
    strokeWidth: 2,
    clip: true,
  });
}

export function border(): Plot.Markish {
  return Plot.frame({ stroke: tokens.colorNeutralStroke1 });
}

export function formatPoint([x, y]: Point): string {
  return `(${formatNumber(x, 6)}, ${formatNumber(y, 6)})`;
}
