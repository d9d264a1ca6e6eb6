import { useCallback } from "react";
import { type Area, type Box, firstCell, qualifiedA1 } from "../../workbook/address";
import { writtenOn } from "../../formula";
import { makeRoom } from "../../workbook/make-room";
import { type PaneState, usePane } from "../pane-context";

type Size = Pick<Box, "rows" | "columns">;

/** Frees an area for a result, asking first if it holds anything. Returns false if the user declines. */
export function askForRoom(
  { workbook, confirm }: Pick<PaneState, "workbook" | "confirm">,
  area: Area,
  inputs: readonly Area[],
): Promise<boolean> {
  return makeRoom(workbook, area, inputs, () =>
    confirm({
      title: "Overwrite these cells?",
      text: `The result needs ${qualifiedA1(area)}, and some of those cells are in use. What they hold will be lost.`,
      action: "Overwrite",
    }),
  );
}

/**
 * Inserts a formula over the loaded problem's inputs at the selection, asking before its spill covers anything.
 * Resolves to false if the user declines, and rejects with a message to show where it cannot go.
 */
export function useInsertFormula(): (formula: string, size: Size) => Promise<boolean> {
  const { workbook, confirm, notify, problem } = usePane();
  return useCallback(
    async (formula, { rows, columns }) => {
      const area = { ...(await workbook.selection()), rows, columns };
      if (!(await askForRoom({ workbook, confirm }, area, problem?.inputs ?? []))) return false;
      await workbook.writeFormula(area, writtenOn(area.sheet, formula));
      notify("success", `Inserted the formula in ${qualifiedA1(firstCell(area))}.`);
      return true;
    },
    [workbook, confirm, notify, problem],
  );
}
