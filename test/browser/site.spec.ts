import AxeBuilder from "@axe-core/playwright";
import { readFileSync } from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { listFiles } from "../../src/cli/deploy";
import { distFolder, expect, test } from "../support/browser";
import { ExcelHost } from "../support/excel-host";
import { expectCardAnswer } from "../support/site";

const built = (file: string) => readFileSync(path.join(distFolder, file));
const pages = () => listFiles(distFolder).filter((file) => file.endsWith(".html"));

test("every address in the manifest exists, and each icon has its size", async ({ request, siteUrl }) => {
  const manifest = await (await request.get("manifest.xml")).text();
  const addresses = [...manifest.matchAll(/DefaultValue="(http[^"]+)"/g)].map(([, address]) => address);
  expect(addresses.length).toBeGreaterThan(8);
  for (const address of addresses) {
    expect(address).toContain(siteUrl);
    const response = await request.get(address);
    expect(response.status(), address).toBe(200);
    const size = /icon-(\d+)\.png/.exec(address)?.[1];
    const png = await response.body();
    if (size) expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([Number(size), Number(size)]);
  }
});

test("Excel loads under 150 KB gzipped before the first formula has its answer", async ({
  office,
  context,
  siteUrl,
}) => {
  const loaded = new Set(["functions.json"]);
  context.on("request", (request) => {
    if (request.url().startsWith(siteUrl)) loaded.add(new URL(request.url()).pathname.slice(1));
  });
  await office.open();
  await expectCardAnswer(office);

  const code = [...loaded].filter((file) => !file.startsWith("assets/"));
  expect(code.sort()).toEqual(["addin.js", "functions.json", "taskpane.html", "worker.js"]);
  const bytes = [...loaded].reduce((sum, file) => sum + gzipSync(built(file)).length, 0);
  console.log(`Loaded before the first answer: ${bytes} bytes gzipped.`);
  expect(bytes).toBeLessThan(150_000);
});

test("Excel's pane holds none of Univer", async ({ office, page, context, siteUrl }) => {
  const scripts: string[] = [];
  context.on("request", (request) => void scripts.push(request.url()));
  await office.open({ paneShown: true, workbook: new ExcelHost() });
  await expect(page.getByRole("tab", { name: "Step" })).toBeVisible();
  const own = scripts.filter((url) => url.startsWith(siteUrl)).map((url) => new URL(url).pathname);
  expect(own.filter((file) => /univer(?!s)/i.test(file + built(file)))).toEqual([]);
});

test("each function's help link opens a page with its description and arguments", async ({ page, request }) => {
  const { functions } = await (await request.get("functions.json")).json();
  for (const { id, helpUrl, description, parameters } of functions) {
    await page.goto(helpUrl);
    await expect(page.getByRole("heading", { level: 1 })).toHaveText(`HDQP.${id}`);
    await expect(page.getByText(description)).toBeVisible();
    await expect(page.locator("table:not(.result)").getByRole("cell")).toHaveText(
      parameters.flatMap((each) => [each.name, each.description]),
    );
    await expect(page.locator('main a[href^="guide/"]').first()).toBeVisible();
  }
});

test("every link and image of the pages is relative and leads somewhere", () => {
  const files = new Set(listFiles(distFolder));
  const broken = pages().flatMap((file) =>
    [...String(built(file)).matchAll(/<(?:a|img|link)\b[^>]* (?:href|src)="(?!https?:)([^"]*)"/g)].flatMap(
      ([, address]) => {
        const [relative, fragment] = decodeURI(address)
          .replace(/\?v=\w+$/, "")
          .replace(/\/$/, "/index.html")
          .split("#");
        const target = relative ? path.posix.join(path.posix.dirname(file), relative) : file;
        const isSound =
          !relative.startsWith("/") && files.has(target) && (!fragment || built(target).includes(`id="${fragment}"`));
        return isSound ? [] : `${file}: ${address}`;
      },
    ),
  );
  expect(broken).toEqual([]);
});

for (const colorScheme of ["light", "dark"] as const)
  test(`help is accessible on a narrow, ${colorScheme} screen`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width: 320, height: 700 });
    for (const address of ["help/", "help/portfolio.html", "help/guide/install.html"]) {
      await page.goto(address);
      expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(320);
    }
  });

test("every page states its security policy before it loads anything", () => {
  expect(pages()).toEqual(expect.arrayContaining(["index.html", "taskpane.html", "help/index.html"]));
  for (const file of pages())
    expect(String(built(file)), file).toMatch(
      /<head>\s*<meta charset[^>]*>\s*<meta http-equiv="Content-Security-Policy" content="default-src 'none'/,
    );
});

for (const address of ["index.html", "taskpane.html"])
  test(`the security policy of ${address} lets nothing out`, async ({ page, siteUrl, faults }) => {
    // The test's own server under its other name, which a browser takes for another site.
    const elsewhere = siteUrl.replace("localhost", "127.0.0.1");
    const answered: string[] = [];
    page.on("response", (response) => response.url().startsWith(elsewhere) && answered.push(response.url()));
    await page.goto(address);
    await page.evaluate((url) => {
      const add = (tag: string, properties: object) =>
        document.body.appendChild(Object.assign(document.createElement(tag), properties));
      fetch(url).catch(() => {});
      for (const tag of ["img", "script", "iframe"]) add(tag, { src: url });
      add("link", { rel: "stylesheet", href: url });
      (add("form", { action: url }) as HTMLFormElement).submit();
    }, elsewhere);

    const refused = () => faults.map((fault) => /^Security policy: (\S+)/.exec(fault)?.[1] ?? fault).sort();
    await expect
      .poll(refused)
      .toEqual(["connect-src", "form-action", "frame-src", "img-src", "script-src-elem", "style-src-elem"]);
    expect(answered).toEqual([]);
    faults.length = 0;
  });
