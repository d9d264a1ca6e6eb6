import { CellError } from "../../src/cells/grid";
import { at } from "../support/area";
import { expectAccessible } from "../support/accessible";
import { expect, test } from "../support/browser";
import { errorCell } from "../support/office-host";
import { inExcel } from "../support/problem-view";

/** Opens the check beside a sheet whose formulas are answered by the page itself, as in Excel. */
async function openCheck(page, office, theme?) {
  const view = await inExcel(page, office, theme);
  const { state } = view.host;
  state.showsBusy = true;
  state.calls.addIn = async (call) => {
    const sent = (cell) => (cell?.type === "Error" ? errorCell(cell.basicValue) : cell);
    const answer = await office.send({ ...call, args: call.args.map((grid) => grid?.map((row) => row.map(sent))) });
    if ("error" in answer) throw new CellError(answer.error, answer.message);
    return answer.value;
  };
  await view.user.select(at("C3:D4"));
  await page.getByRole("tab", { name: "Start" }).click();
  await view.button("Check this Excel").click();
  return { view, outcome: page.getByRole("status", { name: "Outcome of the check" }) };
}

test("Check this Excel passes on the test host, at full size, and its report is copied", async ({ page, office }) => {
  test.slow();
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  const { view, outcome } = await openCheck(page, office);
  await view.button("Start the check").click();
  await expect(view.button("Cancel")).toBeVisible();
  await expect(outcome).toContainText("passed", { timeout: 300_000 });
  await view.button("Copy the report").click();
  await expect(view.messages).toContainText("Copied");
  const report = await page.evaluate(() => navigator.clipboard.readText());
  expect(report).toMatch(/Excel for Windows [\d.]+, ExcelApi 1.12, en-US\nAll \d+ checks passed/);
  expect(report).toContain("The largest range for a formula: 210,000 cells");
  expect([await view.user.sheetNames(), await view.user.selection()]).toEqual([["Sheet1"], at("C3:D4")]);
  await expectAccessible(page);
});

test("on a poor host, a cell edit, Cancel and a refused clipboard each get their answer", async ({ page, office }) => {
  await page.addInitScript(`delete window.Worker; delete window.WebAssembly;
    navigator.clipboard.writeText = () => Promise.reject(new Error("Refused"))`);
  const { view, outcome } = await openCheck(page, office, "dark");
  const { state } = view.host;

  state.editingCell = true;
  await view.button("Start the check").click();
  await expect(view.messages).toContainText("Finish editing the cell");
  await page.getByRole("tab", { name: "Problem" }).click();
  await page.getByRole("textbox", { name: /Objective/ }).fill("min x^2");
  await page
    .getByRole("region", { name: "Type a problem" })
    .getByRole("button", { name: /formula/ })
    .click();
  await expect(view.messages).toContainText("Finish editing the cell");
  state.editingCell = false;

  await page.getByRole("tab", { name: "Start" }).click();
  state.calls.addIn = () => new Promise(() => {});
  await view.button("Start the check").click();
  await expect(page.getByRole("progressbar", { name: "Formulas calculate" })).toBeVisible();
  await view.button("Cancel").click();
  await expect(outcome).toContainText("1 did not. 1 found a limit.");
  await expect(page.getByRole("region", { name: "Did not pass" })).toContainText("Workers do not start here");
  expect([await view.user.sheetNames(), await view.user.usedArea("Sheet1")]).toEqual([["Sheet1"], null]);

  await view.button("Copy the report").click();
  const text = page.getByRole("textbox", { name: /Press Ctrl\+C/ });
  await expect(text).toBeFocused();
  expect(
    await text.evaluate((box: HTMLTextAreaElement) => box.value.slice(box.selectionStart, box.selectionEnd)),
  ).toMatch(/^HDQP: Check this Excel[^]*Cleaning up$/);
  await expectAccessible(page);
});
