// From a snapshot back to a formula. The formula is built here from addresses alone, never taken from the sheet.
import type { Cell } from "../cells/grid";
import { type Position, a1 } from "../workbook/address";
import { SOLUTION_ROWS, stylePortfolio, styleSolution } from "../workbook/result-styles";
import type { SheetPlan } from "../workbook/sheet-plan";
import { IS_WHOLE, SHARES_ROW, type SnapshotFunction, WHOLE_ROW } from "./format";
import { type Block, Page, type Section } from "./page";
import type { SavedProblem } from "./read";
import { type Blocks, type Sections, layOutInputs } from "./subject";

export interface LiveSheet {
  plan: SheetPlan;
  /** The formula's cell. */
  cell: Position;
}

type Argument = string | undefined;

/** Settings that are arguments of their own, and so come before those that are options. */
const ARGUMENT_SETTINGS: unknown[] = ["goal", "measure", "target"];
const RESULT_LABEL_WIDTH = 26;
const RESULT_WIDTH = 18;

const ARGUMENTS: Record<SnapshotFunction, (blocks: Blocks, size: number) => Argument[]> = {
  SOLVE: (blocks, size) => [
    a1(blocks.hessian!.box),
    blocks.costs!.ref(0, 0, 1, size),
    labelledRows(blocks.constraints),
    undefined,
    undefined,
    ...bounds(blocks, size),
    options(blocks.settings!),
  ],
  PORTFOLIO: (blocks, size) => [
    blocks.assets?.line("means", size),
    a1(blocks.covariance!.box),
    blocks.settings!.line("goal"),
    blocks.assets?.line(SHARES_ROW, size) ?? blocks.settings!.line("target"),
    ...bounds(blocks, size),
    labelledRows(blocks.constraints),
    blocks.assets?.line("holdings", size),
    blocks.assets?.line("benchmark", size),
    options(blocks.settings!),
  ],
  DOWNSIDE: (blocks, size) => [
    a1(blocks.scenarios!.box),
    blocks.settings!.line("measure"),
    blocks.settings!.line("target"),
    ...bounds(blocks, size),
    labelledRows(blocks.constraints),
    options(blocks.settings!),
  ],
  LSQ: (blocks, size) => [
    blocks.observations!.ref(0, -1, blocks.observations!.height, 1 + size),
    blocks.observations!.ref(0, size, blocks.observations!.height),
    ...bounds(blocks, size),
    labelledRows(blocks.constraints),
    options(blocks.settings!),
  ],
};

function bounds(blocks: Blocks, size: number): Argument[] {
  return ["lower", "upper"].map((side) => blocks.bounds!.line(side, size));
}

function labelledRows(block: Block | undefined, first = 0): Argument {
  return block && first < block.height ? block.ref(first, -1, block.height - first, block.box.columns) : undefined;
}

function options(settings: Block): Argument {
  return labelledRows(settings, settings.section.rows.filter(([label]) => ARGUMENT_SETTINGS.includes(label)).length);
}

/** The option that lists the whole variables by number. A name would win over a number, but not over a span. */
function integerOption({ header, rows }: Section): Cell[][] {
  const names = header.map(String);
  const numbers = (rows.find(([label]) => label === WHOLE_ROW) ?? []).flatMap((mark, number): Cell[] =>
    String(mark).toLowerCase() === IS_WHOLE ? [names.includes(`${number}`) ? `${number}-${number}` : number] : [],
  );
  return numbers.length > 0 ? [["integer", ...numbers]] : [];
}

/** A snapshot has trading costs with the assets and whole numbers with the bounds. A formula takes both as options. */
function withOptionsLast({ assets, bounds, settings, ...others }: Sections): Sections {
  const isCost = ([label]: unknown[]): boolean => label === "cost";
  const isArgument = ([label]: unknown[]): boolean => ARGUMENT_SETTINGS.includes(label);
  const rows = [...settings!.rows, ...(assets?.rows.filter(isCost) ?? []), ...integerOption(bounds!)];
  return {
    ...others,
    bounds: { ...bounds!, rows: bounds!.rows.filter(([label]) => label !== WHOLE_ROW) },
    assets: assets && { ...assets, rows: assets.rows.filter((row) => !isCost(row)) },
    settings: { ...settings!, rows: [...rows.filter(isArgument), ...rows.filter((row) => !isArgument(row))] },
  };
}

/** A new sheet with a snapshot's inputs, and beside them the formula that solves them. */
export function liveSheet({ name, inputs, size }: SavedProblem): LiveSheet {
  const page = new Page("Live", `HDQP.${name}, from a snapshot`, 0);
  const note = { row: page.row++, column: 0 };
  const blocks = layOutInputs(page, withOptionsLast(inputs));
  const texts = ARGUMENTS[name](blocks, size).map((text) => text?.replaceAll("$", "") ?? "");

  page.finish();
  const { sheet } = page;
  const start = { row: 3, column: page.columns + 1 };
  const cell = name === "LSQ" ? layOutCoefficientNames(page, start, blocks, size) : start;
  sheet.spill(cell, `=HDQP.${name}(${texts.join(",").replace(/,+$/, "")})`);
  sheet.value(note, `Edit the shaded cells, and the result in ${a1(cell)} follows.`, "note");
  sheet.width(page.columns, 3);
  sheet.width(start.column, RESULT_LABEL_WIDTH);
  sheet.width(start.column + 1, RESULT_WIDTH, Math.max(size, 2));
  if (name === "SOLVE") styleSolution(sheet, { ...start, rows: SOLUTION_ROWS, columns: 1 + Math.max(size, 2) });
  if (name === "PORTFOLIO" || name === "DOWNSIDE") stylePortfolio(sheet, start, { assets: size, binding: 0 });
  // A semivariance is no percentage, and a day's return is a small one.
  if (name === "DOWNSIDE")
    sheet.style({ row: start.row + 1, column: start.column + 1, rows: 2, columns: 1 }, { numberFormat: "General" });
  return { plan: sheet.plan, cell };
}

/** LSQ spills a bare column. Returns where it goes. */
function layOutCoefficientNames({ sheet }: Page, { row, column }: Position, blocks: Blocks, size: number): Position {
  const hasIntercept = blocks.settings!.section.rows.some(([label, value]) => label === "intercept" && value === "yes");
  const names = [...blocks.bounds!.section.header.slice(1, 1 + size), ...(hasIntercept ? ["Intercept"] : [])];
  sheet.value({ row, column, rows: 1, columns: 2 }, "Coefficients", "heading");
  sheet.column({ row: row + 1, column }, names, "label");
  return sheet.style({ row: row + 1, column: column + 1, rows: names.length, columns: 1 }, "result");
}
