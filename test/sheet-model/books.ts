import { solveModel } from "../../src/sheet-model";
import { parseA1 } from "../../src/workbook/address";

/**
 * A sheet's cells from their addresses. A grid fills a range from its first cell. "=…" is a plain formula with no
 * stored value, "{=…}" an array formula over the address, and [formula, value] a formula with its stored value.
 */
export function sheetOf(name, entries) {
  const cells = [];
  const put = (box, content) => {
    const [text, value] = Array.isArray(content) ? content : [content];
    const kind = /^\{=/.test(text) ? "array" : /^=/.test(text) ? "plain" : undefined;
    const formula = kind === "array" ? text.slice(1, -1) : text;
    (cells[box.row] ??= [])[box.column] = kind ? { formula: { formula, kind, box }, value } : { value: content };
  };
  for (const [address, content] of Object.entries(entries)) {
    const box = parseA1(address);
    if (!Array.isArray(content) || !Array.isArray(content[0])) put(box, content);
    else
      content.forEach((row, down) =>
        row.forEach((each, across) => {
          if (each !== null) put({ row: box.row + down, column: box.column + across, rows: 1, columns: 1 }, each);
        }),
      );
  }
  return { name, cells };
}

export function bookOf(entries, { names = {}, sheets = {} } = {}) {
  return {
    sheets: Object.entries({ Plan: entries, ...sheets }).map(([name, each]) => sheetOf(name, each)),
    names: Object.entries(names).map(([name, formula]) => ({ name, formula })),
  };
}

/** From such as `modelOf("max D2", "B1:C1", "D3:D4 <= E3:E4", "B1 int")`; "value=3 D2" seeks a value. */
export function modelOf(aim, changing, ...constraints) {
  const [, goal = "min", target = 0, objective = ""] = /^(?:(max|min|value)(?:=(\S+))? (.*))?$/.exec(aim);
  return {
    sheet: "Plan",
    objective,
    goal,
    target: Number(target),
    changing,
    nonNegative: !constraints.includes("free"),
    constraints: constraints
      .filter((text) => text !== "free")
      .map((text) => {
        const [left, relation, ...right] = text.split(" ");
        return { left, relation, right: right.join(" ") };
      }),
  };
}

export function solved(entries, ...model) {
  const result = solveModel(entries.sheets ? entries : bookOf(entries), modelOf(...model));
  return { ...result, x: result.variables.map(({ value }) => value), note: result.notes[0] };
}
