import type { CellRef } from "../../workbook/address";
import { type CellValue, type Transfer, type Workbook, WorkbookError } from "../../workbook/workbook";
import type { PaneState } from "../pane-context";
import { ChangingCells, type Content, isFormula, sameValues } from "./changing-cells";
import type { Answer } from "./engine";
import { areasIn } from "./references";

/** A solution that stands in the changing cells until the user keeps it or has the old contents back. */
export class Trial {
  private constructor(
    private readonly cells: ChangingCells,
    /** The model's changing cells, as its names had them. */
    private readonly changing: string,
    readonly before: readonly Content[],
    private after: readonly CellValue[],
  ) {}

  static async prepare(workbook: Workbook, { variables, formulas }: Answer, changing: string): Promise<Trial> {
    const places = variables.map(({ cell }) => cell);
    const cells = new ChangingCells(workbook, places);
    const before = (await cells.read()).map((value, index) => (formulas[index] ? { formula: formulas[index] } : value));
    const values = variables.map(({ value }) => value);
    return new Trial(cells, changing, before, values);
  }

  /** The cells whose formulas the solution replaces. */
  get formulaCells(): CellRef[] {
    return this.cells.cells.filter((_, index) => isFormula(this.before[index]));
  }

  async write(transfer: Transfer): Promise<void> {
    await this.cells.write(this.after, this.before, transfer);
    // A host may round what it is given.
    this.after = await this.cells.read();
  }

  /** Takes back a write, however far it got. */
  async undo(): Promise<void> {
    const present: Content[] = await this.cells.read();
    for (const [index, content] of this.before.entries()) {
      const formula = isFormula(content) && (await this.cells.formulaAt(index));
      if (formula) present[index] = { formula };
    }
    await this.cells.write(this.before, present);
  }

  /** A solution that replaces one not yet kept goes back to the same old contents. */
  following(earlier: Trial | null): Trial {
    const follows =
      earlier && sameValues(earlier.cells.cells, this.cells.cells) && sameValues(earlier.after, this.before);
    return follows ? new Trial(this.cells, this.changing, earlier.before, this.after) : this;
  }

  /** `changing` is where the model's names now say that the cells are. Resolves to whether they were restored. */
  async restore(changing: string, confirm: PaneState["confirm"]): Promise<boolean> {
    const hasMoved = changing !== this.changing;
    if (hasMoved && this.formulaCells.length > 0) {
      const text =
        "Cells have moved since the solve. The old formulas would come back as they were, so check their references.";
      if (!(await confirm({ title: "Restore the old formulas?", text, action: "Restore" }))) return false;
    }
    const moved = hasMoved ? this.cells.moved(areasIn(this.changing), areasIn(changing)) : null;
    for (const cells of moved ? [moved, this.cells] : [this.cells]) {
      const present = await cells.read().catch(() => null);
      if (!present || !sameValues(present, this.after)) continue;
      await cells.write(this.before, present);
      return true;
    }
    if (hasMoved)
      throw new WorkbookError("The changing cells have moved or changed, so the old values cannot be put back safely.");
    const text = "The changing cells have been edited since they were solved. Restoring overwrites those edits.";
    if (!(await confirm({ title: "Restore the old values?", text, action: "Restore" }))) return false;
    await this.cells.write(this.before, null);
    return true;
  }
}
