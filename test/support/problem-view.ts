import type { Locator, Page } from "@playwright/test";
import { SheetBuilder } from "../../src/workbook/sheet-plan";
import type { Workbook } from "../../src/workbook/workbook";
import { at } from "./area";
import { expect } from "./browser";
import { ExcelHost } from "./excel-host";
import type { OfficeHost } from "./office-host";
import { Playground } from "./playground";

/** Drives the pane's Problem view, beside a workbook whose active sheet is an empty Sheet1. */
export class ProblemView {
  readonly loaded: Locator;
  readonly builder: Locator;
  readonly messages: Locator;

  constructor(
    readonly page: Page,
    /** The cells, reached as the user reaches them. */
    readonly user: Workbook,
    /** Only in Excel's page. */
    readonly host?: ExcelHost,
  ) {
    this.loaded = page.getByRole("region", { name: "Loaded problem" });
    this.builder = page.getByRole("region", { name: "Build a formula" });
    this.messages = page.getByRole("status", { name: "Messages" });
  }

  button(name: string): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  field(name: string): Locator {
    return this.builder.getByRole("textbox", { name, exact: true });
  }

  /** Selects cells and takes them for an argument. */
  async pick(name: string, address: string): Promise<void> {
    await this.user.select(at(address));
    // By key, since the last argument's check may move the button between a mouse's press and its release.
    await this.button(`Use the selection for ${name}`).press("Enter");
    await expect(this.field(name)).toHaveValue(`Sheet1!${address}`);
  }

  /** Waits until cells hold some values. */
  async expectValues(address: string, values: unknown[][]): Promise<void> {
    const near = values.map((row) =>
      row.map((value) => (typeof value === "number" ? expect.closeTo(value, 8) : value)),
    );
    await expect(async () => expect(await this.user.readValues(at(address))).toEqual(near)).toPass({ timeout: 30_000 });
  }

  async formula(address: string): Promise<string | undefined> {
    return (await this.user.formulaAt(at(address)))?.formula;
  }
}

/** The playground's workbook, from outside its page. */
export function playgroundUser(page: Page): Workbook {
  // As text, since Playwright is slow to pass a large array.
  const forward = (method: string, args: unknown[]) =>
    page.evaluate(
      ([method, args]) => window.playground.workbook[method](...JSON.parse(args)),
      [method, JSON.stringify(args)],
    );
  return new Proxy({} as Workbook, {
    get:
      (_, method: string) =>
      (...args: unknown[]) =>
        forward(method, args),
  });
}

export async function inPlayground(page: Page): Promise<ProblemView> {
  await new Playground(page).open();
  const user = playgroundUser(page);
  await user.addSheet(new SheetBuilder("Sheet1", { gridlines: true }).plan);
  await page.getByRole("tab", { name: "Problem" }).click();
  return new ProblemView(page, user);
}

/** The pane alone in Excel's page, at its narrowest, under the real office.js. */
export async function inExcel(page: Page, office: OfficeHost, theme?: "light" | "dark"): Promise<ProblemView> {
  const host = new ExcelHost();
  await page.setViewportSize({ width: 320, height: 700 });
  await office.open({ paneShown: true, workbook: host, theme });
  const view = new ProblemView(page, host.state.cells, host);
  await page.getByRole("tab", { name: "Problem" }).click();
  await expect(view.builder).toContainText("now Sheet1!A1");
  return view;
}
