/** How cells look. Colours are "#RRGGBB". */
export interface CellStyle {
  bold?: boolean;
  italic?: boolean;
  /** In points. */
  fontSize?: number;
  color?: string;
  fill?: string;
  align?: "left" | "center" | "right";
  verticalAlign?: "top" | "center" | "bottom";
  wrap?: boolean;
  /** The colour of a thin line on all four sides of each cell. */
  border?: string;
  /** An Excel format code, such as "0.00%". */
  numberFormat?: string;
}

const INK = "#1F3A5F";
const RULE = "#C9D3DF";

/** The look of the cards, shared by every sheet that HDQP lays out. */
export const STYLES = {
  title: { bold: true, fontSize: 16, color: INK },
  /** A band that opens a card, such as "Hessian Matrix of Objective". */
  heading: { bold: true, color: "#FFFFFF", fill: INK },
  /** Names above columns of numbers. */
  columnHeader: { bold: true, color: INK, fill: "#E8EEF5", align: "right" },
  /** Names beside rows. */
  label: { bold: true, color: INK },
  note: { italic: true, color: "#5A6472" },
  /** Workings that should not draw the eye from a result. */
  aside: { color: "#5A6472", align: "right" },
  warning: { bold: true, color: "#B3261E" },
  /** Cells for the user to edit. */
  input: { color: "#0B3FBF", fill: "#FFFBE6", border: RULE },
  /** A relation among the inputs. */
  relation: { color: "#0B3FBF", fill: "#FFFBE6", border: RULE, align: "center" },
  /** Values that are given or worked out, and not for editing. */
  data: { border: RULE },
  result: { fill: "#EAF5EC", border: RULE },
  verdict: { bold: true, fontSize: 14, color: INK, fill: "#E8EEF5" },
} as const satisfies Record<string, CellStyle>;

export type StyleName = keyof typeof STYLES;

export const NUMBER_FORMATS = {
  /** As the history card prints its multipliers. */
  scientific: "0.000E+0",
  general: "General",
  /** For a residual, of which only the size matters. */
  residual: "0.0E+0;-0.0E+0;0",
  percent: "0.00%",
  date: "yyyy-mm-dd",
} as const;

/** A column's width as Excel draws it in its default font: 7 pixels a character and 5 of padding. */
export function widthInPixels(characters: number): number {
  return Math.round(characters * 7 + 5);
}
