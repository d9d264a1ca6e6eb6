// Which formulas of a book call a function that the playground does not have.
import { isFunction, tokenTypes, tokenize } from "@borgar/fx";
import { ALL_IMPLEMENTED_FUNCTIONS_SET } from "@univerjs/engine-formula";
import { functionMetadata } from "../../functions/metadata";
import { joined, withCommas } from "../../solver/report/wording";
import { qualifiedA1 } from "../../workbook/address";
import type { Book, BookCell, BookName, BookSheet } from "../../workbook/book";
import type { StoredResult } from "../calculation/stored-results";

const KNOWN = new Set<unknown>([...ALL_IMPLEMENTED_FUNCTIONS_SET, ...functionMetadata.map(({ id }) => `HDQP.${id}`)]);
// A pivot table is kept only as its cells.
KNOWN.delete("GETPIVOTDATA");

const WORD = /[\p{L}_\\][\p{L}\p{N}_.]*\(?/gu;

export type ResultFinder = (cell: BookCell, sheet: BookSheet) => Omit<StoredResult, "formulas"> | undefined;

/** Gives a formula's stored result if it has one and cannot be calculated, by its own functions or those of a name. */
export function storedResults(names: readonly BookName[]): ResultFinder {
  const definitions = new Map(names.map(({ name, formula }) => [name.toUpperCase(), formula]));
  const byName = new Map<string, string[]>();
  const lackedBy = (word: string, isCall: boolean): string[] => {
    if (isCall && KNOWN.has(word)) return [];
    if (!definitions.has(word)) return isCall ? [word] : [];
    if (!byName.has(word)) {
      byName.set(word, []); // A name may refer to itself.
      byName.set(word, lackedIn(definitions.get(word)!));
    }
    return byName.get(word)!;
  };
  const lackedIn = (formula: string): string[] => {
    const isSuspect = (word: string): boolean => lackedBy(word.replace("(", ""), word.endsWith("(")).length > 0;
    // A large sheet has very many formulas, and this spares nearly all of them the tokenizer.
    if (!formula.toUpperCase().match(WORD)?.some(isSuspect)) return [];
    const words = tokenize(formula).filter((token) => isFunction(token) || token.type === tokenTypes.REF_NAMED);
    return [
      ...new Set(words.flatMap((token) => lackedBy(token.value.toUpperCase().replace(/^.*!/, ""), isFunction(token)))),
    ];
  };

  return ({ formula, value }, sheet) => {
    const lacking = formula && value !== undefined ? lackedIn(formula.formula) : [];
    if (!formula || lacking.length === 0 || (typeof value === "object" && value.basicValue === "#NAME?"))
      return undefined;
    const { row, column, rows, columns } = formula.box;
    const values = Array.from({ length: rows }, (_, down) =>
      Array.from({ length: columns }, (_, across) => sheet.cells[row + down]?.[column + across]?.value ?? ""),
    );
    return { lacking, values };
  };
}

/** A line for each function whose formulas keep their stored results, fit to show. */
export function describeStoredResults({ names, sheets }: Book): string[] {
  const find = storedResults(names);
  const places = new Map<string, string[]>();
  for (const sheet of sheets) {
    for (const cell of sheet.cells.flat()) {
      for (const name of find(cell, sheet)?.lacking ?? []) {
        if (!places.has(name)) places.set(name, []);
        const { row, column } = cell.formula!.box;
        places.get(name)!.push(qualifiedA1({ sheet: sheet.name, row, column }));
      }
    }
  }
  return [...places].map(([name, cells]) => {
    const listed = cells.length > 2 ? [cells[0], `${withCommas(cells.length - 1)} more cells`] : cells;
    return `${name}, in ${joined(listed)}`;
  });
}

/** A writer that cannot calculate stores 0 for every formula, which is no result to keep. */
export function dropPlaceholders({ sheets }: Book): void {
  for (const cell of sheets.flatMap(({ cells }) => cells.flat()))
    if (cell.formula && cell.value === 0) delete cell.value;
}
