import AxeBuilder from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { expect } from "./browser";

/** No fault that axe-core finds, and nothing wider than the tab. */
export async function expectAccessible(page: Page, within = "#pane") {
  await page.mouse.move(0, 0);
  // Colours are measured once they have stopped changing.
  await page.waitForFunction(() => document.getAnimations().every((each) => each.playState !== "running"));
  const { violations } = await new AxeBuilder({ page }).include(within).analyze();
  expect(violations.map(({ id, nodes }) => ({ id, nodes: nodes.map(({ html }) => html) }))).toEqual([]);
  const overflow = await page
    .locator("[role=tabpanel]:not([hidden])")
    .evaluate((panel) => panel.scrollWidth - panel.clientWidth);
  expect(overflow).toBe(0);
}
