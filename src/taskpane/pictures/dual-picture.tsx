import { Field, makeStyles, Select, tokens } from "@fluentui/react-components";
import * as Plot from "@observablehq/plot";
import { useMemo, type ReactElement, type ReactNode } from "react";
import { withCommas } from "../../solver/report/wording";
import { Section } from "../components";
import { formatNumber, formatPercent, multiplierSymbol } from "../format";
import { multiplierLabel } from "../step/readings";
import type { Frame } from "../walk/frame";
import type { Outline } from "../walk/outline";
import { endOfCycle } from "../walk/position";
import type { DualScene, Pair, Waypoint } from "../walk/scenes";
import { Surface, wideningLevels } from "./contours";
import { Figure } from "./figure";
import * as geometry from "./geometry";
import type { Point, Quadratic, Viewport } from "./geometry";
import * as draw from "./marks";
import { COLOURS, LEGEND } from "./marks";

const useStyles = makeStyles({
  axes: { display: "grid", gridTemplateColumns: "repeat(2, minmax(0, 1fr))", columnGap: tokens.spacingHorizontalS },
  select: { minWidth: 0, "& select": { width: "100%", textOverflow: "ellipsis" } },
});

interface Props {
  scene: DualScene;
  frame: Frame;
  outline: Outline;
  isFinished: boolean;
  pair: Pair;
  onPair(pair: Pair): void;
}

/** The walk over the dual's contours, in the plane of two multipliers: from near, and as a whole. */
export function DualPicture(props: Props): ReactElement {
  const { scene, frame, outline } = props;
  const { closeUp, route, summit } = scene;
  const now = scene.pair.map((i) => frame.readings.lambda[i]) as Point;
  const [across, up] = scene.pair.map(multiplierSymbol);
  const whole = geometry.frame([...route.map(({ at }) => at), ...(summit ? [summit.at] : [])]);
  const near = closeUpView(scene, outline.constraints.length);
  const zoom = Math.min(geometry.width(whole) / geometry.width(near), geometry.height(whole) / geometry.height(near));
  const showsCloseUp = zoom > LEAST_ZOOM && closeUp.path.length > 1;

  return (
    <Section title="The dual">
      <PairChooser {...props} />
      {showsCloseUp && (
        <DualPlane
          {...props}
          title="The dual, close up"
          label="Close-up of the path"
          view={near}
          surface={scene.surface}
          path={closeUp.path}
          now={now}
          isCloseUp
        >
          <b>
            Cycles {withCommas(closeUp.firstCycle)} to {withCommas(closeUp.lastCycle)}, magnified{" "}
            {withCommas(Number(zoom.toPrecision(2)))} times.
          </b>{" "}
          Each turn moves one multiplier, along its axis, to the line where its equation holds.{" "}
          {scene.othersMove ? "The lines and contours shift as other multipliers move." : describeRidge(scene.surface)}
        </DualPlane>
      )}
      <DualPlane
        {...props}
        title="The dual, whole"
        label="The whole path"
        view={whole}
        surface={summit?.surface ?? scene.surface}
        path={route}
        now={now}
      >
        <b>The whole way.</b> The stronger the shade, the higher the dual. Now ({across}, {up}) ={" "}
        {draw.formatPoint(now)}
        {summit ? describeProgress(route[0].at, now, summit.at) : "."}{" "}
        {scene.othersMove &&
          `Other multipliers move too; the contours hold them ${summit ? "at the optimum" : "where they are now"}.`}
      </DualPlane>
    </Section>
  );
}

/** A close-up that magnifies less than this adds nothing. */
const LEAST_ZOOM = 3;

/** The first cycle often leaps further than all the rest, and is left to come in from outside. */
function closeUpView({ closeUp }: DualScene, multipliers: number): Viewport {
  const points = closeUp.path.map(({ at }) => at);
  const afterLeap = points.slice(Math.max(0, draw.split(closeUp.path, endOfCycle(1, multipliers)).walked.length - 1));
  return geometry.frame(afterLeap.length > 2 ? afterLeap : points);
}

/** With two multipliers alone, each cycle leaves this share of the distance to the top. */
function describeRidge({ xx, xy, yy }: Quadratic): string {
  const gain = 1 - (xy * xy) / (xx * yy);
  if (gain < 1e-12) return "The two lines are parallel, so the ridge between them has no top.";
  if (!(gain < 0.1)) return "";
  return `The lines are almost parallel, so the ridge between them is narrow: a zigzag covers only ${formatPercent(gain, 2)} of the way that is left.`;
}

function describeProgress(start: Point, now: Point, top: Point): string {
  const left = (from: Point): number => Math.hypot(top[0] - from[0], top[1] - from[1]);
  const share = 1 - left(now) / left(start);
  const progress =
    share > 0 && share < 0.9999
      ? `, ${formatNumber(100 * share, share < 0.99 ? 2 : 4)}% of the way to`
      : "; the optimum is";
  return `${progress} ${draw.formatPoint(top)}.`;
}

interface PlaneProps extends Props {
  title: string;
  label: string;
  view: Viewport;
  surface: Quadratic;
  path: Waypoint[];
  now: Point;
  isCloseUp?: boolean;
  children: ReactNode;
}

function DualPlane(props: PlaneProps): ReactElement {
  const { scene, frame, outline, isFinished, label, view, surface, path, now, isCloseUp, children } = props;
  const top = scene.summit && geometry.contains(view, scene.summit.at) ? scene.summit.at : null;
  const [across, up] = scene.pair.map(multiplierSymbol);
  const { xx, xy, yy, linear } = surface;
  const equations = [
    { name: across, colour: COLOURS.accent, side: { normal: [xx, xy] as Point, offset: -linear[0] } },
    { name: up, colour: COLOURS.second, side: { normal: [xy, yy] as Point, offset: -linear[1] } },
  ];
  const forbidden = scene.pair.map((i, axis) =>
    outline.constraints[i].isEquality ? [] : geometry.intersection(view, [{ normal: [axis - 1, -axis], offset: 0 }]),
  );

  const marks = [
    draw.contours(contourOutlines(surface, view, path, isCloseUp ? null : top), 0.035),
    forbidden.map((ground) => draw.polygon(ground, { fill: COLOURS.paper, fillOpacity: 0.65 })),
    equations.map(({ side, colour }) =>
      Plot.line(geometry.edgeAcross(view, side), { className: "equation", stroke: colour, strokeWidth: 1 }),
    ),
    draw.pathMarks(path, frame.tick, now),
    isFinished && top && !isCloseUp ? draw.jumpMark(now, top) : null,
    draw.hereMark(now),
    top && draw.optimumMark(top),
    draw.border(),
  ];
  return (
    <Figure
      title={props.title}
      label={`${label} of ${across} and ${up} over the dual's contours`}
      plot={() => ({ x: draw.axis(across, view.x), y: draw.axis(up, view.y), marks })}
      aspect={1}
      beside={<PairChooser {...props} />}
      legend={[
        LEGEND.walked,
        LEGEND.ahead,
        top && LEGEND.optimum,
        ...equations.map(({ name, colour }) => ({ sample: "─", colour, text: `${name}'s equation` })),
      ]}
    >
      {children}
    </Figure>
  );
}

const PATH_CONTOURS = 7;

/** Contours through corners of the path, which each turn just touches, and ever wider ones around those. */
function contourOutlines(quadratic: Quadratic, view: Viewport, path: Waypoint[], top: Point | null): Point[][] {
  const surface = new Surface(quadratic, view);
  const heightsOf = (points: Point[]): number[] => points.map((point) => surface.heightAt(point));
  const onPath = heightsOf(path.map(({ at }) => at).filter((at) => geometry.contains(view, at)));
  const highest = Math.max(...heightsOf(geometry.corners(view)));
  if (top) {
    const lowest = surface.heightAt(top);
    const firstGap = (Math.max(...onPath) - lowest) / 16 || (highest - lowest) / 256;
    return wideningLevels(lowest, firstGap, highest, firstGap * 1000 < highest - lowest ? 4 : 2).map((level) =>
      surface.below(level),
    );
  }
  const touched = onPath.filter((_, k) => k % Math.ceil(onPath.length / PATH_CONTOURS) === 0);
  const [least, most] = [Math.min(...onPath), Math.max(...onPath)];
  return [...touched, ...wideningLevels(most, (most - least) / 2 || (highest - most) / 64, highest, 2)].map((level) =>
    surface.below(level),
  );
}

function PairChooser({ outline, pair, onPair }: Props): ReactElement {
  const styles = useStyles();
  const options = useMemo(
    () =>
      outline.constraints.map((_, i) => (
        <option key={i} value={i}>
          {multiplierLabel(outline, i)}
        </option>
      )),
    [outline],
  );
  const choose = (axis: number, chosen: number): void => {
    // Choosing the other axis's multiplier swaps the two.
    const other = chosen === pair[1 - axis] ? pair[axis] : pair[1 - axis];
    onPair(axis === 0 ? [chosen, other] : [other, chosen]);
  };
  return (
    <div className={styles.axes}>
      {["Across", "Up"].map((label, axis) => (
        <Field key={label} label={label} size="small">
          <Select className={styles.select} value={pair[axis]} onChange={(_, { value }) => choose(axis, Number(value))}>
            {options}
          </Select>
        </Field>
      ))}
    </div>
  );
}
