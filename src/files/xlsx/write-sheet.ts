import { type Box, a1, enclose, firstCell } from "../../workbook/address";
import { isErrorValue } from "../../workbook/workbook";
import { type BookCell, type BookLine, type BookSheet, PIXELS_PER_DIGIT } from "../../workbook/book";
import { MAIN_NAMESPACE, type Pool, countedTag, escapeText, tag } from "./markup";
import { storedHdqpNames, toStoredFormula } from "./stored-formula";
import { type StyleTable, colorTag } from "./write-styles";

/** What the sheets of one file have in common. */
export interface Shared {
  styles: StyleTable;
  strings: Pool;
  hdqpFunctions: Set<string>;
  hasSpills: boolean;
}

/** Excel stores its newer errors, such as #SPILL!, as #VALUE!. */
const STORABLE_ERRORS = new Set(["#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A"]);

export function sheetXml(sheet: BookSheet, isActive: boolean, shared: Shared): string {
  const { rows, extent } = rowTags(sheet, shared);
  const columns = columnTags(sheet, shared);
  const merges = sheet.merges.map((box) => tag("mergeCell", { ref: a1(box) }));
  const view = { showGridLines: !sheet.gridlines && 0, tabSelected: isActive && 1, workbookViewId: 0 };
  return tag("worksheet", { xmlns: MAIN_NAMESPACE }, [
    sheet.tabColor ? tag("sheetPr", {}, colorTag("tabColor", sheet.tabColor)) : "",
    tag("dimension", { ref: a1(extent) }),
    tag("sheetViews", {}, tag("sheetView", view, paneTag(sheet.frozen))),
    tag("sheetFormatPr", { defaultColWidth: sheet.defaultColumnWidth / PIXELS_PER_DIGIT, defaultRowHeight: 15 }),
    columns.length > 0 ? tag("cols", {}, columns) : "",
    tag("sheetData", {}, rows),
    countedTag("mergeCells", merges),
  ]);
}

function paneTag({ rows, columns }: BookSheet["frozen"]): string {
  if (rows === 0 && columns === 0) return "";
  return tag("pane", {
    xSplit: columns > 0 && columns,
    ySplit: rows > 0 && rows,
    topLeftCell: a1({ row: rows, column: columns }),
    activePane: (rows > 0 ? "bottom" : "top") + (columns > 0 ? "Right" : "Left"),
    state: "frozen",
  });
}

function columnTags(sheet: BookSheet, { styles }: Shared): string[] {
  const runs: { min: number; max: number; line: BookLine }[] = [];
  sheet.columns.forEach((line, index) => {
    const last = runs.at(-1);
    const same = last && (["size", "hidden", "style"] as const).every((key) => last.line[key] === line[key]);
    if (same && last.max === index) last.max++;
    else runs.push({ min: index + 1, max: index + 1, line });
  });
  return runs.map(({ min, max, line: { size, hidden, style } }) =>
    tag("col", {
      min,
      max,
      width: (size ?? sheet.defaultColumnWidth) / PIXELS_PER_DIGIT,
      style: style && styles.index(style),
      hidden: hidden && 1,
      customWidth: size !== undefined && 1,
    }),
  );
}

function rowTags(sheet: BookSheet, shared: Shared): { rows: string[]; extent: Box } {
  const used = Object.keys({ ...sheet.cells, ...sheet.rows }).map(Number);
  /** By column, the first row below the formula that last filled it. */
  const calculatedUntil: number[] = [];
  let extent = firstCell({ row: 0, column: 0 });
  const rows = used.map((row) => {
    const cells: string[] = [];
    sheet.cells[row]?.forEach((cell, column) => {
      const box = cell.formula?.box;
      if (box) for (let across = 0; across < box.columns; across++) calculatedUntil[column + across] = row + box.rows;
      cells.push(cellTag(a1({ row, column }), cell, row < (calculatedUntil[column] ?? 0), shared));
    });
    if (cells.length > 0) extent = enclose(extent, firstCell({ row, column: sheet.cells[row].length - 1 }));
    const { size, hidden, style } = sheet.rows[row] ?? {};
    const format = style && { s: shared.styles.index(style), customFormat: 1 };
    return tag(
      "row",
      { r: row + 1, ...format, ht: size, hidden: hidden && 1, customHeight: size !== undefined && 1 },
      cells,
    );
  });
  return { rows, extent };
}

function cellTag(address: string, { value, formula, style }: BookCell, isResult: boolean, shared: Shared): string {
  const quoted = !isResult && typeof value === "string" && /^[=+\-@']/.test(value);
  const [type, stored] = storedValue(value, isResult, shared);
  const attributes = { r: address, s: shared.styles.index(style, quoted) || undefined, t: type };
  const content = stored === undefined ? "" : `<v>${stored}</v>`;
  if (!formula) return tag("c", attributes, content);

  const isSpill = formula.kind === "spill";
  shared.hasSpills ||= isSpill;
  for (const name of storedHdqpNames(formula.formula)) shared.hdqpFunctions.add(name);
  const array = formula.kind === "plain" ? {} : { t: "array", ref: a1(formula.box) };
  const text = escapeText(toStoredFormula(formula.formula));
  return tag("c", { ...attributes, cm: isSpill && 1 }, tag("f", array, text) + content);
}

function storedValue(
  value: BookCell["value"],
  isResult: boolean,
  shared: Shared,
): [type?: string, stored?: string | number] {
  if (value === undefined) return [];
  if (isErrorValue(value)) return ["e", STORABLE_ERRORS.has(value.basicValue) ? value.basicValue : "#VALUE!"];
  if (typeof value === "boolean") return ["b", Number(value)];
  if (typeof value === "number") return Number.isFinite(value) ? [undefined, value] : ["e", "#NUM!"];
  return isResult ? ["str", escapeText(value)] : ["s", shared.strings.add(value)];
}
