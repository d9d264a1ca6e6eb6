import AxeBuilder from "@axe-core/playwright";
import { functions } from "../../src/cells";
import { hasPublicData, readData } from "../support/public-data";
import { Playground, expect, test, testInNewPage } from "../support/playground";

const near = (values: number[]) => [values.map((value) => expect.closeTo(value, 5))];

/** An infeasible problem, on which Hildreth's cycles never settle. A million of them take minutes. */
const LONG_SOLVE =
  '=HDQP.STATUS(MUNIT(400),0,TRANSPOSE(SEQUENCE(400)),-1,"<=",0,,"method=hildreth;seconds=600;cycles="&A1)';

test("typing a required return changes the portfolio, and an impossible one says why", async ({ playground }) => {
  expect(await playground.values("I5:K5")).toEqual(near([5000, 5000, 0]));
  await playground.type("F15", "950");
  expect(await playground.value("I4")).toBe("optimal");
  expect(await playground.values("I5:K5")).toEqual(near([5000, 0, 5000]));

  await playground.type("F15", "1100");
  expect(await playground.value("I4")).toBe("infeasible");
  expect(await playground.value("H3")).toMatch(/Budget.*Required return/);
  await expect(playground.status).toHaveText(/H4 is infeasible.*Budget.*Required return/);

  await playground.showSheet("Example 1");
  await expect(playground.status).not.toContainText("infeasible");
  await playground.showSheet("Portfolio card");
  await expect(playground.status).toContainText("infeasible");

  await playground.select("F15");
  await playground.page.keyboard.press("ControlOrMeta+z");
  await expect.poll(() => playground.value("I4")).toBe("optimal");
  await expect(playground.status).not.toContainText("infeasible");
});

test("a skipped argument and an empty cell are not read as 0", async ({ playground }) => {
  await playground.addSheet("Skips");
  await playground.type("A1", "=HDQP.ARGMIN(1,3,,,,,9)");
  await playground.type("B1", "=HDQP.ARGMIN(1,3,,,,Z1,9)");
  await playground.type("C1", "=HDQP.ARGMIN(1,3,,,,0,9)");
  expect(await playground.values("A1:C1")).toEqual([[-3, -3, 0]]);
});

test("an error shows its message, as text, below the sheet and beside the cell", async ({ playground, page }) => {
  await playground.type("C6", "<b>x</b>");
  expect(await playground.value("H4")).toEqual({ type: "Error", basicValue: "#VALUE!" });
  await expect(playground.status).toHaveText(/H4 is #VALUE! from HDQP.SOLVE\. Q.*row 2.*<b>x<\/b>/);
  await playground.select("H72");
  await expect(playground.status).toContainText("H72 is #VALUE!");
  await expect(page.locator("body > *:not(.workspace), #sheet").getByText(/row 2.*<b>x<\/b>/)).toBeVisible();
});

test("formula tips list the functions and explain their arguments", async ({ playground, page }) => {
  await playground.select("B32");
  await page.keyboard.type("=HDQP.FRON");
  await expect(page.getByRole("listitem").filter({ hasText: "HDQP.FRONTIER" }).first()).toBeVisible();
  await page.keyboard.press("Tab");
  await expect(page.getByText("[points]").first()).toBeVisible();
});

test("a long solve leaves the page alive, gives way to an edit, and can be cancelled", async ({ playground, page }) => {
  await playground.addSheet("Long");
  await playground.type("A1", "1000000");
  await playground.type("C1", LONG_SOLVE, { wait: false });
  await expect(playground.status).toHaveText("Calculating…");
  await playground.type("A1", "2");
  expect(await playground.value("C1")).toMatch(/^not converged.*2 cycles/);

  await playground.type("A1", "999999", { wait: false });
  await page.locator("#cancel").click();
  await expect(playground.status).toHaveText(/C1 is #N\/A.*cancelled/);
});

test("the public price table, pasted as it is, goes to a best-Sharpe portfolio", async ({
  playground,
  page,
  context,
}) => {
  test.skip(!hasPublicData, "The public test data is absent.");
  test.slow();
  const text = readData("prices", "stock_prices.csv");
  await playground.addSheet("Prices");
  await playground.select("A1");
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.evaluate((cells) => navigator.clipboard.writeText(cells), text.replaceAll(",", "\t"));
  await page.keyboard.press("ControlOrMeta+v");
  await expect.poll(() => playground.value("U7127"), { timeout: 120_000 }).toEqual(expect.any(Number));

  const returns = "HDQP.RETURNS(A1:U7127)";
  await playground.type("W1", `=HDQP.PORTFOLIO(HDQP.MEAN(${returns},252),HDQP.COV(${returns},252),"sharpe")`);
  expect(await playground.value("X1")).toBe("optimal");

  const direct = await functions.RETURNS(
    text
      .trim()
      .split("\n")
      .map((line) => line.split(",")),
  );
  const card = await functions.PORTFOLIO(await functions.MEAN(direct, 252), await functions.COV(direct, 252), "sharpe");
  const weights = card.slice(6, 26).map(([name, weight]) => [name, expect.closeTo(weight, 10)]);
  expect(await playground.values("W7:X26")).toEqual(weights);
});

testInNewPage("the examples are drawn with no ####, and a narrow column rounds as Excel does", async ({ page }) => {
  await page.addInitScript(() => {
    const { fillText } = CanvasRenderingContext2D.prototype;
    window.drawn = new Set();
    CanvasRenderingContext2D.prototype.fillText = function (text, ...rest) {
      window.drawn.add(text);
      fillText.call(this, text, ...rest);
    };
  });
  await page.setViewportSize({ width: 2000, height: 1500 });
  const playground = new Playground(page);
  await playground.open();
  const drawn = () => page.evaluate(() => [...window.drawn]);
  await expect.poll(drawn).toContainEqual(expect.stringMatching(/^7655\.\d+$/));
  expect((await drawn()).filter((text) => /\dE\+/.test(text))).toEqual([]);
  // An equality's multiplier may be negative, and so wider.
  await playground.setValues("E15", [["=", 100]]);
  await playground.setValues("B11", [[-9e4, -9e4, -9e4]]);
  await expect.poll(drawn).toContainEqual(expect.stringMatching(/^-\d{4,}/));
  for (const name of await playground.sheetNames()) {
    await playground.showSheet(name);
    // A sheet of data has a date where the others have their note.
    const [title, note] = (await playground.values("A1:A2")).flat();
    await expect.poll(drawn).toContain(typeof note === "string" ? note : title);
  }
  expect((await drawn()).filter((text) => text.includes("##"))).toEqual([]);
});

testInNewPage("the pane opens on the card's problem, and can be put away", async ({ playground, page }) => {
  await expect(playground.pane).toContainText("H4");
  await page.getByRole("button", { name: "Task pane" }).click();
  await expect(playground.pane).toBeHidden();
});

test("F6 leads from the sheet to the pane, to the buttons, and back", async ({ playground, page }) => {
  await playground.select("F15");
  await page.keyboard.press("F6");
  await expect(playground.pane.getByRole("tab", { selected: true }).first()).toBeFocused();
  await page.keyboard.press("F6");
  await expect(page.locator("#new")).toBeFocused();
  await page.keyboard.press("F6");
  await page.keyboard.type("850\n");
  await expect.poll(() => playground.value("F15")).toBe(850);
});

test("the page around the sheet has no serious accessibility finding", async ({ playground, page }) => {
  await playground.type("F15", "1100");
  await page.getByRole("button", { name: "Examples", exact: true }).click();
  const { violations } = await new AxeBuilder({ page })
    .include([".masthead"])
    .include(["#status"])
    .include(["#examples"])
    .analyze();
  expect(violations.filter(({ impact }) => impact === "serious" || impact === "critical")).toEqual([]);
});
