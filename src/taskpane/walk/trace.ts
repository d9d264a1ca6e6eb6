import type { Cell } from "../../cells/grid";
import { countOf, withCommas } from "../../solver/report/wording";
import { fitColumns, fittingFormat } from "../../workbook/number-formats";
import { SheetBuilder, type SheetPlan } from "../../workbook/sheet-plan";
import { NUMBER_FORMATS } from "../../workbook/sheet-styles";
import { frameAt, readingsOf, takeTurn, type Readings } from "./frame";
import type { Optimum } from "./optimum";
import type { Outline } from "./outline";
import { turnsTaken } from "./position";
import type { Timeline } from "./timeline";

/** A longer trace keeps its first and last turns, as the history card does. */
export const MAX_TRACE_ROWS = 2_000;
/** With more multipliers and variables than this, a row shows only the multiplier that it changes. */
const MAX_STATE_COLUMNS = 40;

const LEAST_WIDTH = 8;
const RESIDUAL = { numberFormat: NUMBER_FORMATS.residual };

const TURN_HEADINGS = ["cycle", "i", "constraint", "D(i,i)", "constant", "root", "cut to 0", "λ(i)"];

export interface TraceRequest {
  tick: number;
  /** Names the problem. */
  title: string;
  /** Closes the trace, if the walk was finished exactly. */
  optimum: Optimum | null;
}

/** The walk up to a tick, a row for each multiplier's turn, and then the state that it reached. */
export function tracePlan(timeline: Timeline, outline: Outline, { tick, title, optimum }: TraceRequest): SheetPlan {
  const { constraints, variables } = outline;
  const total = turnsTaken(tick, constraints.length);
  const showsState = constraints.length + variables.length <= MAX_STATE_COLUMNS;
  const multipliers = constraints.map((_, i) => `λ${i + 1}`);
  const stateHeadings = [...multipliers, ...variables, "objective", "dual objective", "KKT residual"];
  const headings = showsState ? [...TURN_HEADINGS, ...stateHeadings] : TURN_HEADINGS;

  const turns = (first: number, count: number): Cell[][] => turnRows(timeline, outline, first, count, showsState);
  const half = MAX_TRACE_ROWS / 2;
  const isCut = total > MAX_TRACE_ROWS;
  const rows = isCut ? [...turns(0, half), ["⋮"], ...turns(total - half, half)] : turns(0, total);

  const sheet = new SheetBuilder("Trace");
  const band = (row: number, text: string): void =>
    void sheet.value({ row, column: 0, rows: 1, columns: headings.length }, text, "heading");
  sheet.value("A1", "Trace of the Hildreth–D'Esopo method", "title");
  sheet.value("A2", outline.relaxation ? `${title}. ${outline.relaxation}` : title, "note");
  sheet.value("A3", "Each row solves D(i,i) × λ(i) + constant = 0, holding the other multipliers.", "note");
  band(4, countOf(total, "turn") + (isCut ? `, of which the first and last ${withCommas(half)} are shown` : ""));
  sheet.row("A6", headings, "columnHeader");
  const body = sheet.grid("A7", rows, { align: "right" });
  for (let column = 0; column < body.columns; column++)
    sheet.style({ ...body, column, columns: 1 }, { numberFormat: fittingFormat(rows.map((cells) => cells[column])) });
  if (showsState) sheet.style({ ...body, column: headings.length - 1, columns: 1 }, RESIDUAL);
  fitColumns(sheet, { row: body.row - 1, column: 0 }, [headings, ...rows], LEAST_WIDTH);

  let row = 7 + rows.length;
  const writeState = (heading: string, state: Omit<Readings, "holds" | "dualObjective">): void => {
    band(row, heading);
    const lines = [
      ...variables.map((name, j) => [name, state.x[j]]),
      ...multipliers.map((name, i) => [name, state.lambda[i]]),
      ["objective", state.objective],
      ["KKT residual", state.residual],
    ];
    const box = sheet.grid({ row: row + 1, column: 0 }, lines);
    sheet.style({ ...box, columns: 1 }, "label");
    sheet.style({ ...box, column: 1, columns: 1 }, "result");
    sheet.style({ row: row + lines.length, column: 1 }, RESIDUAL);
    fitColumns(sheet, box, lines);
    row += lines.length + 2;
  };
  writeState("Where the walk stands", frameAt(timeline, tick).readings);
  if (optimum?.status === "optimal")
    writeState(`The exact optimum${outline.relaxation ? " of the relaxation" : ""}`, optimum);
  sheet.height(0, 24);
  return sheet.plan;
}

function turnRows(timeline: Timeline, outline: Outline, first: number, count: number, showsState: boolean): Cell[][] {
  if (count === 0) return [];
  const { walk } = timeline;
  const multipliers = outline.constraints.length;
  timeline.reach(Math.floor(first / multipliers));
  while (walk.next < first % multipliers) walk.step();
  return Array.from({ length: count }, () => {
    const cycle = walk.cycle + 1;
    const { index, row, constant, root, cut, value } = takeTurn(walk);
    const turn = [
      cycle,
      index + 1,
      outline.constraints[index].name,
      row[index],
      constant,
      root,
      cut ? "cut" : "",
      value,
    ];
    const cells = showsState ? [...turn, ...stateCells(readingsOf(walk))] : turn;
    // A row of zeros has no root.
    return cells.map((cell) => (typeof cell === "number" && !Number.isFinite(cell) ? "" : cell));
  });
}

function stateCells({ lambda, x, objective, dualObjective, residual }: Readings): number[] {
  return [...lambda, ...x, objective, dualObjective, residual];
}
