import { CARD } from "../../examples/portfolio-sheet";
import { type Area, parseA1 } from "../../workbook/address";
import type { SheetPlan } from "../../workbook/sheet-plan";
import type { Job } from "../problem/results";

export interface Built {
  /** The cell of the portfolio's formula. */
  card: Area;
  hasChart: boolean;
  /** Why a host that has charts did not draw one. */
  chartFailure?: string;
}

/** Adds the sheet, and selects its portfolio once that is calculated. */
export async function buildSheet({ workbook, signal, onStage }: Job, plan: SheetPlan): Promise<Built> {
  const chart: Omit<Built, "card"> = { hasChart: false };
  const label = "Writing the sheet";
  onStage({ label });
  const sheet = await workbook.addSheet(plan, {
    signal,
    onProgress: (share) => onStage({ label, share }),
    onChart: (failure) => Object.assign(chart, { hasChart: !failure, chartFailure: failure }),
  });
  const card = { sheet, ...parseA1(CARD) };
  onStage({ label: "Calculating" });
  // The sheet is there by now, so Cancel, or an edit of a cell, only ends the wait.
  await workbook
    .recalculate(signal)
    .then(() => workbook.select(card))
    .catch(() => undefined);
  return { card, ...chart };
}
