import type { Plane } from "../walk/plane";
import {
  contains,
  coverage,
  extentOf,
  frame,
  height,
  intersection,
  opposite,
  widen,
  width,
  type HalfPlane,
  type Point,
  type Viewport,
} from "./geometry";

/** The feasible region as far as it is in view. */
export interface Region {
  outline: Point[];
  shape: "none" | "point" | "line" | "area";
  /** Whether it reaches the edge of the view. */
  runsOut: boolean;
}

/** Thinner than this share of the view, a shape has no width. */
const HAIR = 1e-6;

export function feasibleRegion({ sides }: Plane, view: Viewport): Region {
  const outline = intersection(
    view,
    sides.flatMap((side) => (side.isEquality ? [side, opposite(side)] : [side])),
  );
  if (outline.length === 0) return { outline, shape: "none", runsOut: false };
  const extent = extentOf(outline);
  const isPoint = Math.max(width(extent) / width(view), height(extent) / height(view)) < HAIR;
  const shape = isPoint ? "point" : coverage(view, outline) < HAIR ? "line" : "area";
  return { outline, shape, runsOut: outline.some((corner) => !isInside(view, corner)) };
}

function isInside(view: Viewport, point: Point): boolean {
  return contains(widen(view, -HAIR), point);
}

/** How far out to look for corners, in widths of what must be shown. A remote bound would shrink the rest to a dot. */
const SEARCH_REACHES = [12, 100];
const NEAREST_SIDES = 3;
/** Axes get the same scale, which keeps angles true, unless their spans differ by more than this factor. */
const LIKE_SPANS = 5;

/** A square view of the given points and of the region's nearby corners. */
export function viewOfPlane(plane: Plane, points: readonly Point[]): Viewport {
  const anchors: readonly Point[] = points.length > 0 ? points : [[0, 0]];
  const found = SEARCH_REACHES.map((reach) => {
    const searched = widen(frame(anchors), reach);
    const inside = feasibleRegion(plane, searched).outline.filter((corner) => isInside(searched, corner));
    // A corner that is a hair from the first point is that point, and must not set the scale.
    const snap = (value: number, to: number, span: number): number => (Math.abs(value - to) < HAIR * span ? to : value);
    const [x, y] = anchors[0];
    return inside.map((corner): Point => [snap(corner[0], x, width(searched)), snap(corner[1], y, height(searched))]);
  }).find((corners) => corners.length > 0);
  const view = frame([...anchors, ...(found ?? nearestOnSides(plane.sides, anchors[0]))], 0.18);

  const span = Math.max(width(view), height(view));
  if (span > LIKE_SPANS * Math.min(width(view), height(view))) return view;
  const around = ([from, to]: Point): Point => [(from + to - span) / 2, (from + to + span) / 2];
  return { x: around(view.x), y: around(view.y) };
}

/** A region that spans less than this share of a view is too small to read. */
const LEAST_SPAN = 0.25;

/** A view of the region alone, if a path that comes from afar makes it small in the whole view; otherwise null. */
export function closeViewOfPlane(plane: Plane, optimum: Point, whole: Viewport): Viewport | null {
  const { outline, shape, runsOut } = feasibleRegion(plane, whole);
  if (runsOut || shape === "none") return null;
  const extent = extentOf(outline);
  const span = Math.max(width(extent) / width(whole), height(extent) / height(whole));
  return span < LEAST_SPAN && shape !== "point" ? viewOfPlane(plane, [optimum, ...outline]) : null;
}

/** A region without corners is shown by the nearest points of its nearest sides. */
function nearestOnSides(sides: readonly HalfPlane[], [x, y]: Point): Point[] {
  return sides
    .filter(({ normal }) => normal.some(Boolean))
    .map(({ normal: [a, b], offset }): Point => {
      const step = (offset - a * x - b * y) / (a * a + b * b);
      return [x + step * a, y + step * b];
    })
    .sort((p, q) => Math.hypot(p[0] - x, p[1] - y) - Math.hypot(q[0] - x, q[1] - y))
    .slice(0, NEAREST_SIDES);
}
