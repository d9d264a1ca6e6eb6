import type { Page } from "@playwright/test";
import { readFile } from "node:fs/promises";
import { parseA1 } from "../../src/workbook/address";
import { test as base, expect } from "./browser";

export { expect };

/** Drives the playground's sheet. An address such as "B2:D4" is on the active sheet. */
export class Playground {
  constructor(readonly page: Page) {}

  /** Loads the page, and waits for every formula. A shared page that has it already starts again from the examples. */
  async open(url?: string) {
    if (!url && (await this.page.evaluate(() => "playground" in window))) await this.startAgain();
    else await this.page.goto(url ?? "./");
    await this.ready();
  }

  async reload() {
    await this.page.reload();
    await this.ready();
  }

  async ready() {
    await this.page.waitForFunction(
      () =>
        window.playground &&
        window.univerAPI.getCurrentLifecycleStage() >= window.univerAPI.Enum.LifecycleStages.Rendered,
    );
    await this.calculated();
  }

  calculated() {
    return this.page.evaluate(() => window.playground.spreadsheet.calculation.settled());
  }

  /** The line below the sheet. */
  get status() {
    return this.page.locator("#status-text");
  }

  /** The messages above the sheet. */
  get notices() {
    return this.page.locator("#notices");
  }

  get pane() {
    return this.page.locator("#pane");
  }

  sheetNames() {
    return this.page.evaluate(() => window.playground.workbook.sheetNames());
  }

  async showSheet(name: string) {
    await this.page.evaluate(
      (name) =>
        void window.univerAPI
          .getActiveWorkbook()
          .setActiveSheet(window.univerAPI.getActiveWorkbook().getSheetByName(name)),
      name,
    );
  }

  /** Adds an empty sheet and shows it. */
  async addSheet(name: string) {
    await this.page.evaluate((name) => void window.univerAPI.getActiveWorkbook().insertSheet(name), name);
  }

  /** Unrounded values: null for an empty cell, `{ type: "Error", basicValue }` for an error. */
  async values(address: string) {
    const area = await this.area(address);
    return this.page.evaluate((area) => window.playground.workbook.readValues(area), area);
  }

  async value(address: string) {
    return (await this.values(address))[0][0];
  }

  async formula(address: string) {
    const cell = await this.area(address);
    return this.page.evaluate(async (cell) => (await window.playground.workbook.formulaAt(cell))?.formula, cell);
  }

  /** Writes constants from a cell, without the keyboard. Text stays text. */
  async setValues(address: string, values) {
    const start = await this.area(address);
    await this.page.evaluate(({ start, values }) => window.playground.workbook.writeValues(start, values), {
      start,
      values,
    });
    await this.calculated();
  }

  /** Selects as a user would, through the name box. */
  async select(address: string) {
    const nameBox = this.page.locator('[data-u-comp="defined-name"] input');
    await nameBox.click();
    await nameBox.fill(address);
    await nameBox.press("Enter");
    await expect
      .poll(() => this.page.evaluate(() => window.playground.workbook.selection()))
      .toMatchObject({ ...parseA1(address) });
  }

  /** Types a value or formula into a cell, key by key, and presses Enter. */
  async type(address: string, text: string, { wait = true } = {}) {
    await this.select(address);
    await this.page.keyboard.type(text);
    await this.page.keyboard.press("Enter");
    await this.page.waitForFunction(() => !window.univerAPI.getActiveWorkbook().isCellEditing());
    if (wait) await this.calculated();
  }

  /** Chooses a file as the Open button does. It is open once `#file-state` shows its name. */
  async choose(name: string, bytes: Uint8Array) {
    await this.page.locator("#file").setInputFiles({ name, mimeType: "", buffer: Buffer.from(bytes) });
  }

  async openFile(name: string, bytes: Uint8Array) {
    await this.choose(name, bytes);
    await expect(this.page.locator("#file-state")).toHaveText(name);
    await this.calculated();
  }

  /** The file that clicking something downloads. */
  async download(target = this.page.getByRole("button", { name: "Save as .xlsx" })) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), target.click()]);
    return { name: download.suggestedFilename(), bytes: new Uint8Array(await readFile(await download.path())) };
  }

  private async startAgain() {
    await this.page.keyboard.press("Escape");
    await this.page.evaluate(async () => {
      const byId = (id: string) => document.getElementById(id) as HTMLDialogElement;
      if (byId("pane").hidden) byId("toggle-pane").click();
      byId("pane-edge").dispatchEvent(new MouseEvent("dblclick"));
      const replaced = new Promise((resolve) => window.playground.spreadsheet.replaced$.subscribe(resolve));
      const consent = setInterval(() => byId("unsaved").close("replace"), 20);
      byId("reset").click();
      await replaced;
      clearInterval(consent);
    });
  }

  private async area(address: string) {
    const sheet = await this.page.evaluate(() => window.univerAPI.getActiveWorkbook().getActiveSheet().getSheetName());
    return { sheet, ...parseA1(address) };
  }
}

/** The browser `test`, with the playground open on the portfolio card, in a new page. */
export const testInNewPage = base.extend<{ playground: Playground }>({
  playground: async ({ page }, use) => {
    const playground = new Playground(page);
    await playground.open();
    await use(playground);
  },
});

/** The same in the shared page. */
export const test = testInNewPage.extend({ sharesPage: true });
