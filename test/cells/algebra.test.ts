import { type Grid, evaluate, readProblem } from "../../src/cells";
import { Q, box, column, labelled, pad, portfolio, titled, twoVariables } from "./examples";

const call = (name, problem, options = null) =>
  evaluate(name, [problem, null, null, null, null, null, null, options]) as Grid;
const withOptions = (args, options) => Object.assign(new Array(8).fill(null), args, { 7: options });
const numbersOf = (grid) => grid.map((row) => row.filter((cell) => typeof cell === "number"));

const BOX = "min ½x₁² + ½x₂² − 2x₁ − 2x₂; -x1 >= -1; -x2 >= -1; x1, x2 >= 0";
const TWO = "min 2x^2 + y^2 - 2xy - 4x - 6y; x + y <= 8; -x + 2y <= 10; x, y >= 0";
const PORTFOLIO = `minimise 6x1^2 + 1.4x2^2 + 27.6x3^2 - 5.6x1x2 + 23x1x3 - 12x2x3
  subject to Budget: x1 + x2 + x3 <= 10,000
  Return: 9% x1 + 7% x2 + 10% x3 >= 800
  x1, x2, x3 >= 0`;

describe.each([
  ["the box", BOX, box, [1, 1], [1, 1, 0, 0]],
  ["two variables", TWO, twoVariables, [3, 5], [2, 0, 0, 0]],
  ["the portfolio", PORTFOLIO, portfolio(), [5000, 5000, 0], [175000, 2300000, 0, 0, 0]],
])("the card's example of %s, as algebra,", (_, text, matrices, x, lambda) => {
  test("has the card's x and λ", () => {
    expect(call("ARGMIN", text)).toEqual(column(x));
    expect(call("MULTIPLIERS", text)).toEqual(column(lambda));
  });

  test.each(["DUAL", "HISTORY"] as const)("has the card's %s", (name) => {
    for (const options of [null, "method=hildreth"]) {
      expect(numbersOf(call(name, text, options))).toEqual(numbersOf(evaluate(name, withOptions(matrices, options))));
    }
  });
});

test("every solving function counts the constant and uses the text's names", () => {
  const text = "max 10 - (y - 3)^2 - x^2; Cap: x + y <= 1";
  const card = call("SOLVE", text);
  expect(card[1]).toEqual(["Primal Variables: x", -1, 2]);
  expect(card[6]).toEqual(["Variables", "x", "y"]);
  expect(call("OBJECTIVE", text)).toBe(8);
  expect(call("OBJECTIVE", text, "constant=2; sense=max")).toBe(10);
  expect(call("SLACK", text)).toEqual([[0]]);
  expect(call("STATUS", text)).toMatch(/^optimal/);
  expect(call("HISTORY", text).at(-1)).toEqual(["exact", 2, 8, 0]);
  expect(call("DUAL", text)[3].slice(0, 2)).toEqual(["Constant", -10]);
  expect(call("SENSITIVITY", text)[1].slice(0, 4)).toEqual(["Cap", "binding", 0, 2]);
  const point = [
    ["y", 1],
    ["x", 0],
  ];
  expect(numbersOf(evaluate("CHECK", [point, text])).slice(1, 4)).toEqual([[6], [8], [2]]);
});

test("an objective that is concave only along an equality is solved", () => {
  expect(call("ARGMIN", "max xy; x + y = 10")).toEqual([[5], [5]]);
  expect(call("STATUS", "max xy; x + y <= 10")).toContain("x·y makes it a saddle");
});

test("a matrix call keeps row 7 empty, and may have a constant", () => {
  const card = evaluate("SOLVE", withOptions([labelled(["a"], [[2]]), -6], "constant=9"));
  expect(card[4]).toEqual(["Objective Function", 0, ""]);
  expect(card[6]).toEqual(["", "", ""]);
});

describe("a range of lines", () => {
  const lines = (...rows) => rows.map((row) => [0, 1, 2, 3].map((index) => row[index] ?? ""));
  const plain = lines(["min x^2 + y^2"], ["x + y >=", 4], ["y <=", 0]);

  test.each([
    ["cells beside their lines", plain],
    ["a title and margins", pad(titled("Min distance", plain), { top: 1, left: 1, bottom: 2 })],
    ["empty cells passed as 0", [...plain, ["", "", "", ""]].map((row) => row.map((cell) => cell || 0))],
    [
      "a part in each cell",
      lines(["min", 1, "x^2 + y^2"], [4, "<=", "x + y"], ["x -", -1, "y >=", "400%"], ["y", "<=", 0]),
    ],
    ["labels without colons", lines(["Objective", "min x^2 + y^2"], ["Demand", "x + y", ">=", 4], ["Cap", "-y >=", 0])],
    ["line breaks in a cell", lines(["min x^2 + y^2\nx + y >=", 4], ["y <= 0"])],
    ["one row", [["min x^2 + y^2; x + y >=", 4, "; y <=", 0]]],
  ])("with %s is read", (_, range) => expect(call("ARGMIN", range)).toEqual([[4], [0]]));

  test("says which row states each constraint", () => {
    const { textRows } = readProblem([lines([], ["min x^2\nx >= -9"], ["2x >=", 4], ["x <= 7"])]);
    expect(textRows).toEqual({ row: [2], lower: [1], upper: [3] });
  });

  test.each([
    [lines(["min x^2"], [], ["x >="]), 'Line 3, character 5 of "x >=": Something is missing'],
    [lines(["min x^2"], ["x + y", 8]), "Line 2, character 8"],
    [lines(["min x^2"], ["x >=", { type: "Error", basicValue: "#REF!" }]), "row 2, column 2 holds the error #REF!"],
    [lines(["min x^2"], ["x >=", true]), "row 2, column 2 holds TRUE"],
    ["x^2 + y^2; x + y >= 1", 'or "min" or "max" before it'],
    [column(new Array(30_000).fill("min x + y")), "limit of 200,000 characters"],
  ])("with a slip gives its place (%#)", (range, message) => expect(call("STATUS", range)).toContain(message));

  test("takes no other argument but options that agree with it", () => {
    expect(() => evaluate("SOLVE", [TWO, "method=hildreth"])).toThrow("so c must be skipped");
    expect(() => evaluate("SOLVE", [plain, null, null, null, null, 0])).toThrow("so lower must be skipped");
    expect(() => call("SOLVE", TWO, "sense=max")).toThrow("The problem says min, but the options say sense=max");
  });
});

describe.each(["Min variance", "min x", "Minimise ½x'Qx + c'x", "min 1/2 x^T Q x s.t. Ax >= b", "Max 3x + 2y"])(
  "a matrix under the title %j stays a matrix",
  (title) => {
    const diagonal = [
      [2, ""],
      ["", 4],
    ];
    test.each([[Q], [[[2]]], [diagonal], [labelled(["Min", "Max"], diagonal)], [labelled(["BRK-B", "P/E"], diagonal)]])(
      "%j",
      (matrix) => expect(readProblem([titled(title, matrix)])).toEqual(readProblem([matrix])),
    );

    test("with relations in its names", () => {
      const matrix = labelled(["< 1y", "> 1y"], pad([[2]], { top: 1, left: 1 }, 0));
      expect(readProblem([titled(title, matrix)])).toEqual(readProblem([matrix]));
    });

    test("that is all zeros", () => {
      const zeros = titled(title, pad([[0]], { right: 1, bottom: 1 }, 0));
      expect(evaluate("ARGMIN", [zeros, [[1, -1]], null, null, null, 0, 1])).toEqual([[0], [1]]);
    });
  },
);
