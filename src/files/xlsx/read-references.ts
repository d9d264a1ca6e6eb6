import { type Token, isReference, parseStructRef, tokenTypes, tokenize } from "@borgar/fx";
import { parseA1, qualifiedA1 } from "../../workbook/address";
import { tableArea } from "../../workbook/table-area";
import type { Table } from "../../workbook/workbook";
import type { Book } from "../../workbook/book";
import { damaged } from "./limits";
import type { Losses } from "./losses";
import { unescapeText } from "./markup";
import type { XmlElement } from "./xml-reader";

/** By name, in lower case. */
export type Tables = Map<string, Table>;

/** A name of the file's own may be stored as [0]!Name. Text in quotes is matched to be left alone. */
const OWN_BOOK = /("[^"]*"|'[^']*')|\[0\]!/g;

export function addTable(tables: Tables, root: XmlElement, sheet: string): void {
  const { displayName = "", ref = "" } = root.attributes;
  if (!/^[A-Z]+\d+(:[A-Z]+\d+)?$/.test(ref)) throw damaged(`table ${displayName} has no address`);
  tables.set(displayName.toLowerCase(), {
    area: { sheet, ...parseA1(ref) },
    columnNames: root.list("tableColumns").map((column) => unescapeText(column.attributes.name ?? "")),
    hasHeader: root.number("headerRowCount") !== 0,
    hasTotals: Boolean(root.number("totalsRowCount")),
  });
}

/** A Book has neither tables nor links. References to the former become addresses; cells with the latter, values. */
export function settleReferences(book: Book, tables: Tables, losses: Losses): void {
  const settle = (formula: string, row: number, sheet?: string): string | null => {
    if (tables.size === 0 && !formula.includes("[")) return formula;
    const tokens = tokenize(formula.replace(OWN_BOOK, (_, quoted) => quoted ?? ""));
    if (!tokens.some(isExternal)) return tokens.map((token) => addressOf(token, tables, row, sheet)).join("");
    losses.add("Links to other workbooks: their last values remain", sheet);
    return null;
  };
  for (const sheet of book.sheets) {
    sheet.cells.forEach((cells, row) =>
      cells.forEach((cell) => {
        if (!cell.formula) return;
        const formula = settle(cell.formula.formula, row, sheet.name);
        if (formula === null) cell.lostFormula = cell.formula;
        cell.formula = formula === null ? undefined : { ...cell.formula, formula };
      }),
    );
  }
  book.names = book.names.flatMap((name) => {
    const formula = settle(name.formula, -1);
    return formula === null ? [] : [{ ...name, formula }];
  });
}

/** A file numbers the other workbooks that it refers to: [1]Sheet1!A1. */
function isExternal(token: Token): boolean {
  return isReference(token) && /^'?\[\d+\].*!/.test(token.value);
}

function addressOf({ type, value }: Token, tables: Tables, row: number, from?: string): string {
  const isName = type === tokenTypes.REF_NAMED;
  const reference = type === tokenTypes.REF_STRUCT ? parseStructRef(value) : isName ? { table: value } : undefined;
  const table = tables.get(reference?.table?.toLowerCase() ?? "");
  if (!reference || !table) return value;
  try {
    return qualifiedA1(tableArea(table, reference, row), { from, absolute: true });
  } catch {
    return "#REF!"; // As Excel shows a column or a row that the table does not have.
  }
}
