import { useCallback } from "react";
import type { FunctionName } from "../../cells";
import type { Grid } from "../../cells/grid";
import { type Area, type CellRef, firstCell, placeGrid, qualifiedA1 } from "../../workbook/address";
import { writtenOn } from "../../formula";
import { makeRoom } from "../../workbook/make-room";
import { fitColumns } from "../../workbook/number-formats";
import { styleResult } from "../../workbook/result-styles";
import { SheetBuilder } from "../../workbook/sheet-plan";
import { WorkbookError } from "../../workbook/workbook";
import { type PaneState, usePane } from "../pane-context";

/** What a function gives. */
export interface Outcome {
  name: FunctionName;
  result: Grid;
}

/** Frees and formats the cells for a result, asking first if they hold anything. Returns null if the user declines. */
export async function prepareCells(
  { workbook, confirm }: Pick<PaneState, "workbook" | "confirm">,
  start: CellRef,
  { name, result }: Outcome,
  inputs: readonly Area[],
): Promise<Area | null> {
  const area = placeGrid(start, result);
  const isFree = await makeRoom(workbook, area, inputs, () =>
    confirm({
      title: "Overwrite these cells?",
      text: `The result needs ${qualifiedA1(area)}, and some of those cells are in use. What they hold will be lost.`,
      action: "Overwrite",
    }),
  );
  if (!isFree) return null;

  const looks = new SheetBuilder(area.sheet);
  styleResult(looks, name, area, result);
  fitColumns(looks, area, result);
  await workbook.format(area, looks.plan).catch((error) => {
    // A protected sheet may take contents and no formats. If it takes neither, writing will say so.
    if (!(error instanceof WorkbookError)) throw error;
  });
  return area;
}

/**
 * Inserts a formula over the loaded problem's inputs at the selection, asking before its spill covers anything.
 * Resolves to false if the user declines, and rejects with a message to show where it cannot go.
 */
export function useInsertFormula(): (formula: string, outcome: Outcome) => Promise<boolean> {
  const { workbook, confirm, notify, problem } = usePane();
  return useCallback(
    async (formula, outcome) => {
      const area = await prepareCells(
        { workbook, confirm },
        await workbook.selection(),
        outcome,
        problem?.inputs ?? [],
      );
      if (!area) return false;
      await workbook.writeFormula(area, writtenOn(area.sheet, formula));
      notify("success", `Inserted the formula in ${qualifiedA1(firstCell(area))}.`);
      return true;
    },
    [workbook, confirm, notify, problem],
  );
}
