// Inputs from public files and bug reports that once got a wrong answer without a word.
import { call, refusal } from "../portfolio/sheets";
import { listData, readData, testWithData } from "../support/public-data";

/** The files say in prose what a message must tell; these say it in the product's words. */
const TELLS = {
  "budget-with-percent-target": /budget of 10,000 the target is an amount.*14%.*1,400/,
  "correlations-as-cov": /looks like a correlation matrix.*CORR2COV/,
  "french-monthly-and-annual": /the dates mix months and years/,
  "french-whole-file": /second table starts at returns, row 9/,
  "lsq-daily-against-monthly": /X is daily but y is monthly/,
  "filip-degree8-wide-bounds-qp": /too ill-conditioned/,
};
const NEVER = { "long-prices-spliced": 102.37 / 32.54 - 1 };

function expectSpill(found, expected, tolerance) {
  expect(found.map((row) => row.length)).toEqual(expected.map((row) => row.length));
  const isWrong = (value, wanted) =>
    typeof wanted === "number"
      ? !(Math.abs(value - wanted) <= tolerance * Math.abs(wanted)) || value === ""
      : value !== wanted;
  expect(found.flat().filter((value, k) => isWrong(value, expected.flat()[k]))).toEqual([]);
}

function check(name) {
  const { function: formula, args, expected, tolerance } = JSON.parse(readData("reports", `${name}.json`));
  if (Array.isArray(expected)) return expectSpill(call(formula, ...args), expected, tolerance);
  const outcome = refusal(formula, ...args);
  const isRefused = !outcome.startsWith("no error");
  if (expected.never) {
    expect(NEVER).toHaveProperty(name);
    return expect(call(formula, ...args).flat()).not.toContainEqual(expect.closeTo(NEVER[name], 6));
  }
  if ("atMost" in expected && !isRefused) {
    return expect(call(formula, ...args)).toBeLessThanOrEqual(expected.atMost + tolerance * Math.abs(expected.atMost));
  }
  expect(isRefused).toBe(!expected.note);
  return expect(outcome).toMatch(TELLS[name]);
}

testWithData("the reports are all there", () => expect(listData("reports").length).toBeGreaterThanOrEqual(23));
for (const name of listData("reports")) testWithData(`the report ${name} gets its result`, () => check(name));
