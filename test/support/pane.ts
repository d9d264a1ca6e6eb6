import type { Locator } from "@playwright/test";
import { expect, test as base, type Playground } from "./playground";

export { expect, testInNewPage } from "./playground";

/** The example sheets, and the cell of each one's formula. */
const FORMULA_CELLS = {
  "Portfolio card": "H4",
  "Example 1": "G4",
  "Example 2": "G4",
  "Prices to portfolio": "A5",
};

/** A number as the pane writes it. */
export const readNumber = (text: string) => Number(text.replaceAll("−", "-"));

/** Where a part of a picture is. A picture is replaced when it is drawn again, and its old parts are then nowhere. */
export async function boxOf(part: Locator) {
  let box: Awaited<ReturnType<Locator["boundingBox"]>>;
  await expect.poll(async () => (box = await part.boundingBox())).not.toBeNull();
  return box;
}

/** Clicks the top right end of a picture's frontier, which may yet move as the picture finds its size. */
export async function chooseLastPoint(picture: Locator, slider: Locator) {
  await expect(slider).not.toHaveValue("40");
  await expect(async () => {
    const curve = await boxOf(picture.locator(".frontier path"));
    await picture.page().mouse.click(curve.x + curve.width, curve.y - 5);
    await expect(slider).toHaveValue("40", { timeout: 5000 });
  }).toPass({ timeout: 30_000 });
}

/** Drives the task pane beside the playground's sheet. */
export class TaskPane {
  readonly root: Locator;
  /** The tab panel that is showing. */
  readonly view: Locator;
  readonly position: Locator;
  readonly working: Locator;
  readonly messages: Locator;
  private sheets = 0;

  constructor(private readonly playground: Playground) {
    this.root = playground.pane;
    this.view = this.root.getByRole("tabpanel");
    this.position = this.view.getByRole("status", { name: "Position" });
    this.working = this.view.getByRole("group", { name: "This step" });
    this.messages = this.root.getByRole("status", { name: "Messages" });
  }

  async show(tab: string) {
    await this.root.getByRole("tab", { name: tab }).click();
  }

  /** Selects a formula's cell, and shows a tab once the pane has loaded it. */
  async load(sheet: string, tab = "Step", cell: string = FORMULA_CELLS[sheet]) {
    await this.playground.showSheet(sheet);
    await this.playground.select(cell);
    await this.show("Step");
    await expect(this.view).toContainText(new RegExp(`in '?${sheet}'?!${cell}\\.`));
    await this.show(tab);
  }

  /** Puts a formula in A1 of a new sheet, with any values from P1, and loads it. */
  async loadFormula(formula: string, tab = "Step", values?: (string | number)[][]) {
    const sheet = `Own ${++this.sheets}`;
    await this.playground.addSheet(sheet);
    if (values) await this.playground.setValues("P1", values);
    await this.playground.page.evaluate(
      ({ sheet, formula }) => window.playground.workbook.writeFormula({ sheet, row: 0, column: 0 }, formula),
      { sheet, formula },
    );
    await this.playground.calculated();
    await this.playground.select("B1");
    await this.load(sheet, tab, "A1");
  }

  button(name: string) {
    return this.view.getByRole("button", { name, exact: true });
  }

  /** Clicks a button of the walk, and waits for the position that it should lead to. */
  async move(name: string, position: string) {
    await this.button(name).click();
    await expect(this.position).toHaveText(position);
  }

  async enter(field: string, text: string) {
    await this.view.getByLabel(field).fill(text);
    await this.view.getByLabel(field).press("Enter");
  }

  async goToCycle(cycle: number) {
    await this.enter("Go to cycle", String(cycle));
    await expect(this.position).toHaveText(`Cycle ${cycle.toLocaleString("en-US")}, step 5`);
  }

  /** The texts down a table's column; 0 is the names. */
  texts(table: string, column: number) {
    const cells = `tbody tr > :nth-child(${column + 1})`;
    return this.view.getByRole("table", { name: table, exact: true }).locator(cells).allTextContents();
  }

  async numbers(table: string, column = 1) {
    return (await this.texts(table, column)).map(readNumber);
  }

  /** A picture with its legend and caption. */
  figure(name: string | RegExp) {
    return this.view.locator("figure").filter({ has: this.playground.page.getByRole("img", { name }) });
  }
}

export const test = base.extend<{ pane: TaskPane }>({
  pane: ({ playground }, use) => use(new TaskPane(playground)),
});
