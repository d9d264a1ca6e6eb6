import type { Locator, Page } from "@playwright/test";
import { readXlsx } from "../../src/files/xlsx/read";
import { writeBook } from "../../src/files/xlsx/write";
import { bookOf } from "../../src/playground/files/from-univer";
import type { Book } from "../../src/workbook/book";
import type { Workbook } from "../../src/workbook/workbook";
import { at } from "./area";
import { expect } from "./browser";
import { ExcelHost } from "./excel-host";
import { OfficeHost } from "./office-host";
import { Playground } from "./playground";
import { playgroundUser } from "./problem-view";

/** Drives the pane's Model tab. An address without a sheet is on `sheet`. */
export class ModelView {
  readonly view: Locator;
  readonly result: Locator;

  constructor(
    readonly page: Page,
    /** The cells, reached as the user reaches them. */
    readonly user: Workbook,
    readonly sheet: string,
    /** Saves the workbook as a file, and opens that. */
    readonly reopen: () => Promise<ModelView>,
  ) {
    this.view = page.getByRole("tabpanel");
    this.result = this.view.getByRole("status", { name: "Result" });
  }

  area(address: string) {
    return address.includes("!") ? at(address) : { ...at(address), sheet: this.sheet };
  }

  async values(address: string) {
    return (await this.user.readValues(this.area(address))).flat();
  }

  button(name: string): Locator {
    return this.view.getByRole("button", { name, exact: true });
  }

  field(name: string): Locator {
    return this.view.getByRole("textbox", { name, exact: true });
  }

  constraints(): Locator {
    return this.view.getByRole("list", { name: "Constraints" }).getByRole("listitem");
  }

  async show(tab = "Model"): Promise<void> {
    await this.page.getByRole("region", { name: "HDQP" }).getByRole("tab", { name: tab }).click();
  }

  async pick(field: string, address: string): Promise<void> {
    await this.user.select(this.area(address));
    await this.button(`Use the selection for ${field}`).click();
    await expect(this.field(field)).not.toHaveValue("");
  }

  /** Presses Solve, and waits for a solution that can be kept. */
  async solve(): Promise<void> {
    await this.button("Solve").click();
    await expect(this.result).toContainText("The sheet confirms");
    await expect(this.button("Keep")).toBeEnabled();
  }
}

async function onSheet(view: ModelView): Promise<ModelView> {
  await view.user.select(view.area("A1"));
  await view.show();
  await expect(view.view.getByRole("heading", { name: `Model on ${view.sheet}` })).toBeVisible();
  return view;
}

export async function modelInPlayground(page: Page, bytes: Uint8Array, sheet: string): Promise<ModelView> {
  const playground = new Playground(page);
  await playground.open();
  let files = 0;
  const open = async (file: Uint8Array): Promise<ModelView> => {
    await playground.openFile(`model-${++files}.xlsx`, file);
    const reopen = async () => open((await playground.download()).bytes);
    return onSheet(new ModelView(page, playgroundUser(page), sheet, reopen));
  };
  return open(bytes);
}

/** The pane alone in Excel's page, at its narrowest, under the real office.js. */
export async function modelInExcel(page: Page, bytes: Uint8Array, sheet: string, theme?: "light" | "dark") {
  const book: Book = (await readXlsx(bytes)).book;
  const host = new ExcelHost(book);
  await host.state.calculated();
  await page.setViewportSize({ width: 320, height: 900 });
  await new OfficeHost(page).open({ paneShown: true, workbook: host, theme });
  const reopen = async (): Promise<ModelView> =>
    modelInExcel(await page.context().newPage(), writeBook(bookOf(host.state.spreadsheet).book), sheet);
  return onSheet(new ModelView(page, host.state.cells, sheet, reopen));
}
