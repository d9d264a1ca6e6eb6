// A picture as a PNG: its title, plot, legend and caption on the theme's own background, the same from any pane.
import { tokens } from "@fluentui/react-components";
import { drawPicture, legendOf, type Picture } from "./picture";

const WIDTH = 600;
const PADDING = 20;
const PLOT = { width: WIDTH - 2 * PADDING, height: 420 };
const TITLE_HEIGHT = 24;
const LINE = 18;
/** Pixels of the image to one of the layout. */
const DENSITY = 3;

/** A run of text that stays on one line. */
interface Word {
  text: string;
  sample?: { text: string; colour: string };
}

/** `theme` is any element under the pane's theme. */
export async function pictureAsPng(picture: Picture, caption: string, theme: Element): Promise<Blob> {
  const style = getComputedStyle(theme);
  const resolve = (token: string): string => token.replace(/var\((--\w+)\)/, (_, name) => style.getPropertyValue(name));
  const ink = resolve(tokens.colorNeutralForeground1);
  const svg = drawPicture(picture, PLOT, true);
  const [width, height] = ["width", "height"].map((side) => Number(svg.getAttribute(side)));
  const plot = await loadSvg(svg, style, ink);

  const canvas = document.createElement("canvas");
  const pen = canvas.getContext("2d")!;
  const font = `12px ${style.fontFamily}`;
  pen.font = font;
  const entries = legendOf(picture).map(({ sample, colour, text }) => ({ text, sample: { text: sample, colour } }));
  const words = caption.match(/\S+/g)?.map((text) => ({ text })) ?? [];
  const lines = [...flow(pen, entries, 14), ...flow(pen, words, pen.measureText(" ").width)];
  const textTop = PADDING + TITLE_HEIGHT + height + 6;

  canvas.width = DENSITY * WIDTH;
  canvas.height = DENSITY * Math.ceil(textTop + LINE * lines.length + PADDING - 6);
  pen.fillStyle = resolve(tokens.colorNeutralBackground1);
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.scale(DENSITY, DENSITY);
  pen.textBaseline = "top";
  pen.fillStyle = ink;
  pen.font = `600 17px ${style.fontFamily}`;
  pen.fillText(picture.title, PADDING, PADDING, PLOT.width);
  pen.drawImage(plot, (WIDTH - width) / 2, PADDING + TITLE_HEIGHT, width, height);
  pen.font = font;
  lines.forEach((line, row) => {
    for (const { left, text, sample } of line) {
      const top = textTop + row * LINE;
      pen.fillStyle = resolve(sample?.colour ?? ink);
      if (sample) pen.fillText(sample.text, PADDING + left, top);
      pen.fillStyle = ink;
      pen.fillText(text, PADDING + left + indent(pen, sample), top, PLOT.width);
    }
  });
  return new Promise((done, fail) =>
    canvas.toBlob((png) => (png ? done(png) : fail(new Error("The browser could not make the image.")))),
  );
}

function indent(pen: CanvasRenderingContext2D, sample: Word["sample"]): number {
  return sample ? pen.measureText(`${sample.text} `).width : 0;
}

/** Breaks words into lines as wide as the plot. */
function flow(pen: CanvasRenderingContext2D, words: Word[], gap: number): (Word & { left: number })[][] {
  const lines: (Word & { left: number })[][] = [];
  let left = Infinity;
  for (const word of words) {
    const width = indent(pen, word.sample) + pen.measureText(word.text).width;
    if (left + width > PLOT.width) {
      lines.push([]);
      left = 0;
    }
    lines[lines.length - 1].push({ ...word, left });
    left += width + gap;
  }
  return lines;
}

/** An SVG in an image sees nothing of the page, so it is given the theme's values that it refers to. */
async function loadSvg(
  svg: SVGElement | HTMLElement,
  theme: CSSStyleDeclaration,
  ink: string,
): Promise<HTMLImageElement> {
  for (const [, name] of svg.outerHTML.matchAll(/var\((--\w+)/g)) {
    svg.style.setProperty(name, theme.getPropertyValue(name));
  }
  Object.assign(svg.style, { color: ink, fontFamily: theme.fontFamily });
  for (const side of ["width", "height"]) svg.setAttribute(side, String(DENSITY * Number(svg.getAttribute(side))));
  // XML has no way to write most control characters, which a name may hold.
  const markup = new XMLSerializer().serializeToString(svg).replace(/[\p{Cc}\uFFFE\uFFFF]/gu, " ");
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([markup], { type: "image/svg+xml" }));
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  return image;
}
