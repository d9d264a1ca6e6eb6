import type { Cell } from "../../src/cells/grid";
import { type SheetPlan, planCells, planExtent } from "../../src/workbook/sheet-plan";
import { RESULTS } from "../../src/snapshot/format";

/** What a plan shows before it is calculated; null for an empty cell. */
export function shownValues(plan: SheetPlan): (Cell | null)[][] {
  const [cells, { rows, columns }] = [planCells(plan), planExtent(plan)];
  return Array.from({ length: rows }, (_row, i) =>
    Array.from({ length: columns }, (_cell, j) => cells[i]?.[j]?.value ?? cells[i]?.[j]?.cached ?? null),
  );
}

/** The cell of the first row with this label. */
export function cellAt(plan: SheetPlan, label: string, column = 1) {
  const row = shownValues(plan).findIndex((cells) => cells[0] === label && cells[1] !== null);
  if (row < 0) throw new Error(`No row is labelled ${label}.`);
  return { row, column };
}

/** Every constant number above the record, but for the format version: inputs, weights and multipliers. */
export function numberCells(plan: SheetPlan) {
  const cells = planCells(plan);
  const end = cells.findIndex((row) => row?.[0]?.value === RESULTS.record);
  return cells
    .slice(0, end)
    .flatMap((line, row) =>
      line[0]?.value === "Format version"
        ? []
        : line.flatMap(({ value }, column) => (typeof value === "number" ? [{ row, column, value }] : [])),
    );
}

/** A copy with one cell overtyped. */
export function edited(plan: SheetPlan, { row, column }, value: Cell): SheetPlan {
  return { ...plan, blocks: [...plan.blocks, { row, column, values: [[value]] }] };
}

/** A copy whose formulas have no values, so that whoever opens it must calculate them. */
export function uncalculated(plan: SheetPlan): SheetPlan {
  return { ...plan, formulas: plan.formulas.map((formula) => ({ ...formula, cached: undefined })) };
}
