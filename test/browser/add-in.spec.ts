import type { Page } from "@playwright/test";
import { functionNames, functions } from "../../src/cells";
import { A, Q, b, column, relations } from "../cells/examples";
import { prices, sampleFor, withEmptyCells } from "../functions/samples";
import { SheetBuilder } from "../../src/workbook/sheet-plan";
import { expect, test } from "../support/browser";
import { ExcelHost } from "../support/excel-host";
import { type Metadata, errorCell } from "../support/office-host";
import { WEB_HOST } from "../support/office-host/web-bridge";
import { seededRandom } from "../support/random";
import { expectCardAnswer } from "../support/site";

/** A problem whose rows contradict each other, so that the card's cycles never settle. A million take minutes. */
function slowProblem(seed: number, cycles = 1_000_000) {
  const { normal } = seededRandom(seed);
  const variables = Array.from({ length: 200 }, (_, index) => index);
  const rows = variables.map(() => variables.map(() => normal()));
  const identity = variables.map((i) => variables.map((j) => Number(i === j)));
  const opposed = [...rows, ...rows.map((row) => row.map((value) => -value))];
  return [identity, null, opposed, 1, null, null, null, `method=hildreth; cycles=${cycles}; seconds=600`];
}

/** Lists each call that is given to a worker, and whether the worker reported progress, which only a real solve does. */
async function spyOnWorkers(page: Page) {
  await page.addInitScript(`
    window.workerCalls = [];
    const { postMessage, terminate } = Worker.prototype;
    Worker.prototype.postMessage = function (request) {
      workerCalls.push((this.call = { name: request.name, solving: false, stopped: false }));
      this.addEventListener("message", ({ data }) => {
        if (data.kind === "progress") this.call.solving = true;
        else this.call.answered = true;
      });
      postMessage.call(this, request);
    };
    Worker.prototype.terminate = function () {
      if (this.call) this.call.stopped = true;
      terminate.call(this);
    };`);
  return () => page.evaluate<{ name: string; solving: boolean; stopped: boolean; answered?: true }[]>("workerCalls");
}

for (const web of [false, true])
  test(`every function in functions.json answers as the library does ${web ? "on the web" : "on Windows"}`, async ({
    office,
    page,
  }) => {
    const questions: string[] = [];
    page.on("dialog", (dialog) => {
      questions.push(dialog.message());
      return dialog.accept();
    });
    await office.open({ web });
    // Only office.js's own frame asks this, so the security policy has let it in.
    expect(questions).toEqual(web ? [expect.stringContaining(WEB_HOST)] : []);
    const declared = office.metadata.functions;
    expect(declared.map(({ id }) => id).sort()).toEqual([...functionNames].sort());
    await expectCardAnswer(office);

    const answers = declared.flatMap(({ id, parameters }) =>
      [sampleFor(id), withEmptyCells(sampleFor(id), parameters.length)].map(async (args) => {
        // Through JSON, as Excel's answer has been: it has no −0.
        const expected = JSON.parse(JSON.stringify(await functions[id](...args)));
        expect(await office.value(id, ...args), id).toEqual(expected);
      }),
    );
    await Promise.all(answers);
  });

test("under a cached functions.json, empty cells are still found, and an unknown function fails at once", async ({
  office,
}) => {
  const sheet = new SheetBuilder("My data");
  sheet.column({ row: 0, column: 0 }, [0.25, "", 0, 0.5]);
  sheet.spill({ row: 0, column: 2 }, "=HDQP.MEAN(A1:A4)", [[0.25]]);
  const cached = ({ functions: [...declared], ...flags }: Metadata) => ({
    ...flags,
    functions: [...declared, { ...declared[0], id: "LATER" }].map((each) => ({
      ...each,
      options: { cancelable: true },
      parameters: each.parameters.slice(0, 1),
    })),
  });
  await office.open({ workbook: new ExcelHost([sheet.plan]), cached });
  expect(await office.send({ name: "MEAN", args: [column([0.25, 0, 0, 0.5])] })).toEqual({ value: [[0.25]] });
  expect(await office.call("MEAN", column([0.5, null, 1]))).toEqual({
    error: "#N/A",
    message: expect.stringContaining("cached an older HDQP"),
  });
  expect(await office.call("LATER", 1)).toHaveProperty("error");
});

test("no result is left waiting at Excel's cap of 5 MB", async ({ office }) => {
  await office.open();
  const { normal } = seededRandom(1);
  const returns = (assets: number) => [1, 2, 3].map(() => Array.from({ length: assets }, () => normal() / 100));
  expect(await office.call("COV", returns(500))).toEqual({
    error: "#VALUE!",
    message: expect.stringContaining("Excel takes 5 MB"),
  });
  // office.js sends the first alone, and would gather the other two into one request.
  const same = returns(340);
  const together = await Promise.all([1, 2, 3].map(() => office.call("COV", same)));
  expect(together.map((answer) => "value" in answer)).toEqual([true, true, true]);
});

test("errors reach the cell with their code and message", async ({ office }) => {
  await office.open();
  const impossible = [Q, null, A, column([10000, 2000]), relations, 0];
  for (const [args, code] of [
    [impossible, "#N/A"],
    [
      [
        [
          [1, "abc"],
          [0, 1],
        ],
      ],
      "#VALUE!",
    ],
  ] as const) {
    const { message } = await functions.ARGMIN(...args).catch((error) => error);
    expect(message).toMatch(/infeasible|"abc"/);
    expect(await office.call("ARGMIN", ...args)).toEqual({ error: code, message });
  }
  expect(await office.value("STATUS", -1)).toContain("not convex");
});

test("error cells and formatted numbers arrive as what they are", async ({ office }) => {
  await office.open();
  expect(await office.call("SOLVE", Q, [[0, errorCell("#DIV/0!"), 0]], A, b)).toEqual({
    error: "#VALUE!",
    message: expect.stringContaining("#DIV/0!"),
  });
  const withGap = (gap) => prices.map((row, index) => (index === 1 ? [row[0], gap, row[2]] : row));
  expect(await office.value("RETURNS", withGap(errorCell("#N/A")))).toEqual(await functions.RETURNS(withGap("")));
  expect(await office.value("ARGMIN", 1, { type: "FormattedNumber", basicValue: -3, numberFormat: "0%" })).toEqual([
    [3],
  ]);
});

test("long solves hold up no short formula, and each stops when Excel cancels it", async ({ office, page }) => {
  const workerCalls = await spyOnWorkers(page);
  await page.addInitScript(`Object.defineProperty(navigator, "hardwareConcurrency", { value: 4 })`);
  await office.open();
  const stillSolving = async () =>
    (await workerCalls()).filter((call) => call.solving && !call.stopped && !call.answered).map(({ name }) => name);

  const [first, second] = [office.call("SOLVE", ...slowProblem(1)), office.call("HISTORY", ...slowProblem(2))];
  await expect.poll(stillSolving).toEqual(["SOLVE", "HISTORY"]);
  await expectCardAnswer(office);

  await first.cancel();
  expect(await first).toEqual({ error: "#N/A", message: "The calculation was cancelled." });
  await expect.poll(stillSolving).toEqual(["HISTORY"]);
  await second.cancel();
  await expect.poll(stillSolving).toEqual([]);
  await expectCardAnswer(office);
});

test("formulas over one problem share one solve, even if the first is cancelled", async ({ office, page }) => {
  const workerCalls = await spyOnWorkers(page);
  await office.open();
  const problem = slowProblem(3, 20_000);
  const [first, ...others] = ["HISTORY", "STATUS", "SOLVE"].map((name) => office.call(name, ...problem));
  await expect.poll(workerCalls, { intervals: [50] }).toContainEqual(expect.objectContaining({ solving: true }));
  await first.cancel();

  for (const other of others) expect(JSON.stringify(await other)).toContain("not converged");
  expect(await workerCalls()).toMatchObject([
    { name: "HISTORY", solving: true, stopped: false },
    { name: "STATUS", solving: false, stopped: false },
    { name: "SOLVE", solving: false, stopped: false },
  ]);
});

test("a host without workers or WebAssembly still calculates, and gives up before it would freeze", async ({
  office,
  page,
}) => {
  await page.addInitScript("delete window.Worker; delete window.WebAssembly");
  await office.open();
  await expectCardAnswer(office);
  expect(await office.call("SOLVE", ...slowProblem(1))).toEqual({
    error: "#N/A",
    message: expect.stringContaining("cannot calculate in the background"),
  });
  await expectCardAnswer(office);
});

test("a host that blocks the worker's script still calculates", async ({ office, context }) => {
  await context.route("**/worker.js*", (route) => route.abort());
  await office.open();
  await expectCardAnswer(office);
});

test("the pane is loaded when it is shown, and formulas go on beside it", async ({ office, page }) => {
  await office.open({ workbook: new ExcelHost() });
  await expectCardAnswer(office);
  await expect(page.getByRole("tab")).toHaveCount(0);
  await office.showPane();
  await expect(page.getByRole("tab", { name: "Step" })).toBeVisible();
  await expect(page.getByText("Loading HDQP")).toBeHidden();
  await expectCardAnswer(office);
});

test("outside Excel the page points to the playground", async ({ page }) => {
  await page.goto("taskpane.html");
  await expect(page.getByRole("link", { name: "Open the playground" })).toBeVisible();
});

test("without office.js the page says so", async ({ page }) => {
  await page.route("**/office.js", (route) => route.abort());
  await page.goto("taskpane.html");
  await expect(page.getByRole("status")).toContainText("could not load office.js");
  await expect(page.getByRole("button", { name: "Reload" })).toBeVisible();
});
