import type { Page } from "@playwright/test";
import { cpSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { deploy, listFiles } from "../../src/cli/deploy";
import { serveSite, type SiteServer } from "../../src/cli/server";
import { readXlsx } from "../../src/files/xlsx/read";
import { distFolder, expect, test } from "../support/browser";
import { ExcelHost } from "../support/excel-host";
import { Playground } from "../support/playground";
import { removeScratchFolders, scratchFolder } from "../support/scratch-folder";
import { expectCardAnswer, expectPlaygroundSolvesCard, expectSiteWorks } from "../support/site";

let server: SiteServer;
let to: string;
let url: URL;

// Below its root the server changes no file, so it stands for any static host.
test.beforeEach(async () => {
  const folder = scratchFolder();
  server = await serveSite({ folder, port: 0 });
  to = path.join(folder, "team tools/hdqp");
  url = new URL("team tools/hdqp/", server.url);
  deploy({ from: distFolder, to, url });
});

test.afterEach(async () => {
  await server.close();
  removeScratchFolders();
});

/** The build as it would be if every script had changed: each content hash, in names and in references, is new. */
function nextRelease(): string {
  const folder = scratchFolder();
  cpSync(distFolder, folder, { recursive: true });
  const files = listFiles(folder).filter((file) => /\.(js|css|html)$/.test(file));
  const named = [
    ...files,
    ...["index.html", "taskpane.html", "addin.js"].map((file) => readFileSync(path.join(folder, file))),
  ];
  const hashes = new Set(named.join().match(/(?<=\.|\?v=|")[0-9a-f]{10}\b/g));
  const renew = (text: string) => text.replace(/\b[0-9a-f]{10}\b/g, (hash) => (hashes.has(hash) ? `new${hash}` : hash));
  for (const file of files) {
    writeFileSync(path.join(folder, file), renew(readFileSync(path.join(folder, file), "utf8")));
    renameSync(path.join(folder, file), path.join(folder, renew(file)));
  }
  return folder;
}

/** Gives the page these files of the older release once, as a cache would. */
async function cacheOlder(page: Page, files: string[]): Promise<void> {
  // With `times: 1`, Playwright may drop the route while it is still answering.
  const unsent = new Set(files);
  for (const file of files)
    await page.route(
      ({ pathname }) => pathname === url.pathname + file,
      (route) => (unsent.delete(file) ? route.fulfill({ path: path.join(distFolder, file) }) : route.fallback()),
    );
}

function replaceSite(): void {
  rmSync(to, { recursive: true });
  deploy({ from: nextRelease(), to, url });
}

test("under a sub-path both pages solve the card, and ask for nothing else but office.js", ({ context }) =>
  expectSiteWorks(context, url.href));

test("a deployed site's examples, and what its playground saves, name the add-in's store", async ({ page }) => {
  const store = "\\\\pc\\addins";
  deploy({ from: distFolder, to, url, store });
  const playground = new Playground(page);
  await playground.open(url.href);
  const files = [(await playground.download()).bytes, readFileSync(path.join(to, "examples/portfolio-card.xlsx"))];
  for (const bytes of files)
    expect((await readXlsx(bytes)).book.addIn).toMatchObject({ store, storeType: "FileSystem" });
});

test("a cached page and script keep their formulas and their pane after an update", async ({ page, office }) => {
  deploy({ from: nextRelease(), to, url });
  await cacheOlder(page, ["taskpane.html", "addin.js"]);
  await office.open({ url: `${url}taskpane.html`, paneShown: true, workbook: new ExcelHost() });
  await expectCardAnswer(office);
  await expect(page.getByRole("tab", { name: "Step" })).toBeVisible();
});

test("cached pages work even where the host has dropped every older file", async ({ page, office, context }) => {
  replaceSite();
  await cacheOlder(page, ["taskpane.html"]);
  await office.open({ url: `${url}taskpane.html`, paneShown: true, workbook: new ExcelHost() });
  await expectCardAnswer(office);
  await expect(page.getByRole("tab", { name: "Step" })).toBeVisible();

  const playground = new Playground(await context.newPage());
  await cacheOlder(playground.page, ["index.html"]);
  await expectPlaygroundSolvesCard(playground, `${url}index.html`);
});

test("if the site is replaced under an open workbook, formulas go on and the pane offers to reload", async ({
  page,
  office,
}) => {
  await office.open({ url: `${url}taskpane.html`, workbook: new ExcelHost() });
  replaceSite();
  await expectCardAnswer(office);
  await office.showPane();
  await page.getByRole("button", { name: "Reload" }).click();
  await expect(async () => {
    await office.showPane();
    await expect(page.getByRole("tab", { name: "Step" })).toBeVisible({ timeout: 2000 });
  }).toPass();
  await expectCardAnswer(office);
});
