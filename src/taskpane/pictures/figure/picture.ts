import * as Plot from "@observablehq/plot";

export interface Size {
  width: number;
  height: number;
}

export interface LegendEntry {
  /** A character that looks like the mark. */
  sample: string;
  colour: string;
  text: string;
}

/** All that it takes to draw a picture, at any size. */
export interface Picture {
  /** Names it in the large view and in an image. */
  title: string;
  /** The plot, for a plotted area of this many pixels. */
  plot(area: Size): Plot.PlotOptions;
  /** The plotted area's height over its width in the pane. Without one it is square everywhere, to keep angles true. */
  aspect?: number;
  legend?: readonly (LegendEntry | false | null)[];
}

const MARGINS = { marginLeft: 46, marginRight: 12, marginTop: 26, marginBottom: 34 };
const AROUND: Size = {
  width: MARGINS.marginLeft + MARGINS.marginRight,
  height: MARGINS.marginTop + MARGINS.marginBottom,
};

/** Draws a picture within some room: as high as its aspect says, or with `fills` as high as the room. */
export function drawPicture({ plot, aspect }: Picture, room: Size, fills: boolean): ReturnType<typeof Plot.plot> {
  const across = Math.max(1, room.width - AROUND.width);
  const tallest = Math.max(1, room.height - AROUND.height);
  const height = Math.round(fills && aspect ? tallest : Math.min(tallest, (aspect ?? 1) * across));
  const width = aspect ? across : height;
  return Plot.plot({
    width: width + AROUND.width,
    height: height + AROUND.height,
    style: { fontFamily: "inherit", fontSize: "11px", overflow: "visible" },
    ...MARGINS,
    ...plot({ width, height }),
  });
}

export function legendOf({ legend = [] }: Picture): LegendEntry[] {
  return legend.filter((entry) => !!entry);
}
