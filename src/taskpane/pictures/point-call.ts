import { parseNumber } from "../../cells/ranges/number-text";
import { callFormula, quoteText } from "../../formula";
import type { ArgumentValue, LoadedProblem } from "../../formula/loaded-problem";
import type { CellValue } from "../../workbook/workbook";

/** Excel keeps 15 significant digits; the last few of a frontier's return are rounding. */
const TARGET_DIGITS = 13;

/** An argument as formula text, and what that comes to now. */
interface Argument {
  text: string;
  value: ArgumentValue;
}

const SKIPPED: Argument = { text: "", value: null };
const QUOTED = /^"[^"]*"$/;

const constant = (value: string | number): Argument => ({
  text: typeof value === "string" ? quoteText(value) : String(value).toUpperCase(),
  value: [[value]],
});

export interface PointCall {
  name: "PORTFOLIO" | "DOWNSIDE";
  formula: string;
  args: ArgumentValue[];
}

/**
 * The call for one point of a formula's frontier: the least risk with this return, or with any if null.
 * `targetIsRate` says that the formula's target is its risk-free rate, which the point then takes as an option.
 */
export function pointCall(problem: LoadedProblem, expectedReturn: number | null, targetIsRate = false): PointCall {
  const given = (place: number): Argument => ({
    text: problem.sources[place]?.text ?? "",
    value: problem.args[place] ?? null,
  });
  const goal = constant(expectedReturn === null ? "variance" : "return");
  const target = expectedReturn === null ? SKIPPED : constant(Number(expectedReturn.toPrecision(TARGET_DIGITS)));
  const call = (name: PointCall["name"], list: Argument[]): PointCall => ({
    name,
    formula: callFormula(
      name,
      list.map(({ text }) => text),
    ),
    args: list.map(({ value }) => value),
  });

  if (problem.name === "DOWNSIDE") return call("DOWNSIDE", [given(0), given(1), target, ...[3, 4, 5, 6].map(given)]);
  // FRONTIER has lower, upper and constraints one place earlier, and no holdings or benchmark before its options.
  if (problem.name === "FRONTIER") {
    return call("PORTFOLIO", [given(0), given(1), goal, target, ...[3, 4, 5].map(given), SKIPPED, SKIPPED, given(6)]);
  }
  const options = targetIsRate && given(3).text ? withRate(given(9), rateOf(given(2), given(3))) : given(9);
  return call("PORTFOLIO", [given(0), given(1), goal, target, ...[4, 5, 6, 7, 8].map(given), options]);
}

/** The one cell of an argument that holds its value, since a caption may stand beside that. */
function valueCell({ text, value }: Argument, holds: (cell: CellValue) => boolean): { text: string; cell: CellValue } {
  const cells = value?.flat() ?? [];
  if (!value || cells.length === 1) return { text, cell: cells[0] ?? null };
  const place = cells.map(holds).lastIndexOf(true);
  const index = place < 0 ? cells.length - 1 : place;
  const [row, column] = [Math.floor(index / value[0].length), index % value[0].length];
  return { text: `INDEX(${text}, ${row + 1}, ${column + 1})`, cell: cells[index] };
}

function rateOf(goal: Argument, target: Argument): { text: string; cell: CellValue } {
  const rate = valueCell(target, (cell) => typeof cell === "number" || parseNumber(String(cell)) !== null);
  if (QUOTED.test(goal.text)) return rate;
  // A goal in a cell can be changed, and the target is then no longer a rate.
  const word = valueCell(goal, (cell) => typeof cell === "string");
  return { ...rate, text: `IF(${word.text}=${quoteText(String(word.cell))}, ${rate.text}, 0)` };
}

/** Options with `riskfree` added, by a formula that goes on following both. */
function withRate({ text, value }: Argument, rate: { text: string; cell: CellValue }): Argument {
  const isFixed = /^-?[\d.]+%?$/.test(rate.text);
  const setting = (lead: string): string =>
    isFixed ? quoteText(`${lead}riskfree=${rate.text}`) : `${quoteText(`${lead}riskfree=`)}&${rate.text}`;
  const now = `riskfree=${rate.cell ?? ""}`;
  if (!value) return { text: setting(""), value: [[now]] };

  const [[first]] = value;
  const width = value[0].length;
  if (value.length * width === 1 && (first === null || /[=:]/.test(String(first)))) {
    const joined = QUOTED.test(text) ? setting(`${first}; `) : `${text}&${setting("; ")}`;
    return { text: joined, value: [[`${first ?? ""}; ${now}`]] };
  }
  // VSTACK would turn an empty cell, which keeps an option's default, into 0.
  const above = text.startsWith("{") ? text : `IF(${text}="", "", ${text})`;
  if (width === 1) return { text: `VSTACK(${above}, ${setting("")})`, value: [...value, [now]] };
  const padding = Array<string>(width - 2).fill("");
  const row = ['"riskfree"', rate.text, ...padding.map(quoteText)].join(", ");
  return { text: `VSTACK(${above}, HSTACK(${row}))`, value: [...value, ["riskfree", rate.cell, ...padding]] };
}
