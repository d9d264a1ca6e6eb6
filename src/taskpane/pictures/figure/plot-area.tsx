import { makeStyles, mergeClasses } from "@fluentui/react-components";
import type * as Plot from "@observablehq/plot";
import { useLayoutEffect, useRef, useState, type MouseEvent, type ReactElement } from "react";
import type { Point } from "../geometry";
import { drawPicture, type Picture, type Size } from "./picture";

/** "large" fills what its parent leaves it. The others are as wide as the pane. */
export type Look = "compact" | "pane" | "large";

const COMPACT_HEIGHT = 250;
/** What the tabs, the controls and a caption take of the window's height. */
const PANE_FURNITURE = 260;

const useStyles = makeStyles({
  area: { "& > svg": { display: "block", margin: "0 auto" } },
  large: { flexGrow: 1, flexBasis: 0, minHeight: 0, display: "flex", alignItems: "center" },
});

export interface PlotProps extends Picture {
  /** What the picture is, for those who cannot see it. */
  label: string;
  /** Points that a click can choose; `onChoose` gets the index of the nearest. */
  choices?: readonly Point[];
  onChoose?: (index: number) => void;
}

function roomIn({ clientWidth, clientHeight }: HTMLElement, look: Look): Size {
  const heights = { compact: COMPACT_HEIGHT, pane: Math.max(440, innerHeight - PANE_FURNITURE), large: clientHeight };
  return { width: clientWidth, height: heights[look] };
}

/** The plot itself, drawn again whenever its room changes. */
export function PlotArea({ look, label, choices, onChoose, ...picture }: PlotProps & { look: Look }): ReactElement {
  const styles = useStyles();
  const holder = useRef<HTMLDivElement>(null);
  const drawn = useRef<ReturnType<typeof Plot.plot>>(null);
  const [room, setRoom] = useState<Size | null>(null);

  useLayoutEffect(() => {
    const element = holder.current!;
    const measure = (): void => {
      const next = roomIn(element, look);
      setRoom((last) => (!next.width || (next.width === last?.width && next.height === last.height) ? last : next));
    };
    const observer = new ResizeObserver(() => requestAnimationFrame(measure));
    measure();
    observer.observe(element);
    return () => observer.disconnect();
  }, [look]);

  const { title, plot, aspect } = picture;
  useLayoutEffect(() => {
    if (!room) return;
    drawn.current = drawPicture({ title, plot, aspect }, room, look === "large");
    drawn.current.setAttribute("aria-hidden", "true");
    holder.current!.replaceChildren(drawn.current);
  }, [title, plot, aspect, room, look]);

  function choose({ clientX, clientY }: MouseEvent): void {
    const svg = drawn.current;
    const [x, y] = [svg?.scale("x"), svg?.scale("y")];
    if (!choices || !svg || !x || !y) return;
    const { left, top, width } = svg.getBoundingClientRect();
    const zoom = width / Number(svg.getAttribute("width"));
    const click = [(clientX - left) / zoom, (clientY - top) / zoom];
    const distances = choices.map((at) => Math.hypot(x.apply(at[0]) - click[0], y.apply(at[1]) - click[1]));
    onChoose?.(distances.indexOf(Math.min(...distances)));
  }

  return (
    <div
      ref={holder}
      role="img"
      aria-label={label}
      className={mergeClasses(styles.area, look === "large" && styles.large)}
      style={{ cursor: choices && "pointer" }}
      onClick={choose}
    />
  );
}
