import type { Page } from "@playwright/test";
import { call } from "../portfolio/sheets";
import { expectAccessible } from "../support/accessible";
import { at } from "../support/area";
import { expect, test } from "../support/browser";
import { ExcelHost } from "../support/excel-host";
import { Playground } from "../support/playground";
import { TICKERS, csvFile, download, syntheticPrices } from "../support/price-files";
import { playgroundUser } from "../support/problem-view";

const near = (grid) =>
  grid.map((row) => row.map((cell) => (typeof cell === "number" ? expect.closeTo(cell, 9) : cell)));

const prices = syntheticPrices(TICKERS, 2000);
const three = syntheticPrices(TICKERS.slice(3, 6), 300);

/** The files, the table that they hold, a cap in percent, and a limit on the first so many assets. */
const JOBS = [
  { files: [csvFile("prices.csv", prices)], table: prices, cap: 15, members: 5, limit: 35 },
  { files: [1, 2, 3].map((column) => download(three, column)), table: three, cap: 60, members: 2, limit: 45 },
];

/** Every click, choice of files and entry in a field, from the pane's first screen. */
function actionsFor(page: Page, { files, table, cap, members, limit }) {
  const group = page.getByRole("group", { name: "Group 1" });
  let chooser;
  return [
    () => page.getByRole("button", { name: /^Build a portfolio from prices/ }).click(),
    async () =>
      ([chooser] = await Promise.all([
        page.waitForEvent("filechooser"),
        page.getByRole("button", { name: "Choose files…" }).click(),
      ])),
    async () => {
      await chooser.setFiles(files);
      await expect(page.getByText(`${table[0].length - 1} assets: `)).toBeVisible({ timeout: 60_000 });
    },
    () => page.getByLabel("Most in each asset").fill(String(cap)),
    () => group.getByLabel("Name").fill("Technology"),
    () => group.getByLabel("Assets").fill(table[0].slice(1, members + 1).join(" ")),
    () => group.getByLabel("Most").fill(String(limit)),
    () => page.getByRole("button", { name: "Build the sheet" }).click(),
  ];
}

async function buildAndCheck(page: Page, user, job, sheet: string) {
  const actions = actionsFor(page, job);
  expect(actions.length).toBeLessThanOrEqual(8);
  for (const act of actions) await act();
  await expect(page.getByRole("status", { name: "Messages" })).toHaveText(`Added the sheet "${sheet}".`, {
    timeout: 120_000,
  });

  const { table, cap, members, limit } = job;
  const names = table[0].slice(1);
  const returns = call("RETURNS", table);
  const group = [[...names.map((_, k) => Number(k < members)), "<=", limit / 100]];
  const card = call(
    "PORTFOLIO",
    call("MEAN", returns, 252),
    call("COV", returns, 252),
    "sharpe",
    0,
    0,
    cap / 100,
    group,
  );
  const read = (address: string) => user.readValues(at(`${sheet}!${address}`));
  expect(await read("B5:B8")).toEqual(near(card.slice(0, 4).map((row) => [row[1]])));
  expect(await read(`A11:C${10 + names.length}`)).toEqual(near(card.slice(6, 6 + names.length)));
  expect(await read("J11:M11")).toEqual(near([["Technology", null, limit / 100, limit / 100]]));
}

test.describe.configure({ timeout: 300_000 });

test("in the playground, a file of 20 tickers or three downloads become a portfolio in eight actions", async ({
  page,
}) => {
  await page.setViewportSize({ width: 1366, height: 768 });
  await new Playground(page).open();
  const user = playgroundUser(page);
  await buildAndCheck(page, user, JOBS[0], "Portfolio");
  await expect(page.getByRole("img", { name: /efficient frontier/i })).toBeInViewport();
  const shown = () =>
    page.evaluate(() =>
      window.univerAPI.getActiveWorkbook().getActiveSheet().getRange("B11:B30").getDisplayValues().flat(),
    );
  expect(await shown()).toContain("15.00%");

  await page.getByRole("button", { name: "Back to Start" }).click();
  await buildAndCheck(page, user, JOBS[1], "Portfolio (2)");
  await page.getByRole("tab", { name: "Share" }).click();
  await expect(page.getByText("Ready to share HDQP.PORTFOLIO")).toBeVisible();
});

test("in Excel, so do they, with a chart; and a selection and a bad file are told of accessibly", async ({
  page,
  office,
}) => {
  const host = new ExcelHost();
  const user = host.state.cells;
  await page.setViewportSize({ width: 320, height: 700 });
  await office.open({ paneShown: true, workbook: host });
  await buildAndCheck(page, user, JOBS[0], "Portfolio");
  expect(host.state.formatAt("Portfolio", at("B11"), "NumberFormat")).toMatch(/^0\.00%/);
  await page.getByRole("button", { name: "Back to Start" }).click();
  await buildAndCheck(page, user, JOBS[1], "Portfolio (2)");
  expect(host.state.charts.map(({ sheet, series }) => [sheet, series.length])).toEqual([
    ["Portfolio", 2],
    ["Portfolio (2)", 2],
  ]);
  expect(host.state.addedSheets).toEqual(["Prices", "Portfolio", "Prices (2)", "Portfolio (2)"]);

  await page.locator("input[type=file]").setInputFiles(csvFile("empty.csv", [["No data"]]));
  await expect(page.getByRole("region", { name: "What was read" })).toContainText("empty.csv");
  await expectAccessible(page, "body");

  await user.writeValues(at("A1"), three.slice(0, 80));
  await user.select(at("B7"));
  await page.getByRole("button", { name: "Use the selection" }).click();
  await expect(page.getByText("79 dates of daily prices")).toBeVisible();
  await page.getByText("Change how it is read").click();
  await page.getByLabel("Returns", { exact: true }).selectOption("Weekly");
  await expect(page.getByText("52 periods a year.")).toBeVisible();
  await page.getByLabel("Goal", { exact: true }).selectOption("Least risk");
  await page.getByText("Paste a list of sectors").click();
  await page.getByLabel("A line for each asset").fill("Technology\nBanks\nBanks");
  await page.getByRole("button", { name: "Pick" }).last().click();
  await expect(page.getByRole("checkbox", { name: three[0][3] })).toBeChecked();
  await expectAccessible(page, "body");

  host.state.refusesCharts = true;
  await page.getByRole("button", { name: "Build the sheet" }).click();
  await expect(page.getByRole("status", { name: "Messages" })).toContainText("Its chart could not be drawn", {
    timeout: 60_000,
  });
  await expect(page.getByRole("img", { name: /efficient frontier/i })).toBeVisible();
  expect(await user.readValues(at("Portfolio (3)!B5"))).toEqual([["optimal"]]);
});
