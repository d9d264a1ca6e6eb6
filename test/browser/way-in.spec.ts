import { expectAccessible } from "../support/accessible";
import { TaskPane, expect, test, testInNewPage } from "../support/pane";

test.use({ viewport: { width: 1366, height: 768 } });

testInNewPage(
  "the first screen says what HDQP is, has a picture, and leads to each job",
  async ({ page, playground }) => {
    const pane = new TaskPane(playground);
    await expect(page.getByRole("banner")).toContainText("Excel add-in: quadratic programming as a worksheet formula");
    expect((await page.getByRole("banner").boundingBox()).height).toBeLessThan(50);
    await expect(pane.view.getByRole("img").first()).toBeInViewport({ ratio: 1 });
    await expectAccessible(page, ".masthead, #pane-edge, #pane");

    await pane.button("Type a problem").click();
    await expect(pane.view.getByLabel("Objective, then a constraint")).toBeFocused();
    await pane.show("Start");
    await pane.button("Solve this sheet's model").click();
    await expect(pane.view.getByRole("textbox", { name: "Set objective" })).toBeVisible();
    await pane.show("Start");
    await pane.button("See an example").press("Enter");
    for (const key of ["Tab", "Enter"]) await page.keyboard.press(key);
    await expect(pane.button("Build a portfolio from prices")).toBeVisible();
  },
);

test("examples open in place, and the pane is resized", async ({ page, pane, playground }) => {
  const open = async (title: string) => {
    await page.getByRole("button", { name: "Examples", exact: true }).click();
    await page.getByRole("button", { name: `Open ${title}` }).click();
  };
  const sheets = await playground.sheetNames();
  await open("Example 2");
  await expect(pane.view).toContainText("HDQP.SOLVE in 'Example 2'!");
  expect(await playground.sheetNames()).toEqual(sheets);

  // A sheet of the user's is not taken for the example that it is named after.
  await page.getByRole("button", { name: "New", exact: true }).click();
  await expect.poll(() => playground.sheetNames()).toEqual(["Sheet1"]);
  await playground.addSheet("Algebra");
  await open("Algebra");
  await expect(pane.view).toContainText("HDQP.SOLVE in 'Algebra (2)'!");

  const width = async () => Math.round((await pane.root.boundingBox()).width);
  const before = await width();
  const edge = page.getByRole("separator", { name: "Width of the task pane" });
  const { x } = await edge.boundingBox();
  await page.mouse.move(x + 4, 400);
  await page.mouse.down();
  await page.mouse.move(x - 296, 400);
  await page.mouse.up();
  expect(await width()).toBe(before + 300);
  await edge.press("ArrowRight");
  await page.reload();
  await expect.poll(width).toBe(before + 260);
  await edge.press("Home");
  expect(await width()).toBe(320);
});
