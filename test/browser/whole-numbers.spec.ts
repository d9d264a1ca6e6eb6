import AxeBuilder from "@axe-core/playwright";
import { writeXlsx } from "../../src/files/xlsx/write";
import { expectAccessible } from "../support/accessible";
import { expect, test } from "../support/browser";
import { longSearchPlan, squaredErrors } from "../support/long-search";
import { modelInExcel } from "../support/model-view";

const STOP = "Stop and keep the best";

test("a search is stopped and its best point kept, for a model and for a formula", async ({ page }, info) => {
  test.slow();
  const model = await modelInExcel(page, writeXlsx([longSearchPlan()]), "Sheet1");
  const shoot = (name: string) => page.screenshot({ path: info.outputPath(`${name}.png`) });
  const standing = model.view.getByRole("group", { name: "The search so far" });
  const stop = async (name: string) => {
    await expect(standing).toContainText(/Best \D+[\d.]+Bound.+Gap[\d.]+%/);
    // The progress bar never stops moving, so there is no waiting for that.
    expect((await new AxeBuilder({ page }).include("body").analyze()).violations).toEqual([]);
    await shoot(name);
    await model.button(STOP).press("Enter");
  };

  await model.button("Solve").click();
  await stop("searching");
  await expect(model.result).toContainText(/^Not proved optimal\..*a gap of .*The sheet confirms/);
  await expect(model.button("Solve")).toBeFocused();
  const x = await model.values("A8:AX8");
  expect(new Set(x)).toEqual(new Set([0, 1]));
  expect(await model.values("A10")).toEqual([1000 + squaredErrors(x)]);
  await expectAccessible(page, "body");
  await shoot("kept");
  await model.button("Restore").click();
  await expect.poll(() => model.values("A8:AX8")).toEqual(x.map(() => 0));

  await model.show("Problem");
  // Its buttons are pressed by key, since the check of these entries moves them.
  const build = async (name: string, entries: Record<string, string>, cell: string) => {
    await model.view.getByLabel("Function").selectOption(name);
    for (const [field, text] of Object.entries(entries)) await model.field(field).fill(text);
    await model.user.select(model.area(cell));
  };
  await build("LSQ", { X: "A1:AX6", y: "AY1:AY6", options: "binary=all; seconds=300" }, "A20");
  await model.button("Write as values").press("Enter");
  await stop("fitting");
  await expect.poll(() => model.values("A70")).toEqual([expect.stringMatching(/^not converged: .* gap of/)]);
  expect(new Set(await model.values("A20:A69"))).toEqual(new Set([0, 1]));

  await build("SHARES", { weights: "{0.6,0.4}", prices: "{170,110}", budget: "1000", options: "" }, "D20");
  await model.button("Write as values").press("Enter");
  await expect.poll(() => model.values("E20:E22")).toEqual(["Shares", 3, 4]);

  const cov = "{0.02,0.003,0.01;0.003,0.04,0.02;0.01,0.02,0.06}";
  await build("PORTFOLIO", { means: "{0.05,0.08,0.12}", cov, options: "maxassets=2; minweight=0.3" }, "J20");
  await model.button("Step without inserting").press("Enter");
  await expect(model.view).toContainText("This is the relaxation, without maxassets and minweight.");
  await shoot("step");
  await model.show("Pictures");
  await expect(model.view).toContainText("Each point is the best portfolio with at most 2 assets");
  await expectAccessible(page, "body");
  await shoot("frontier");
});
