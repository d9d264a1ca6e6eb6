import { type Area, qualifiedA1 } from "../workbook/address";
import type { CellValue } from "../workbook/workbook";

/** Part of a formula, with every name and reference looked up. */
export type Expression = Spelling & Meaning;

interface Spelling {
  /** Means the same in any cell of the workbook, and stays live as names, tables and spills change. */
  text: string;
  /** The same with plain ranges only, which every host can calculate. */
  plainText: string;
  /** The ranges that it depends on. */
  inputs: Area[];
}

type Meaning =
  | { kind: "constant"; values: CellValue[][] }
  | { kind: "range"; area: Area }
  /** `name` is a function's name in capitals, or an operator. */
  | { kind: "call" | "operation"; name: string; operands: (Expression | null)[] }
  /** Something only the host understands, such as a reference to another workbook or a LAMBDA's parameter. */
  | { kind: "opaque"; isParameter: boolean };

export function constant(text: string, values: CellValue[][]): Expression {
  return { kind: "constant", text, plainText: text, inputs: [], values };
}

export function opaque(text: string, { isParameter = false } = {}): Expression {
  return { kind: "opaque", text, plainText: text, inputs: [], isParameter };
}

export function range(area: Area, live: Partial<Pick<Spelling, "text" | "inputs">> = {}): Expression {
  const plainText = qualifiedA1(area, { absolute: true });
  return { kind: "range", area, plainText, text: live.text ?? plainText, inputs: [area, ...(live.inputs ?? [])] };
}

export function call(name: string, operands: (Expression | null)[]): Expression {
  return { kind: "call", name, operands, ...spell(operands, (texts) => `${name}(${texts.join(", ")})`) };
}

export function operation(operator: string, operands: Expression[]): Expression {
  const spelling = spell(operands, (texts) => {
    const [first, second] = texts.map((text, index) => (operands[index].kind === "operation" ? `(${text})` : text));
    if (operator === ",") return `(${first},${second})`;
    if (second !== undefined) return first + operator + second;
    return operator === "%" ? `${first}%` : operator + first;
  });
  return { kind: "operation", name: operator, operands, ...spelling };
}

/** The ranges whose values an expression is worked out from. */
export function rangesIn(expression: Expression | null): (Expression & { kind: "range" })[] {
  if (expression?.kind === "range") return [expression];
  return expression && "operands" in expression ? expression.operands.flatMap(rangesIn) : [];
}

function spell(operands: (Expression | null)[], join: (texts: string[]) => string): Spelling {
  return {
    text: join(operands.map((operand) => operand?.text ?? "")),
    plainText: join(operands.map((operand) => operand?.plainText ?? "")),
    inputs: operands.flatMap((operand) => operand?.inputs ?? []),
  };
}
