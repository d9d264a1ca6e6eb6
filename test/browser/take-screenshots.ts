// Retakes the pictures in docs/images from the build: npm run build && npx tsx test/browser/take-screenshots.ts
import { chromium, expect, type Browser, type Page } from "@playwright/test";
import path from "node:path";
import config from "../../playwright.config";
import { serveSite } from "../../src/cli/server";
import { distFolder, projectFolder } from "../support/browser";
import { TaskPane } from "../support/pane";
import { Playground } from "../support/playground";

const image = (name: string) => path.join(projectFolder, "docs/images", name);

async function open(browser: Browser, url: string, viewport: { width: number; height: number }) {
  const page = await browser.newPage({ viewport, deviceScaleFactor: 1.5 });
  const playground = new Playground(page);
  await playground.open(url);
  return { page, pane: new TaskPane(playground) };
}

/** Takes away hover and focus marks. */
async function rest(page: Page) {
  await page.mouse.move(0, 0);
  await page.evaluate(() => (document.activeElement as HTMLElement).blur());
}

async function photographPlayground(browser: Browser, url: string) {
  const { page, pane } = await open(browser, url, { width: 1440, height: 860 });
  await pane.load("Prices to portfolio", "Start");
  await expect(pane.figure("efficient frontier")).toContainText("Your portfolio");
  await rest(page);
  await page.screenshot({ path: image("playground.png"), animations: "disabled" });
}

async function photographPane(browser: Browser, url: string) {
  const { page, pane } = await open(browser, url, { width: 1200, height: 860 });
  const shots: Buffer[] = [];
  const shoot = async () => {
    await rest(page);
    shots.push(await pane.root.screenshot({ animations: "disabled" }));
  };

  await pane.load("Example 2");
  await pane.move("Next multiplier", "Cycle 1, step 3, λ₁");
  await pane.move("Next multiplier", "Cycle 1, step 3, λ₂");
  await shoot();
  await pane.show("Pictures");
  await expect(pane.figure("feasible region")).toContainText("The optimum is");
  await shoot();
  await pane.load("Prices to portfolio", "Pictures");
  await pane.view.getByRole("slider").fill("20");
  await pane.view.evaluate((panel) => panel.scrollTo({ top: 0 }));
  await shoot();

  const pictures = shots.map((shot) => `<img width="320" src="data:image/png;base64,${shot.toString("base64")}">`);
  const sheet = await browser.newPage({ deviceScaleFactor: 1.5 });
  await sheet.setContent(
    `<main style="display: inline-flex; gap: 12px; padding: 12px; background: #dfe3e8">${pictures.join("")}</main>`,
  );
  await sheet.locator("main").screenshot({ path: image("pane.png") });
}

async function photographModel(browser: Browser, url: string) {
  const { page, pane } = await open(browser, url, { width: 1200, height: 860 });
  await new Playground(page).showSheet("Solver model");
  await pane.show("Model");
  await pane.button("Solve").click();
  await pane.button("Keep").waitFor();
  await rest(page);
  await page.screenshot({ path: image("model.png"), animations: "disabled" });
}

async function main() {
  const server = await serveSite({ folder: distFolder, port: 0 });
  const browser = await chromium.launch(config.use.launchOptions);
  try {
    await photographPlayground(browser, server.url.href);
    await photographPane(browser, server.url.href);
    await photographModel(browser, server.url.href);
  } finally {
    await browser.close();
    await server.close();
  }
}

void main();
