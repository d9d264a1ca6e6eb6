import type { Injector } from "@univerjs/core";
import { type BaseValueObject, ErrorType, Interpreter, Lexer } from "@univerjs/engine-formula";
import { fromFailure } from "./values";

/** Confines an exception in a formula to its cell. In Univer it would end all calculation for good. */
export function guardEngine(injector: Injector): void {
  const lexer = injector.get(Lexer);
  const build = lexer.treeBuilder.bind(lexer);
  lexer.treeBuilder = (...formula) => {
    try {
      return build(...formula);
    } catch {
      // Univer pastes a name's formula in its place, without end if the name refers to itself.
      return ErrorType.VALUE;
    }
  };

  const interpreter = injector.get(Interpreter);
  const execute = interpreter.execute.bind(interpreter);
  const executeAsync = interpreter.executeAsync.bind(interpreter);
  interpreter.executeAsync = async (formula) => {
    // MAKEARRAY and its kin would run all calls of the LAMBDA at once, over one set of parameters.
    if (formula.node?.getToken().toUpperCase() === "LAMBDA") return failed();
    return executeAsync(formula).catch(failed);
  };
  interpreter.execute = (formula) => {
    try {
      return execute(formula);
    } catch {
      return failed();
    }
  };
}

function failed(): BaseValueObject {
  const message =
    "It cannot calculate this formula. For one thing, HDQP functions do not work in MAP, BYROW and their kin.";
  return fromFailure({ code: "#VALUE!", message, functionName: "Univer" });
}
