import type { Locator } from "@playwright/test";
import { expectAccessible } from "../support/accessible";
import { ExcelHost } from "../support/excel-host";
import { expect, test, testInNewPage } from "../support/pane";

// The playground's pane is at its narrowest here.
test.use({ viewport: { width: 1100, height: 800 } });

for (const theme of ["light", "dark"] as const) {
  test(`every view fits 320 px and passes axe-core in the ${theme} theme`, async ({ page, pane, playground }) => {
    test.slow();
    await page.emulateMedia({ colorScheme: theme });
    await expect(pane.root.locator("[data-theme]")).toHaveAttribute("data-theme", theme);
    expect((await pane.root.boundingBox()).width).toBeLessThanOrEqual(321);
    const check = async (ready: Locator) => {
      await expect(ready).toBeVisible();
      await expectAccessible(page);
    };

    await check(pane.view.getByRole("img").first());
    await pane.button("See an example").click();
    await check(pane.button("Open Algebra"));
    await pane.load("Portfolio card", "Problem");
    await check(pane.view.getByText("3 variables"));
    await pane.show("Share");
    await check(pane.view.getByRole("button").first());
    await pane.show("Step");
    await check(pane.working);
    await pane.goToCycle(124);
    await pane.move("Next multiplier", "Cycle 125, step 3, λ₁");
    await pane.enter("Go to cycle", "soon");
    await check(pane.view.getByText("Enter a whole number"));
    await pane.move("Finish exactly", "Finished exactly");
    await check(pane.view.getByText("Optimal."));
    await pane.show("Pictures");
    await check(pane.figure("Close-up"));
    await pane.load("Example 2", "Pictures");
    await check(pane.figure("feasible region"));
    await pane.loadFormula("=HDQP.SOLVE({1,0;0,0},,,,,0)");
    await check(pane.view.getByText("Q is singular"));
    await pane.load("Prices to portfolio", "Pictures");
    await check(pane.figure("efficient frontier"));

    await playground.select("A300");
    await pane.button("Insert at the selected cell").click();
    await expect(pane.messages).not.toBeEmpty();
    await expectAccessible(page);
    await playground.addSheet("Taken");
    await playground.setValues("A1", [[1]]);
    await pane.button("Insert at the selected cell").click();
    await expect(page.getByRole("alertdialog")).toBeVisible();
    await expectAccessible(page, "[role=alertdialog]");
  });
}

testInNewPage("Excel's whole page passes axe-core with no problem loaded", async ({ page, office }) => {
  await page.setViewportSize({ width: 320, height: 700 });
  await office.open({ paneShown: true, workbook: new ExcelHost() });
  for (const name of ["Step", "Pictures"]) {
    await page.getByRole("tab", { name }).click();
    await expect(page.getByRole("tabpanel")).toContainText("Select a cell of an HDQP formula");
    await expectAccessible(page, "body");
  }
  await page.getByRole("button", { name: "See an example" }).press("Enter");
  await expect(page.getByRole("tabpanel", { name: "Start" })).toBeFocused();
});

test("the pane is worked by keyboard alone", async ({ page, pane, playground }) => {
  const press = async (key: string, position: string) => {
    await page.keyboard.press(key);
    await expect(pane.position).toHaveText(position);
  };
  const tabTo = async (target: Locator) => {
    for (let presses = 0; presses < 60; presses++) {
      if (await target.evaluate((element) => element === document.activeElement)) return;
      await page.keyboard.press("Tab");
    }
    throw new Error("The Tab key does not get there.");
  };
  await expect(pane.view).toContainText("HDQP.SOLVE in");
  await pane.root.getByRole("tab", { name: "Start" }).focus();
  await tabTo(pane.button("Step through").first());
  await press("Enter", "Step 0");
  await press("ArrowRight", "Cycle 1, step 1");
  await press("n", "Cycle 1, step 3, λ₁");
  await press("ArrowLeft", "Cycle 1, step 2, λ₁");
  await press("Shift+ArrowRight", "Cycle 1, step 5");
  await page.keyboard.type("g124");
  await press("Enter", "Cycle 124, step 5");
  await press("Shift+ArrowLeft", "Cycle 123, step 5");
  await press("f", "Finished exactly");
  await press("r", "Step 0");
  await page.keyboard.press("p");
  await expect(pane.button("Pause")).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(pane.button("Play")).toBeVisible();
  await page.keyboard.type("l175000 2300000 0 0 0");
  await press("Enter", "Step 0");
  expect(await pane.numbers("Variables")).toEqual([5000, 5000, 0].map((value) => expect.closeTo(value, 4)));
  // None of those keys reached the sheet.
  expect(await page.evaluate(() => window.playground.workbook.selection())).toMatchObject({ row: 3, column: 7 });
  expect(await playground.formula("H4")).toMatch(/^=HDQP\.SOLVE/);

  await tabTo(pane.button("Write the trace to a new sheet"));
  await page.keyboard.press("Enter");
  await expect(pane.messages).toContainText("Trace");
  await pane.view.focus();
  for (const key of ["Shift+Tab", "ArrowRight"]) await page.keyboard.press(key);
  await expect(pane.figure("residual")).toBeVisible();
  await tabTo(pane.view.getByLabel("Across"));
  await page.keyboard.press("End");
  await expect(pane.figure("The whole path of λ₅ and λ₂")).toBeVisible();
});
