import {
  BooleanNumber,
  BorderStyleTypes,
  ColorKit,
  type IColorStyle,
  type IStyleData,
  type Nullable,
  WrapStrategy,
} from "@univerjs/core";
import { type BookStyle, SIDES } from "../../workbook/book";
import { ALIGNMENTS, VERTICAL, univerStyle } from "../univer-workbook/sheet-data";

const LINES: Record<string, BorderStyleTypes> = {
  thin: BorderStyleTypes.THIN,
  hair: BorderStyleTypes.HAIR,
  dotted: BorderStyleTypes.DOTTED,
  dashed: BorderStyleTypes.DASHED,
  dashDot: BorderStyleTypes.DASH_DOT,
  dashDotDot: BorderStyleTypes.DASH_DOT_DOT,
  double: BorderStyleTypes.DOUBLE,
  medium: BorderStyleTypes.MEDIUM,
  mediumDashed: BorderStyleTypes.MEDIUM_DASHED,
  mediumDashDot: BorderStyleTypes.MEDIUM_DASH_DOT,
  mediumDashDotDot: BorderStyleTypes.MEDIUM_DASH_DOT_DOT,
  slantDashDot: BorderStyleTypes.SLANT_DASH_DOT,
  thick: BorderStyleTypes.THICK,
};
const SIDE_KEYS = { left: "l", right: "r", top: "t", bottom: "b" } as const;

export function toUniverStyle(style: BookStyle): IStyleData {
  const data = univerStyle(style);
  if (style.fontName) data.ff = style.fontName;
  if (style.underline) data.ul = { s: BooleanNumber.TRUE };
  if (style.strike) data.st = { s: BooleanNumber.TRUE };
  for (const side of SIDES) {
    const border = style.borders?.[side];
    if (!border) continue;
    const line = Object.hasOwn(LINES, border.line) ? LINES[border.line] : BorderStyleTypes.THIN;
    (data.bd ??= {})[SIDE_KEYS[side]] = { s: line, cl: { rgb: border.color } };
  }
  return data;
}

export function fromUniverStyle(data: IStyleData): BookStyle {
  const borders = SIDES.flatMap((side) => {
    const border = data.bd?.[SIDE_KEYS[side]];
    const line = border && keyOf(LINES, border.s);
    return line ? [[side, { line, color: hexColor(border.cl) ?? "#000000" }]] : [];
  });
  return {
    fontName: data.ff ?? undefined,
    fontSize: data.fs ?? undefined,
    bold: Boolean(data.bl),
    italic: Boolean(data.it),
    underline: Boolean(data.ul?.s),
    strike: Boolean(data.st?.s),
    color: hexColor(data.cl),
    fill: hexColor(data.bg),
    align: keyOf(ALIGNMENTS, data.ht),
    verticalAlign: keyOf(VERTICAL, data.vt),
    wrap: data.tb === WrapStrategy.WRAP,
    numberFormat: data.n?.pattern,
    borders: Object.fromEntries(borders),
  };
}

/** Univer keeps a colour in any of the notations of CSS. */
export function hexColor(color: Nullable<IColorStyle>): string | undefined {
  const parsed = color?.rgb ? new ColorKit(color.rgb) : undefined;
  return parsed?.isValid && parsed.getAlpha() > 0
    ? parsed.setAlpha(1).toHexString().slice(0, 7).toUpperCase()
    : undefined;
}

function keyOf<Key extends string>(table: Record<Key, unknown>, value: unknown): Key | undefined {
  return (Object.keys(table) as Key[]).find((key) => table[key] === value);
}
