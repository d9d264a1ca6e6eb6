import type { ModelConstraint, ModelDefinition } from "../../sheet-model/types";
import type { Area } from "../../workbook/address";
import { Turns } from "../../workbook/turns";
import { type Unsubscribe, type Workbook, WorkbookError } from "../../workbook/workbook";
import { messageOf } from "../format";
import { type Wanted, storedNumber, storedText } from "./references";
import { loadModel, saveModel } from "./saved-model";
import { Store } from "./store";

export type FieldName = "objective" | "target" | "changing";

/** A field's text until it is saved, and why it cannot be. */
export interface Draft {
  text: string;
  fault?: string;
}

export interface FormState {
  /** Null until the active sheet is known. */
  definition: ModelDefinition | null;
  /** What the saved names lack. */
  damage?: string;
  /** Why the model could not be read or saved. */
  failure?: string;
  drafts: Partial<Record<FieldName, Draft>>;
  /** Choices on their way to the workbook. A checkbox must answer at once, however slowly that does. */
  choices?: Partial<ModelDefinition>;
}

/** Solver's own defaults. */
const BLANK = { objective: "", goal: "max", target: 0, changing: "", constraints: [], nonNegative: true } as const;
/** Inserting a row changes each name in turn. */
const SETTLE_MS = 50;

/** The active sheet's model. Its names are the only copy: every edit is saved at once. */
export class ModelForm extends Store<FormState> {
  private readonly turns = new Turns();
  private holds = 0;

  constructor(
    private readonly workbook: Workbook,
    private readonly onSaved: () => void,
  ) {
    super({ definition: null, drafts: {} });
  }

  /** Follows the active sheet and its names. */
  start(): Unsubscribe {
    let timer: ReturnType<typeof setTimeout>;
    const stops = [
      this.workbook.onSelectionChanged(({ sheet }) => {
        if (sheet !== this.state.definition?.sheet) void this.refresh();
      }),
      this.workbook.onCellsChanged((areas) => {
        if (areas) return;
        clearTimeout(timer);
        timer = setTimeout(this.refresh, SETTLE_MS);
      }),
      () => clearTimeout(timer),
    ];
    void this.refresh();
    return () => stops.forEach((stop) => stop());
  }

  /** Stays on this sheet, so that a constraint's cells can be picked on another, and afterwards shows it again. */
  hold(): Unsubscribe {
    this.holds++;
    const start = this.selection();
    const comeBack = async (): Promise<void> => {
      const [from, now] = [await start, await this.selection()];
      const hasLeft = from && from.sheet === this.state.definition?.sheet && now?.sheet !== from.sheet;
      // The sheet may have been renamed since, and the form then follows the selection as usual.
      if (hasLeft) await this.workbook.select(from).catch(() => undefined);
      this.holds--;
    };
    return () => void this.attempt(comeBack);
  }

  readonly refresh = (): Promise<void> =>
    this.attempt(async () => {
      const shown = this.state.definition?.sheet;
      const stays = this.holds > 0 && shown !== undefined && (await this.workbook.sheetNames()).includes(shown);
      const sheet = stays ? shown : ((await this.selection())?.sheet ?? shown);
      if (sheet !== undefined) await this.load(sheet);
    });

  type(field: FieldName, text: string): void {
    this.setDraft(field, { text });
  }

  /** Saves what was typed in a field, or shows why not. */
  commit(field: FieldName): Promise<void> {
    return this.attempt(async () => {
      const draft = this.state.drafts[field];
      if (!draft) return;
      let value: string | number;
      try {
        const wanted = field === "objective" ? "cell" : "ranges";
        value = field === "target" ? storedNumber(draft.text) : await this.stored(draft.text, wanted);
      } catch (error) {
        if (this.state.drafts[field] === draft) this.setDraft(field, { ...draft, fault: messageOf(error) });
        return;
      }
      await this.save(() => ({ [field]: value }));
      if (this.state.drafts[field] === draft) this.setDraft(field, undefined);
    });
  }

  /** Saves every field. Resolves to whether the names now hold what the form shows. */
  async commitAll(): Promise<boolean> {
    if (this.state.definition?.goal !== "value") this.setDraft("target", undefined);
    for (const field of ["objective", "target", "changing"] as const) await this.commit(field);
    return Object.values(this.state.drafts).every((draft) => !draft);
  }

  async change(change: Partial<ModelDefinition>): Promise<void> {
    const choices = { ...this.state.choices, ...change };
    this.update({ choices });
    await this.attempt(() => this.save(() => change));
    if (this.state.choices === choices) this.update({ choices: undefined });
  }

  /** Puts a constraint in place of another, or with null deletes that, or with no index adds it. */
  setConstraint(constraint: ModelConstraint | null, index?: number): Promise<void> {
    return this.attempt(() =>
      this.save(({ constraints }) => {
        const changed = [...constraints];
        changed.splice(index ?? changed.length, 1, ...(constraint ? [constraint] : []));
        return { constraints: changed };
      }),
    );
  }

  /** Typed text as a name must hold it. Throws WorkbookError. */
  async stored(text: string, wanted: Wanted): Promise<string> {
    return storedText(text, wanted, this.definition.sheet, await this.workbook.sheetNames());
  }

  private get definition(): ModelDefinition {
    if (!this.state.definition) throw new WorkbookError("Select a cell of the model's sheet.");
    return this.state.definition;
  }

  /** Null while a chart is selected. */
  private selection(): Promise<Area | null> {
    return this.workbook.selection().catch(() => null);
  }

  private async load(sheet: string): Promise<void> {
    const saved = await loadModel(this.workbook, sheet);
    const shown = this.state.definition?.sheet === sheet ? this.state.definition : null;
    // Choices made before any cell is entered are not yet a model.
    const { goal, target, nonNegative } = shown ?? BLANK;
    const blank = { ...BLANK, sheet, goal, target, nonNegative, constraints: [] };
    const definition = saved ? { ...saved.definition, ...(saved.definition.objective ? {} : { goal }) } : blank;
    this.update({ definition, damage: saved?.damage, ...(shown ? {} : { drafts: {}, failure: undefined }) });
  }

  private async save(change: (definition: ModelDefinition) => Partial<ModelDefinition>): Promise<void> {
    const { sheet } = this.definition;
    // Solver's own dialog may have changed the names, and Excel does not tell.
    await this.load(sheet);
    const definition = { ...this.definition, ...change(this.definition) };
    await saveModel(this.workbook, definition).catch((cause: unknown) => {
      throw new WorkbookError(`The change was not saved. ${messageOf(cause)}`, { cause });
    });
    this.update({ definition, damage: undefined, failure: undefined });
    this.onSaved();
  }

  private setDraft(field: FieldName, draft: Draft | undefined): void {
    this.update({ drafts: { ...this.state.drafts, [field]: draft } });
  }

  private attempt(task: () => Promise<void>): Promise<void> {
    return this.turns.take(task).catch((error: unknown) => this.update({ failure: messageOf(error) }));
  }
}
