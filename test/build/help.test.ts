import { readdirSync } from "node:fs";
import path from "node:path";
import { helpFiles } from "../../src/build/help";
import { evaluate } from "../../src/cells";
import { functionMetadata } from "../../src/functions/metadata";
import { a1 } from "../../src/workbook/address";
import { openPlan, planOf } from "../support/headless-sheet";

const docs = path.join(__dirname, "../../docs");
const files = helpFiles(docs);
const unescape = (html) => html.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
const all = (html, pattern) => [...String(html).matchAll(pattern)].map(([, inside]) => inside);

test("help starts with getting started, and lists every guide once", () => {
  const guides = all(files["help/index.html"], /href="guide\/([\w-]+)\.html"/g);
  expect(guides.slice(0, 3)).toEqual(["getting-started", "playground", "install"]);
  expect(guides.map((name) => `${name}.md`).sort()).toEqual(
    readdirSync(docs)
      .filter((file) => file.endsWith(".md"))
      .sort(),
  );
});

test("each function's example, pasted into a cell, gives the result on its page", async () => {
  const examples = functionMetadata.map(({ id, helpUrl }, k) => {
    const [formula] = all(files[helpUrl], /class="formula example"><code>(.*?)<\/code>/g).map(unescape);
    const [result] = all(files[helpUrl], /class="result">(.*?)<\/table>/gs);
    const rows = all(result, /<tr>(.*?)<\/tr>/g).map((row) => all(row, /<td.*?>(.*?)<\/td>/g).map(unescape));
    return { id, formula, rows, box: { row: 40 * k, column: 0, rows: rows.length + 1, columns: rows[0].length + 1 } };
  });
  const sheet = await openPlan(
    planOf(Object.fromEntries(examples.map(({ formula, box }) => [`A${box.row + 1}`, formula]))),
  );

  for (const { id, formula, rows, box } of examples) {
    expect(formula.startsWith(`=HDQP.${id}(`)).toBe(true);
    const matches = (cell, text = "") =>
      typeof cell === "number"
        ? text !== "" && Math.abs(cell - Number(text)) <= 5.001e-4 * Math.abs(cell)
        : String(cell ?? "") === text;
    const values = await sheet.values(a1(box));
    const different = values.flatMap((row, i) => row.filter((cell, j) => !matches(cell, rows[i]?.[j])));
    expect({ id, different }).toEqual({ id, different: [] });
    if (["SOLVE", "DUAL", "PORTFOLIO", "DOWNSIDE"].includes(id)) expect(rows[0][1]).toBe("optimal");
  }
});

test("what help says of a matrix's triangles is true", () => {
  const lowerWith = (above) => [
    [1, above],
    [0.5, 1],
  ];
  const said = (id, name) =>
    functionMetadata.find((each) => each.id === id).parameters.find((each) => each.name === name).description;

  expect(said("SOLVE", "Q")).toMatch(/triangle may be empty.*zeros.*symmetry=mirror/);
  const whole = evaluate("ARGMIN", [lowerWith(0.5), [[1, 2]]]);
  expect(evaluate("ARGMIN", [lowerWith(null), [[1, 2]]])).toEqual(whole);
  expect(() => evaluate("ARGMIN", [lowerWith(0), [[1, 2]]])).toThrow("symmetry=mirror");
  expect(evaluate("ARGMIN", [lowerWith(0), [[1, 2]], ...Array(5).fill(null), "symmetry=mirror"])).toEqual(whole);

  for (const [id, name, args] of [
    ["WEIGHTS", "cov", (matrix) => [[[0.1, 0.2]], matrix, "sharpe"]],
    ["CORR2COV", "correlations", (matrix) => [matrix, [[0.1, 0.2]]]],
    ["NEARESTCOV", "matrix", (matrix) => [matrix]],
  ]) {
    expect(said(id, name)).toContain("One triangle is enough");
    for (const above of [null, 0])
      expect(evaluate(id, args(lowerWith(above)))).toEqual(evaluate(id, args(lowerWith(0.5))));
  }
});
