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
   * Uncaught errors, security policy violations and requests to anywhere but loopback. Any that is left at the end
   * fails the test, so a test that provokes one checks it and takes it out.
   */
  faults: string[];
  /** Excel, as office.js sees it. Call `office.open()` first. */
  office: OfficeHost;
}

async function watch(context: BrowserContext): Promise<string[]> {
  const faults: string[] = [];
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
export const test = base.extend<Fixtures, { siteUrl: string }>({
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
