import fc from "fast-check";
import { solveModel } from "../../src/sheet-model";
import { a1 } from "../../src/workbook/address";
import { bookOf, modelOf, solved } from "./books";

const small = fc.integer({ min: -9, max: 9 });
const list = (item, length) => fc.array(item, { minLength: length, maxLength: length });

const problems = fc.tuple(fc.integer({ min: 2, max: 5 }), fc.integer({ min: 1, max: 4 })).chain(([n, m]) =>
  fc.record({
    factor: list(list(small, n), n),
    c: list(small, n),
    constant: small,
    A: list(
      list(small, n).filter((row) => row.filter(Boolean).length > 1),
      m,
    ),
    b: list(small, m),
    relations: list(fc.constantFrom("<=", ">=", "="), m),
    upper: list(fc.integer({ min: 1, max: 9 }), n),
    styles: list(fc.nat(), m + 2),
  }),
);

/** Lays a problem out as people do, each sum in one of several ways. The variables are row 1. */
function layOut({ factor, c, constant, A, b, relations, upper, styles }, Q) {
  const n = c.length;
  const cell = (row, column) => a1({ row, column });
  const range = (row, rows = 1) => a1({ row, column: 0, rows, columns: n });
  const [x, each] = [range(0), (term) => c.map((_, j) => term(j))];
  const [costs, limits, hessian, factors, rows] = [1, 2, 3, 3 + n, 3 + 2 * n];
  const linear = (row, values, style) =>
    [
      () => `SUMPRODUCT(${x},${range(row)})`,
      () => `SUM(${x}*${range(row)})`,
      () => `MMULT(x,TRANSPOSE(${range(row)}))`,
      () => each((j) => `${values[j]}*${cell(0, j)}`).join("+"),
      () => `SUM(${each((j) => `INDEX(x,${j + 1})*OFFSET($A$1,${row},${j})`)})`,
      () => `-(${each((j) => `IF(${cell(row, j)}=0,0,-${cell(0, j)}*${cell(row, j)}*200%/2)`).join("+")})`,
    ][style % 6]();
  const quadratic = [
    `SUMPRODUCT(MMULT(x,${range(hessian, n)}),x)/2`,
    `0.5*SUM(TRANSPOSE(x)*x*${range(hessian, n)})`,
    `(SUMSQ(MMULT(${range(factors, n)},TRANSPOSE(x)))+SUMSQ(x))/2`,
    each((i) => each((j) => `${Q[i][j] / 2}*${cell(0, i)}*${cell(0, j)}`).join("+")).join("+"),
  ][styles[0] % 4];
  const cells = {
    A2: [c, upper, ...Q, ...factor, ...A],
    H1: `{=${quadratic}+${linear(costs, c, styles[1])}+${constant}}`,
    H2: A.map((row, i) => [`{=${linear(rows + i, row, styles[i + 2])}+${i}}`, b[i] + i]),
  };
  const constraints = relations.map((relation, i) => `H${i + 2} ${relation} I${i + 2}`);
  return [
    bookOf(cells, { names: { x: `=Plan!${a1({ row: 0, column: 0, rows: 1, columns: n }, { absolute: true })}` } }),
    "min H1",
    "x",
    `x <= ${range(limits)}`,
    ...constraints,
  ];
}

test("a problem written as cell formulas is read back as the same problem", () => {
  const property = fc.property(problems, (given) => {
    const { factor, c, constant, A, b, relations, upper } = given;
    const Q = c.map((_, i) => c.map((_, j) => factor.reduce((sum, row) => sum + row[i] * row[j], Number(i === j))));
    const { problem } = solved(...layOut(given, Q)).program();
    expect(problem).toMatchObject({ Q, c, constant, A, b, relations, upper, lower: c.map(() => 0) });
  });
  fc.assert(property, { seed: 9, numRuns: 80 });
});

const ATOMS = [
  "A1",
  "A2",
  "A1:A2",
  "B1:B3",
  "A:A",
  "1:1",
  "D1",
  "x",
  "Loop",
  "Nowhere!A1",
  "#REF!",
  "{1,2;3,4}",
  '"a*"',
  '">0"',
  "0",
  "1",
  "2",
  "-1",
  "0.5",
  "1E308",
  "TRUE",
  "",
];
const NAMES = (
  "SUM SUMPRODUCT MMULT TRANSPOSE SQRT ABS MAX MIN IF IFS IFERROR INDEX MATCH VLOOKUP XLOOKUP LOOKUP OFFSET INDIRECT SUMIF " +
  "SUMIFS COUNTIF STDEV VAR.P SLOPE NPV XNPV PMT CHOOSE SWITCH ROW ROWS N AND LARGE ROUND LN MID FILTER VSTACK MINVERSE " +
  "SUBTOTAL PERCENTILE CORREL FACT COMBIN T.INV LET LAMBDA NOPE"
).split(" ");
const { formula } = fc.letrec((tie) => ({
  formula: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(...ATOMS),
    fc.tuple(tie("formula"), fc.constantFrom(..."+-*/^&=<: ,"), tie("formula")).map((parts) => `(${parts.join("")})`),
    fc
      .tuple(fc.constantFrom(...NAMES), fc.array(tie("formula"), { maxLength: 4 }))
      .map(([name, args]) => `${name}(${args})`),
    fc
      .tuple(fc.constantFrom("-", "@", ""), tie("formula"), fc.constantFrom("%", "#", ""))
      .map((parts) => parts.join("")),
  ),
}));
const scrambled = fc
  .array(fc.constantFrom(...ATOMS, ...NAMES, ..."()(){}[]'\"!,;:+*^#@$ "), { maxLength: 12 })
  .map((parts) => parts.join(""));

test("any formula ends in an answer or a clear message", () => {
  const property = fc.property(
    fc.oneof(formula, formula, scrambled),
    fc.boolean(),
    fc.nat(2),
    (text, isArray, place) => {
      const cells = {
        B1: [[1], ["a"], [3]],
        C1: place === 0 ? (isArray ? `{=${text}}` : `=${text}`) : "=A1",
        D1: "=C1+A2",
      };
      const book = bookOf(cells, { names: { x: "=Plan!$A$1:$A$2", Loop: "=Loop+1" } });
      const { status, notes, objective } = solveModel(
        book,
        modelOf("min D1", place === 1 ? text : "x", `x <= ${place === 2 ? text : 3}`),
      );
      expect(notes[0]).toMatch(/^\S.*\.$/s);
      expect(notes[0]).not.toMatch(/undefined|NaN|\[object/);
      expect(Number.isFinite(objective)).toBe(status === "optimal");
    },
  );
  fc.assert(property, { seed: Number(process.env.HDQP_SEED ?? 9), numRuns: 1000 });
});

test.each([
  [`=${"A1+".repeat(11_000)}1`, "has a formula of more than 32,767 characters"],
  [`=${"(".repeat(300)}A1${")".repeat(300)}`, "is nested more than 256 levels deep"],
  [`=${"-".repeat(1000)}A1`, "is nested more than 256 levels deep"],
  ["=(A1+A2)^99999", "to the power 99999"],
  ["=A1*SUM(SEQUENCE(1E6,1E4))", "an array that is too large"],
])("a formula past the limits is refused (%#)", (B1, note) => {
  expect(solved({ B1 }, "min B1", "A1:A2")).toMatchObject({
    status: "unsupported",
    note: expect.stringContaining(note),
  });
});

test("the longest sum that Excel allows is read", () => {
  expect(solved({ B1: `=${"A1+".repeat(2700)}1` }, "max B1", "A1", "A1 <= 2").objective).toBe(5401);
});
