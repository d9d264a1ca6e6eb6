import { callFormula, quoteText } from "../../formula";
import type { ArgumentValue, LoadedProblem } from "../../formula/loaded-problem";

/** Excel keeps 15 significant digits; the last few of a frontier's return are rounding. */
const TARGET_DIGITS = 13;

/** PORTFOLIO's arguments, from those of a portfolio formula with a new goal and target. */
function withGoal<Argument>(
  { name }: LoadedProblem,
  given: Argument[],
  goal: Argument[],
  skipped: Argument,
): Argument[] {
  // FRONTIER has lower, upper and constraints one place earlier, and no holdings or benchmark before its options.
  const rules = name === "FRONTIER" ? [3, 4, 5, -1, -1, 6] : [4, 5, 6, 7, 8, 9];
  return [given[0], given[1], ...goal, ...rules.map((place) => given[place] ?? skipped)];
}

/** The PORTFOLIO call for one point of a formula's frontier: the least risk with this return, or with any if null. */
export function pointCall(
  problem: LoadedProblem,
  expectedReturn: number | null,
): { formula: string; args: ArgumentValue[] } {
  const goal = expectedReturn === null ? "variance" : "return";
  const target = expectedReturn === null ? null : Number(expectedReturn.toPrecision(TARGET_DIGITS));
  const texts = problem.sources.map(({ text }) => text);
  return {
    formula: callFormula(
      "PORTFOLIO",
      withGoal(problem, texts, [quoteText(goal), String(target ?? "").toUpperCase()], ""),
    ),
    args: withGoal(problem, problem.args, [[[goal]], target === null ? null : [[target]]], null),
  };
}
