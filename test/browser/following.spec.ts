import { expect, test } from "../support/playground";

test("the pane keeps up with a formula that is typed, moved and renamed, and with what it leaves out", async ({
  playground,
  page,
  context,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const loaded = page.getByRole("region", { name: "Loaded problem" });
  const messages = page.getByRole("status", { name: "Messages" });
  const enter = async (cell: string, unclosed: string, key: string) => {
    await playground.select(cell);
    await page.keyboard.type(unclosed);
    // Until the tip replaces the list of functions, the key would choose from that list.
    await expect(page.getByText("[relations]").first()).toBeVisible();
    await page.keyboard.type(")");
    await page.keyboard.press(key);
  };
  await page.getByRole("tab", { name: "Problem" }).click();
  await playground.addSheet("Mine");
  await playground.setValues("A2", [["min x^2"], ["x >= 1"]]);
  await enter("D2", "=HDQP.ARGMIN(A2:A3", "Enter");
  await expect(loaded).toContainText("HDQP.ARGMIN in Mine!D2");

  await page.evaluate(() => void window.univerAPI.getActiveWorkbook().getActiveSheet().insertRowBefore(0));
  await expect(loaded).toContainText("in Mine!D3");
  await page.evaluate(() => void window.univerAPI.getActiveWorkbook().getActiveSheet().setName("Ours"));
  await expect(loaded).toContainText("in Ours!D3");

  await playground.select("D3");
  await page.keyboard.press("ControlOrMeta+x");
  await playground.select("F7");
  await page.keyboard.press("ControlOrMeta+v");
  await expect(loaded).toContainText("in Ours!F7");
  await page.keyboard.press("ControlOrMeta+z");
  await expect(loaded).toContainText("in Ours!D3");

  await playground.setValues("A5", [["x >= 2"]]);
  await expect(messages).toContainText("Ours!A5 looks like a constraint, but is left out: Q is A3:A4.");
  await enter("D3", "=HDQP.OBJECTIVE(A3:A5", "Tab");
  await expect(loaded).toContainText("HDQP.OBJECTIVE in Ours!D3");
  await expect(messages).toBeEmpty();
});
