import { Switch } from "@fluentui/react-components";
import * as Plot from "@observablehq/plot";
import { useState, type ReactElement } from "react";
import { Section } from "../components";
import type { Frame } from "../walk/frame";
import type { Optimum } from "../walk/optimum";
import type { Outline } from "../walk/outline";
import type { Plane } from "../walk/plane";
import type { Waypoint } from "../walk/scenes";
import { evenLevels, Surface } from "./contours";
import { Figure, type Size } from "./figure";
import { contains, corners, edgeAcross, intersection, widen, type Point, type Viewport } from "./geometry";
import * as draw from "./marks";
import { COLOURS, LEGEND } from "./marks";
import { closeViewOfPlane, feasibleRegion, viewOfPlane, type Region } from "./region";

const CONTOURS = 8;
/** More lines than this would hide the region. */
const MAX_LINES = 40;
const MAX_LABELS = 8;

interface Props {
  plane: Plane;
  outline: Outline;
  /** Null if there is no walk. */
  walk: { frame: Frame; path: Waypoint[] } | null;
  optimum: Optimum | null;
  isFinished: boolean;
}

/** Two variables: the objective's contours, the feasible region and the path of x(λ). */
export function PrimalPicture({ plane, outline, walk, optimum, isFinished }: Props): ReactElement {
  const [showsWholePath, setShowsWholePath] = useState(false);
  const best = optimum?.status === "optimal" ? (optimum.x as Point) : null;
  const now = walk && (walk.frame.readings.x as Point);
  const anchors = [...(walk?.path.map(({ at }) => at) ?? []), ...(best ? [best] : [])];
  const whole = viewOfPlane(plane, anchors);
  const close = walk && best && closeViewOfPlane(plane, best, whole);
  const view = close && !showsWholePath ? close : whole;
  const isAway = now !== null && !contains(view, now);
  const region = feasibleRegion(plane, widen(view, 0.02));
  const surface = new Surface(plane.objective, view);
  const heights = [...corners(view), ...anchors.filter((at) => contains(view, at)), ...edgeMiddles(view)].map((point) =>
    surface.heightAt(point),
  );
  const levels = evenLevels(Math.min(0, ...heights), Math.max(...heights), CONTOURS);

  const marks = (area: Size): Plot.Markish[] => [
    regionMarks(plane, region, view),
    draw.contours(
      levels.map((level) => surface.below(level)),
      0,
    ),
    best && draw.polygon(surface.below(surface.heightAt(best)), { stroke: COLOURS.optimum, strokeWidth: 1 }),
    sideMarks(plane, outline, view, area, isFinished ? null : (walk?.frame.index ?? null)),
    walk && now && draw.pathMarks(walk.path, walk.frame.tick, now),
    isFinished && now && best ? draw.jumpMark(now, best) : null,
    now && (isAway ? draw.edgeMarks([now], view, { className: "here", r: 5, fill: COLOURS.path }) : draw.hereMark(now)),
    best && draw.optimumMark(best),
    draw.border(),
  ];
  const [across, up] = outline.variables;
  const pathSwitch = close && (
    <Switch
      label="Show the whole path"
      checked={showsWholePath}
      onChange={(_, { checked }) => setShowsWholePath(checked)}
    />
  );
  return (
    <Section title="The problem">
      <Figure
        title="The problem"
        label={`Contours of the objective${walk ? ", the feasible region and the path of x" : " and the feasible region"}`}
        beside={pathSwitch}
        plot={(area) => ({ x: draw.axis(across, view.x), y: draw.axis(up, view.y), marks: marks(area) })}
        legend={[
          region.shape === "none"
            ? { sample: "■", colour: COLOURS.accent, text: "meets some constraints" }
            : { sample: "■", colour: COLOURS.region, text: "feasible" },
          walk && LEGEND.walked,
          walk && LEGEND.ahead,
          best && LEGEND.optimum,
        ]}
      >
        {now && `Now x(λ) = ${draw.formatPoint(now)}${isAway ? ", beyond the edge" : ""}. `}
        {best && `The ${outline.relaxation ? "relaxation's " : ""}optimum is ${draw.formatPoint(best)}. `}
        {describeRegion(region, optimum)}
      </Figure>
      {pathSwitch}
    </Section>
  );
}

function edgeMiddles({ x, y }: Viewport): Point[] {
  const middle = ([from, to]: Point): number => (from + to) / 2;
  return [0, 1].flatMap((end): Point[] => [
    [x[end], middle(y)],
    [middle(x), y[end]],
  ]);
}

function regionMarks({ sides }: Plane, { outline, shape }: Region, view: Viewport): Plot.Markish {
  const colour = COLOURS.region;
  if (shape === "none") {
    // With nothing in common, each constraint's own ground is tinted, to show them lying apart.
    const grounds = sides.slice(0, MAX_LINES).filter(({ isEquality }) => !isEquality);
    return grounds.map((side) => draw.polygon(intersection(view, [side]), { fill: COLOURS.accent, fillOpacity: 0.12 }));
  }
  if (shape === "point") return Plot.dot([outline[0]], { className: "region", r: 9, fill: colour, fillOpacity: 0.6 });
  const strokeWidth = shape === "line" ? 5 : 1.5;
  return draw.polygon(outline, {
    className: "region",
    fill: colour,
    fillOpacity: 0.2,
    stroke: colour,
    strokeWidth,
    strokeLinejoin: "round",
  });
}

/** Each constraint's line, named at one end; that of the multiplier whose turn it is stands out. */
function sideMarks(
  { sides }: Plane,
  { constraints }: Outline,
  view: Viewport,
  area: Size,
  current: number | null,
): Plot.Markish {
  const colourOf = (i: number): string => (i === current ? COLOURS.accent : COLOURS.region);
  const lines = sides.map((side, i) => {
    const isCurrent = i === current;
    if (!isCurrent && sides.length > MAX_LINES) return null;
    const look = { className: isCurrent ? "current-side" : "side", strokeWidth: isCurrent ? 2.5 : 0.75 };
    return Plot.line(edgeAcross(view, side), { ...look, stroke: colourOf(i) });
  });
  const names = sides.flatMap((side, i) =>
    i === current || sides.length <= MAX_LABELS
      ? { name: constraints[i].name, places: edgeAcross(widen(view, -0.08), side), colour: colourOf(i) }
      : [],
  );
  return [lines, draw.nameMarks(names, view, area)];
}

function describeRegion({ shape, runsOut }: Region, optimum: Optimum | null): string {
  if (optimum?.status === "infeasible") return `The feasible region is empty. ${optimum.notes[0]}`;
  const shapes = {
    none: "No feasible point is in view.",
    point: "The feasible region is a single point.",
    line: `The feasible region is ${runsOut ? "a line that goes on beyond the picture" : "a line segment"}.`,
    area: runsOut ? "The feasible region goes on beyond the picture." : "",
  };
  return optimum && optimum.status !== "optimal" ? `${shapes[shape]} ${optimum.notes[0]}` : shapes[shape];
}
