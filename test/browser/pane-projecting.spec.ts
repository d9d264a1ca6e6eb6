import type { Locator, Page } from "@playwright/test";
import { readFile } from "node:fs/promises";
import { expectAccessible } from "../support/accessible";
import { at } from "../support/area";
import { boxOf, chooseLastPoint, expect, test, testInNewPage } from "../support/pane";
import { inExcel } from "../support/problem-view";

test.use({ viewport: { width: 1366, height: 768 }, permissions: ["clipboard-read", "clipboard-write"] });

const button = (within: Locator | Page, name: string) => within.getByRole("button", { name, exact: true });
const largeView = (page: Page) => page.getByRole("dialog", { name: "Large view" });

/** What a PNG holds: its corner's colour, whether any of it is see-through, and where it has ink and the region's green. */
function inspect(page: Page, png: Buffer | "clipboard") {
  return page.evaluate(
    async (base64) => {
      const blob = base64
        ? new Blob([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))])
        : await (await navigator.clipboard.read())[0].getType("image/png");
      const image = await createImageBitmap(blob);
      const { width, height } = image;
      const pen = new OffscreenCanvas(width, height).getContext("2d");
      pen.drawImage(image, 0, 0);
      const paper = [...pen.getImageData(0, 0, 1, 1).data];
      const share = (top: number, rows: number, holds: (pixel: number[]) => boolean) => {
        const { data } = pen.getImageData(0, top, width, rows);
        let count = 0;
        for (let k = 0; k < data.length; k += 28) count += +holds([data[k], data[k + 1], data[k + 2], data[k + 3]]);
        return (28 * count) / data.length;
      };
      const isGreen = ([red, green, blue]: number[]) => green > red + 10 && green > blue + 10;
      return {
        width,
        paper,
        isSolid: share(0, height, (pixel) => pixel[3] < 255) === 0,
        hasTitle: share(60, 50, ([red]) => Math.abs(red - paper[0]) > 150) > 0.01,
        hasRegion: share(0, height, isGreen) > 0.05,
        hasLegend: share(height - 170, 170, isGreen) > 0,
      };
    },
    png === "clipboard" ? null : png.toString("base64"),
  );
}
const WHOLE = { width: 1800, isSolid: true, hasTitle: true, hasRegion: true, hasLegend: true };

test("a teacher projects the walk, steps through it by key, and saves the picture", async ({
  page,
  pane,
  playground,
}) => {
  test.slow();
  const large = largeView(page);
  const position = large.getByRole("status", { name: "Position" });
  await pane.load("Example 2", "Pictures");
  const opener = button(pane.figure("feasible region"), "Large view").first();
  await opener.click();
  await expect.poll(() => large.boundingBox()).toEqual({ x: 0, y: 0, width: 1366, height: 768 });
  const heightOf = async (part: string) => (await boxOf(large.locator(part).first())).height;
  await expect.poll(() => heightOf("[role=img] > svg")).toBeGreaterThan(600);
  await expect.poll(() => heightOf('[aria-label="x-axis tick label"] text')).toBeGreaterThan(17);
  await page.keyboard.press("n");
  await expect(position).toHaveText("Cycle 1, step 3, λ₁");
  await expect(large).toContainText("Now x(λ) = (3, 5).");
  await expect(large.getByRole("group", { name: "This step" })).toContainText("Not negative, so kept");
  await expectAccessible(page, "dialog[open]");
  const { name, bytes } = await playground.download(button(large, "Save as image"));
  expect(name).toBe("The problem.png");
  expect(await inspect(page, Buffer.from(bytes))).toEqual({ ...WHOLE, paper: [255, 255, 255, 255] });
  await page.keyboard.press("Escape");
  await expect(large).toBeHidden();
  await expect(opener).toBeFocused();

  await pane.load("Portfolio card", "Pictures");
  await button(pane.figure("Close-up"), "Large view").click();
  await page.keyboard.type("g124\n");
  await expect(position).toHaveText("Cycle 124, step 5");
  await page.keyboard.press("ArrowRight");
  await expect(position).toHaveText("Cycle 125, step 1");
  await button(large, "The dual, whole").click();
  await expect(large).toContainText("0.93% of the way");
  // Esc first stops the walk, and only then closes the view.
  await page.keyboard.press("p");
  await expect(button(large, "Pause")).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(button(large, "Play")).toBeVisible();
  await button(large, "Close").click();
});

test("a frontier fills its picture, follows the pane's width, and is chosen from when large", async ({
  page,
  pane,
}) => {
  const large = largeView(page);
  await pane.load("Prices to portfolio", "Pictures");
  const frontier = pane.figure("efficient frontier").first();
  const widthOf = async (part: string) => (await boxOf(frontier.locator(part))).width;
  await expect
    .poll(async () => (await widthOf(".frontier path")) / (await widthOf("[aria-label=frame]")))
    .toBeGreaterThan(0.45);
  await page.getByRole("separator", { name: /pane/i }).press("End");
  await expect
    .poll(async () => (await pane.view.boundingBox()).width - (await widthOf("[role=img] > svg")))
    .toBeLessThan(45);
  await button(frontier, "Large view").click();
  await chooseLastPoint(large, large.getByRole("slider"));
});

testInNewPage(
  "in Excel's narrow, dark pane a picture takes the full screen, and is saved and copied",
  async ({ page, office }) => {
    const { user } = await inExcel(page, office, "dark");
    await user.writeFormula(at("B2"), '=HDQP.SOLVE("min (x - 500)^2 + (y - 900)^2; x + y <= 8; x, y >= 0")');
    await user.select(at("B2"));
    await page.getByRole("tab", { name: "Pictures" }).click();
    const figure = page.getByRole("tabpanel").locator("figure").first();
    // The walk starts a hundred times as far away as the region is wide.
    await expect(figure).toContainText("Now x(λ) = (500, 900), beyond the edge.");
    await expect.poll(async () => (await boxOf(figure.locator(".region path"))).width).toBeGreaterThan(120);

    const [download] = await Promise.all([page.waitForEvent("download"), button(figure, "Save as image").click()]);
    const saved = await inspect(page, await readFile(await download.path()));
    expect(saved).toEqual({ ...WHOLE, paper: [41, 41, 41, 255] });
    await button(figure, "Copy as image").click();
    await expect(figure).toContainText("The picture is on the clipboard.");
    expect(await inspect(page, "clipboard")).toEqual(saved);
    await page.evaluate(() => void (navigator.clipboard.write = () => Promise.reject(new Error("Not allowed."))));
    await button(figure, "Copy as image").click();
    await expect(figure).toContainText("Save the picture as an image instead.");
    await expectAccessible(page, "body");

    await button(figure, "Large view").click();
    await page.waitForFunction(() => document.fullscreenElement);
    await page.keyboard.press("n");
    await expect(largeView(page).getByRole("status", { name: "Position" })).toHaveText("Cycle 1, step 3, λ₁");
    await expectAccessible(page, "body");
    await button(largeView(page), "Close").click();
    await page.waitForFunction(() => !document.fullscreenElement);
  },
);
