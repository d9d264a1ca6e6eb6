import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { listFiles } from "../../src/cli/deploy";
import { EXAMPLES } from "../../src/examples";
import { readXlsx } from "../../src/files/xlsx/read";
import { distFolder } from "../support/browser";
import { Playground, expect, test, testInNewPage } from "../support/playground";
import { cellAt, compoundFile, contentsOf, linksXml, unzipText, workbookParts, zip, zipBomb } from "../support/xlsx";

const builtExample = (name: string) => readFileSync(path.join(distFolder, "examples", name));
const smallFile = () => zip(workbookParts({ rows: "<row><c><v>42</v></c></row>" }));

/** An input of each example, a new value for it, and a result that must then change. */
const EDITS = {
  "portfolio-card": ["F15", "900", "I5"],
  "example-1": ["E13", "-0.5", "H5"],
  "example-2": ["E13", "-6", "H5"],
  algebra: ["B7", "60", "E5"],
  "prices-to-portfolio": ["L12", "10%", "B6"],
  "views-to-backtest": ["I14", "24", "I24"],
  "style-analysis": ["B16", "9%", "B9"],
};

// A Solver model has no HDQP formula, and is saved and reopened in the tests of the Model tab.
for (const { id, title } of EXAMPLES.filter(({ plan }) => !plan().names)) {
  test(`${title} is the same after saving and opening, and recalculates`, async ({ playground }) => {
    await playground.openFile(`${id}.xlsx`, builtExample(`${id}.xlsx`));
    const before = await playground.values("A1:T110");
    const saved = await playground.download();
    expect(saved.name).toBe(`${id}.xlsx`);
    const parts = unzipText(saved.bytes);
    expect(parts["xl/worksheets/sheet1.xml"]).toMatch(
      / cm="1"><f t="array" ref="\w+:\w+">[^<]*_xldudf_HDQP_\w+\([^<]*<\/f><v>[^<]/,
    );
    expect(parts["xl/metadata.xml"]).toContain("XLDAPR");
    expect(parts["xl/webextensions/webextension1.xml"]).toContain("containsCustomFunctions");

    await playground.openFile("again.xlsx", saved.bytes);
    expect(await playground.values("A1:T110")).toEqual(before);
    const [first, second] = await Promise.all([saved, await playground.download()].map(({ bytes }) => readXlsx(bytes)));
    expect(contentsOf(second.book)).toEqual(contentsOf(first.book));
    await expect(playground.notices).toBeEmpty();

    const [input, text, result] = EDITS[id];
    const old = await playground.value(result);
    await playground.type(input, text);
    expect(Math.abs((await playground.value(result)) - old)).toBeGreaterThan(0.001);
  });
}

test("the site links to every example, and each snapshot verifies in the playground", async ({ playground, page }) => {
  for (const { id, title } of EXAMPLES) {
    await page.getByRole("button", { name: "Examples", exact: true }).click();
    const live = await playground.download(page.getByRole("link", { name: `Live: ${title}` }));
    expect((await readXlsx(live.bytes)).book.sheets[0].name).toBe(title);
    const snapshot = await playground.download(page.getByRole("link", { name: `Snapshot: ${title}` }));
    expect([live.name, snapshot.name]).toEqual([`${id}.xlsx`, `${id}-snapshot.xlsx`]);
    await page.getByRole("button", { name: "Examples", exact: true }).click();

    await playground.openFile(snapshot.name, snapshot.bytes);
    expect((await playground.values("A1:F12")).flat()).toContain("Verified optimal");
    await expect(playground.notices).toBeEmpty();
  }
});

test("work is kept across a reload, even one straight after the edit", async ({ playground, page }) => {
  await playground.showSheet("Example 2");
  await playground.type("E13", "-6", { wait: false });
  await playground.reload();
  expect(await playground.value("E13")).toBe(-6);
  expect(await playground.value("H8")).toBeCloseTo(-24.2, 9);
  await expect(page.locator("#file-state")).toContainText("not saved");

  await playground.download();
  await playground.reload();
  await expect(page.locator("#file-state")).toHaveText("hdqp-examples.xlsx");
  expect(await playground.value("E13")).toBe(-6);

  await page.getByRole("button", { name: "Examples", exact: true }).click();
  await page.getByRole("button", { name: "Start again" }).click();
  await expect.poll(() => playground.value("F15")).toBe(800);
});

test("unsaved work is replaced only after asking", async ({ playground, page }) => {
  const dialog = page.getByRole("dialog", { name: "Replace unsaved work?" });
  await playground.type("F15", "850");
  await playground.choose("small.xlsx", smallFile());
  await dialog.getByRole("button", { name: "Cancel" }).click();
  await page.getByRole("button", { name: "New", exact: true }).click();
  await expect(dialog).toBeVisible();
  await page.keyboard.press("Escape");
  expect(await playground.value("F15")).toBe(850);

  await playground.choose("small.xlsx", smallFile());
  const { bytes } = await playground.download(dialog.getByRole("button", { name: "Save, then replace" }));
  expect(cellAt((await readXlsx(bytes)).book, "F15").value).toBe(850);
  await expect(page.locator("#file-state")).toHaveText("small.xlsx");
  expect(await playground.value("A1")).toBe(42);
  await expect(playground.pane).not.toContainText("'Portfolio card'!");

  // A cell that is still being typed in is work too.
  await playground.select("B2");
  await page.keyboard.type("7");
  await page.getByRole("button", { name: "New", exact: true }).click();
  await dialog.getByRole("button", { name: "Replace without saving" }).click();
  await expect.poll(() => playground.sheetNames()).toEqual(["Sheet1"]);
});

test("a damaged, encrypted or oversized file is refused, and the work stays", async ({ playground }) => {
  await playground.type("F15", "850");
  for (const [name, bytes, message] of [
    ["<i>cut</i>.xlsx", smallFile().slice(0, 400), "is damaged"],
    ["locked.xlsx", compoundFile("EncryptedPackage"), "is encrypted"],
    ["bomb.xlsx", zipBomb(40), "is too large"],
  ] as const) {
    await playground.choose(name, bytes);
    await expect(playground.notices).toContainText(`${name} was not opened. The file ${message}`);
  }
  const huge = test.info().outputPath("huge.xlsx");
  writeFileSync(huge, new Uint8Array(26 * 2 ** 20));
  await playground.page.locator("#file").setInputFiles(huge);
  await expect(playground.notices).toContainText("huge.xlsx was not opened. The file is too large");
  expect(await playground.value("F15")).toBe(850);
});

test("opening a file says what is not carried over", async ({ playground }) => {
  const parts = workbookParts({
    rows: "<row><c><f>MYMACRO(1)</f><v>7</v></c><c><f>A1*2</f><v>14</v></c><c><f>2*3</f><v>7</v></c></row>",
    after: "<conditionalFormatting/>",
  });
  await playground.openFile(
    "rich.xlsx",
    zip({ ...parts, "xl/worksheets/_rels/sheet1.xml.rels": linksXml(["drawing", "d.xml"]) }),
  );
  await expect(playground.notices.getByRole("listitem")).toHaveText([
    "MYMACRO, in Data!A1",
    "Conditional formatting (Data)",
    "Charts, pictures and shapes (Data)",
    "Data!C1 is 6 here, and 7 in the file",
  ]);
  await expect.poll(() => keptRecord(playground.page)).toMatchObject({ fileName: "rich.xlsx" });
  await playground.reload();
  expect(await playground.values("A1:B1")).toEqual([[7, 14]]);
  await expect(playground.notices).toContainText("keep the results that the file stored");
});

const paste = (page, text) =>
  page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    document.activeElement.dispatchEvent(
      new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }),
    );
  }, text);

test("text files become sheets beside the open work, and pasted text becomes cells", async ({ playground, page }) => {
  await playground.type("F15", "850");
  const file = (name, text, encoding?) => ({ name, mimeType: "", buffer: Buffer.from(text, encoding) });
  await page
    .locator("#file")
    .setInputFiles([
      file(
        "Kurse.CSV",
        "\uFEFFDatum;Nestlé;0700\r\n30.01.2024;1.097,5;=1+1\r\n31.01.2024;1.099,25;+1\r\n01.02.2024;1;@x",
        "utf16le",
      ),
      file("failed.csv", "<html>Too many requests</html>"),
      file("AAPL.txt", "Date\tClose\n02/01/2024\t185.64\n03/01/2024\t184.25\n"),
    ]);
  await expect(playground.notices).toContainText("failed.csv was not opened. The file is a web page");
  await expect(playground.notices).toContainText(
    'AAPL.txt: Line 2 holds "02/01/2024", which was read with the day first',
  );
  expect((await playground.sheetNames()).slice(-2)).toEqual(["Kurse", "AAPL"]);
  await page.screenshot({ path: test.info().outputPath("doubt.png") });
  await page.getByRole("button", { name: "Read it as 1 February 2024" }).click();
  expect(await playground.values("A2:B2")).toEqual([[45323, 185.64]]);

  await playground.select("D2");
  await paste(page, "Date,Weight\n2024-01-31,12.5%");
  await expect.poll(() => playground.values("D3:E3")).toEqual([[45322, 0.125]]);
  await page.screenshot({ path: test.info().outputPath("pasted.png") });
  await page.keyboard.press("ControlOrMeta+z");
  await expect.poll(async () => (await playground.values("D2:E3")).flat()).toEqual([null, null, null, null]);
  await playground.select("D2");
  await paste(page, "Prices rose, then fell.");
  await expect.poll(() => playground.values("D2:E2")).toEqual([["Prices rose, then fell.", null]]);

  const { book } = await readXlsx((await playground.download()).bytes);
  const { cells } = book.sheets.find(({ name }) => name === "Kurse");
  expect(cells.slice(0, 3).map((row) => row.map(({ value, formula }) => formula ?? value))).toEqual([
    ["Datum", "Nestlé", "0700"],
    [45321, 1097.5, "=1+1"],
    [45322, 1099.25, "+1"],
  ]);
  expect(cells[1][0].style.numberFormat).toBe("yyyy-mm-dd");
  expect(cellAt(book, "F15").value).toBe(850);
});

testInNewPage(
  "work that froze the page opens without calculation, and then not at all",
  async ({ playground, page }) => {
    // A page that is killed leaves its mark, as it cannot clear it.
    const reloadAfter = async (freezes) => {
      await page.evaluate(
        (count) => addEventListener("pagehide", () => localStorage.setItem("hdqp-busy:/", count)),
        freezes,
      );
      await playground.reload();
    };
    await playground.addSheet("Mine");
    await playground.type("A1", "=B1+1");
    await reloadAfter("1");
    await expect(playground.notices).toContainText("open without calculation");
    await playground.type("B1", "5");
    await expect(playground.status).toContainText("Calculation is stopped");
    await page.screenshot({ path: test.info().outputPath("stopped.png") });
    await page.getByRole("button", { name: "Calculate", exact: true }).click();
    await expect.poll(() => playground.value("A1")).toBe(6);
    await expect(playground.notices).toBeEmpty();

    await reloadAfter("2");
    const { bytes } = await playground.download(page.getByRole("button", { name: "Download it" }));
    expect((await readXlsx(bytes)).book.sheets.at(-1).name).toBe("Mine");
  },
);

const keptRecord = (page, change = {}) =>
  page.evaluate(async (change) => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const store = (await done(indexedDB.open("hdqp-playground"))).transaction("work", "readwrite").objectStore("work");
    const record = await done(store.get("/"));
    if (record) await done(store.put({ ...record, ...change }, "/"));
    return record && { ...record, xlsx: record.xlsx.length };
  }, change);

testInNewPage("work kept by a later release is left alone until it is discarded", async ({ playground, page }) => {
  await playground.type("F15", "850");
  await expect
    .poll(() => keptRecord(page))
    .toMatchObject({ version: 1, fileName: "hdqp-examples.xlsx", unsaved: true });
  await keptRecord(page, { version: 2 });
  await playground.reload();
  await expect(playground.notices).toContainText("cannot be restored");
  await playground.type("F15", "820");
  const { bytes } = await playground.download(page.getByRole("button", { name: "Download it" }));
  expect(cellAt((await readXlsx(bytes)).book, "F15").value).toBe(850);
  expect(await keptRecord(page)).toMatchObject({ version: 2 });

  await page.getByRole("button", { name: "Discard it" }).click();
  await expect(playground.notices).toBeEmpty();
  await playground.reload();
  expect(await playground.value("F15")).toBe(820);
});

testInNewPage("one tab does not overwrite the work that another has kept", async ({ playground, context }) => {
  const other = new Playground(await context.newPage());
  await other.open();
  await other.type("F15", "850");
  await expect.poll(() => keptRecord(other.page)).toMatchObject({ unsaved: true });

  await playground.page.bringToFront();
  await playground.type("F15", "820");
  await expect(playground.notices).toContainText("another tab");
  await other.reload();
  expect(await other.value("F15")).toBe(850);

  await playground.page.getByRole("button", { name: "Keep this tab's work instead" }).click();
  await expect(other.notices).toContainText("another tab");
  await playground.reload();
  expect(await playground.value("F15")).toBe(820);
});

testInNewPage("without storage the playground works, and says that it cannot keep the work", async ({ page }) => {
  await page.addInitScript(() => {
    IDBFactory.prototype.open = () => {
      throw new DOMException("Denied.", "SecurityError");
    };
  });
  const playground = new Playground(page);
  await playground.open();
  await playground.type("F15", "850");
  await expect(playground.notices).toContainText("cannot keep your work");
});

testInNewPage(
  "a first visit transfers under 3.4 MB, and the build holds no dictionaries",
  async ({ page, context }) => {
    const responses = [];
    context.on("response", (response) => void responses.push(response));
    await new Playground(page).open();
    await expect(page.getByRole("tab", { name: "Step" })).toBeVisible();
    const sizes = await Promise.all(responses.map((response) => response.headerValue("content-length")));
    const bytes = sizes.reduce((sum, size) => sum + Number(size), 0);
    console.log(`A first visit to the playground transfers ${bytes} bytes.`);
    expect(bytes).toBeGreaterThan(1_000_000);
    expect(bytes).toBeLessThan(3_400_000);

    const scripts = listFiles(distFolder).filter((file) => file.endsWith(".js"));
    const code = scripts.map((file) => readFileSync(path.join(distFolder, file), "latin1")).join("");
    // From the English hyphenation dictionary, the emoji picker and its index.
    expect(["oblig-a-tory", "Thumbs Up", "cheerful cheery"].filter((text) => code.includes(text))).toEqual([]);
    // The other languages' dictionaries would add 5 MB.
    expect(code.length).toBeLessThan(14_000_000);
  },
);
