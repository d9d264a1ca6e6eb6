import AxeBuilder from "@axe-core/playwright";
import { at } from "../support/area";
import { expect, test } from "../support/browser";
import { type ProblemView, inExcel, inPlayground } from "../support/problem-view";

const TEXT = "max 7 - 2x^2 - y^2 + 2xy + 4x + 6y # profit\nWood: x + y <= 8\n-x + 2y <= 10\nx, y >= 0";
const READ = ["max −2x² + 2x·y − y² + 4x + 6y + 7", "Wood: x + y ≤ 8", "−x + 2y ≤ 10", "x, y ≥ 0"];
const X = ["Primal Variables: x", 3, 5];

const sectionOf = (view: ProblemView) => view.page.getByRole("region", { name: "Type a problem" });
const linesIn = (region) => region.getByRole("list", { name: "Read as" }).getByRole("listitem");

for (const [hostName, open] of Object.entries({ "the playground": inPlayground, "Excel's page": inExcel })) {
  test.describe(`in ${hostName}`, () => {
    let view: ProblemView;
    test.use({ sharesPage: open === inPlayground });
    test.beforeEach(async ({ page, office }) => void (view = await open(page, office)));

    test("a typed problem is shown as read, inserted, stepped and drawn", async ({ page }) => {
      const box = sectionOf(view).getByRole("textbox");
      await box.fill("min x^2\nx + <= 8");
      await expect(sectionOf(view)).toContainText('Line 2, character 4 of "x + <= 8"');
      await expect(view.button("Insert as a formula")).toHaveAttribute("aria-disabled", "true");
      await box.fill(TEXT);
      await expect(linesIn(sectionOf(view))).toHaveText(READ);

      await view.button("Insert as a formula").click();
      await view.expectValues("A2:C2", [X]);
      await view.expectValues("A7:C7", [["Variables", "x", "y"]]);
      await expect(linesIn(view.loaded)).toHaveText(READ);

      await view.button("Step through").click();
      await view.button("Finish exactly").click();
      await expect(page.getByRole("tabpanel")).toContainText("Wood");
      await expect(page.getByRole("tabpanel")).toContainText("36");
      await page.getByRole("tab", { name: "Pictures" }).click();
      await expect(page.getByRole("img", { name: /^Contours of the objective/ })).toBeVisible();
      await page.getByRole("tab", { name: "Problem" }).click();
      await expect(box).toHaveValue(TEXT);

      await view.button("Insert as Q, c and A").click();
      await expect(view.loaded).toContainText("HDQP.SOLVE in 'Problem 2×2'!G4");
      await expect(linesIn(view.loaded)).toHaveText(READ);
      await view.expectValues("Problem 2×2!G8:H8", [["Objective Function", 36]]);

      await view.button("Insert as lines").click();
      await expect(view.loaded).toContainText(/HDQP.SOLVE in '?Algebra/);
      await expect(linesIn(view.loaded)).toHaveText(READ);
    });

    test("a text longer than Excel's 255 characters is inserted in pieces", async () => {
      const squares = Array.from({ length: 40 }, (_, j) => `(x${j + 1} - ${j + 1})^2`);
      await sectionOf(view)
        .getByRole("textbox")
        .fill(`min ${squares.join(" +\n")}`);
      await expect(sectionOf(view)).toContainText("40 variables");
      await view.button("Insert as a formula").click();
      await view.expectValues("AN2:AO2", [[39, 40]]);
      expect(await view.formula("A1")).toContain('"&"');
      await expect(view.loaded).toContainText("40 variables");
    });

    test("matrices are shown as algebra, which exposes a forgotten half", async () => {
      // Meant as 2x² + y² − 4x with x + y ≤ 8.
      await view.user.writeValues(at("A1"), [[2, 0], [0, 1], [], [-4, 0], [], [1, 1, 8]]);
      await view.user.writeFormula(at("E1"), "=HDQP.SOLVE(A1:B2,A4:B4,A6:B6,C6)");
      await view.user.select(at("E1"));
      await expect(linesIn(view.loaded)).toHaveText(["min x1² + 0.5x2² − 4x1", "x1 + x2 ≥ 8", "x1, x2 free"]);
    });
  });
}

test("in Excel, a step points out the line of its constraint", async ({ page, office }) => {
  const view = await inExcel(page, office);
  await view.user.writeValues(at("A1"), [["min x^2 + y^2"], [], ["x + y >=", 4]]);
  await view.user.writeFormula(at("D1"), "=HDQP.SOLVE(A1:B3)");
  await view.user.select(at("D1"));
  await view.button("Step through").click();
  await expect(async () => {
    await page.getByRole("button", { name: "Forward a step" }).click();
    await expect.poll(() => view.user.selection(), { timeout: 2000 }).toEqual(at("A3:B3"));
  }).toPass();
});

for (const theme of ["light", "dark"] as const) {
  test(`the box fits 320 px and passes axe in the ${theme} theme`, async ({ page, office }) => {
    const view = await inExcel(page, office, theme);
    const box = sectionOf(view).getByRole("textbox");
    for (const [text, shown] of [
      ["", "Objective, then"],
      [TEXT, "2 variables"],
      [`min x^2 + 3xy + y^2 + ${"long".repeat(16)}`, "makes it a saddle"],
    ]) {
      await box.fill(text);
      await expect(sectionOf(view)).toContainText(shown);
      expect((await new AxeBuilder({ page }).include("[role=tabpanel]").analyze()).violations).toEqual([]);
      expect(await page.getByRole("tabpanel").evaluate((panel) => panel.scrollWidth - panel.clientWidth)).toBe(0);
    }
    await expect(box).toHaveAttribute("aria-invalid", "true");
  });
}
