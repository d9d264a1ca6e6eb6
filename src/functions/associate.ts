import * as estimates from "./estimates";
import * as portfolios from "./portfolios";
import * as solving from "./solving";

/** Tells Excel which code answers each function of functions.json. A function's id is its name in capitals. */
export function associateFunctions(): void {
  for (const [name, implementation] of Object.entries({ ...solving, ...estimates, ...portfolios }))
    CustomFunctions.associate(name.toUpperCase(), forAnyMetadata(implementation));
}

/** The invocation comes straight after the arguments of the functions.json that Excel has, which may not be ours. */
function forAnyMetadata(implementation: (...args: never[]) => unknown): (...given: unknown[]) => unknown {
  const count = implementation.length - 1;
  return (...given) => {
    const invocation = given.pop();
    if (given.slice(count).some(Boolean))
      throw new CustomFunctions.Error(CustomFunctions.ErrorCode.notAvailable, "HDQP has been updated. Restart Excel.");
    const args = Array.from({ length: count }, (_, position) => given[position] ?? null);
    return implementation(...([...args, invocation] as never[]));
  };
}
