// Works out a snapshot's own formulas, so that its file shows their values before any spreadsheet calculates it,
// and so that no snapshot is handed over unless it verifies.
import type { Cell } from "../cells/grid";
import { BookCalculation, Refusal, type Scalar, isFailure } from "../formula/calculation";
import { type Position, a1, firstCell } from "../workbook/address";
import { type SheetPlan, planCells } from "../workbook/sheet-plan";

/** Gives every formula of the plan its cached value, and returns the way to read any cell. An error is NaN. */
export function calculate(plan: SheetPlan): (cell: Position) => Cell {
  const cells = planCells({ ...plan, formats: [] }).map((row) =>
    row.map(({ value, cached, formula }) => ({ value: value ?? cached, formula })),
  );
  const calculation = new BookCalculation({ sheets: [{ name: plan.name, cells }], names: [] });
  const toCell = (value: Scalar, place: Position): Cell => {
    if (value instanceof Refusal) throw new Error(`A snapshot's cell ${a1(place)} ${value.reason}.`);
    return isFailure(value) ? NaN : ((value as Cell | null) ?? "");
  };
  for (const formula of plan.formulas) {
    const rows = calculation.values({ ...formula.box, sheet: plan.name }).toRows();
    formula.cached ??= rows.map((row) => row.map((value) => toCell(value, formula.box)));
  }
  return ({ row, column }) =>
    toCell(calculation.values(firstCell({ sheet: plan.name, row, column })).cells[0], { row, column });
}
