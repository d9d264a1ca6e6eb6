import { portfolioCardPlan } from "../../src/examples/teaching-cards";
import { parseA1 } from "../../src/workbook/address";
import { ExcelHost } from "../support/excel-host";
import { expect, readNumber, test, testInNewPage, type TaskPane } from "../support/pane";

const SYMBOLS = ["λ₁", "λ₂", "λ₃", "λ₄"];

// The figures of the cards, with their misprints put right.
// prettier-ignore
const EXAMPLES = [
  {
    sheet: "Example 1",
    D: [[-1, 0, 1, 0], [0, -1, 0, 1], [1, 0, -1, 0], [0, 1, 0, -1]], e: [1, 1, -2, -2],
    roots: [1, 1, -1, -1], lambda: [1, 1, 0, 0], x: [1, 1], slack: [0, 0, 1, 1], objective: -3,
  },
  {
    sheet: "Example 2",
    D: [[-2.5, -2, 1, 1.5], [-2, -2.5, 0.5, 1.5], [1, 0.5, -0.5, -0.5], [1.5, 1.5, -0.5, -1]], e: [5, 1, -5, -8],
    roots: [2, -1.2, -6, -5], lambda: [2, 0, 0, 0], x: [3, 5], slack: [0, 3, 3, 5], objective: -29,
  },
];

/** The coefficients and the constant of the first equation on screen. */
async function readEquation(pane: TaskPane) {
  const text = await pane.working.getByText("= 0").first().locator("..").textContent();
  return text
    .replace(/= 0\s*$/, "")
    .replace(/([+−]) /g, "$1")
    .match(/[+−]?\d[\d.]*/g)
    .map(readNumber);
}

const workingLine = (pane: TaskPane, text: string) => pane.working.locator("p").filter({ hasText: text });

for (const { sheet, D, e, roots, lambda, x, slack, objective } of EXAMPLES) {
  test(`${sheet} shows every figure of its card, step by step`, async ({ pane }) => {
    const forward = async (cycle: number, step: number, symbol?: string) => {
      await pane.move("Forward a step", `Cycle ${cycle}, step ${step}${symbol ? `, ${symbol}` : ""}`);
      await expect(pane.view.locator("[aria-current=step]")).toHaveText(new RegExp(`^${step} `));
    };
    await pane.load(sheet);
    await expect(pane.view.locator("[aria-current=step]")).toHaveText("0 Choose λ⁰.");
    expect(await pane.texts("KKT conditions", 1)).toEqual(["holds", "holds", "fails", "holds", expect.anything()]);

    for (const cycle of [1, 2]) {
      await forward(cycle, 1);
      for (const [i, symbol] of SYMBOLS.entries()) {
        await forward(cycle, 2, symbol);
        expect(await readEquation(pane)).toEqual([...D[i], e[i]]);
        expect(readNumber(await workingLine(pane, "Root:").locator("b").textContent())).toBe(roots[i]);
        expect((await pane.numbers("Multipliers"))[i]).toBe(cycle === 1 ? 0 : lambda[i]);

        await forward(cycle, 3, symbol);
        await expect(pane.working).toContainText(`${roots[i] < 0 ? "cut to 0" : "kept"}: ${symbol} = ${lambda[i]}.`);
        expect((await pane.numbers("Multipliers"))[i]).toBe(lambda[i]);
        await forward(cycle, 4, symbol);
      }
      await forward(cycle, 5);
      await expect(pane.working).toContainText(cycle === 1 ? "Cycle 1 changed λ" : "Cycle 2 changed nothing");
      expect(await pane.numbers("Multipliers")).toEqual(lambda);
      expect(await pane.numbers("Multipliers", 2)).toEqual(slack);
      expect(await pane.numbers("Variables")).toEqual(x);
      expect(await pane.numbers("Objectives")).toEqual([objective, objective]);
      expect((await pane.texts("KKT conditions", 1)).slice(0, 4)).toEqual(Array(4).fill("holds"));
    }
    await expect(pane.working).toContainText("x is optimal.");
    await expect(pane.button("Forward a step")).toBeDisabled();
  });
}

test("the portfolio reaches the card's cycle 124, finishes exactly, and comes back unchanged", async ({ pane }) => {
  await pane.load("Portfolio card");
  await pane.goToCycle(124);
  const walked = [1992.79439, 7655.682777, 847.5071055];
  expect(await pane.numbers("Variables")).toEqual(walked);
  expect(await pane.numbers("Multipliers")).toEqual([1392.503289, 21409.73162, 0, 0, 0]);
  expect((await pane.numbers("Multipliers", 2)).slice(0, 2)).toEqual([-495.9842719, 0]);
  expect((await pane.numbers("Objectives"))[0]).toBe(1256046.34);
  expect((await pane.texts("KKT conditions", 1)).slice(0, 4)).toEqual(["holds", "holds", "fails", "fails"]);
  const before = await pane.view.innerText();

  await pane.move("Finish exactly", "Finished exactly");
  await expect(pane.view).toContainText("Optimal.");
  expect(await pane.numbers("Variables", 1)).toEqual(walked);
  expect(await pane.numbers("Variables", 2)).toEqual([5000, 5000, 0]);
  expect(await pane.numbers("Multipliers", 2)).toEqual([175000, 2300000, 0, 0, 0]);
  expect((await pane.numbers("Objectives", 2))[0]).toBe(45_000_000);

  await pane.move("Back a step", "Cycle 124, step 5");
  expect(await pane.view.innerText()).toBe(before);
  await pane.move("Back a step", "Cycle 124, step 4, λ₅");
  const within = await pane.view.innerText();
  await pane.goToCycle(5000);
  await pane.goToCycle(125);
  await pane.move("Back a cycle", "Cycle 124, step 5");
  expect(await pane.view.innerText()).toBe(before);
  await pane.move("Back a step", "Cycle 124, step 4, λ₅");
  expect(await pane.view.innerText()).toBe(within);
  await pane.move("Reset", "Step 0");
});

test("playing moves on until it is paused or the walk ends", async ({ pane }) => {
  await pane.load("Portfolio card");
  await pane.view.getByLabel("Playing pace").selectOption("10 cycles a second");
  await pane.button("Play").click();
  await expect(pane.position).toHaveText(/Cycle \d\d+, step 5/);
  await pane.button("Pause").click();
  const cycle = Number((await pane.position.textContent()).match(/\d+/)[0]);
  await pane.move("Forward a step", `Cycle ${cycle + 1}, step 1`);

  await pane.load("Example 1");
  await pane.button("Play").click();
  await expect(pane.position).toHaveText("Cycle 2, step 5");
  await expect(pane.button("Play")).toBeVisible();
});

test("a λ⁰ of one's own restarts the walk, and a bad one is refused", async ({ pane }) => {
  await pane.load("Example 2");
  await pane.move("Forward a cycle", "Cycle 1, step 5");
  await pane.enter("Start from λ⁰", "1 -1 0 0");
  await expect(pane.view).toContainText("λ₂ belongs to an inequality");
  await expect(pane.position).toHaveText("Cycle 1, step 5");

  await pane.enter("Start from λ⁰", "0 1 0 0");
  await expect(pane.position).toHaveText("Step 0");
  expect(await pane.numbers("Multipliers")).toEqual([0, 1, 0, 0]);
  await pane.move("Next multiplier", "Cycle 1, step 3, λ₁");
  await expect(pane.working).toContainText("−2.5 λ₁ − 2 × 1 + 5 = 0");
  await expect(pane.working).toContainText("λ₁ = 1.2.");
});

test("editing an input restarts the walk; editing another cell does not", async ({ pane, playground }) => {
  await pane.load("Portfolio card");
  await pane.goToCycle(3);
  await playground.type("E2", "a note");
  await pane.move("Forward a cycle", "Cycle 4, step 5");

  await playground.type("F15", "1100");
  await expect(pane.position).toHaveText("Step 0");
  expect((await pane.numbers("Multipliers", 2))[1]).toBe(-1100);
  await pane.move("Finish exactly", "Finished exactly");
  await expect(pane.view).toContainText(/Status: infeasible\..*Budget/);
});

test("the trace goes to a new sheet, where names stay text", async ({ pane, playground }) => {
  // prettier-ignore
  const cells = [
    ["", "<b>x</b>", "=1+1", "", ""], ["<b>x</b>", 1, 0, "", ""], ["=1+1", 0, 1, "", ""], ["=2+2", 1, 1, ">=", 2],
  ];
  await pane.loadFormula("=HDQP.SOLVE(P1:R3,,P4:T4)", "Step", cells);
  await pane.move("Next multiplier", "Cycle 1, step 3, λ₁");
  await expect(pane.working).toContainText("the multiplier of =2+2");
  expect(await pane.texts("Variables", 0)).toEqual(["<b>x</b>", "=1+1"]);

  await pane.button("Write the trace to a new sheet").click();
  await expect(pane.messages).toContainText('new sheet "Trace"');
  expect(await playground.values("A6:K7")).toEqual([
    ["cycle", "i", "constraint", "D(i,i)", "constant", "root", "cut to 0", "λ(i)", "λ1", "<b>x</b>", "=1+1"],
    [1, 1, "=2+2", -2, 2, 1, null, 1, 1, 1, 1],
  ]);
  await pane.move("Forward a step", "Cycle 1, step 4, λ₁");
  await pane.button("Write the trace to a new sheet").click();
  await expect(pane.messages).toContainText('new sheet "Trace (2)"');
});

test("a singular Q is finished exactly, or walked nearby with a warning", async ({ pane }) => {
  await pane.loadFormula('=HDQP.SOLVE({1,0;0,0},{0,-1},{1,1},4,"<=")');
  await expect(pane.view).toContainText("Q is singular");
  await pane.button("Finish exactly").click();
  await expect(pane.view).toContainText("Optimal.");
  expect(await pane.numbers("Variables")).toEqual([-1, 5]);

  await pane.enter("ε in Q + εI", "0.1");
  await expect(pane.view).toContainText("this walk is on Q + εI with ε = 0.1");
  await pane.enter("Go to cycle", "100");
  await expect(pane.working).toContainText("optimal for Q + εI, though not for your own problem");
  await pane.move("Finish exactly", "Finished exactly");
  expect(await pane.numbers("Variables", 2)).toEqual([-1, 5]);
});

test("a PORTFOLIO formula is walked to its own weights", async ({ pane, playground }) => {
  await pane.load("Prices to portfolio");
  await pane.enter("Go to cycle", "5000");
  await expect(pane.position).toHaveText(/Cycle [\d,]+, step 5/);
  await expect(pane.button("Play")).toBeVisible();
  const rows = await playground.values("A11:B18");
  expect(await pane.texts("Variables", 0)).toEqual(rows.map(([name]) => name));
  expect(await pane.numbers("Variables")).toEqual(rows.map(([, weight]) => expect.closeTo(weight, 7)));
});

test("a bad range says what is wrong, and mending it brings the walk back", async ({ pane, playground }) => {
  await pane.load("Example 1");
  await playground.type("B5", "-1");
  await expect(pane.view).toContainText("not convex");
  await playground.type("B5", "1");
  await expect(pane.position).toHaveText("Step 0");
});

test("cycle 100,000 is drawn from a few hundred points", async ({ pane }) => {
  await pane.load("Portfolio card");
  await pane.goToCycle(100_000);
  const there = await pane.view.innerText();
  await pane.move("Back a cycle", "Cycle 99,999, step 5");
  await pane.move("Forward a cycle", "Cycle 100,000, step 5");
  expect(await pane.view.innerText()).toBe(there);

  await pane.show("Pictures");
  const residuals = pane.figure("residual");
  await expect(residuals).toContainText("After cycle 100,000");
  const points = (await residuals.locator(".walked path").getAttribute("d")).split("L").length;
  expect(points).toBeGreaterThan(100);
  expect(points).toBeLessThan(520);
});

test("with 200 variables a long run can be stopped, and the sheet calculates meanwhile", async ({
  page,
  pane,
  playground,
}) => {
  const indices = [...Array(200).keys()];
  const cells = [...indices.map((i) => indices.map((j) => 0.5 ** Math.abs(i - j))), indices.map(() => 1)];
  // The caps cannot add up to 1, so the walk never ends by itself.
  await pane.loadFormula('=HDQP.STATUS(P1:HG200,,P201:HG201,1,"=",0,0.001)', "Step", cells);
  await pane.move("Next multiplier", "Cycle 1, step 3, λ₁");
  await expect(pane.view).toContainText("1–12 of 401");
  expect(await pane.view.getByRole("row").count()).toBeLessThan(60);

  await pane.enter("Go to cycle", "1,000,000");
  await expect(pane.view.getByRole("progressbar")).toBeVisible();
  // One that poses no problem, or the pane would turn to it.
  await playground.type("C3", "=HDQP.MEAN(-3,3)");
  expect(await playground.value("C3")).toBe(-9);
  await pane.button("Stop").click();
  await expect(pane.view.getByRole("progressbar")).toBeHidden();
  const stopped = Number((await pane.position.textContent()).match(/[\d,]+(?=, step 5)/)[0].replaceAll(",", ""));
  expect(stopped).toBeLessThan(1_000_000);
  await pane.move("Back a cycle", `Cycle ${(stopped - 1).toLocaleString("en-US")}, step 5`);

  // The states of a walk go with its worker, once another problem is loaded.
  await pane.load("Example 1");
  await expect.poll(() => page.workers().filter((worker) => worker.url().includes("walk-worker")).length).toBe(1);
});

testInNewPage(
  "under the real office.js the pane walks, points at the row and takes Office's theme",
  async ({ page, office }) => {
    const host = new ExcelHost([portfolioCardPlan()]);
    const sheet = "Portfolio card";
    await host.state.calculated();
    await host.state.cells.select({ sheet, ...parseA1("H4") });
    await office.open({ paneShown: true, workbook: host, theme: "dark" });
    await expect(page.locator("[data-theme]")).toHaveAttribute("data-theme", "dark");

    await page.getByRole("tab", { name: "Step" }).click();
    const position = page.getByRole("status", { name: "Position" });
    await expect(position).toHaveText("Step 0");
    await page.keyboard.type("nn");
    await expect(position).toHaveText("Cycle 1, step 3, λ₂");
    await expect.poll(() => host.state.cells.selection()).toEqual({ sheet, ...parseA1("A15:F15") });
    await page.keyboard.press("f");
    await expect(position).toHaveText("Finished exactly");
    await expect.poll(() => host.state.cells.selection()).toEqual({ sheet, ...parseA1("H4") });
    expect(host.state.formats).toEqual([]);
  },
);
