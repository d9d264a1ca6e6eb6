import { expectAccessible } from "../support/accessible";
import { at } from "../support/area";
import { expect, test } from "../support/browser";
import { inExcel } from "../support/problem-view";
import { seededRandom } from "../support/random";

test("a backtest and a downside portfolio are drawn, and Step says that they have no walk", async ({
  page,
  office,
}) => {
  const { user } = await inExcel(page, office);
  const view = page.getByRole("tabpanel");
  const show = (name: string) => page.getByRole("tab", { name }).click();
  const figure = (name: string) => view.locator("figure").filter({ has: page.getByRole("img", { name }) });
  const load = async (cell: string, formula: string) => {
    await user.writeFormula(at(cell), formula);
    await user.select(at(cell));
  };
  const random = seededRandom(4);
  const names = Array.from({ length: 30 }, (_, j) => `Fund ${j + 1}`);
  const rows = Array.from({ length: 300 }, (_, t) => [
    44_000 + 7 * t,
    ...names.map(() => 0.002 + 0.03 * random.normal()),
  ]);
  await user.writeValues(at("A1"), [["Date", ...names], ...rows]);

  await load("AH1", '=HDQP.BACKTEST(A1:M301, 52, 13, "return", 0.35, , , , "periods=52; result=summary")');
  await show("Start");
  await expect(figure("Wealth over time")).toContainText(/Of 20 refits, \d+ failed/);
  await show("Step");
  await expect(view).toContainText("no one quadratic program to walk");
  await view.getByRole("button", { name: "See its pictures" }).click();
  const wealth = figure("Wealth over time");
  const failed = Number(/(\d+) failed/.exec(await wealth.textContent())[1]);
  await expect(wealth.locator(".failures path")).toHaveCount(failed);
  await expect(wealth.locator(".wealth path, .equal path")).toHaveCount(2);
  await expect(wealth.locator('[aria-label="x-axis tick label"]')).toContainText("2024");
  await expect(figure("weights over time").locator(".holdings path")).toHaveCount(12);
  await expect(figure("weights over time")).toContainText("4 others");
  await expectAccessible(page, "body");

  await load("AH20", '=HDQP.BACKTEST(A1:AE301, 52, 13, "parity", , , , , "result=summary")');
  await expect(figure("weights over time")).toContainText("It holds 30 assets");
  const rowNames = figure("weights over time").locator('[aria-label="y-axis tick label"] text');
  await expect(rowNames).toHaveText([...Array(20).fill(/^Fund \d+$/), "10 others"]);

  await load("AM1", "=HDQP.DOWNSIDE(A1:M301)");
  await expect(figure("Weights:")).toContainText(/Return .*, CVaR /);
  await expect(figure("efficient frontier").locator(".optimum path")).toBeVisible();
  await view.getByRole("slider").press("End");
  await expect(view.locator("code")).toHaveText(/^=HDQP\.DOWNSIDE\(\$A\$1:\$M\$301, , 0\.00\d+\)$/);
});
