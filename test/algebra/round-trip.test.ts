import { readAlgebra, solveAlgebra, writeAlgebra } from "../../src/algebra";
import { InputError } from "../../src/solver";
import { seededRandom } from "../support/random";

const NAMES = [
  ["x1", "x2", "x3", "x9", "x10", "x11"],
  ["a", "b", "w", "x", "y", "z"],
  ["beds", "chairs", "oak_desks", "stock_1", "tables", "λ"],
];

function randomProblem(random) {
  const names = random.pick(NAMES).slice(0, random.integer(1, 6));
  const number = () =>
    random.pick([
      0,
      0,
      1,
      -1,
      random.integer(-20, 20),
      random.normal(),
      random.normal() * 10 ** random.integer(-25, 25),
    ]);
  const numbers = () => names.map(number);
  const triangle = names.map(numbers);
  const rows = Array.from({ length: random.integer(0, 5) }, (_, i) =>
    random.chance(0.2) ? `Max no ${i}` : `row ${i + 1}`,
  );
  return {
    Q: triangle.map((row, i) => row.map((_, j) => triangle[Math.max(i, j)][Math.min(i, j)])),
    c: numbers(),
    constant: number(),
    A: rows.map(numbers),
    b: rows.map(number),
    relations: rows.map(() => random.pick(["<=", ">=", "="])),
    lower: names.map(() => random.pick([-Infinity, 0, number()])),
    upper: names.map(() => random.pick([Infinity, 1, number()])),
    names: { variables: names, rows: rows.some((name) => name.startsWith("Max")) ? rows : undefined },
  };
}

/** Other ways to type what the writer prints. */
const RESPELLINGS = [
  ["²", "^2"],
  ["·", "*"],
  ["−", "-"],
  ["≤", "<="],
  ["≥", ">="],
];

test("a random problem, printed and read back, is the same to the last bit", () => {
  for (let seed = 0; seed < 300; seed++) {
    const random = seededRandom(seed);
    const [problem, sense] = [randomProblem(random), random.pick(["min", "max"])];
    const printed = writeAlgebra(problem, sense).join(random.pick(["; ", "\n", ";\r\n"]));
    const text = RESPELLINGS.reduce(
      (typed, [from, to]) => (random.chance(0.5) ? typed.replaceAll(from, to) : typed),
      printed,
    );
    expect({ text, ...readAlgebra(text) }).toMatchObject({ text, problem, sense });
  }
});

test("a nested expression has the value that arithmetic gives it", () => {
  for (let seed = 0; seed < 300; seed++) {
    const random = seededRandom(seed);
    const point = [random.normal(), random.normal()];
    const draw = (degree, depth): [string, number] => {
      if (depth === 0) {
        const [j, number] = [random.integer(0, 1), random.integer(1, 9)];
        return degree > 0 ? ["xy"[j], point[j]] : [String(number), number];
      }
      const form = random.pick(["+", "-", "*", "/", "negative", ...(degree === 1 ? [] : ["square"])]);
      const share = form === "square" ? degree / 2 : form === "*" ? random.integer(0, degree) : degree;
      const [left, a] = draw(share, depth - 1);
      const [right, b] = draw(form === "*" ? degree - share : degree, depth - 1);
      if (form === "square") return [`-(${left})^2`, -(a ** 2)];
      if (form === "negative") return [`-[${left}]`, -a];
      if (form === "/") return [`(${left})/4`, a / 4];
      if (form === "*") return [`(${left})*(${right})`, a * b];
      return form === "+" ? [`${left} + ${right}`, a + b] : [`${left} - (${right})`, a - b];
    };
    const [text, value] = draw(2, 4);
    const { Q, c, constant } = readAlgebra(`min ${text}; x, y free`).problem;
    const read = point.reduce(
      (sum, x, i) => sum + x * (c[i] + (Q[i][0] * point[0] + Q[i][1] * point[1]) / 2),
      constant,
    );
    expect(Math.abs(read - value)).toBeLessThan(1e-9 * (1 + Math.abs(value)));
  }
});

const PIECES = (
  "min|max|s.t.|st|subject to|int|bin|free|all|and|in|are|sqrt|inf|x|y|xy|x1|x₂|X|e|cost|constructor|__proto__|" +
  "0|1|2|0.5|1e308|1e-320|1,000|½|%|²|⁻¹|^|*|/|+|-|−|(|)|[|]|{|}|<=|>=|=|≠|,|;|:|.|…|→|∈|√|#|$|'|\n| | |\ud83d|😀"
).split("|");
const SEEDS = [
  "min 2x^2 + y^2 - 2xy - 4x - 6y; x + y <= 8; -x + 2y <= 10; x, y >= 0",
  "max cost = 3x1 + 2x2\ns.t. Wood: 2(x1 + x2) <= 10, 0 <= x1, x2 <= 4\ncost >= 1 (2)",
  "min (x - 1)^2 + ½y²; x in [0, 1]; y free; x1, …, x3 >= 0",
];

test("fuzzed text ends in an answer or a message that names its place", () => {
  const endings = { answers: 0, messages: 0 };
  for (let seed = 0; seed < 4000; seed++) {
    const random = seededRandom(seed);
    let text = random.pick([...SEEDS, "min ", "min x^2; ", ""]);
    for (let edits = random.integer(1, text.length > 10 ? 3 : 8); edits > 0; edits--) {
      const at = text.length > 30 ? random.integer(0, text.length) : text.length;
      text =
        text.slice(0, at) +
        random.pick([...PIECES, ""]) +
        random.pick(["", " "]) +
        text.slice(at + random.integer(0, 2));
    }
    try {
      const { solution } = solveAlgebra(text);
      if (![...solution.x, solution.objective].every(Number.isFinite)) throw new Error("The answer is not finite.");
      endings.answers++;
    } catch (error) {
      const isClear = /^(Line \d+, character \d+ of ".*": .+[.?]$|The problem)/s.test(error.message);
      if (!(error instanceof InputError) || !isClear || /undefined|NaN|\[object/.test(error.message)) {
        throw new Error(`${JSON.stringify(text)} gave ${error.stack}`, { cause: error });
      }
      endings.messages++;
    }
  }
  expect(Math.min(endings.answers, endings.messages)).toBeGreaterThan(200);
});
