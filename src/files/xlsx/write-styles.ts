import { type Book, type BookStyle, SIDES } from "../../workbook/book";
import { MAIN_NAMESPACE, Pool, countedTag, tag } from "./markup";

const FIRST_CUSTOM_FORMAT = 164;

export function colorTag(name: string, color?: string): string {
  return color ? tag(name, { rgb: `FF${color.slice(1).toUpperCase()}` }) : "";
}

const fillTag = (patternType: string, color?: string): string =>
  tag("fill", {}, tag("patternFill", { patternType }, colorTag("fgColor", color)));

/** Collects the styles of a workbook into styles.xml. */
export class StyleTable {
  private readonly numberFormats = new Pool();
  private readonly fonts = new Pool();
  // Excel takes the first two fills to be these, whatever the file says.
  private readonly fills = new Pool(fillTag("none"), fillTag("gray125"));
  private readonly borders = new Pool();
  private readonly formats = new Pool();
  private readonly known = new Map<BookStyle | undefined, number>();

  constructor(private readonly font: Book["font"]) {
    this.index(undefined);
  }

  /** A cell's `s`. A quoted cell's text stays text when it is next edited. */
  index(style: BookStyle | undefined, quoted = false): number {
    if (quoted) return this.add(style ?? {}, true);
    if (!this.known.has(style)) this.known.set(style, this.add(style ?? {}, false));
    return this.known.get(style)!;
  }

  xml(): string {
    const numberFormats = this.numberFormats.items.map((formatCode, index) =>
      tag("numFmt", { numFmtId: FIRST_CUSTOM_FORMAT + index, formatCode }),
    );
    return tag("styleSheet", { xmlns: MAIN_NAMESPACE }, [
      countedTag("numFmts", numberFormats),
      countedTag("fonts", this.fonts.items),
      countedTag("fills", this.fills.items),
      countedTag("borders", this.borders.items),
      countedTag("cellStyleXfs", [tag("xf", { numFmtId: 0, fontId: 0, fillId: 0, borderId: 0 })]),
      countedTag("cellXfs", this.formats.items),
      countedTag("cellStyles", [tag("cellStyle", { name: "Normal", xfId: 0, builtinId: 0 })]),
    ]);
  }

  private add(style: BookStyle, quoted: boolean): number {
    const { numberFormat, fill, align, verticalAlign, wrap } = style;
    const numFmtId = numberFormat ? FIRST_CUSTOM_FORMAT + this.numberFormats.add(numberFormat) : 0;
    const fontId = this.fonts.add(this.fontTag(style));
    const fillId = fill ? this.fills.add(fillTag("solid", fill)) : 0;
    const borderId = this.borders.add(borderTag(style));
    const aligned = Boolean(align || verticalAlign || wrap);
    const attributes = {
      ...{ numFmtId, fontId, fillId, borderId, xfId: 0, quotePrefix: quoted && 1 },
      applyNumberFormat: numFmtId > 0 && 1,
      applyFont: fontId > 0 && 1,
      applyFill: fillId > 0 && 1,
      applyBorder: borderId > 0 && 1,
      applyAlignment: aligned && 1,
    };
    const alignment = tag("alignment", { horizontal: align, vertical: verticalAlign, wrapText: wrap && 1 });
    return this.formats.add(tag("xf", attributes, aligned ? alignment : ""));
  }

  private fontTag(style: BookStyle): string {
    return tag("font", {}, [
      style.bold ? "<b/>" : "",
      style.italic ? "<i/>" : "",
      style.strike ? "<strike/>" : "",
      style.underline ? "<u/>" : "",
      tag("sz", { val: style.fontSize ?? this.font.size }),
      colorTag("color", style.color),
      tag("name", { val: style.fontName ?? this.font.name }),
    ]);
  }
}

function borderTag({ borders }: BookStyle): string {
  const sides = SIDES.map((side) =>
    tag(side, { style: borders?.[side]?.line }, colorTag("color", borders?.[side]?.color)),
  );
  return tag("border", {}, [...sides, "<diagonal/>"]);
}
