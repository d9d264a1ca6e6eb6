import { strFromU8, unzipSync } from "fflate";
import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { gunzipSync } from "node:zlib";
import { BUILT_FOR, parseSiteAddress } from "../../src/cli/addresses";
import { RECORD_FILE, deploy, listFiles } from "../../src/cli/deploy";
import { writeXlsx } from "../../src/files/xlsx/write";
import { SheetBuilder } from "../../src/workbook/sheet-plan";
import { removeScratchFolders, scratchFolder, writeFiles } from "../support/scratch-folder";

afterEach(removeScratchFolders);

const url = new URL("https://example.com/tools/hdqp/");
const release = (version) =>
  scratchFolder({
    "index.html": `page ${version}\n`,
    "manifest.xml": `<Url value="${BUILT_FOR}taskpane.html" />`,
    "functions.json": JSON.stringify({ helpUrl: `${BUILT_FOR}help/solve.html` }),
    [`scripts/pane.${version}.js`]: `pane ${version}`,
  });
const contents = (folder) =>
  Object.fromEntries(
    listFiles(folder).map((file) => {
      const bytes = readFileSync(path.join(folder, file));
      return [file, String(file.endsWith(".gz") ? gunzipSync(bytes) : bytes)];
    }),
  );

test("the manifest and the help links get the address, in a folder that is made if need be", () => {
  const to = path.join(scratchFolder(), "new/site");
  deploy({ from: release(1), to, url });
  expect(contents(to)).toEqual({
    "index.html": "page 1\n",
    "manifest.xml": '<Url value="https://example.com/tools/hdqp/taskpane.html" />',
    "functions.json": '{"helpUrl":"https://example.com/tools/hdqp/help/solve.html"}',
    "scripts/pane.1.js": "pane 1",
    "scripts/pane.1.js.gz": "pane 1",
    [RECORD_FILE]: expect.any(String),
  });
});

test("a new release replaces the pages, and keeps older scripts and the user's files", () => {
  const to = scratchFolder({ CNAME: "example.com", "scripts/mine.js": "mine" });
  deploy({ from: release(1), to, url });
  writeFiles(to, { "index.html": "page 1\r\n" });
  deploy({ from: release(2), to, url: new URL("https://example.org/") });
  expect(contents(to)).toMatchObject({
    CNAME: "example.com",
    "scripts/mine.js": "mine",
    "index.html": "page 2\n",
    "scripts/pane.1.js": "pane 1",
    "scripts/pane.2.js": "pane 2",
    "manifest.xml": '<Url value="https://example.org/taskpane.html" />',
  });
});

test.each(["index.html", "scripts", "manifest.xml/notes.txt", RECORD_FILE])(
  "the user's %s stops all writing",
  (file) => {
    const to = scratchFolder({ [file]: "mine" });
    expect(() => deploy({ from: release(1), to, url })).toThrow(`\n  ${file.split("/")[0]}\n`);
    expect(contents(to)).toEqual({ [file]: "mine" });
  },
);

test("a deployed file that the user has edited is not replaced", () => {
  const to = scratchFolder();
  deploy({ from: release(1), to, url });
  writeFiles(to, { "manifest.xml": "our own wording" });
  const before = contents(to);
  expect(() => deploy({ from: release(2), to, url })).toThrow(/edited since:\n {2}manifest.xml\n/);
  expect(contents(to)).toEqual(before);
});

test("nothing is written through a link", () => {
  const [to, elsewhere] = [scratchFolder(), scratchFolder()];
  symlinkSync(elsewhere, path.join(to, "scripts"), "junction");
  expect(() => deploy({ from: release(1), to, url })).toThrow("scripts");
  expect(contents(elsewhere)).toEqual({});
});

test.each([
  [undefined, ["EXCatalog EXCatalog", "developer Registry"]],
  ["sideloaded", ["developer Registry", "EXCatalog EXCatalog"]],
  ["\\\\pc\\R&D$", ["\\\\pc\\R&amp;D$ FileSystem", "EXCatalog EXCatalog", "developer Registry"]],
])("with the store %s, the examples and the playground name the add-in there first", (store, references) => {
  const sheet = new SheetBuilder("Sheet1");
  sheet.spill({ row: 0, column: 0 }, "=HDQP.ARGMIN(2, -4)", [[2]]);
  const [from, to] = [scratchFolder({ "index.html": "<head></head>" }), scratchFolder()];
  writeFileSync(path.join(from, "live.xlsx"), writeXlsx([sheet.plan]));
  deploy({ from, to, url, store });

  const [built, deployed] = [from, to].map((folder) => unzipSync(readFileSync(path.join(folder, "live.xlsx"))));
  const part = "xl/webextensions/webextension1.xml";
  const named = [...strFromU8(deployed[part]).matchAll(/store="(.*?)" storeType="(.*?)"/g)];
  expect(named.map(([, name, type]) => `${name} ${type}`)).toEqual(references);
  expect({ ...deployed, [part]: null }).toEqual({ ...built, [part]: null });
  expect(contents(to)["index.html"]).toContain(`content="${store?.replace("&", "&amp;") ?? "central"}"`);
});

test.each(["shop", "C:\\addins", "\\\\pc", '\\\\pc\\"><script>'])("--store %s is refused", (store) => {
  const to = scratchFolder();
  expect(() => deploy({ from: release(1), to, url, store })).toThrow("--store must be central, sideloaded, or");
  expect(contents(to)).toEqual({});
});

test("--out must be a folder outside the build", () => {
  const from = release(1);
  expect(() => deploy({ from, to: "", url })).toThrow("must name a folder");
  expect(() => deploy({ from, to: path.join(release(2), "index.html"), url })).toThrow("is a file");
  expect(() => deploy({ from, to: path.join(from, "site"), url })).toThrow("must be outside");
});

test("an address with characters that mean something in XML stays an address", () => {
  const to = scratchFolder();
  deploy({ from: release(1), to, url: parseSiteAddress(`https://example.com/R&D's "$&" <é>`) });
  expect(contents(to)["manifest.xml"]).toBe(
    '<Url value="https://example.com/R%26D%27s%20%22$%26%22%20%3C%C3%A9%3E/taskpane.html" />',
  );
});

test.each([
  ["https://example.com", "https://example.com/"],
  ["HTTPS://Example.com:8443/v1.2", "https://example.com:8443/v1.2/"],
  ["http://localhost:8080/a/", "http://localhost:8080/a/"],
])("--url %s is the folder %s", (text, folder) => expect(parseSiteAddress(text).href).toBe(folder));

test.each([
  ["example.com/hdqp", "whole web address"],
  ["ftp://example.com", "whole web address"],
  ["http://example.com", "HTTPS only"],
  ["https://me:secret@example.com", "no user name"],
  ["https://example.com/?", "site's folder"],
  ["https://example.com/#top", "site's folder"],
  ["https://example.com/hdqp/index.html", "site's folder"],
])("--url %s is refused", (text, reason) => expect(() => parseSiteAddress(text)).toThrow(reason));
