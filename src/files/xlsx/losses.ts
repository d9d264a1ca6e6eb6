import type { Link } from "./package-reader";
import type { XmlElement } from "./xml-reader";

/** What a reference of each kind leads to, where a Book has no place for it. */
const BY_LINK: Record<string, string> = {
  drawing: "Charts, pictures and shapes",
  image: "Background pictures",
  comments: "Notes and comments",
  threadedComment: "Notes and comments",
  pivotTable: "Pivot tables: their cells remain as values",
  table: "Tables: their cells remain, and formulas refer to them by address",
  slicer: "Slicers",
  ctrlProp: "Form controls",
  control: "Form controls",
  oleObject: "Embedded objects",
  vbaProject: "Macros",
  connections: "Data connections and queries",
  rdRichValueStructure: "Linked data types and pictures in cells",
};

const BY_SHEET_ELEMENT: Record<string, string> = {
  conditionalFormatting: "Conditional formatting",
  dataValidations: "Data validation",
  hyperlinks: "Hyperlinks: their text remains",
  autoFilter: "Filters",
  sheetProtection: "Protection",
  sparklineGroups: "Sparklines",
  scenarios: "Scenarios",
  rowBreaks: "Print settings",
  colBreaks: "Print settings",
};

/** What a file has that cannot be carried over, and on which sheets. */
export class Losses {
  private readonly places = new Map<string, Set<string>>();

  add(what: string, sheet?: string): void {
    if (!this.places.has(what)) this.places.set(what, new Set());
    if (sheet !== undefined) this.places.get(what)!.add(sheet);
  }

  addLinks(links: Link[], sheet?: string): void {
    for (const { kind } of links) if (Object.hasOwn(BY_LINK, kind)) this.add(BY_LINK[kind], sheet);
  }

  addSheetFeatures(root: XmlElement, sheet: string): void {
    for (const [name, what] of Object.entries(BY_SHEET_ELEMENT)) if (root.contains(name)) this.add(what, sheet);
  }

  /** A line for each, fit to show. */
  list(): string[] {
    return [...this.places].map(([what, sheets]) => {
      const names = [...sheets];
      const shown = names.length > 4 ? [...names.slice(0, 3), `${names.length - 3} more sheets`] : names;
      return names.length > 0 ? `${what} (${shown.join(", ")})` : what;
    });
  }
}
