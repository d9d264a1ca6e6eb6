import { test as base, expect, type BrowserContext } from "@playwright/test";
import { existsSync } from "node:fs";
import path from "node:path";
import { serveSite } from "../../src/cli/server";
import { OfficeHost } from "./office-host";

export { expect };

export const projectFolder = path.join(__dirname, "../..");
export const distFolder = path.resolve(projectFolder, process.env.HDQP_DIST ?? "dist");

export const OFFICE_JS_FOLDER = "https://appsforoffice.microsoft.com/lib/1/hosted/";
const officeJsCopy = path.join(projectFolder, "node_modules/@microsoft/office-js/dist");

interface Fixtures {
  /**
   * Whether `page` is the one that earlier tests have used, which saves loading the playground again. It does not suit
   * a test of a first visit, or one that adds a script or a route, as Excel's host does.
   */
  sharesPage: boolean;
  /**
   * Uncaught errors, security policy violations and requests to anywhere but loopback. Any that is left at the end
   * fails the test, so a test that provokes one checks it and takes it out.
   */
  faults: string[];
  /** Excel, as office.js sees it. Call `office.open()` first. */
  office: OfficeHost;
}

interface WorkerFixtures {
  siteUrl: string;
  /** Playwright starts a new worker after a failure, so a failed test leaves nothing to the next. */
  shared: { context?: BrowserContext };
}

const faultsByContext = new WeakMap<BrowserContext, string[]>();

async function watch(context: BrowserContext): Promise<string[]> {
  if (faultsByContext.has(context)) return faultsByContext.get(context);
  const faults: string[] = [];
  faultsByContext.set(context, faults);
  context.on("weberror", (error) => faults.push(`Uncaught: ${error.error().stack || error.error().message}`));
  await context.exposeFunction("reportViolation", (text: string) => faults.push(`Security policy: ${text}`));
  await context.addInitScript(`addEventListener("securitypolicyviolation", (event) =>
    reportViolation(event.effectiveDirective + " refused " + event.blockedURI + " in " + event.sourceFile))`);
  await context.route(
    (url) => url.protocol.startsWith("http") && !["localhost", "127.0.0.1"].includes(url.hostname),
    (route) => {
      const [url] = route.request().url().split("?");
      // Microsoft's server ignores letter case, and the copy's names are in lower case.
      const file = url.slice(OFFICE_JS_FOLDER.length).toLowerCase();
      const copy = url.startsWith(OFFICE_JS_FOLDER) && path.join(officeJsCopy, file);
      if (copy && existsSync(copy))
        return route.fulfill({ path: copy, headers: { "Access-Control-Allow-Origin": "*" } });
      faults.push(`Request to ${url}`);
      return route.abort();
    },
  );
  return faults;
}

/** Playwright's `test`, with the build served at `baseURL` and office.js answered from its npm copy. */
export const test = base.extend<Fixtures, WorkerFixtures>({
  siteUrl: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      if (!existsSync(distFolder)) throw new Error(`There is no build in ${distFolder}. Run "npm run build".`);
      const server = await serveSite({ folder: distFolder, port: 0 });
      await use(server.url.href);
      await server.close();
    },
    { scope: "worker" },
  ],
  baseURL: ({ siteUrl }, use) => use(siteUrl),
  sharesPage: [false, { option: true }],
  // eslint-disable-next-line no-empty-pattern -- As above.
  shared: [({}, use) => use({}), { scope: "worker" }],
  context: async ({ context, browser, shared, sharesPage, permissions }, use) => {
    if (!sharesPage) return use(context);
    shared.context ??= await browser.newContext();
    await shared.context.clearPermissions();
    if (permissions) await shared.context.grantPermissions(permissions);
    await use(shared.context);
  },
  page: async ({ context, viewport, colorScheme }, use) => {
    const page = context.pages()[0] ?? (await context.newPage());
    await page.setViewportSize(viewport);
    await page.emulateMedia({ colorScheme });
    await use(page);
  },
  faults: [
    async ({ context }, use) => {
      const faults = await watch(context);
      await use(faults);
      expect(faults).toEqual([]);
    },
    { auto: true },
  ],
  office: ({ page }, use) => use(new OfficeHost(page)),
});
