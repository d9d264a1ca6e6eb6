import type { Locator } from "@playwright/test";
import { chooseLastPoint, expect, readNumber, test } from "../support/pane";

/** The corners of a drawn line, in the units of the picture's own axes, and without repeats. */
async function corners(figure: Locator, mark: string) {
  const [toX, toY] = await Promise.all(["x", "y"].map((axis) => readAxis(figure, axis)));
  const path = await figure.locator(`.${mark} path`).first().getAttribute("d");
  const pixels = [...new Set(path.match(/-?[\d.]+,-?[\d.]+/g))].map((pair) => pair.split(",").map(Number));
  return pixels.map(([x, y]) => [toX(x), toY(y)]);
}

/** Pixels to values, from the first two labels on an axis. */
async function readAxis(figure: Locator, axis: string) {
  const labels = await figure.locator(`[aria-label="${axis}-axis tick label"] text`).all();
  const [first, second] = await Promise.all(
    labels.slice(0, 2).map(async (label) => ({
      value: readNumber(await label.textContent()),
      pixel: Number((await label.getAttribute("transform")).match(/[\d.]+/g)[axis === "x" ? 0 : 1]),
    })),
  );
  return (pixel: number) =>
    first.value + ((pixel - first.pixel) * (second.value - first.value)) / (second.pixel - first.pixel);
}

const near = (points: number[][], digits = 2) =>
  points.map((point) => point.map((value) => expect.closeTo(value, digits)));

test("two variables: contours, the region, and a path that follows the walk", async ({ pane }) => {
  await pane.load("Example 2", "Pictures");
  const figure = pane.figure("feasible region");
  await expect(figure).toContainText("Now x(λ) = (5, 8). The optimum is (3, 5).");
  expect(await figure.locator(".contour").count()).toBeGreaterThan(4);
  // prettier-ignore
  const [vertices, path] = [[[0, 0], [8, 0], [2, 6], [0, 5]], [[5, 8], [3, 5]]];
  expect(await corners(figure, "region")).toEqual(expect.arrayContaining(near(vertices)));
  expect(await corners(figure, "ahead")).toEqual(near(path));

  await pane.move("Next multiplier", "Cycle 1, step 3, λ₁");
  await expect(figure).toContainText("Now x(λ) = (3, 5).");
  expect(await corners(figure, "walked")).toEqual(near(path));
  for (const [x, y] of await corners(figure, "current-side")) expect(x + y).toBeCloseTo(8, 2);
});

test("two variables: regions that are open, empty or a segment, and a linear objective", async ({ pane }) => {
  const figure = pane.figure("feasible region");
  await pane.loadFormula('=HDQP.SOLVE({2,0;0,1},0,{1,1},3,">=",0)', "Pictures");
  await expect(figure).toContainText("The optimum is (1, 2). The feasible region goes on beyond the picture.");

  await pane.loadFormula('=HDQP.SOLVE({2,0;0,1},0,{1,1;1,1},{3;1},{">=";"<="})', "Pictures");
  await expect(figure).toContainText(/The feasible region is empty\..*row 1 and row 2/);
  await expect(figure.locator(".region, .optimum")).toHaveCount(0);
  await expect(pane.figure("Close-up")).toContainText("has no top");

  await pane.loadFormula('=HDQP.SOLVE({2,0;0,1},0,{1,2},4,"=",0)', "Pictures");
  await expect(figure).toContainText("The feasible region is a line segment.");
  for (const [x, y] of await corners(figure, "region")) expect(x + 2 * y).toBeCloseTo(4, 2);

  await pane.loadFormula('=HDQP.SOLVE({0,0;0,0},{-3,-2},{1,1;2,1},{4;6},"<=",0)', "Pictures");
  await expect(figure).toContainText("The optimum is (2, 2).");
  await expect(pane.view).toContainText("Q is singular");
});

test("the portfolio zigzags up a narrow ridge, a long way from the top", async ({ pane }) => {
  await pane.load("Portfolio card", "Pictures");
  await pane.goToCycle(3);
  const closeUp = pane.figure("Close-up of the path of λ₁ and λ₂");
  await expect(pane.figure("residual")).toContainText("After cycle 3");
  await expect(closeUp).toContainText("a zigzag covers only 0.0065% of the way");
  // prettier-ignore
  const history = [[0, 0], [0, 3133.2], [11.37, 3133.2], [11.37, 3282.4], [22.73, 3282.4], [22.73, 3431.5]];
  expect(await corners(closeUp, "walked")).toEqual(near(history, 0));
  expect(await closeUp.locator(".contour").count()).toBeGreaterThan(6);

  await pane.goToCycle(124);
  const whole = pane.figure("The whole path");
  await expect(whole).toContainText("(1392.5, 21409.7), 0.93% of the way to (175000, 2300000)");
  await expect(whole.locator(".jump")).toHaveCount(0);
  await pane.move("Finish exactly", "Finished exactly");
  await expect(whole.locator(".jump path")).toBeVisible();

  await pane.view.getByLabel("Across").selectOption({ index: 4 });
  await expect(pane.figure("The whole path of λ₅ and λ₂")).toContainText("Other multipliers move too");
  await pane.view.getByLabel("Up", { exact: true }).selectOption({ index: 4 });
  await expect(pane.figure("The whole path of λ₂ and λ₅")).toBeVisible();
});

test("the residual falls in a straight line on its log scale", async ({ pane }) => {
  await pane.loadFormula("=HDQP.SOLVE({1,0;0,1},0,{1,0.3;-1,0.3},{1;1})", "Pictures");
  await pane.goToCycle(40);
  const figure = pane.figure("residual");
  await expect(figure).toContainText("After cycle 40");
  const path = await figure.locator(".walked path").getAttribute("d");
  const depths = path.split("L").map((pair) => Number(pair.split(",")[1]));
  expect(depths[30] - depths[20]).toBeGreaterThan(5);
  expect(depths[40] - depths[30]).toBeCloseTo(depths[30] - depths[20], 0);
});

test("a frontier point is chosen by click or key, and its formula gives its weights", async ({
  page,
  pane,
  playground,
}) => {
  await pane.load("Prices to portfolio", "Pictures");
  const spoken = (rows) => rows.map(([name, weight]) => `${name} ${Number((100 * weight).toPrecision(3))}%`).join(", ");
  await expect(pane.figure(`Weights: ${spoken(await playground.values("A11:B18"))}`)).toBeVisible();
  const frontier = pane.figure("efficient frontier");
  await expect(frontier.locator(".assets circle, .far-assets path")).toHaveCount(8);
  await pane.view.getByRole("switch", { name: "Show every asset" }).check();
  await expect(frontier.locator(".assets circle")).toHaveCount(8);

  const slider = pane.view.getByRole("slider");
  await chooseLastPoint(frontier, slider);
  await slider.focus();
  for (let press = 0; press < 12; press++) await page.keyboard.press("ArrowLeft");
  await expect(slider).toHaveValue("28");
  const chosen = await pane.view.getByRole("img", { name: "chosen point" }).getAttribute("aria-label");
  const figures = await slider.getAttribute("aria-valuetext");

  await playground.addSheet("Chosen");
  await playground.setValues("C9", [["mine"]]);
  await playground.select("B2");
  await pane.button("Insert at the selected cell").click();
  await page.getByRole("alertdialog").getByRole("button", { name: "Cancel" }).click();
  await expect(pane.button("Insert at the selected cell")).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(page.getByRole("alertdialog").getByRole("button", { name: "Cancel" })).toBeFocused();
  await page.keyboard.press("Escape");
  await expect(page.getByRole("alertdialog")).toBeHidden();
  expect(await playground.value("C9")).toBe("mine");
  await pane.button("Insert at the selected cell").click();
  await page.getByRole("alertdialog").getByRole("button", { name: "Overwrite" }).click();
  await expect.poll(() => playground.value("C2")).toBe("optimal");
  expect(await playground.formula("B2")).toMatch(/^=HDQP\.PORTFOLIO\(.*"return"/);
  expect(figures).toContain(`Sharpe ratio ${Number((await playground.value("C5")).toPrecision(3))}`);
  expect(chosen).toBe(`Weights of the chosen point: ${spoken(await playground.values("B8:C15"))}`);
});

test("names stay text in every picture", async ({ pane }) => {
  // prettier-ignore
  const cells = [["", "<b>x</b>", "=1+1", ""], ["<b>x</b>", 0.04, 0, 0.05], ["=1+1", 0, 0.09, 0.1]];
  const expectNames = async (figure: Locator) => {
    await expect(figure.locator("[role=img] svg")).toContainText("<b>x</b>");
    await expect(figure.locator("[role=img] svg")).toContainText("=1+1");
    await expect(pane.view.locator("b", { hasText: /^x$/ })).toHaveCount(0);
  };
  await pane.loadFormula("=HDQP.FRONTIER(S2:S3,P1:R3,3)", "Pictures", cells);
  await expectNames(pane.figure("efficient frontier"));
  await expectNames(pane.figure("chosen point"));
  await pane.view.getByLabel("The walk").click();
  await expectNames(pane.figure("feasible region"));
  await expect(pane.view.getByLabel("Across")).toContainText("<b>x</b> ≥ 0");
});
