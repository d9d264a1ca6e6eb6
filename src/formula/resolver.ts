import {
  type AstExpression,
  type CallExpression,
  type ReferenceIdentifier,
  type ReferenceStruct,
  parseA1Ref,
  parseStructRef,
} from "@borgar/fx";
import type { CellRef } from "../workbook/address";
import { type CellValue, type Workbook, WorkbookError, errorValue } from "../workbook/workbook";
import type { Evaluator } from "./evaluator";
import { type Expression, call, constant, opaque, operation, range } from "./expression";
import { a1Range, cellInLine, combinedArea, indexArea, offsetArea, spillRange } from "./references";
import { type Scope, UnreadableFormula, calleeName, hdqpFunction, letScopes, parseFormula } from "./syntax";
import { tableArea } from "../workbook/table-area";

const NO_SCOPE: Scope = new Map();

/** Looks up what the parts of a formula in one cell refer to. */
export class Resolver {
  constructor(
    private readonly workbook: Workbook,
    private readonly evaluator: Evaluator,
    private readonly cell: CellRef,
    /** The defined names being expanded, so that a circle is noticed. */
    private readonly expanding: readonly string[] = [],
  ) {}

  async resolve(node: AstExpression, scope: Scope = NO_SCOPE): Promise<Expression> {
    switch (node.type) {
      case "Literal":
      case "ErrorLiteral":
        return constant(node.raw, [[literalValue(node)]]);
      case "ArrayExpression": {
        const rows = node.elements.map((row) => row.map((element) => ("raw" in element ? element.raw : "")).join(","));
        return constant(
          `{${rows.join(";")}}`,
          node.elements.map((row) => row.map(literalValue)),
        );
      }
      case "ReferenceIdentifier":
        return this.reference(node, scope);
      case "UnaryExpression":
      case "BinaryExpression":
        return this.operation(
          node.operator,
          await Promise.all(node.arguments.map((each) => this.resolve(each, scope))),
        );
      case "CallExpression":
        return this.call(node, scope);
      case "LetExpression":
        return this.required(node.body, letScopes(node, scope)[node.declarations.length]);
      case "LambdaExpression": {
        const inner = new Map(scope);
        for (const { name } of node.params) inner.set(name.toLowerCase(), "parameter");
        const parameters = node.params.map(({ name }) => opaque(name, { isParameter: true }));
        return call("LAMBDA", [...parameters, await this.required(node.body, inner)]);
      }
    }
  }

  /** A call's arguments, null where one is skipped. */
  arguments(nodes: readonly (AstExpression | null)[], scope: Scope): Promise<(Expression | null)[]> {
    return Promise.all(nodes.map((node) => node && this.resolve(node, scope)));
  }

  private required(node: AstExpression | null, scope: Scope): Promise<Expression> {
    if (!node) throw new UnreadableFormula("A LET or LAMBDA in the formula lacks a value.");
    return this.resolve(node, scope);
  }

  private async operation(operator: string, operands: Expression[]): Promise<Expression> {
    const [first] = operands;
    if (operator === "#") return spillRange(this.workbook, first);
    if (operator === "@" && first.kind === "range") return cellInLine(first.area, this.cell);
    const expression = operation(operator, operands);
    const area = combinedArea(operator, operands);
    return area ? range(area, expression) : expression;
  }

  private async call(node: CallExpression, scope: Scope): Promise<Expression> {
    if (node.callee.type !== "Identifier")
      throw new WorkbookError("Put the result of the LAMBDA in cells, and refer to those.");
    const name = calleeName(node);
    if (scope.has(name.toLowerCase()))
      throw new WorkbookError(`Put the result of ${node.callee.name}(…) in cells, and refer to those.`);
    // The host knows more names than the defined ones, such as SUM in BYROW(B2:D4, SUM).
    const leaveToHost = (each: AstExpression, error: unknown): Expression => {
      if (hdqpFunction(name) || each.type !== "ReferenceIdentifier" || !(error instanceof UnreadableFormula))
        throw error;
      return opaque(each.value);
    };
    const operands = await Promise.all(
      node.arguments.map((each) => each && this.resolve(each, scope).catch((error) => leaveToHost(each, error))),
    );
    const [first] = operands;
    if (first && name === "ANCHORARRAY") return this.operation("#", [first]);
    if (first && name === "SINGLE") return this.operation("@", [first]);
    if (!first && (name === "ROW" || name === "COLUMN")) {
      const number = 1 + (name === "ROW" ? this.cell.row : this.cell.column);
      return constant(String(number), [[number]]);
    }
    const expression = call(name, operands);
    return (await this.computedRange(name, operands, expression)) ?? expression;
  }

  /** The cells behind OFFSET, INDEX or INDIRECT, which have to be known to be watched and pointed at. */
  private async computedRange(
    name: string,
    [first, ...rest]: (Expression | null)[],
    whole: Expression,
  ): Promise<Expression | null> {
    if (name === "INDIRECT" && first && rest.length === 0) {
      const address = await this.single(first);
      if (typeof address !== "string") return null;
      const target = await this.resolve(parseFormula(address));
      return { ...target, inputs: [...target.inputs, ...whole.inputs] };
    }
    if ((name !== "OFFSET" && name !== "INDEX") || first?.kind !== "range") return null;
    const values = await Promise.all(rest.map((each) => (each ? this.single(each) : null)));
    if (values.some((value, index) => rest[index] && typeof value !== "number")) return null;
    const numbers = values.map((value) => (typeof value === "number" ? Math.trunc(value) : undefined));
    const area = (name === "OFFSET" ? offsetArea : indexArea)(first.area, numbers);
    return area && range(area, whole);
  }

  private async single(expression: Expression): Promise<CellValue> {
    const values = await this.evaluator.evaluate(expression);
    return values.length === 1 && values[0].length === 1 ? values[0][0] : null;
  }

  private async reference({ kind, value }: ReferenceIdentifier, scope: Scope): Promise<Expression> {
    const bound = scope.get(value.toLowerCase());
    if (bound)
      return bound === "parameter" ? opaque(value, { isParameter: true }) : this.required(bound.node, bound.scope);

    const reference = kind === "table" ? parseStructRef(value) : parseA1Ref(value);
    const [sheet = this.cell.sheet, ...more] = reference?.context ?? [];
    const isElsewhere = more.length > 0 || sheet.includes(":"); // another workbook, or a run of sheets
    if (!reference || isElsewhere) return opaque(value);
    if ("range" in reference) return a1Range(this.workbook, sheet, reference.range);
    return "name" in reference ? this.definedName(reference.name, sheet) : this.table(reference, value);
  }

  private async definedName(name: string, sheet: string): Promise<Expression> {
    const key = `${sheet}!${name}`.toLowerCase();
    if (this.expanding.includes(key)) throw new WorkbookError(`The name ${name} is defined in terms of itself.`);
    const defined = await this.workbook.definedName(name, sheet);
    if (!defined) return this.table({ table: name }, name);
    const inner = new Resolver(this.workbook, this.evaluator, { ...this.cell, sheet }, [...this.expanding, key]);
    const meaning = await inner.resolve(parseFormula(defined.formula));
    return defined.scope === "workbook" ? { ...meaning, text: name } : meaning;
  }

  private async table(reference: ReferenceStruct, text: string): Promise<Expression> {
    if (!reference.table) throw new WorkbookError(`Write the table's name before ${text}.`);
    const table = await this.workbook.table(reference.table);
    if (!table) throw new UnreadableFormula(`The name ${reference.table} is not defined.`);
    const area = tableArea(table, reference, this.cell.row);
    return range(area, reference.sections?.includes("this row") ? {} : { text });
  }
}

function literalValue(node: AstExpression): CellValue {
  if (node.type === "Literal") return node.value;
  return errorValue(node.type === "ErrorLiteral" ? node.value : "#VALUE!");
}
