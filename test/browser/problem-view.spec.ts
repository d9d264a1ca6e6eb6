import AxeBuilder from "@axe-core/playwright";
import { EXAMPLES } from "../../src/examples";
import { SheetBuilder } from "../../src/workbook/sheet-plan";
import { at } from "../support/area";
import { expect, test } from "../support/browser";
import { type ProblemView, inExcel, inPlayground } from "../support/problem-view";

const X = ["Primal Variables: x", 3, 5];

/** Example 2 of the cards: Q in A1:B2, c in A4:B4, A in A6:B7 and b in D6:D7. */
const writeExample = (view: ProblemView) =>
  view.user.writeValues(at("A1"), [[4, -2], [-2, 2], [], [-4, -6], [], [-1, -1, "", -8], [1, -2, "", -10]]);

/** Q = 2I, too large for a formula. With c = −4 and x ≤ 1.5, every variable ends at 1.5. */
const LARGE = { size: 520, address: "A1:SZ520" };
const writeLarge = (view: ProblemView) =>
  view.user.writeValues(
    at("A1"),
    Array.from({ length: LARGE.size }, (_, i) => Array.from({ length: LARGE.size }, (_, j) => (i === j ? 2 : 0))),
  );

const HOSTS = { "the playground": inPlayground, "Excel's page": inExcel };

for (const [hostName, open] of Object.entries(HOSTS)) {
  test.describe(`in ${hostName}`, () => {
    let view: ProblemView;
    test.use({ sharesPage: open === inPlayground });
    test.beforeEach(async ({ page, office }) => void (view = await open(page, office)));

    test("selecting a spilled cell loads its problem, and an edit reloads it", async () => {
      const data = new SheetBuilder("Bob's data");
      data.grid("A1", [
        [2, -1],
        [-1, 1],
      ]);
      data.grid("A4", [
        [-1, 1],
        [-1, -2],
      ]);
      await view.user.addSheet(data.plan);
      await view.user.writeValues(at("A1"), [[-4, -6]]);
      const formula = "=HDQP.SOLVE(2*'Bob''s data'!A1:B2,A1:B1,TRANSPOSE('Bob''s data'!A4:B5),-ABS({8;10}),,0)";
      await view.user.writeFormula(at("D1"), formula);
      await view.expectValues("D2:F2", [X]);
      await view.user.select(at("E2"));
      await expect(view.loaded).toContainText("HDQP.SOLVE in Sheet1!D1");
      await expect(view.loaded).toContainText("2 variables, 2 rows and 2 bounds");
      await expect(view.loaded.getByRole("row", { name: /^A / })).toHaveText("ATRANSPOSE('Bob''s data'!A4:B5)2×2");

      await view.loaded.getByRole("button", { name: "A1:B1" }).click();
      await expect.poll(() => view.user.selection()).toEqual(at("A1:B1"));
      await view.user.writeValues(at("B1"), [[true]]);
      await expect(view.loaded).toContainText("TRUE");
      await view.user.writeValues(at("B1"), [[-6]]);
      await expect(view.loaded).not.toContainText("TRUE");

      await view.button("Values to new sheet").click();
      await view.expectValues("Result!A5:C5", [X]);
      expect(await view.formula("Result!A4")).toBeUndefined();
      expect(await view.user.sheetNames()).not.toContain("HDQP scratch");
    });

    test("picked ranges become a formula, which overwrites only with consent", async ({ page }) => {
      await writeExample(view);
      await view.user.writeValues(at("G3"), [["mine"]]);
      await view.pick("Q", "A1:B2");
      await expect(view.builder).toContainText("2 variables, 0 rows and 0 bounds");
      await view.pick("c", "A4:B4");
      await view.pick("A", "A6:B7");
      await view.pick("b", "D6:D7");
      await view.field("relations").fill(">=");
      await view.field("lower").fill("0");
      await view.field("options").fill("method=hildreth; cycles=50");
      const formula =
        '=HDQP.SOLVE($A$1:$B$2, $A$4:$B$4, $A$6:$B$7, $D$6:$D$7, ">=", 0, , "method=hildreth; cycles=50")';
      await expect(view.builder.locator("code")).toHaveText(formula);
      await expect(view.builder).toContainText("2 variables, 2 rows and 2 bounds");

      await view.button("Insert formula").click();
      await expect(view.messages).toContainText("The result would cover Sheet1!D6:D7, which it is made from.");

      await view.user.select(at("F1"));
      await view.button("Insert formula").click();
      const question = page.getByRole("alertdialog");
      await question.getByRole("button", { name: "Cancel" }).click();
      await expect(view.button("Insert formula")).toBeEnabled();
      await view.expectValues("F1:G3", [
        [null, null],
        [null, null],
        [null, "mine"],
      ]);

      await view.button("Insert formula").click();
      await question.getByRole("button", { name: "Overwrite" }).click();
      await view.expectValues("F2:H2", [X]);
      expect(await view.formula("F1")).toBe(formula);
      await expect(view.loaded).toContainText("HDQP.SOLVE in Sheet1!F1");
    });

    test("a bad range is named beside its argument, and is not inserted", async () => {
      await writeExample(view);
      await view.pick("Q", "A1:B2");
      await view.pick("c", "A1:A7");
      await expect(view.field("c")).toHaveAccessibleErrorMessage(/c .*2×2/);
      await expect(view.field("Q")).toHaveAttribute("aria-invalid", "false");
      await view.field("c").fill("Costs");
      await expect(view.field("c")).toHaveAccessibleErrorMessage("The name Costs is not defined.");
      await view.field("c").fill("A4:");
      await expect(view.field("c")).toHaveAccessibleErrorMessage("A4: is not a range, a value or a formula.");
      await view.field("c").fill("A4:B4");
      await expect(view.builder).toContainText("2 variables");

      await view.user.writeValues(at("A1"), [[-4]]);
      await view.user.select(at("F1"));
      await view.button("Insert formula").press("Enter");
      await expect(view.messages).toContainText("not convex");
      expect(await view.user.isEmpty(at("F1:Z30"))).toBe(true);
    });

    test("names that look like markup or formulas stay text", async ({ page }) => {
      const names = ["<b>x</b>", "=1+1"];
      await view.user.writeValues(at("A1"), [
        ["", ...names],
        [names[0], 1, 0],
        [names[1], 0, 3],
      ]);
      await view.builder.getByLabel("Function").selectOption("PORTFOLIO");
      await view.pick("cov", "A1:C3");
      await expect(view.builder).toContainText("<b>x</b>, =1+1");
      await expect(page.getByRole("tabpanel").locator("b")).toHaveCount(0);

      await view.user.select(at("E1"));
      await view.button("Write as values").click();
      await view.expectValues("E7:F8", [
        [names[0], 0.75],
        [names[1], 0.25],
      ]);
      expect(await view.formula("E8")).toBeUndefined();
      await expect(view.messages).toContainText("Wrote");

      await view.builder.getByLabel("Put the result on a new sheet").check();
      await view.button("Insert formula").click();
      await expect(view.loaded).toContainText("HDQP.PORTFOLIO in Result!A4");
      await expect(view.loaded).toContainText("<b>x</b>, =1+1");
      await view.expectValues("Result!A10:B11", [
        [names[0], 0.75],
        [names[1], 0.25],
      ]);
    });

    test("a problem too large for a formula is solved and written as values", async () => {
      await writeLarge(view);
      await view.pick("Q", LARGE.address);
      await view.field("c").fill("-4");
      await view.field("upper").fill("1.5");
      await expect(view.builder).toContainText("520×520");
      await expect(view.builder).toContainText("Write the result as values instead.");
      await expect(view.button("Insert formula")).toBeDisabled();
      await view.builder.getByLabel("Put the result on a new sheet").press("Space");
      await view.button("Write as values").press("Enter");
      await expect(view.messages).toContainText('Wrote the result on the new sheet "Result".');
      await view.expectValues("Result!A4:B4", [["SOLUTION", "optimal"]]);
      await view.expectValues("Result!B5:TA5", [new Array(LARGE.size).fill(1.5)]);
    });

    test("a long solve is cancelled from the keyboard, and writes nothing", async ({ page }) => {
      // No x ≥ 0 has a negative sum, and the card's cycles never find that out.
      const size = 200;
      await view.user.writeValues(
        at("A1"),
        Array.from({ length: size + 1 }, (_, i) => Array.from({ length: size }, (_, j) => (i === j ? 2 : 1))),
      );
      const entries = {
        Q: "A1:GR200",
        A: "A201:GR201",
        b: "-1",
        relations: "<=",
        lower: "0",
        options: "method=hildreth; cycles=1000000; seconds=600",
      };
      for (const [name, text] of Object.entries(entries)) await view.field(name).fill(text);
      await view.user.select(at("A300"));
      await view.button("Write as values").press("Enter");
      await expect(view.builder.getByRole("progressbar", { name: /^Solving: [\d,]+ steps/ })).toBeVisible();
      for (const key of ["Tab", "Tab", "Enter"]) await page.keyboard.press(key);
      await expect(view.messages).toContainText("Cancelled.");
      await expect(view.button("Write as values")).toBeFocused();
      expect(await view.user.usedArea("Sheet1")).toEqual(at("A1:GR201"));
    });

    test("every example, and a template, opens on a sheet of its own and is loaded", async ({ page }) => {
      for (const { title, plan } of EXAMPLES) {
        await page.getByRole("tab", { name: "Start" }).click();
        await view.button("See an example").click();
        await view.button(`Open ${title}`).click();
        await expect(view.messages).toContainText(`The example is on the sheet "${title}".`);
        if (plan().names) {
          await expect(page.getByRole("textbox", { name: "Set objective" })).toHaveValue("$D$10");
          continue;
        }
        await page.getByRole("tab", { name: "Problem" }).click();
        await expect(view.loaded).toContainText(new RegExp(`HDQP\\.[A-Z]+ in '?${title}'?!`));
        await expect(view.loaded).toContainText(/\d (variables|assets)/);
      }
      await page.getByRole("tab", { name: "Problem" }).click();
      await page.getByLabel("Variables", { exact: true }).fill("0");
      await view.button("Insert template").click();
      await expect(view.messages).toContainText("a whole number from 1 to");
      await page.getByLabel("Variables", { exact: true }).fill("4");
      await page.getByRole("spinbutton", { name: "Constraints" }).press("Enter");
      await expect(view.loaded).toContainText("4 variables");

      // The playground has the examples already, and gets no copies.
      expect(await view.user.sheetNames()).toHaveLength(EXAMPLES.length + 3);
      await view.expectValues("Portfolio card!I5:K5", [[5000, 5000, 0]]);
    });
  });
}

test("in Excel, reading is cancelled between pieces", async ({ page, office }) => {
  const view = await inExcel(page, office);
  await writeLarge(view);
  await view.pick("Q", LARGE.address);
  await expect(view.builder).toContainText("520×520");
  await view.builder.getByLabel("Put the result on a new sheet").check();

  let pieces = 0;
  let release: () => void;
  const held = new Promise<void>((resolve) => (release = resolve));
  const answer = view.host.processRequest.bind(view.host);
  view.host.processRequest = async (batch) => {
    if (JSON.stringify(batch).includes('"values"') && ++pieces === 2) await held;
    return answer(batch);
  };
  await view.button("Write as values").click();
  await expect(view.builder.getByRole("progressbar", { name: "Reading the ranges" })).toHaveAttribute(
    "aria-valuenow",
    /^0\.1/,
  );
  await view.button("Cancel").click();
  release();
  await expect(view.messages).toContainText("Cancelled.");
  expect([pieces, await view.user.sheetNames()]).toEqual([2, ["Sheet1"]]);
});

test("in Excel, a step's row is pointed out by selecting it, and no format changes", async ({ page, office }) => {
  const view = await inExcel(page, office);
  await writeExample(view);
  await view.user.writeFormula(at("F1"), "=HDQP.SOLVE(A1:B2,A4:B4,A6:B7,D6:D7)");
  await view.user.select(at("F1"));
  await view.button("Step through").click();
  const forward = page.getByRole("button", { name: "Forward a step" });
  await expect(async () => {
    await forward.click();
    await expect.poll(() => view.user.selection(), { timeout: 2000 }).toEqual(at("A6:D6"));
  }).toPass();
  await page.getByRole("tab", { name: "Problem" }).click();
  await expect.poll(() => view.user.selection()).toEqual(at("F1"));
  expect(view.host.state.formats).toEqual([]);
});

for (const theme of ["light", "dark"] as const) {
  test(`a formula is built by keyboard alone, at 320 px in the ${theme} theme`, async ({ page, office }) => {
    const view = await inExcel(page, office, theme);
    const tabTo = async (target) => {
      for (
        let presses = 0;
        presses < 40 && !(await target.evaluate((element) => element === document.activeElement));
        presses++
      ) {
        await page.keyboard.press("Tab");
      }
      await expect(target).toBeFocused();
    };
    const checkLook = async () => {
      const { violations } = await new AxeBuilder({ page }).include("[role=tabpanel]").analyze();
      expect(violations.filter(({ impact }) => impact === "serious" || impact === "critical")).toEqual([]);
      expect(await page.getByRole("tabpanel").evaluate((panel) => panel.scrollWidth - panel.clientWidth)).toBe(0);
    };
    await writeExample(view);
    await view.user.select(at("A1:B2"));
    await tabTo(view.button("Use the selection for Q"));
    await page.keyboard.press("Space");
    await tabTo(view.field("c"));
    await page.keyboard.type("A4:A7");
    await expect(view.field("c")).toHaveAttribute("aria-invalid", "true");
    await checkLook();

    await page.keyboard.press("ControlOrMeta+A");
    await page.keyboard.type("A4:B4");
    await tabTo(view.builder.getByLabel("Put the result on a new sheet"));
    for (const key of ["Space", "Tab", "Enter"]) await page.keyboard.press(key);
    await view.expectValues("Result!A5:C5", [["Primal Variables: x", 5, 8]]);
    await expect(view.loaded).toContainText("HDQP.SOLVE in Result!A4");
    await checkLook();
  });
}
