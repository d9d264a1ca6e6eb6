import { UnsupportedError, readAlgebra, solveAlgebra, writeAlgebra } from "../../src/algebra";
import { InputError } from "../../src/solver";

const readBack = (text) => {
  const { problem, sense } = readAlgebra(text);
  return writeAlgebra(problem, sense).join("; ");
};
const errorOf = (text) => {
  try {
    solveAlgebra(text);
  } catch (error) {
    return error;
  }
};

test("a problem has its matrices, names, constant and sense", () => {
  const { problem, sense } = readAlgebra(
    "max 7 - (y - 1)^2 - 3x10^2 + x2 x10; Cap: x2 + 2y <= 8 - x10; y = x2; y >= 0",
  );
  expect(sense).toBe("max");
  expect(problem).toEqual({
    Q: [
      [0, 1, 0],
      [1, -6, 0],
      [0, 0, -2],
    ],
    c: [0, 0, 2],
    constant: 6,
    A: [
      [1, 1, 2],
      [-1, 0, 1],
    ],
    b: [8, 0],
    relations: ["<=", "="],
    lower: [-Infinity, -Infinity, 0],
    upper: [Infinity, Infinity, Infinity],
    names: { variables: ["x2", "x10", "y"], rows: ["Cap", "row 2"] },
  });
});

test.each([
  "max 3x + 2y; x + y <= 4; x, y >= 0",
  "Maximize profit = 3*x + 2*y subject to x + y ≤ 4, x ≥ 0, y ≥ 0",
  "maximise total profit = 3·x + 2×y, s.t. 4 >= x + y, 0 <= x, y",
  "max: 3x+2y;\r\nx+y=<4;\r\n\r\nx=>0;y>0;",
  "MAXIMUM\n obj: 3 x + 2 y\nSubject To\n x + y <= 4\nBounds\n x >= 0\n y >= 0\nEnd",
  "Exercise 3.2 (Bob's)\nmax f(x, y) = 3x + # the first term\n2y\n(1) x\n + y <= 4 (2)\n2. x and y >= 0.",
  "Max profit\nObjective: max 3x + 2y\nConstraints:\nx + y <= 4 // hours\nall variables >= 0",
  "z = 3x + 2y → max; X + Y <= 4; x, y non-negative",
  "Max. Z = 3x + 2y\nsubject to the constraints\nx + y\n<= 4 ...(1)\nx >= 0 --(2)\ny >= 0 …… (3)",
  "Maximise profit: P = 3x + 2y\ns.t.c. x + y <= 4, x, y >= 0",
  "max $3x + $2y st x+y<=4,x,y>=0",
  "max [6x + 4y] / 2 where x <= 4 − y, x in [0, ∞), 0 <= y <= inf",
  "ｍａｘ 3𝑥 + 2𝑦 such that x + y ＜＝ 4; x >= -1; x, y >= 0",
])("%j is the same problem", (text) => {
  expect(readBack(text)).toBe("max 3x + 2y; x + y ≤ 4; x, y ≥ 0");
  expect(readBack(readAlgebra(text).lines.join("; "))).toBe(readBack(text));
});

test.each([
  ["-x^2", "−x²"],
  ["x**2 + x² + x*x + xx + x^(2) + x^{2}", "6x²"],
  ["1/2 x + ½x + 1/2x + x/2 + 1/2(x)", "2.5x"],
  ["7% x + 1e-3y + .5z", "0.07x + 0.001y + 0.5z"],
  ["x1 + x_1 + x₁ + x(1) + x[1] + x_{1}", "6x1"],
  ["x10 + x2 + y + x + stock_1", "stock_1 + x + x2 + x10 + y"],
  ["(x - 3)^2 + 2(x + 1)(x - 1)", "3x² − 6x + 7"],
  ["xy/4 + x + y", "0.25x·y + x + y"],
  ["x1x2 + x₁x₂ + x_2x_1 + x1 + x2", "3x1·x2 + x1 + x2"],
  ["xy + x", "x + xy"],
  ["2^3^2 + 2^-1 x + sqrt(4)y + √9 z + x^1 + y^0", "1.5x + 2y + 3z + 513"],
  ["x + -y - -z + 2*-w", "−2w + x − y + z"],
  ["((x + 1)^2 - x^2) y", "2x·y + y"],
  ["10,000x + 1,234.5 y", "10000x + 1234.5y"],
  ["free + X + x", "free + x + X"],
])("the objective %s is %s", (typed, read) => {
  expect(readBack(`min ${typed}`).split("; ")[0]).toBe(`min ${read}`);
});

test.each([
  ["0 <= x <= 1", "0 ≤ x ≤ 1; y free"],
  ["0 <= x, y <= 1", "0 ≤ x, y ≤ 1"],
  ["x >= 0, y <= 1", "x ≥ 0; y ≤ 1"],
  ["x = 3; y <= 1/2", "x = 3; y ≤ 0.5"],
  ["2x <= 4; -y >= -1", "2x ≤ 4; −y ≥ −1; x, y free"],
  ["Max hours: x <= 4, Wood, kg: y >= 1", "Max hours: x ≤ 4; Wood, kg: y ≥ 1; x, y free"],
  ["mix: 1 <= x + y <= 3", "mix (1): x + y ≥ 1; mix (2): x + y ≤ 3; x, y free"],
  ["0 <= x <= y", "x − y ≤ 0; x ≥ 0; y free"],
  ["(2) x + (3) y <= 1", "2x + 3y ≤ 1; x, y free"],
  ["x + y <= 4 -(1)", "x + y ≤ 3; x, y free"],
  ["0 <= 2 x <= 3 (y)", "2x ≥ 0; 2x − 3y ≤ 0; x, y free"],
  ["x - x <= 1", "0x ≤ 1; x, y free"],
  ["cost <= 5", "x + 2y ≤ 5; x, y free"],
])("the constraints %s are %s", (typed, read) => {
  expect(readBack(`min cost = x + 2y; ${typed}`)).toBe(`min x + 2y; ${read}`);
});

test.each([
  "x >= 0",
  "x_i >= 0",
  "x_i >= 0 for all i",
  "xj ≥ 0, ∀j",
  "all >= 0",
  "x1, ..., x4 >= 0",
  "0 <= x1, x2, …, x4",
])("%s bounds each x", (bound) => {
  expect(readAlgebra(`min x1 + x2 + x3 + x4; ${bound}`).problem.lower).toEqual([0, 0, 0, 0]);
});

test.each([
  ["min xy + x", "xy is read as one variable. For a product, write x*y."],
  ["min x + y; x + z <= 1", "z appears only once, and not in the objective."],
  ["min x; (2) x >= 1", "Numbers such as (1) or 1. are read as numbering lines."],
  ["min x2 - 4x; x2 >= 1", "x2 is read as a variable. For a square, write x^2."],
  ["min x; X >= 1", "x and X are read as one variable."],
  ["min x + y; 0 <= x, y <= 1", 'In "0 <= x, y <= 1" both limits hold for each name.'],
  ["min x; x >= 1,200", "A comma in a number is read as grouping thousands."],
])("%s has a note", (text, note) => {
  expect(solveAlgebra(text).solution.notes.slice(1)).toEqual([note]);
});

test.each([
  ["int x, y; bin z", "x integer, y integer, z binary"],
  ["int: x y, binary z", "x integer, y integer, z binary"],
  ["x, y >= 0 and integer; z ∈ {0,1}", "x integer, y integer, z binary"],
  ["x, z are integers", "x integer, z integer"],
])("%s is kept, and never solved as if it were not there", (declared, kept) => {
  const text = `min x^2 + y^2 + z^2; ${declared}`;
  const { integer, lower, upper } = readAlgebra(text).problem;
  const domainOf = (j) => (lower[j] === 0 && upper[j] === 1 ? "binary" : "integer");
  expect(integer!.flatMap((whole, j) => (whole ? `${"xyz"[j]} ${domainOf(j)}` : [])).join(", ")).toBe(kept);
});

test.each([
  ["min x^2; x + <= 8", 'Line 2, character 4 of "x + <= 8": A number or a variable is missing after "+".'],
  ["min x^2\n\n  x <=\nx >= 1", 'Line 3, character 7 of "x <=": Something is missing after "<=".'],
  ["min x^2\nx <= 3 +\nx <= 4", "Line 2, character 9"],
  ["min x^2\n-x + 2y", 'Line 2, character 8 of "-x + 2y": "-x + 2y" needs a relation'],
  ["min x^2; x + y, x >= 1", '"x + y" needs a relation'],
  ["min x^2; x + + y <= 3", 'missing before "+"'],
  ["min (x + y", 'character 5 of "min (x + y": This "(" has no ")"'],
  ["min x + y)", 'This ")" closes no bracket'],
  ["min x 2", 'An operator is missing before "2"'],
  ["min oak tables", 'between "oak" and "tables"'],
  ["min x^2; x + y <= 8 hours", '"hours" is a variable nowhere else'],
  ["min x + y; x + 2y >= 8 units; 3x + y >= 9 units", '"units" is a variable nowhere else'],
  ["min x + y; x + 2y >= 8 (i); 3x + y >= 9 (ii)", '"i" is a variable nowhere else'],
  ["max 3x + 2y (profit); x + y <= 4", '"profit" is a variable nowhere else'],
  ["max x + y; x <= 4 y <= 3", 'This may start another constraint, or multiply "4"'],
  ["min x^2; x <= 10k", '"k" is a variable nowhere else'],
  ["min 0,5x^2", "Write decimals with a point"],
  ["min x + y; x<=1,200y<=3", "may be one number, or end a constraint"],
  ["min 2e1; e1 >= 0", '"2e1" may be one number, or a multiple of e1'],
  ["min x/2y", "unclear whether this multiplies or divides"],
  ["min a + bc + ab + c + abc", '"abc" may be a*bc or ab*c'],
  ["min x/(1 - 1)", "divides by 0"],
  ["min 1e999x", "is too large"],
  ["min 1e200x * 1e200", "too large to multiply out"],
  ["min x'Qx", `"'" has no meaning here`],
  ["min x^2 x >= 1", "The objective cannot hold a relation"],
  ["min x; max y", "There is an objective in line 1 already"],
  ["min z = z + x", "z names the objective"],
  ["x + y >= 1", "The problem has no objective"],
  ["min", "The objective is missing"],
  [" ; ", "The problem is empty"],
  ["min 5", "The problem has no variable"],
  ["min x; 3 <= 5", '"3 <= 5" has no variable'],
  ["min x; 0 <= x >= 1", "The relations of a chain must be alike"],
  ["min x; x >= inf", "No number can meet this"],
  ["min x; int 2x", "List the variables by name"],
])("%j is a slip", (text, message) => {
  expect(errorOf(text)).toBeInstanceOf(InputError);
  expect(errorOf(text)).not.toBeInstanceOf(UnsupportedError);
  expect(errorOf(text).message).toContain(message);
});

test.each([
  ["min (x+y)^99999", '"(x+y)^99999" raises a variable to the power 99999'],
  ["min x + y + xy^2", '"xy^2" is of degree three or more'],
  ["min 1/x", '"1/x" divides by a variable'],
  ["min 2^x", "has a variable in its power"],
  ["min sqrt(x^2 + 1)", "takes the root of a variable"],
  ["min log x", "The function log is not supported"],
  ["min |x|", "Absolute values are not supported"],
  ["min x; x != 1", '"!=" is not supported'],
  ["min x + y; xy >= 1", 'Line 2, character 1 of "xy >= 1": Constraints must be linear, but this one has x·y.'],
  ["max 2x^2", "not concave, so no maximum can be proved: 2x² curves upward. Did you mean min?"],
  ["min x^2 + 3xy + y^2", "not convex, so no minimum can be proved: 3x·y makes it a saddle."],
  ["min x^2 + y^2 + z^2 - 1.5(xy + yz + xz)", "its products of two variables together make it a saddle"],
])("%s is unsupported, in the terms of the text", (text, message) => {
  expect(errorOf(text)).toBeInstanceOf(UnsupportedError);
  expect(errorOf(text).message).toContain(message);
  expect(errorOf(text).message).not.toMatch(/\bQ\b/);
});

const sumOf = (count) => Array.from({ length: count }, (_, j) => `x${j}`).join("+");

test.each([
  ["length", `min ${"x+".repeat(100_000)}x`, "limit of 200,000 characters"],
  ["brackets", `min ${"(".repeat(50_000)}x`, "nest 100 deep"],
  ["powers", `min ${"1^".repeat(101)}1x`, "nest 100 deep"],
  ["roots", `min ${"√".repeat(101)}1x`, "nest 100 deep"],
  ["names", `min ${"x".repeat(65)}`, "64 characters"],
  ["variables", `min ${sumOf(3001)}`, "limit of 3,000"],
  ["rows", `min x${";2x<1".repeat(10_001)}`, "limit of 10,000"],
  ["terms", `min (${sumOf(1500)})^2`, "limit of 2,000,000 terms"],
  ["terms by name", `min z = ${sumOf(1000)}${";z<1".repeat(2000)}`, "limit of 2,000,000 terms"],
  ["lists", `min x1${";x1,…,x3000>0".repeat(40)}`, "lists too many"],
])("the limit on %s is stated", (_, text, message) => {
  expect(errorOf(text).message).toContain(message);
});
