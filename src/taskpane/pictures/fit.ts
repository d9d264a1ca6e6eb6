// A view fits its subject first. What else there is to show gets in only while the subject stays large.
import { extentOf, frame, height, widen, width, type Point, type Viewport } from "./geometry";

/** The subject keeps at least this share of the view's width and of its height, margins apart. */
const LEAST_SHARE = 0.6;

/** A view of the subject, and of as many of the other points, nearest first, as leave it large. */
export function fitView(subject: readonly Point[], others: readonly Point[], margin: number): Viewport {
  const own = extentOf(subject);
  if (width(own) === 0 && height(own) === 0) return frame([...subject, ...others], margin);
  const growth = (points: readonly Point[]): number => {
    const all = extentOf(points);
    // Along an axis on which the subject has no extent, it has none to lose.
    return Math.max(width(own) && width(all) / width(own), height(own) && height(all) / height(own));
  };
  const ends = ({ x, y }: Viewport): Point[] => [
    [x[0], y[0]],
    [x[1], y[1]],
  ];
  const nearestFirst = others.map((at) => ({ at, cost: growth([...ends(own), at]) })).sort((a, b) => a.cost - b.cost);
  let kept = ends(own);
  for (const { at } of nearestFirst) {
    if (growth([...kept, at]) * LEAST_SHARE <= 1) kept = ends(extentOf([...kept, at]));
  }
  return frame(kept, margin);
}

/** Where a point beyond the view is marked, and the way to it in degrees clockwise from up. */
export function atEdge(view: Viewport, point: Point): { at: Point; angle: number } {
  const { x, y } = widen(view, -0.025);
  const within = (value: number, [from, to]: Point): number => Math.min(to, Math.max(from, value));
  const at: Point = [within(point[0], x), within(point[1], y)];
  return { at, angle: (Math.atan2(Math.sign(point[0] - at[0]), Math.sign(point[1] - at[1])) * 180) / Math.PI };
}
