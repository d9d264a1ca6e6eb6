import { ISheetClipboardService } from "@univerjs/preset-sheets-core";
import { attemptWithNotice } from "../notices";
import type { Spreadsheet } from "../spreadsheet";
import { tellDoubts, writeTable } from "./table-files";

/** Splits pasted comma- or semicolon-separated text into cells. Univer splits only at tabs. */
export function splitPastedTables(spreadsheet: Spreadsheet): void {
  const clipboard = spreadsheet.injector.get(ISheetClipboardService);

  /** Whether it has dealt with the paste. */
  const split = async (text = "", html = ""): Promise<boolean> => {
    // Cells copied from a spreadsheet come as an HTML table.
    if (!/[,;]/.test(text) || text.includes("\t") || /<t(?:able|d)\b/i.test(html)) return false;
    const sheet = spreadsheet.book.getActiveSheet();
    const range = sheet.getActiveRange();
    const { pastedTable, readDelimited } = await import("../../files/csv");
    let isDealtWith = true;
    attemptWithNotice("The text was not pasted.", () => {
      const table = pastedTable(text);
      isDealtWith = Boolean(table && range);
      if (!table || !range) return;
      const start = { row: range.getRow(), column: range.getColumn() };
      writeTable(sheet, start, table);
      const read = (options: object): typeof table => readDelimited(text, options);
      tellDoubts({ source: "The pasted text", sheet, start, table, read }, spreadsheet);
    });
    return isDealtWith;
  };

  // The keys paste by one method, and the menus by another.
  const pasteByKeys = clipboard.legacyPaste.bind(clipboard);
  clipboard.legacyPaste = async (html, text, ...rest) => (await split(text, html)) || pasteByKeys(html, text, ...rest);
  const pasteByMenu = clipboard.paste.bind(clipboard);
  clipboard.paste = async (item, kind, ...rest) => {
    const read = async (type: string): Promise<string> =>
      item.types.includes(type) ? (await item.getType(type)).text() : "";
    const isPlain = !kind || kind === "default-paste";
    return (
      (isPlain && (await split(await read("text/plain"), await read("text/html")))) || pasteByMenu(item, kind, ...rest)
    );
  };
}
