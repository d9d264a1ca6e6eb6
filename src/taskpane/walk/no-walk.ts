import type { FunctionName } from "../../cells";

const REASONS: Partial<Record<FunctionName, string>> = {
  DOWNSIDE: "DOWNSIDE measures risk over scenarios, so it has no one quadratic program to walk.",
  BACKTEST: "A backtest solves a new problem at each refit, so it has no one quadratic program to walk.",
};

/** Why a function that poses a problem has pictures but no walk; undefined if it has a walk. */
export function whyNoWalk(name: FunctionName): string | undefined {
  return REASONS[name];
}
