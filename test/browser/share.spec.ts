import { read } from "@e965/xlsx";
import { readFile } from "node:fs/promises";
import { at } from "../support/area";
import { expect, test } from "../support/browser";
import { Playground } from "../support/playground";
import { type ProblemView, inExcel, inPlayground } from "../support/problem-view";

/** Example 2 of the cards, whose solution is x = (3, 5). */
const FORMULA = "=HDQP.SOLVE(A1:B2,A4:B4,A6:D7,,,0)";
const INPUTS = [[4, -2], [-2, 2], [], [-4, -6], [], [1, 1, "<=", 8], [-1, 2, "<=", 10]];
const X = "Primal Variables: x";

async function share(view: ProblemView, formula = FORMULA) {
  await view.user.writeValues(at("A1"), INPUTS);
  await view.user.writeFormula(at("F1"), formula);
  await view.user.select(at("F1"));
  await view.page.getByRole("tab", { name: "Share" }).click();
}

const snapshotSection = (view: ProblemView) => view.page.getByRole("region", { name: "Snapshot", exact: true });

for (const [hostName, open] of Object.entries({ "the playground": inPlayground, "Excel's page": inExcel })) {
  test.describe(`in ${hostName}`, () => {
    let view: ProblemView;
    test.use({ sharesPage: open === inPlayground });
    test.beforeEach(async ({ page, office }) => void (view = await open(page, office)));

    test("a snapshot verifies, flips on an edit, and is made live with that edit", async () => {
      await share(view);
      await expect(snapshotSection(view)).toContainText("HDQP.SOLVE in Sheet1!F1");
      await view.button("Add snapshot sheet").click();
      await expect(view.messages).toContainText('Added the sheet "Snapshot"');
      await view.expectValues("Snapshot!A2", [["Verified optimal"]]);
      expect(await view.formula("F1")).toBe(FORMULA);

      const labels = (await view.user.readValues(at("Snapshot!A1:A60"))).flat();
      await view.expectValues(`Snapshot!A${labels.indexOf(X) + 1}:C${labels.indexOf(X) + 1}`, [[X, 3, 5]]);
      await view.user.writeValues(at(`Snapshot!E${labels.indexOf("row 1") + 1}`), [[3]]);
      const flipped = "Not verified: a constraint is violated (row 1); edited: Constraint Coefficients";
      await view.expectValues("Snapshot!A2", [[flipped]]);

      await view.button("Make live").click();
      await expect(view.messages).toContainText('Added the sheet "Live"');
      await view.expectValues("Live!G5:I5", [[X, 1, 2]]);
      await expect(snapshotSection(view)).toContainText("HDQP.SOLVE in Live!G4");
      await view.expectValues("Snapshot!A2", [[flipped]]);
    });

    test("the download is a workbook of its own, with no trace of the add-in's formulas", async ({ page }) => {
      await share(view);
      const [download] = await Promise.all([page.waitForEvent("download"), view.button("Download snapshot").click()]);
      expect(download.suggestedFilename()).toBe("Sheet1 snapshot.xlsx");
      const book = read(await readFile(await download.path()));
      expect(book.SheetNames).toEqual(["Snapshot"]);
      expect(book.Sheets.Snapshot.A2).toMatchObject({ v: "Verified optimal", f: expect.stringContaining("IF(") });
      expect(Object.values(book.Sheets.Snapshot).filter((cell) => /HDQP/i.test(cell.f ?? ""))).toEqual([]);
      expect(await view.user.sheetNames()).not.toContain("Snapshot");
    });

    test("what cannot be shared or made live says why, and adds no sheet", async () => {
      const before = await view.user.sheetNames();
      await share(view, "=HDQP.SOLVE(A1:B2,A4:B4,A6:D7,,,5)");
      await view.button("Add snapshot sheet").click();
      await expect(view.messages).toContainText(/Only an optimum has a snapshot.*infeasible/);
      await view.button("Make live").click();
      await expect(view.messages).toContainText('"Sheet1" is not a snapshot');

      await view.user.writeFormula(at("A20"), "=HDQP.FRONTIER({0.1;0.2},A1:B2,3)");
      await view.user.select(at("A20"));
      await expect(snapshotSection(view)).toContainText("HDQP.FRONTIER gives many");
      await expect(view.button("Add snapshot sheet")).toHaveCount(0);
      expect(await view.user.sheetNames()).toEqual(before);
    });
  });
}

test("a portfolio from nested formulas is shared, opened as a file, and made live again", async ({ page }) => {
  const playground = new Playground(page);
  const button = (name: string) => playground.pane.getByRole("button", { name, exact: true });
  await playground.open();
  await playground.showSheet("Prices to portfolio");
  await playground.select("A5");
  const ratio = await playground.value("B8");
  await playground.pane.getByRole("tab", { name: "Share" }).click();
  await expect(playground.pane).toContainText("Ready to share HDQP.PORTFOLIO");

  const { name, bytes } = await playground.download(button("Download snapshot"));
  await playground.openFile(name, bytes);
  expect(await playground.value("A2")).toBe("Verified optimal");
  await playground.pane.getByRole("tab", { name: "Share" }).click();
  await button("Make live").click();
  await expect(playground.pane).toContainText('Added the sheet "Live"');
  await playground.calculated();
  const shown = await page.evaluate(async () => {
    const { workbook } = window.playground;
    return workbook.readValues({ ...(await workbook.selection()), rows: 4, columns: 2 });
  });
  expect([shown[0], shown[3]]).toEqual([
    ["Status", "optimal"],
    ["Sharpe ratio", expect.closeTo(Number(ratio), 10)],
  ]);
});
