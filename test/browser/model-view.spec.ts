import { readFileSync } from "node:fs";
import path from "node:path";
import { solverModelPlan } from "../../src/examples/solver-model";
import { writeXlsx } from "../../src/files/xlsx/write";
import { SheetBuilder } from "../../src/workbook/sheet-plan";
import { expectAccessible } from "../support/accessible";
import { expect, test } from "../support/browser";
import { type ModelView, modelInExcel, modelInPlayground } from "../support/model-view";
import { Playground } from "../support/playground";
import { dataFolder, hasPublicData, readData } from "../support/public-data";

const EXAMPLE = "Solver model";
const LIVE = "Solve again when an input changes";
const near = (values) => values.map((value) => expect.closeTo(value, 7));
const expectValues = (model: ModelView, address: string, values: number[]) =>
  expect.poll(() => model.values(address), { timeout: 30_000 }).toEqual(near(values));

/** Each with its objective cell, its changing cells, and an input with another value for it. */
// prettier-ignore
const BOOKS = [
  { kind: "Sharpe", file: "book-10.xlsx", sheet: "Sayfa1", objective: "R21", changing: "R10:R13", input: ["C103", 60] },
  { kind: "least-squares", file: "book-52.xlsx", sheet: "Part 2 Question 2", objective: "K2", changing: "A15:G15", input: ["B2", 30] },
  { kind: "linear", file: "book-22.xlsx", sheet: "Kelson", objective: "B16", changing: "B14:C14", input: ["E7", 90] },
] as const;

for (const [host, open] of [
  ["the playground", modelInPlayground],
  ["Excel", modelInExcel],
] as const) {
  test.describe(`in ${host}`, () => {
    test.use({ sharesPage: open === modelInPlayground });
    for (const { kind, file, sheet, objective, changing, input } of BOOKS) {
      test(`a ${kind} workbook is solved, restored, solved, edited, saved and reopened`, async ({ page }) => {
        test.skip(!hasPublicData, "The public test data is absent.");
        test.slow();
        const models = JSON.parse(readData("solver-books", "index.json"));
        const { optimum } = models.find((model) => model.file === file && model.sheet === sheet);
        const model = await open(page, readFileSync(path.join(dataFolder, "solver-books", file)), sheet);
        const shown = async (view: ModelView) => (await view.values(objective))[0] as number;
        await expect(model.field("Set objective")).toHaveValue(objective.replace(/(\D+)/, "$$$1$$"));
        const constraints = await model.constraints().allTextContents();

        // The authors saved their own solutions.
        const { rows, columns } = model.area(changing);
        const start = Array.from({ length: rows }, () => Array.from({ length: columns }, () => 1 / 3));
        await model.user.writeValues(model.area(changing), start);
        await model.solve();
        expect((await shown(model)) / optimum).toBeCloseTo(1, 6);
        await model.button("Restore").click();
        await expect(model.result).toBeHidden();
        expect(await model.values(changing)).toEqual(start.flat());

        await model.solve();
        await model.button("Keep").click();
        await model.user.writeValues(model.area(input[0]), [[input[1]]]);
        await expect(model.result).toContainText("have changed since");
        const outdated = await model.values(changing);
        await model.view.getByLabel(LIVE).click();
        await expect(model.result).toContainText("The sheet confirms");
        const [solution, best] = [await model.values(changing), await shown(model)];
        expect(solution).not.toEqual(near(outdated));

        const again = await model.reopen();
        await expect(again.constraints()).toHaveText(constraints);
        expect(await again.values(changing)).toEqual(solution);
        await again.solve();
        expect((await shown(again)) / best).toBeCloseTo(1, 8);
      });
    }

    test("a model is entered, solved as its inputs change, stepped through and shared", async ({ page }) => {
      const limits = new SheetBuilder("Limits");
      limits.value("A1", 100);
      const model = await open(page, writeXlsx([{ ...solverModelPlan(), names: [] }, limits.plan]), EXAMPLE);
      await model.pick("Set objective", "D10");
      await model.pick("By changing cells", "B6");
      await model.user.select(model.area("C6"));
      await model.button("Add the selection to By changing cells").click();
      await expect(model.field("By changing cells")).toHaveValue("$B$6,$C$6");
      await model.button("Add a constraint").click();
      await page.keyboard.type("d14:d16");
      await model.pick("Constraint", "F14:F16");
      await model.button("Add another").click();
      await expect(model.field("Cell reference")).toHaveValue("");
      await model.field("Cell reference").fill("B6");
      await model.pick("Constraint", "Limits!A1");
      await model.button("OK").click();
      await expect(model.constraints()).toHaveText(["$D$14:$D$16 <= $F$14:$F$16", "$B$6 <= Limits!$A$1"]);

      await model.view.getByLabel(LIVE).click();
      await expectValues(model, "B6:C6", [70, 45]);
      await model.button("Sensitivity").click();
      const table = model.view.getByRole("table", { name: "Sensitivity" });
      await expect(table.getByRole("row", { name: "Wood" }).getByRole("cell").first()).toHaveText("12.5");
      await model.user.writeValues(model.area("Limits!A1"), [[60]]);
      await expectValues(model, "B6:C6", [60, 50]);
      await expect(model.result).toContainText("14200");

      await model.button("Step").click();
      await expect(model.view).toContainText(`The model on ${EXAMPLE}.`);
      await expect(model.view.getByRole("table", { name: "Variables", exact: true })).toContainText("Desks");
      await model.show("Pictures");
      await expect(model.view.getByRole("img", { name: "feasible region" })).toBeVisible();
      await model.show("Share");
      await model.button("Add snapshot sheet").click();
      await expect(page.getByRole("status", { name: "Messages" })).toContainText("Added the sheet");
      await model.user.recalculate();
      const preface = (await model.values("Snapshot!A1:A9")).join("\n");
      expect(preface).toMatch(/Verified optimal[^]*the model on Solver model/);
    });

    test("what cannot be solved names its cell, and changes nothing", async ({ page }) => {
      const model = await open(page, writeXlsx([solverModelPlan()]), EXAMPLE);
      await model.user.writeFormula(model.area("C10"), "=EXP(C6)");
      await model.button("Solve").click();
      await expect(model.result).toContainText(/Not supported.*C10/);
      await model.button("Go to C10").click();
      await expect.poll(() => model.user.selection()).toEqual(model.area("C10"));

      await model.user.writeFormula(model.area("C10"), "=C6");
      await model.button("Change $D$14:$D$16 <= $F$14:$F$16").click();
      await model.field("Cell reference").fill("B6");
      await model.view.getByLabel("Relation").selectOption("dif");
      await model.button("OK").click();
      await expect(model.constraints()).toHaveText(["$B$6 = all different"]);
      await model.button("Delete $B$6 = all different").click();
      await expect(model.constraints()).toHaveCount(0);
      await model.button("Solve").click();
      await expect(model.result).toContainText(/unbounded|without (limit|bound)/i);
      expect(await model.values("B6:C6")).toEqual([0, 0]);
    });
  });
}

test("long work shows its progress, and is cancelled with nothing changed", async ({ page }) => {
  // The engine's script is held back, as a long derivation would hold back its answer.
  let release: () => void;
  const held = new Promise<void>((resolve) => (release = resolve));
  const model = await modelInExcel(page, writeXlsx([solverModelPlan()]), EXAMPLE);
  await page.route(/model-worker/, (route) => held.then(() => route.continue()).catch(() => {}));
  await model.button("Solve").click();
  await expect(model.view.getByRole("progressbar")).toBeVisible();
  await model.button("Cancel").click();
  await expect(model.result).toContainText("Cancelled. The changing cells are as they were.");
  expect(await model.values("B6:C6")).toEqual([0, 0]);
  release();
  await model.solve();
});

test("the playground keeps a model through a reload, inserted rows and a new name", async ({ page }) => {
  await modelInPlayground(page, writeXlsx([solverModelPlan()]), EXAMPLE);
  const playground = new Playground(page);
  const objective = playground.pane.getByRole("textbox", { name: "Set objective" });
  await expect(objective).toHaveValue("$D$10");
  await playground.pane.getByRole("radio", { name: "Min" }).check();
  await page.evaluate(() => {
    const sheet = window.univerAPI.getActiveWorkbook().getActiveSheet();
    sheet.insertRowsBefore(2, 1);
    sheet.setName("My plan");
  });
  await expect(objective).toHaveValue("$D$11");
  await expect(playground.pane.getByRole("heading", { name: "Model on My plan" })).toBeVisible();
  await playground.reload();
  await expect(objective).toHaveValue("$D$11");
  await expect(playground.pane.getByRole("radio", { name: "Min" })).toBeChecked();
});

for (const theme of ["light", "dark"] as const) {
  test(`the Model tab fits 320 px and passes axe-core in the ${theme} theme`, async ({ page }, info) => {
    const model = await modelInExcel(page, writeXlsx([solverModelPlan()]), EXAMPLE, theme);
    const check = async (name: string) => {
      await expectAccessible(page, "body");
      await page.screenshot({ path: info.outputPath(`${name}.png`) });
    };
    await model.solve();
    await model.button("Sensitivity").click();
    await expect(model.view.getByRole("table", { name: "Sensitivity" })).toBeVisible();
    await check("solved");
    await model.view.getByRole("radio", { name: "Value of" }).check();
    await model.field("Set objective").fill("D10:D11");
    await model.button("Add a constraint").click();
    await model.button("OK").click();
    await expect(model.view).toContainText(/Enter one cell.*Fill this in/);
    await check("faults");
  });
}
