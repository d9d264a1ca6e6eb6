import type { BrowserContext } from "@playwright/test";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import https from "node:https";
import path from "node:path";
import { text } from "node:stream/consumers";
import { pathToFileURL } from "node:url";
import { version } from "../../package.json";
import { serveSite } from "../../src/cli/server";
import { A, Q, portfolio } from "../cells/examples";
import { expect, projectFolder, test as browserTest } from "../support/browser";
import { dataFolder, hasPublicData } from "../support/public-data";
import { removeScratchFolders, scratchFolder } from "../support/scratch-folder";
import { expectSiteWorks } from "../support/site";
import { attempt, run, whileServing } from "./commands";

// Each site here comes from a fresh install, so this folder's own build is not needed.
const test = browserTest.extend({ baseURL: "http://localhost/" });
test.skip(process.platform === "win32", "These use POSIX process groups.");
test.afterAll(removeScratchFolders);

const SOLVE_CARD = `
  const problem = ${JSON.stringify({ Q, A, b: [10000, 800], lower: 0 })};
  const { status, x } = solve({ ...problem, relations: ["<=", ">="] });
  functions.ARGMIN(...${JSON.stringify(portfolio())}).then((column) => console.log(JSON.stringify([status, x, column])));`;
const TYPED_USE = `import { solve, functions, type Solution } from "hdqp";
  const solution: Solution = solve({ Q: [[1]] }, { method: "auto" });
  void functions.SOLVE([[solution.objective]]);
  // @ts-expect-error There is no such method.
  solve({ Q: [[1]] }, { method: "simplex" });`;

async function expectInstallWorks(source: string, context: BrowserContext): Promise<void> {
  const cwd = scratchFolder({
    "package.json": "{}",
    "required.cjs": `const { solve, functions } = require("hdqp");${SOLVE_CARD}`,
    "imported.mjs": `import { solve, functions } from "hdqp";${SOLVE_CARD}`,
    "problem.txt": "max 3x + 5y; x <= 4; 2y <= 12; 3x + 2y <= 18",
    "typed.cts": TYPED_USE,
    "typed.mts": TYPED_USE,
  });
  await run(`npm install --no-audit --no-fund "${source}"`, { cwd });

  const installed = Object.keys(JSON.parse(readFileSync(path.join(cwd, "package-lock.json"), "utf8")).packages);
  expect(
    installed.filter((name) => !/^$|\/(hdqp|lru-cache|fastest-levenshtein|ml-[\w-]+|is-any-array)$/.test(name)),
  ).toEqual([]);

  const x = [5000, 5000, 0].map((value) => expect.closeTo(value, 6));
  for (const program of ["required.cjs", "imported.mjs"])
    expect(JSON.parse(await run(`node ${program}`, { cwd }))).toEqual(["optimal", x, x.map((value) => [value])]);
  await run(`node "${require.resolve("typescript/lib/tsc")}" --strict --noEmit --module nodenext typed.cts typed.mts`, {
    cwd,
  });

  const hdqp = "npx --no-install hdqp";
  expect(await run(`${hdqp} --version`, { cwd })).toBe(version);
  expect(await run(`${hdqp} --help`, { cwd })).toMatch(/serve[^]*deploy/);
  expect(JSON.parse(await run(`${hdqp} solve problem.txt --json`, { cwd })).models[0].variables).toEqual({
    x: 2,
    y: 6,
  });
  if (hasPublicData) {
    const workbook = path.join(dataFolder, "solver-books/book-47.xlsx");
    expect(await run(`${hdqp} solve "${workbook}"`, { cwd })).toMatch(/optimal[^]*Objective +173400/);
  }
  expect(await attempt(`${hdqp} solve`, { cwd })).toMatchObject({ status: 2 });
  for (const [mistake, message] of [
    ["deploy --out site", "--url"],
    ["deploy --url http://example.com --out site", "HTTPS only"],
    ["serve --cert missing.crt", "--key"],
    ["sevre", "Did you mean serve?"],
  ])
    expect(await attempt(`${hdqp} ${mistake}`, { cwd })).toMatchObject({
      status: 1,
      all: expect.stringContaining(message),
    });

  await whileServing(`${hdqp} serve`, { cwd }, async (url) => {
    expect(await (await fetch(url)).text()).toContain("HDQP playground");
    expect(await (await fetch(`${url}manifest.xml`)).text()).toContain(`${url}taskpane.html`);
  });

  const host = await serveSite({ folder: cwd, port: 0 });
  try {
    await run(`${hdqp} deploy --url ${host.url}tools/hdqp --out tools/hdqp`, { cwd });
    await expectSiteWorks(context, `${host.url}tools/hdqp/`);
  } finally {
    await host.close();
  }
}

test.describe.serial("a fresh clone", () => {
  let cwd: string;
  test.beforeAll(async () => {
    cwd = scratchFolder();
    await run(`git clone --quiet "${projectFolder}" .`, { cwd });
  });

  test("npm start sets everything up and serves the site", async ({ context }) => {
    await whileServing("npm start", { cwd }, async (url) => {
      await expectSiteWorks(context, url);
      const { port } = new URL(url);
      const second = await attempt("npm start", { cwd, env: { PORT: port } });
      expect(second).toMatchObject({ status: 1, all: expect.stringContaining(`Port ${port} is already in use`) });
    });
    expect(existsSync(path.join(cwd, "lib")), "installing in a clone builds nothing").toBe(false);
    expect(await run("git status --porcelain", { cwd })).toBe("");
  });

  test("npm run excel serves over HTTPS, and without Excel gives the steps for the web", async () => {
    test.skip(process.platform !== "linux", "Elsewhere it would change the system's trusted certificates.");
    const home = scratchFolder();
    await whileServing(
      "npm run excel",
      { cwd, env: { HOME: home, TMPDIR: home, npm_config_update_notifier: "false" } },
      async (url, printed) => {
        const ca = readFileSync(/First import (.*) as/.exec(printed)![1]);
        const [response] = await once(https.get(`${url}manifest.xml`, { ca }), "response");
        const manifest = readFileSync(/Upload My Add-in\.\n.*Upload (.*)/.exec(printed)![1], "utf8");
        expect(manifest).toContain(`${url}taskpane.html`);
        expect(await text(response)).toBe(manifest);
      },
    );
  });

  test("npm pack's tarball installs, and its library and commands work", async ({ context }) => {
    await run("npm pack", { cwd });
    await expectInstallWorks(path.join(cwd, `hdqp-${version}.tgz`), context);
  });
});

test("a Git address installs, and its library and commands work", ({ context }) =>
  expectInstallWorks(`git+${pathToFileURL(projectFolder)}`, context));
