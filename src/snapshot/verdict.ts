import { type Box, a1 } from "../workbook/address";
import { RESULTS, VERDICT } from "./format";
import type { Block, Page } from "./page";
import type { Derivation, Sealed } from "./subject";
import { MISS_STYLE, type Workings } from "./workings";

/** Ten times the solver's default, which leaves room for a spreadsheet's own order of summing. */
export const SHEET_TOLERANCE = "1E-8";

interface Check {
  label: string;
  /** What the verdict says if this is the first to fail. */
  failure: string;
  /** A formula for the largest miss; cells at fault count as 1 each. */
  miss: string;
  /** A formula for the name of the place with that miss. */
  where?: string;
}

/** Copies the sealed cells, and lists for each part how many now differ. */
export function layOutRecord(page: Page, sealed: readonly Sealed[]): Block {
  const copies: Box[] = [];
  let next = page.row + sealed.length + 3;
  for (const { box } of sealed) {
    copies.push({ ...box, row: next + 2 });
    next += box.rows + 2;
  }
  const pair = (part: number): string[] => [sealed[part].box, copies[part]].map((box) => a1(box, { absolute: true }));
  const labels = sealed.map(({ label }) => label);
  const summary = page.table(RESULTS.record, "part", labels, [
    {
      title: "Not numbers",
      content(part) {
        const [now, then] = pair(part);
        return `SUMPRODUCT(ISNUMBER(${then})*(1-ISNUMBER(${now})))`;
      },
    },
    { title: "Edited", content: (part) => `IFERROR(SUMPRODUCT(1*(${pair(part).join("<>")})),1)` },
  ]);
  for (const { label, box, values } of sealed) {
    page.row++;
    page.line(`${label}, as it was when the snapshot was taken`, "note");
    const copy = page.grid(values, box.column, "note");
    const numbers = { ...copy, column: 1, columns: copy.column + copy.columns - 1 };
    page.formatAlike(page.sheet.style(numbers, { align: "right" }));
  }
  return summary;
}

function worstOf(table: Block, title: string): Pick<Check, "miss" | "where"> {
  const misses = table.column(title);
  return {
    miss: `MAX(${misses})`,
    where: `INDEX(${table.ref(0, -1, table.height)},MATCH(MAX(${misses}),${misses},0))`,
  };
}

export function listChecks({ conditions, stationarity, choices }: Workings, record: Block, matrix?: string): Check[] {
  const onConstraints = conditions && [
    { label: "Feasibility", failure: "a constraint is violated", ...worstOf(conditions, "Violation") },
    { label: "Signs of the multipliers", failure: "a multiplier is negative", ...worstOf(conditions, "Negative λ") },
    {
      label: "Complementary slackness",
      failure: "a constraint with a multiplier does not bind",
      ...worstOf(conditions, "Slack with λ"),
    },
  ];
  const symmetry = `SUM(ABS(${matrix}-TRANSPOSE(${matrix})))/MAX(SUM(ABS(${matrix})),1E-300)`;
  return [
    {
      label: "Numbers are numbers",
      failure: "a number is now empty, text or an error",
      ...worstOf(record, "Not numbers"),
    },
    ...(matrix ? [{ label: "Symmetry", failure: "the matrix is not symmetric", miss: symmetry }] : []),
    ...(choices ? [{ label: choices.table.heading, failure: choices.failure, ...worstOf(choices.table, "Miss") }] : []),
    ...(onConstraints ?? []),
    { label: "Stationarity", failure: "stationarity fails", ...worstOf(stationarity, "Miss") },
    { label: "Nothing is edited", failure: "edited since the snapshot was taken", ...worstOf(record, "Edited") },
  ];
}

/** Room for the table of checks, which is filled in once the cells that it reads have their places. */
export function reserveChecks(page: Page, { matrix, conditions, choices }: Derivation): Block {
  const count = 3 + (matrix ? 1 : 0) + (choices ? 1 : 0) + (conditions.length > 0 ? 3 : 0);
  const header = ["check", "Result", "Largest miss", "Where"];
  return page.section(RESULTS.checks, { header, rows: Array.from({ length: count }, () => [""]) }, "data");
}

export function fillChecks({ sheet }: Page, table: Block, checks: readonly Check[], success: string): void {
  let verdict = `"${success}"`;
  const [edits, editedPart] = [table.ref(checks.length - 1, 0), table.ref(checks.length - 1, 2)];
  for (let row = checks.length - 1; row >= 0; row--) {
    const { label, failure, miss, where } = checks[row];
    const [result, amount, place] = [0, 1, 2].map((column) => table.ref(row, column));
    sheet.grid(table.part(row, -1), [[label]]);
    // An error counts as a failure, never as a pass.
    sheet.formula(table.part(row, 0), `=IFERROR(IF(${amount}<=${SHEET_TOLERANCE},"holds","fails"),"fails")`);
    if (where) {
      sheet.formula(table.part(row, 1), `=${miss}`);
      sheet.formula(table.part(row, 2), `=IF(${result}="holds","",IFERROR(${where},"an error"))`);
    } else sheet.arrayFormula(table.part(row, 1), `=${miss}`);

    const cause = row > 0 && row < checks.length - 1 ? `&IF(${edits}="holds","","; edited: "&${editedPart})` : "";
    const message = where ? `"Not verified: ${failure} ("&${place}&")"` : `"Not verified: ${failure}"`;
    verdict = `IF(${result}<>"holds",${message}${cause},${verdict})`;
  }
  sheet.style(table.part(0, 1, checks.length), MISS_STYLE);
  sheet.style(table.part(-1, 0, checks.length + 1, 2), { align: "center" });
  sheet.style(table.part(-1, 2, checks.length + 1), { align: "left" });
  sheet.formula(VERDICT, `=IFERROR(${verdict},"Not verified: part of the sheet was removed")`);
}
