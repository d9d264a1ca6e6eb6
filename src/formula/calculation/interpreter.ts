import type { AstExpression, BinaryExpression, CallExpression, ReferenceIdentifier } from "@borgar/fx";
import { type Area, enclose, intersect, sameSheet } from "../../workbook/address";
import { errorValue } from "../../workbook/workbook";
import { calleeName } from "../syntax";
import { accepts, applyRule, kindOf, single } from "./apply";
import { MAX_NESTING, readFormula } from "./read-formula";
import type { Rule } from "./rule";
import { RULES } from "./rules";
import { indirect } from "./rules/places";
import { Block, type Context, type Operand, Reference, Refusal, type Scalar, failureAmong, finite } from "./values";

/** LET's names, in lower case. */
type Scope = ReadonlyMap<string, Operand>;

/** Google Sheets exports a formula that Excel lacks as text, in a call of this. */
export const GOOGLE_ONLY = "__XLUDF.DUMMYFUNCTION";

const NO_SCOPE: Scope = new Map();
const RANGE_OPERATORS = [":", " ", ","];

/** Works out formulas as they would be in one cell, over numbers or polynomials. */
export class Interpreter {
  /** Undefined while a name is being worked out, so that a circle is noticed. */
  private readonly names = new Map<string, Operand | undefined>();
  private depth = 0;

  constructor(private readonly context: Context) {}

  /** Without `takesArrays` it is a plain formula, in which a range where one value belongs gives the cell in line. */
  formula(text: string, takesArrays: boolean): Operand {
    const node = readFormula(text);
    return node instanceof Refusal ? node : this.evaluate(node, takesArrays);
  }

  evaluate(node: AstExpression | null, takesArrays: boolean, scope = NO_SCOPE): Operand {
    if (this.depth >= MAX_NESTING) return new Refusal(`is nested more than ${MAX_NESTING} levels deep`);
    this.depth++;
    const value = node ? this.meaning(node, takesArrays, scope) : null;
    this.depth--;
    return value;
  }

  private meaning(node: AstExpression, takesArrays: boolean, scope: Scope): Operand {
    switch (node.type) {
      case "Literal":
        return typeof node.value === "number" ? finite(node.value) : node.value;
      case "ErrorLiteral":
        return errorValue(node.value);
      case "ArrayExpression": {
        const rows = node.elements.map((row) => row.map((element) => this.evaluate(element, true) as Scalar));
        const isWhole = rows.length > 0 && rows.every((row) => row.length > 0 && row.length === rows[0].length);
        return isWhole ? Block.of(rows) : new Refusal("has an array whose rows differ in length", true);
      }
      case "ReferenceIdentifier":
        return this.reference(node, scope);
      case "UnaryExpression":
        return this.unary(node.operator, node.arguments[0], takesArrays, scope);
      case "BinaryExpression":
        return this.chain(node, takesArrays, scope);
      case "CallExpression":
        return this.call(node, takesArrays, scope);
      case "LetExpression": {
        const inner = new Map(scope);
        for (const { id, init } of node.declarations)
          inner.set(id.name.toLowerCase(), this.evaluate(init, true, inner));
        return this.evaluate(node.body, takesArrays, inner);
      }
      case "LambdaExpression":
        return noRuleFor("LAMBDA");
    }
  }

  private reference({ kind, value }: ReferenceIdentifier, scope: Scope): Operand {
    const key = value.toLowerCase();
    return kind !== "name" ? this.context.locate(value) : scope.has(key) ? scope.get(key)! : this.lookUp(value);
  }

  /** A defined name, or else an address or a table. */
  private lookUp(text: string): Operand {
    const key = text.toLowerCase();
    if (this.names.has(key)) {
      const known = this.names.get(key);
      return known === undefined ? new Refusal(`uses the name ${text}, which is defined by itself`, true) : known;
    }
    const definition = this.context.definition(text);
    if (definition === undefined) return this.context.locate(text);
    this.names.set(key, undefined);
    const value = this.formula(definition, true);
    this.names.set(key, value);
    return value;
  }

  private unary(operator: string, node: AstExpression, takesArrays: boolean, scope: Scope): Operand {
    const operand = this.evaluate(node, takesArrays || operator === "@", scope);
    if (operator === "@") return single(operand, this.context);
    if (operator !== "#") return applyRule(RULES.get(`u${operator}`)!, [operand], this.context, takesArrays);
    const placed = operand instanceof Reference ? this.context.formulaAt(operand.areas[0]) : undefined;
    return placed ? new Reference([placed.area]) : (failureAmong([operand]) ?? errorValue("#REF!"));
  }

  /** A1 + A2 + … leans left, and is walked in a loop however long it is. */
  private chain(last: BinaryExpression, takesArrays: boolean, scope: Scope): Operand {
    const steps: BinaryExpression[] = [];
    let first: AstExpression = last;
    for (; first?.type === "BinaryExpression"; first = first.arguments[0]) steps.push(first);
    return steps.reduceRight(
      (left, { operator, arguments: [, node] }) => {
        const right = this.evaluate(node, takesArrays, scope);
        if (RANGE_OPERATORS.includes(operator)) return combine(operator, left, right);
        return applyRule(RULES.get(operator)!, [left, right], this.context, takesArrays);
      },
      this.evaluate(first, takesArrays, scope),
    );
  }

  private call(node: CallExpression, takesArrays: boolean, scope: Scope): Operand {
    if (node.callee.type !== "Identifier") return noRuleFor("LAMBDA");
    const name = calleeName(node);
    const [first] = node.arguments;
    if (first && (name === "ANCHORARRAY" || name === "SINGLE"))
      return this.unary(name === "SINGLE" ? "@" : "#", first, takesArrays, scope);
    const rule: Rule | undefined = name === "INDIRECT" ? indirect((text) => this.lookUp(text)) : RULES.get(name);
    if (!rule) return noRuleFor(name === GOOGLE_ONLY ? "a function of Google Sheets" : name);
    if (!accepts(rule, node.arguments.length))
      return new Refusal(`gives ${name} a number of arguments that HDQP has no rule for`);
    const args = node.arguments.map((arg, place) =>
      arg ? this.evaluate(arg, takesArrays || kindOf(rule, place) === "a", scope) : undefined,
    );
    return applyRule(rule, args, this.context, takesArrays);
  }
}

function noRuleFor(name: string): Refusal {
  const remedy = "If that part does not depend on the changing cells, calculate it in a cell of its own";
  return new Refusal(`uses ${name}, which HDQP has no rule for. ${remedy}`);
}

function combine(operator: string, left: Operand, right: Operand): Operand {
  if (!(left instanceof Reference && right instanceof Reference))
    return failureAmong([left, right]) ?? errorValue("#VALUE!");
  const areas = [...left.areas, ...right.areas];
  if (operator === ",") return new Reference(areas);
  if (!areas.every(({ sheet }) => sameSheet(sheet, areas[0].sheet))) return errorValue("#VALUE!");
  if (operator === ":") return new Reference([areas.reduce((whole, area) => enclose(whole, area))]);
  const shared = left.areas.flatMap((area) => right.areas.flatMap((other): Area | [] => intersect(area, other) ?? []));
  return shared.length > 0 ? new Reference(shared) : errorValue("#NULL!");
}
