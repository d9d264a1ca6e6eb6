import { type Area, cellCount, firstCell, holds, overlaps, sameSheet } from "../workbook/address";
import type { PlacedFormula, Workbook } from "../workbook/workbook";
import { outlineOf, problemFormulaAt, problemFormulasOn } from "./find-formulas";

/** Enter moves the selection on, and the edit may be reported after that. */
const VISITS_KEPT = 3;
/** A larger paste is data, and is not searched for formulas. */
const LARGEST_SEARCHED = 20_000;

interface Visit {
  area: Area;
  /** Of the problem that its first cell held when it was selected. */
  outline?: string;
}

/** Tells a formula that the user has typed or pasted from one that was only recalculated: it is new, and where they were. */
export class Entries {
  private visits: Visit[] = [];

  constructor(private readonly workbook: Workbook) {}

  /** Notes a selection. Returns its first cell's formula, if that poses a problem. */
  async visit(area: Area): Promise<PlacedFormula | null> {
    const visit: Visit = { area };
    this.visits = [visit, ...this.visits].slice(0, VISITS_KEPT);
    const placed = await problemFormulaAt(this.workbook, area);
    visit.outline = placed ? outlineOf(placed.formula) : undefined;
    return placed;
  }

  /** The problem that some changes have entered, if they have. An edit comes before what is calculated from it. */
  async among(changes: readonly Area[], followed: Area | null): Promise<PlacedFormula | null> {
    for (const visit of this.visits) {
      if (!changes.some((area) => overlaps(area, firstCell(visit.area)))) continue;
      const placed = await problemFormulaAt(this.workbook, visit.area);
      const before = visit.outline;
      visit.outline = placed ? outlineOf(placed.formula) : undefined;
      // Another formula's spill may have grown into the cell.
      if (placed && visit.outline !== before && overlaps(placed.area, firstCell(visit.area))) return placed;
    }

    const [edit] = changes;
    const isWithin = ({ area }: Visit): boolean =>
      cellCount(area) > 1 && sameSheet(area.sheet, edit.sheet) && holds(area, edit);
    if (!edit || !this.visits.slice(0, 2).some(isWithin) || (followed && overlaps(followed, edit))) return null;
    if (cellCount(edit) === 1) return problemFormulaAt(this.workbook, edit);
    if (cellCount(edit) > LARGEST_SEARCHED) return null;
    return (await problemFormulasOn(this.workbook, edit.sheet)).find(({ area }) => overlaps(area, edit)) ?? null;
  }
}
