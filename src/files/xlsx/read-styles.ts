import { type Book, type BookStyle, DEFAULT_FONT, SIDES } from "../../workbook/book";
import { unescapeText } from "./markup";
import type { ColorReader } from "./read-colors";
import type { XmlElement } from "./xml-reader";

const SHORT_DATE = "yyyy-mm-dd"; // Excel shows the system's own; this one reads the same everywhere.

/** The formats that a file refers to by number alone. */
const BUILT_IN_FORMATS: Record<number, string> = {
  1: "0",
  2: "0.00",
  3: "#,##0",
  4: "#,##0.00",
  5: '"$"#,##0_);("$"#,##0)',
  6: '"$"#,##0_);[Red]("$"#,##0)',
  7: '"$"#,##0.00_);("$"#,##0.00)',
  8: '"$"#,##0.00_);[Red]("$"#,##0.00)',
  9: "0%",
  10: "0.00%",
  11: "0.00E+00",
  12: "# ?/?",
  13: "# ??/??",
  14: SHORT_DATE,
  15: "d-mmm-yy",
  16: "d-mmm",
  17: "mmm-yy",
  18: "h:mm AM/PM",
  19: "h:mm:ss AM/PM",
  20: "h:mm",
  21: "h:mm:ss",
  22: `${SHORT_DATE} h:mm`,
  37: "#,##0_);(#,##0)",
  38: "#,##0_);[Red](#,##0)",
  39: "#,##0.00_);(#,##0.00)",
  40: "#,##0.00_);[Red](#,##0.00)",
  45: "mm:ss",
  46: "[h]:mm:ss",
  47: "mm:ss.0",
  48: "##0.0E+0",
  49: "@",
  // Dates in East Asian editions.
  ...Object.fromEntries([27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58].map((id) => [id, SHORT_DATE])),
};

export interface Styles {
  font: Book["font"];
  /** By a cell's `s`; undefined where that is the plain style. */
  byIndex: (BookStyle | undefined)[];
  /** Whether a format has something that BookStyle cannot hold. */
  hasLosses: boolean;
}

export function readStyles(root: XmlElement | undefined, colorOf: ColorReader): Styles {
  const list = (name: string): XmlElement[] => root?.list(name) ?? [];
  const [fonts, fills, borders] = ["fonts", "fills", "borders"].map(list);
  const font = {
    name: fonts[0]?.child("name")?.attributes.val ?? DEFAULT_FONT.name,
    size: fonts[0]?.child("sz")?.number("val") ?? DEFAULT_FONT.size,
  };
  const numberFormats = { ...BUILT_IN_FORMATS };
  for (const format of list("numFmts"))
    numberFormats[format.number("numFmtId") ?? -1] = unescapeText(format.attributes.formatCode ?? "");

  let hasLosses = false;
  const byIndex = list("cellXfs").map((format) => {
    const alignment = format.child("alignment");
    const pattern = fills[format.number("fillId") ?? 0]?.children[0];
    const patternType = pattern?.name === "gradientFill" ? "gradient" : (pattern?.attributes.patternType ?? "none");
    const numberFormat = numberFormats[format.number("numFmtId") ?? 0];
    hasLosses ||= Boolean(alignment?.number("textRotation") || alignment?.number("indent"));
    hasLosses ||= patternType !== "solid" && patternType !== "none";
    return withoutDefaults({
      ...readFont(fonts[format.number("fontId") ?? 0], font, colorOf),
      fill: patternType === "solid" ? colorOf(pattern?.child("fgColor")) : undefined,
      borders: readBorders(borders[format.number("borderId") ?? 0], colorOf),
      align: oneOf(alignment?.attributes.horizontal?.replace("Continuous", ""), ["left", "center", "right"]),
      verticalAlign: oneOf(alignment?.attributes.vertical, ["top", "center"]),
      wrap: alignment?.flag("wrapText"),
      numberFormat: /^general$/i.test(numberFormat) ? undefined : numberFormat,
    });
  });
  return { font, byIndex, hasLosses };
}

function readFont(font: XmlElement | undefined, usual: Book["font"], colorOf: ColorReader): BookStyle {
  const name = font?.child("name")?.attributes.val;
  const size = font?.child("sz")?.number("val");
  const color = colorOf(font?.child("color"));
  const underline = font?.child("u");
  return {
    fontName: name === usual.name ? undefined : name,
    fontSize: size === usual.size ? undefined : size,
    color: color === "#000000" ? undefined : color,
    bold: font?.child("b")?.flag("val", true),
    italic: font?.child("i")?.flag("val", true),
    strike: font?.child("strike")?.flag("val", true),
    underline: underline && underline.attributes.val !== "none",
  };
}

function readBorders(border: XmlElement | undefined, colorOf: ColorReader): BookStyle["borders"] {
  const sides = SIDES.flatMap((side) => {
    const line = border?.child(side)?.attributes.style ?? "none";
    return line === "none" ? [] : [[side, { line, color: colorOf(border?.child(side, "color")) ?? "#000000" }]];
  });
  return sides.length > 0 ? Object.fromEntries(sides) : undefined;
}

function oneOf<const Choice extends string>(value: string | undefined, choices: Choice[]): Choice | undefined {
  return choices.find((choice) => choice === value);
}

function withoutDefaults(style: BookStyle): BookStyle | undefined {
  const entries = Object.entries(style).filter(([, value]) => value);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
