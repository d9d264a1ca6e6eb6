import { evaluate } from "../../src/cells";
import { SheetNotRead } from "../../src/formula/book-cells";
import { confirmSolution, solveModel } from "../../src/sheet-model";
import { solve } from "../../src/solver";
import { a1 } from "../../src/workbook/address";
import { bookOf, modelOf, solved } from "./books";

const near = (values, digits = 9) => values.map((value) => expect.closeTo(value, digits));

/** Hillier and Lieberman's product mix. */
const MIX = {
  A1: [
    [null, "Doors", "Windows"],
    ["Made", 0, 0],
    ["Profit", 3, 5, "=SUMPRODUCT(B$2:C$2,B3:C3)"],
    ["Plant 1", 1, 0, "=SUMPRODUCT(B$2:C$2,B4:C4)", 4],
    ["Plant 2", 0, 2, "=SUMPRODUCT(B$2:C$2,B5:C5)", 12],
    ["Plant 3", 3, 2, "=SUMPRODUCT(B$2:C$2,B6:C6)", 18],
  ],
};
const MIX_MODEL = ["max D3", "B2:C2", "D4:D6 <= E4:E6"];

const MEANS = [0.06, 0.1, 0.14];
const COV = [
  [0.01, 0.002, 0.001],
  [0.002, 0.04, 0.012],
  [0.001, 0.012, 0.09],
];
const FUNDS = {
  A1: [[0, 0, 0], MEANS, ...COV],
  E1: [
    ["=SUM(A1:C1)"],
    ["=SUMPRODUCT(A1:C1,A2:C2)"],
    ["{=MMULT(MMULT(A1:C1,A3:C5),TRANSPOSE(A1:C1))}"],
    ["=SQRT(E3)"],
    ["=(E2-0.03)/E4"],
  ],
};
const weights = (...rest) =>
  evaluate("WEIGHTS", [[MEANS], COV, ...rest])
    .flat()
    .filter(Number.isFinite);

describe("a linear model", () => {
  test("is solved, in the sheet's own labels", () => {
    const { status, objective, variables, program, sensitivity } = solved(MIX, ...MIX_MODEL);
    expect([status, objective]).toEqual(["optimal", 36]);
    expect(variables.map(({ label, value }) => [label, value])).toEqual([
      ["Doors", 2],
      ["Windows", 6],
    ]);
    const { problem, sense } = program();
    expect(solve(problem, { sense })).toMatchObject({ x: [2, 6], objective: 36 });
    expect(sensitivity().map(({ label, binding, shadowPrice, range }) => [label, binding, shadowPrice, range])).toEqual(
      [
        ["Plant 1", false, 0, { from: 2, to: Infinity }],
        ["Plant 2", true, 1.5, { from: 6, to: 18 }],
        ["Plant 3", true, 1, { from: 12, to: 24 }],
        ["Doors", false, 0, { from: -Infinity, to: 2 }],
        ["Windows", false, 0, { from: -Infinity, to: 6 }],
      ],
    );
  });

  test("names the constraints in conflict, and the cells that run away", () => {
    expect(solved(MIX, ...MIX_MODEL, "B2 >= 5")).toMatchObject({
      status: "infeasible",
      note: expect.stringContaining("Plant 1 (D4 <= E4) and the lower bound of Doors"),
      variables: [],
    });
    expect(solved(MIX, "max D3", "B2:C2", "D4 <= E4")).toMatchObject({
      status: "unbounded",
      note: expect.stringContaining("Windows rises"),
    });
  });

  test("is non-negative only where a cell has no lower bound of its own", () => {
    const cells = { A1: [[0, 0, 0, "=SUM(A1:C1)", -2]] };
    expect(solved(cells, "min D1", "A1:C1", "A1 >= -5", "E1 <= B1").x).toEqual([-5, -2, 0]);
    expect(solved(cells, "min D1", "A1:C1", "free").status).toBe("unbounded");
  });

  test("may seek a value, have no objective, and have changing cells on both sides", () => {
    expect(solved(MIX, "value=30 D3", "B2:C2", "C2 = 3*B2/5")).toMatchObject({ x: near([5, 3]), objective: 30 });
    expect(solved(MIX, "", "B2,C2,B2", "D5 = 8", "D6 = 50%*22")).toMatchObject({ x: [1, 4], objective: null });
  });

  test.each([5, 14])("whose optima tie ends at a corner, so that %i workers each get one whole job", (n) => {
    const range = (row, column, rows, columns) => a1({ row, column, rows, columns });
    const list = (item) => Array.from({ length: n }, (_, k) => item(k));
    const [jobs, byRow, byColumn] = [range(0, 0, n, n), range(0, n, n, 1), range(n, 0, 1, n)];
    const cells = {
      [byRow]: list((i) => [`=SUM(${range(i, 0, 1, n)})`]),
      [byColumn]: [list((j) => `=SUM(${range(0, j, n, 1)})`), ...list((i) => list((j) => 1 + ((i * j + j) % 3)))],
      Z1: `=SUMPRODUCT(${jobs},${range(n + 1, 0, n, n)})`,
    };
    const { x, objective, program } = solved(cells, "min Z1", jobs, `${byRow} = 1`, `${byColumn} <= 1`);
    expect([[...new Set(x)].sort(), objective]).toEqual([
      [0, 1],
      expect.closeTo(solve(program().problem).objective, 9),
    ]);
  });

  test("takes a constant cell's stored value, whatever its formula", () => {
    expect(solved({ ...MIX, E6: ['=WEBSERVICE("hours")', 24] }, ...MIX_MODEL).objective).toBe(42);
  });

  test("says so where the stored values are not what the formulas give", () => {
    const { objective, notes } = solved({ ...MIX, B2: 1, D3: ["=3*B2+5*C2", 7] }, ...MIX_MODEL);
    expect([objective, notes[1]]).toEqual([36, expect.stringMatching(/^D3 does not hold what its formula gives/)]);
  });

  test("is solved over a formula in a changing cell, with a note", () => {
    const { objective, notes, formulaCells } = solved({ ...MIX, C2: "=1-B2" }, ...MIX_MODEL);
    expect([objective, formulaCells]).toEqual([36, [{ sheet: "Plan", row: 1, column: 2 }]]);
    expect(notes[1]).toMatch(/C2 holds a formula/);
  });
});

describe("a quadratic objective", () => {
  test("need be convex only along the equalities", () => {
    expect(solved({ C1: "=A1*B1", D1: "=A1+B1" }, "max C1", "A1:B1", "D1 = 10")).toMatchObject({
      x: [5, 5],
      objective: 25,
    });
  });

  test("that is a sum of squares is fitted from its factors", () => {
    // A line through points near x = 1e8, where the normal equations have no digits left.
    const rows = [0, 1, 2, 3].map((t) => [1e8 + t, 3 + 2 * t + [1, -1, -1, 1][t], `=$E$1+$F$1*A${t + 1}`]);
    for (const G1 of [
      "=SUMXMY2(B1:B4,C1:C4)",
      "=SUMPRODUCT(B1:B4-C1:C4,B1:B4-C1:C4)",
      "{=4*AVERAGE((B1:B4-C1:C4)^2)}",
    ]) {
      const { objective, x } = solved({ A1: rows, G1 }, "min G1", "E1:F1", "free");
      expect([objective, x[1]]).toEqual(near([4, 2], 6));
    }
  });

  test("may be under a root, and its prices are then the root's", () => {
    const at = (target) => solved(FUNDS, "min E4", "A1:C1", "E1 = 1", `E2 >= ${target}`);
    expect(at(0.1).x).toEqual(near(weights("return", 0.1)));
    expect(at(0.1).sensitivity()[1].shadowPrice).toBeCloseTo((at(0.10001).objective - at(0.09999).objective) / 2e-5, 5);
  });

  test("may be a spread of cells that depend on the weights", () => {
    const rows = [
      [0.1, -0.1],
      [-0.1, 0.3],
      [0.3, -0.5],
    ].map((row, t) => [...row, `=SUMPRODUCT(A${t + 2}:B${t + 2},A1:B1)`]);
    const { x, objective } = solved(
      { A2: rows, D1: "=STDEV.S(C2:C4)*SQRT(12)", E1: "=A1+B1" },
      "min D1",
      "A1:B1",
      "E1 = 1",
    );
    expect([...x, objective]).toEqual([...near([2 / 3, 1 / 3]), expect.closeTo(0, 7)]);
  });

  test("can be sought at a value", () => {
    const cells = { C1: "=(A1-2)^2+(A1+B1-5)^2" };
    expect(solved(cells, "value=0 C1", "A1:B1").x).toEqual([2, 3]);
    expect(solved(cells, "value=-1 C1", "A1:B1").status).toBe("infeasible");
    expect(solved(cells, "value=1 C1", "A1:B1").objective).toBeCloseTo(1, 9);
    expect(solved(cells, "value=99 C1", "A1:B1", "A1:B1 <= 5").status).toBe("unsupported");
  });
});

describe("a ratio", () => {
  test.each([
    ["max", "=(E2-0.03)/E4"],
    ["max", "=IFERROR(12*(E2-0.03)/SQRT(12*E3),0)+1"],
    ["max", "=(E2-0.03)*E3^-0.5"],
    ["max", "=(E2-0.03)/SQRT(E4*SQRT(E3))"],
    ["min", "=-(E2-0.03)/POWER(E4^2,1/2)"],
  ])("%s %s is the portfolio of the best Sharpe ratio", (goal, E6) => {
    const { x } = solved({ ...FUNDS, E6 }, `${goal} E6`, "A1:C1", "E1 = 1", "A1:C1 <= 0.45");
    expect(x).toEqual(near(weights("sharpe", 0.03, 0, 0.45)));
    expect(x[0]).toBe(0.45);
  });

  test("has the ratio's own prices", () => {
    const at = (cap) => solved(FUNDS, "max E5", "A1:C1", "E1 = 1", `A1 <= ${cap}`);
    expect(at(0.3).sensitivity()[1].shadowPrice).toBeCloseTo((at(0.3001).objective - at(0.2999).objective) / 2e-4, 6);
  });

  test.each([
    ["=E5", "E4 <= 0.095", 0.095, []],
    ["=(E2-0.03)/SQRT(12*E3)", "E3 <= 0.009025", 0.095, []],
    ["=E5", "E4 = 0.15", 0.15, []],
    ["=(E2-0.09)/E4", "E4 <= 0.15", 0.15, ["free"]],
  ])("%s under %s has the most return for that risk", (E6, cap, risk, more) => {
    const { x } = solved({ ...FUNDS, E6 }, "max E6", "A1:C1", "E1 = 1", cap, ...more);
    expect(x).toEqual(near(weights("risk", risk), 8));
  });

  test("passes over a loose cap, and prices one that binds", () => {
    const at = (budget, cap) => solved(FUNDS, "max E5", "A1:C1", `E1 = ${budget}`, `E4 <= ${cap}`);
    expect(at(1, 0.2).x).toEqual(near(weights("sharpe", 0.03)));
    const slopes = [
      at(1.00001, 0.1).objective - at(0.99999, 0.1).objective,
      at(1, 0.10001).objective - at(1, 0.09999).objective,
    ];
    const [budget, cap] = at(1, 0.1).sensitivity();
    expect([budget.shadowPrice, cap.shadowPrice]).toEqual(
      near(
        slopes.map((slope) => slope / 2e-5),
        4,
      ),
    );
  });

  test("that ties along a ray gets one point of it", () => {
    const cells = { ...FUNDS, E6: "=E2/E4" };
    expect(solved(cells, "max E6", "A1:C1", "E1 >= 1").objective).toBeCloseTo(
      solved(cells, "max E6", "A1:C1", "E1 = 1").objective,
      10,
    );
  });

  test.each([
    ["=(E2-0.09)/E4", ["free"], "unbounded", /E6 has no best value: ever larger/],
    ["=(E2-0.2)/E4", [], "unsupported", /E6 is a ratio whose top cannot be made positive/],
    ["=(E2-0.03)/SQRT(B1^2+C1^2)", [], "unbounded", /no risk at all/],
    ["=E2/SQRT(E3-0.02)", [], "unsupported", /can be negative/],
    ["=E2/SQRT(1-E3)", [], "unsupported", /is not convex, so no maximum can be proved/],
    ["=E2/E4", ["E2 >= 1"], "infeasible", /cannot all hold/],
    ["=E2/E4", ["E4 <= 0.05"], "infeasible", /out of reach/],
    ["=E2/E4", ["E4 = 0.5"], "unsupported", /must equal 0.5/],
    ["=E2/E4", ["SUMSQ(A1:C1) <= 0.34"], "unsupported", /one on its own risk/],
  ])("%s with %j is %s", (E6, more, status, note) => {
    expect(solved({ ...FUNDS, E6 }, "max E6", "A1:C1", "E1 = 1", ...more)).toMatchObject({
      status,
      note: expect.stringMatching(note),
    });
  });
});

describe("a cap on risk", () => {
  test.each(["E4 <= 0.15", "E3 <= 0.0225", "E4 = 15%", "F1 >= 2*E4"])(
    "%s gives the most return for that risk",
    (cap) => {
      const { x } = solved({ ...FUNDS, F1: 0.3 }, "max E2", "A1:C1", "E1 = 1", cap);
      expect(x).toEqual(near(weights("risk", 0.15), 8));
    },
  );

  test("has a price, as the other constraints do", () => {
    const at = (budget, cap) => solved(FUNDS, "max E2", "A1:C1", `E1 = ${budget}`, `E4 <= ${cap}`);
    const slopes = [
      at(1.0001, 0.15).objective - at(0.9999, 0.15).objective,
      at(1, 0.1501).objective - at(1, 0.1499).objective,
    ];
    const [budget, cap] = at(1, 0.15).sensitivity();
    expect([budget.shadowPrice, cap.shadowPrice]).toEqual(
      near(
        slopes.map((slope) => slope / 2e-4),
        6,
      ),
    );
  });

  test("may be a changing cell, if that has bounds", () => {
    const model = [{ C1: "=(A1-1)^2", D1: "=A1+B1" }, "min D1", "A1:B1", "C1 <= B1"];
    expect(solved(...model).note).toMatch(/^C1 is not linear, and the slack in C1 <= B1 can change without limit/);
    expect(solved(...model, "B1 <= 9").objective).toBeCloseTo(0.75, 9);
  });

  test("may be loose, decide a tie, or be all that bounds the objective", () => {
    expect(solved(FUNDS, "max E2", "A1:C1", "E1 = 1", "E4 <= 0.5").x).toEqual([0, 0, 1]);
    expect(solved({ ...FUNDS, F1: "=B1+C1" }, "max F1", "A1:C1", "E1 = 1", "E4 <= 0.19").objective).toBeCloseTo(1, 10);
    expect(solved({ C1: "=3*A1+4*B1", D1: "=SUMSQ(A1:B1)" }, "max C1", "A1:B1", "D1 <= 25").x).toEqual(near([3, 4]));
  });

  test.each([
    [["E4 <= 0.05"], "infeasible", /E4 <= 0.05 is out of reach: the nearest that the others allow is 0.09/],
    [["E4 >= 0.1", "E3 >= 0", "E4 <= 0.15"], "optimal", /The cap binds/],
    [["E4 >= 0.2", "C1 <= 0.3"], "unsupported", /^E4 makes the constraint E4 >= 0.2 one that is not convex/],
    [["E3 >= 0.04", "C1 <= 0.3"], "unsupported", /^E3 makes the constraint/],
    [["E4 = 0.5"], "unsupported", /^E4 is not linear, and must equal 0.5/],
    [["E4 <= 0.2", "E3 <= 0.03"], "unsupported", /Only one cap/],
  ])("%j is %s", (caps, status, note) => {
    expect(solved(FUNDS, "max E2", "A1:C1", "E1 = 1", ...caps)).toMatchObject({
      status,
      note: expect.stringMatching(note),
    });
  });
});

describe("ABS, MAX and MIN", () => {
  const DATA = { A2: [[1], [2], [10]] };

  test.each([
    ["min", "=SUMPRODUCT(ABS(A2:A4-A1))", 2, 9],
    ["min", "{=MAX(ABS(A2:A4-A1))}", 5.5, 4.5],
    ["max", "=MIN(2*A1,12-A1,MIN(9,A1+5))", 4, 8],
    ["min", "=MAX(0,A4-A1)^2+MIN(0,A3-A1)^2", 6, 32],
  ])("%s %s is solved", (goal, B1, x, objective) => {
    expect(solved({ ...DATA, B1 }, `${goal} B1`, "A1")).toMatchObject({
      x: near([x]),
      objective: expect.closeTo(objective, 9),
    });
  });

  test("may cap a gross position, beside a ratio too", () => {
    const cells = { ...FUNDS, F1: "=SUMPRODUCT(ABS(A1:C1))", F2: "=(E2-0.07)/E4" };
    expect(solved(cells, "max E2", "A1:C1", "E1 = 1", "F1 <= 1.6", "free").x).toEqual(near([-0.3, 0, 1.3]));
    expect(solved(cells, "max F2", "A1:C1", "E1 = 1", "F1 <= 1.6", "free").x[0]).toBeCloseTo(-0.3, 9);
  });

  test.each([
    ["max C1", "=ABS(A1-2)", []],
    ["min C1", "=MIN(A1,3)", []],
    ["min C1", "=(ABS(A1)-1)^2", []],
    ["min C1", "=MAX(A1,2*A1-9)^2", []],
    ["min A1", "=MAX(A1,1)", ["C1 >= 2"]],
  ])("%s of %s with %j is not convex", (aim, B1, constraints) => {
    const { status, note } = solved({ B1, C1: "=B1+1" }, aim, "A1", "A1 <= 5", ...constraints);
    expect([status, note]).toEqual(["unsupported", expect.stringMatching(/^B1 uses (ABS|MAX|MIN) in a way/)]);
  });
});

describe("whole numbers", () => {
  const KNAPSACK = {
    A2: [
      [10, 13, 7, 8],
      [4, 6, 3, 5],
    ],
    E2: [["=SUMPRODUCT(A1:D1,A2:D2)"], ["=SUMPRODUCT(A1:D1,A3:D3)"]],
  };

  test("int and bin are met exactly", () => {
    expect(solved(KNAPSACK, "max E2", "A1:D1", "E3 <= 11", "A1:D1 bin", "A1 <= 5", "free")).toMatchObject({
      x: [1, 1, 0, 0],
      objective: 23,
    });
    expect(solved(KNAPSACK, "max E2", "A1:D1", "E3 <= 11", "A1:D1 int")).toMatchObject({
      x: [2, 0, 1, 0],
      objective: 27,
    });
    expect(solved(KNAPSACK, "max E2", "A1:D1", "E3 = 2", "A1:D1 int").status).toBe("infeasible");
  });

  test.each(["=(A1+B1-3.3)^2+(A1-B1-0.8)^2", "=SQRT((A1+B1-3.3)^2+(A1-B1-0.8)^2)", "=ABS(A1+B1-3.3)+ABS(A1-B1-0.8)"])(
    "go with %s",
    (C1) => {
      expect(solved({ C1 }, "min C1", "A1:B1", "A1:B1 int")).toMatchObject({ status: "optimal", x: [2, 1] });
    },
  );

  test("have prices with the choices fixed", () => {
    const { x, sensitivity } = solved(MIX, "max D3", "B2:C2", "D6 <= 17", "D5 <= 11", "C2 int");
    expect([x, sensitivity()[0].shadowPrice]).toEqual([near([7 / 3, 5]), expect.closeTo(1, 12)]);
  });

  test("a search that runs out of time gives its best point and its gap, as it did along the way", () => {
    // Even weights cannot fill an odd room, which no bound shows.
    const weights = Array.from({ length: 60 }, (_, j) => [0, 2 * (1000 + ((j * j * 37) % 991)), (j % 7) / 1e3]);
    const book = bookOf({ A1: weights, D1: "=SUMPRODUCT(A1:A60,B1:B60)", E1: "=D1+SUMPRODUCT(A1:A60,C1:C60)/7" });
    let now = 0;
    const clock = jest.spyOn(performance, "now").mockImplementation(() => (now += 1));
    const reports = [];
    const onProgress = ({ search }) => search?.best && reports.push(search);
    const result = solveModel(book, modelOf("max E1", "A1:A60", "D1 <= 80001", "A1:A60 bin"), {
      seconds: 2,
      onProgress,
    });
    clock.mockRestore();
    expect([result.status, result.variables.length, result.notes[0]]).toEqual([
      "not converged",
      60,
      expect.stringMatching(/a gap of/),
    ]);
    const { best, bound } = structuredClone(reports.at(-1));
    expect(best.objective).toBeLessThanOrEqual(result.objective);
    expect(bound).toBeGreaterThan(result.objective);
  });

  test.each([
    ["max E5", ["A1 bin"], /^A1 is marked bin, and whole numbers cannot be solved with a ratio/],
    ["max E2", ["A1 int", "E4 <= 0.2"], /^A1 is marked int/],
    ["max E2", ["A1:C1 dif"], /all different/],
  ])("%s with %j is unsupported", (aim, more, note) => {
    expect(solved(FUNDS, aim, "A1:C1", "E1 = 1", ...more)).toMatchObject({
      status: "unsupported",
      note: expect.stringMatching(note),
    });
  });
});

test("a model beyond the dense limits is solved, with its prices", () => {
  const cells = {
    B1: Array.from({ length: 4000 }, (_, t) => [t % 2]),
    C1: "=SUMXMY2(A1:A4000,B1:B4000)",
    D1: "=SUM(A1:A4000)",
  };
  const { status, objective, program, sensitivity } = solved(cells, "min C1", "A1:A4000", "D1 >= 2400", "free");
  expect([status, objective, program]).toEqual(["optimal", expect.closeTo(40, 8), undefined]);
  expect(sensitivity()[0].shadowPrice).toBeCloseTo(0.2, 9);
});

describe("a model that cannot be solved names its first cause", () => {
  test.each([
    ["=EXP(A1)", "unsupported", "B1 uses EXP on a value that depends on the changing cells."],
    ["=A1*A1*A2", "unsupported", "B1 multiplies the changing cells to a degree above two."],
    ["=1/A1", "unsupported", "B1 divides by a value that depends on the changing cells."],
    ["=IFERROR(2^A1,0)", "unsupported", "B1 has an exponent that depends on the changing cells."],
    ["=IF(A1>1,2,A1)", "unsupported", "B1 tests a value that depends on the changing cells."],
    ["=A1*A2", "unsupported", "B1 multiplies changing cells so that the quadratic in the objective, C1, is not convex"],
    ["=A1+SQRT(A1^2+A2^2)", "unsupported", "B1 takes a square root."],
    ["=SQRT(A1^2-4)^2", "unsupported", "B1 takes the root of a value that can be negative"],
    ["=SQRT(A1^2-A2)", "unsupported", "B1 takes the root of a value that can be negative"],
    ["=A1*BESSELJ(1,2)", "unsupported", "B1 uses BESSELJ, which HDQP has no rule for."],
    ["=A1*'[Rates.xlsx]May'!A1", "unsupported", "B1 refers to another workbook."],
    ['=A1*"1,5"', "unsupported", 'B1 does arithmetic on the text "1,5".'],
    ["=A1+C1", "invalid", "C1 is part of a circular reference."],
    ["=A1+#REF!", "invalid", "B1 is #REF!, and the objective depends on it."],
    ["=A1+'Old plan'!#REF!+#REF!$B$2", "invalid", "B1 is #REF!"],
    ["=A1*Missing", "invalid", "B1 is #NAME?"],
    ["=A1+", "invalid", "B1 has a formula that cannot be read."],
    ["=A1-A1+7", "invalid", "C1 is the objective, but does not depend on the changing cells."],
  ])("%s is %s", (B1, status, note) => {
    const result = solved({ B1, C1: "=2*B1" }, "min C1", "A1:A2");
    expect([result.status, result.note.slice(0, note.length), result.variables]).toEqual([status, note, []]);
    expect(result.culprit).toEqual({ sheet: "Plan", row: 0, column: note.startsWith("B1") ? 1 : 2 });
  });

  test.each([
    [["max D3", "#REF!"], "The list of changing cells is #REF!"],
    [["max Plan!#REF!", "B2:C2"], "The objective is #REF!"],
    [["max D3", ""], "The model has no changing cells."],
    [["max D3:D4", "B2:C2"], "The objective must be one cell"],
    [["max D3", "B2:C2", "D4:D6 <= E4:E5"], "There are 3 cells on its left and 2 on its right in constraint 1."],
    [["max D3", "B2:C2", "D4 <= A4"], 'A4 holds the text "Plant 1" where constraint 1 needs a number.'],
    [["max D3", "B2:C2", "D4 int"], "D4 is marked int, but is not a changing cell."],
    [["max D3", "A:XFD"], "There are 17,179,869,184 cells"],
  ])("%j is invalid", (model, note) => {
    expect(solved(MIX, ...model)).toMatchObject({ status: "invalid", note: expect.stringContaining(note) });
  });

  test("a link to another workbook is no constant if it depends on the changing cells", () => {
    const book = bookOf({ B1: ["=A1*[1]Rates!A1", 3], C1: "=A1+B1" });
    const cell = book.sheets[0].cells[0][1];
    [cell.lostFormula, cell.formula] = [cell.formula, undefined];
    expect(solved(book, "min C1", "A1").note).toBe("B1 refers to another workbook.");
  });
});

test("a stored value is not trusted once a cell that it uses would change", () => {
  const cells = { B1: ["=COUNT(A1:A2)", 0], B2: ["=B1+1", 1], C1: "=A1*B2" };
  expect(solved(cells, "max C1", "A1:A2", "A1 <= 1").objective).toBe(3);
});

test("a formula that Google Sheets exported as text is a constant only if its cells are", () => {
  const exported = (cell) => ({ B1: [`=IFERROR(__xludf.DUMMYFUNCTION("MULTIPLY("&"${cell},2)"),4)`, 4], C1: "=A1+B1" });
  expect(solved(exported("A2"), "min C1", "A1").objective).toBe(4);
  expect(solved(exported("A1"), "min C1", "A1").note).toMatch(/^B1 uses a function of Google Sheets/);
});

test("whole columns end with the data, above the cells that Solver's add-in for the web leaves", () => {
  const cells = { A1: [[1, 0]], AF1: "=SUM(A:AE)", XFD1048555: "=solver_tol" };
  expect(solved({ ...cells, AH1: "=SUM(A:AG)" }, "max AH1", "B1", "B1 <= 2").objective).toBe(6);
});

test("a chain of 10,000 cells is followed", () => {
  const chain = Array.from({ length: 10_000 }, (_, row) => [row === 0 ? "=B1" : `=A${row}+(B1-${row % 2})^2`]);
  expect(solved({ A1: chain }, "min A10000", "B1").x).toEqual(near([4999.5 / 9999]));
});

test("a range that holds its own formula is no circle unless that cell is read", () => {
  const column = [["=B1"], ...Array.from({ length: 5 }, () => ["=2*INDEX(A:A,ROW()-1)"])];
  expect(solved({ A1: column, C1: "=A2+A6" }, "max C1", "B1", "B1 <= 1").objective).toBe(34);
});

test("a sheet is asked for only when it is needed", () => {
  const book = bookOf({ ...MIX, E6: "=Hours!A1" }, { sheets: { Hours: {}, Other: {} } });
  book.sheets[1].cells = book.sheets[2].cells = null;
  expect(() => solved(book, ...MIX_MODEL)).toThrow(new SheetNotRead("Hours"));
  book.sheets[1].cells = [[{ value: 24 }]];
  expect(solved(book, ...MIX_MODEL).objective).toBe(42);
});

test("the sheet's own values confirm an answer, or say where it fails", () => {
  const model = modelOf(...MIX_MODEL);
  const result = solveModel(bookOf(MIX), model);
  const confirm = (changes) => confirmSolution(bookOf({ ...MIX, B2: 2, C2: 6, ...changes }), model, result);
  expect(confirm({})).toBeNull();
  expect(confirm({ C2: 5 })).toBe("C2 does not hold the 6 that was written to it.");
  expect(confirm({ D3: ["=0", 36.001] })).toBe("The sheet calculates D3 as 36.001, where 36 was expected.");
  expect(confirm({ D6: ["=0", 18.01] })).toBe("As the sheet calculates it, D6 <= E6 does not hold: 18.01 against 18.");
  expect(confirm({ D5: "=1/0" })).toMatch(/D5 is #DIV\/0!/);
});
