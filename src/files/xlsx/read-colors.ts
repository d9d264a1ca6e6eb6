import type { XmlElement } from "./xml-reader";

/** A theme's colours in the order that cells number them. */
const THEME_ORDER = "lt1 dk1 lt2 dk2 accent1 accent2 accent3 accent4 accent5 accent6 hlink folHlink".split(" ");

/** The palette that older files number their colours by, from index 8. Indices 0 to 7 repeat the first eight. */
const PALETTE = `000000 FFFFFF FF0000 00FF00 0000FF FFFF00 FF00FF 00FFFF 800000 008000 000080 808000 800080 008080
  C0C0C0 808080 9999FF 993366 FFFFCC CCFFFF 660066 FF8080 0066CC CCCCFF 000080 FF00FF FFFF00 00FFFF 800080 800000 008080
  0000FF 00CCFF CCFFFF CCFFCC FFFF99 99CCFF FF99CC CC99FF FFCC99 3366FF 33CCCC 99CC00 FFCC00 FF9900 FF6600 666699 969696
  003366 339966 003300 333300 993300 993366 333399 333333`.split(/\s+/);

/** An element's colour as "#RRGGBB"; undefined for the automatic one. */
export type ColorReader = (color: XmlElement | undefined) => string | undefined;

export function colorReader(styles?: XmlElement, theme?: XmlElement): ColorReader {
  const themeColors = THEME_ORDER.map((name) => {
    const color = theme?.child("themeElements", "clrScheme", name)?.children[0]?.attributes;
    return color?.lastClr ?? color?.val;
  });
  const ownPalette = styles?.list("colors", "indexedColors").map((color) => color.attributes.rgb) ?? [];
  const palette = ownPalette.length > 0 ? ownPalette : [...PALETTE.slice(0, 8), ...PALETTE];

  return (color) => {
    if (!color) return undefined;
    const code =
      themeColors[color.number("theme") ?? -1] ?? color.attributes.rgb ?? palette[color.number("indexed") ?? -1];
    const digits = /[0-9a-f]{6}$/i.exec(code ?? "")?.[0];
    return digits && `#${tinted(digits, color.number("tint") ?? 0).toUpperCase()}`;
  };
}

/** A tint moves the lightness towards black (−1) or white (1), and keeps the hue and saturation. */
function tinted(digits: string, tint: number): string {
  if (tint === 0 || Math.abs(tint) > 1) return digits;
  const channels = [0, 2, 4].map((at) => parseInt(digits.slice(at, at + 2), 16) / 255);
  const before = (Math.max(...channels) + Math.min(...channels)) / 2;
  const after = before + tint * (tint < 0 ? before : 1 - before);
  const spread = (1 - Math.abs(2 * after - 1)) / (1 - Math.abs(2 * before - 1) || 1);
  const bytes = channels.map((channel) => Math.round(255 * (after + (channel - before) * spread)));
  return bytes.map((byte) => byte.toString(16).padStart(2, "0")).join("");
}
