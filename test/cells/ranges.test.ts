import { findSquare, readNumber, readSymmetric, readTable, settleVariables } from "../../src/cells/ranges";
import { readProblem } from "../../src/cells/read-problem";
import {
  A,
  Q,
  b,
  block,
  column,
  labelled,
  pad,
  relations,
  titled,
  transpose,
  withHeader,
  withLabels,
} from "./examples";

const _ = null;
const NAMES = ["Stocks", "Bonds", "Gold"];
const read = (...args) => readProblem(args).problem;
const notes = (...args) => readProblem(args).notes.join(" ");
const refuses = (args, message) => expect(() => readProblem(args)).toThrow(message);
const rows = { A, b: [10000, 800], relations: ["<=", ">="] };
// prettier-ignore
const I2 = [[1, 0], [0, 1]];

describe("arguments", () => {
  test("skipped ones take their defaults, not 0", () => {
    for (const skipped of [null, undefined, "", [[null]], [[""]]]) {
      expect(read(I2, ...new Array(7).fill(skipped))).toMatchObject({
        c: [0, 0],
        A: [],
        lower: [-Infinity, -Infinity],
        upper: [Infinity, Infinity],
      });
    }
  });

  test("a vector is a row, a column, a flat list or one value for all", () => {
    for (const c of [[[4, 5, 6]], column([4, 5, 6]), [4, 5, 6], Float64Array.of(4, 5, 6)])
      expect(read(Q, c).c).toEqual([4, 5, 6]);
    expect(read(Q, 2, A, 7, "=")).toMatchObject({ c: [2, 2, 2], b: [7, 7], relations: ["=", "="] });
    expect(read(4, -2)).toMatchObject({ Q: [[4]], c: [-2] });
  });

  test("constraints come apart, as the card's block, or with relations beside b", () => {
    expect(read(Q, _, A, b, relations)).toMatchObject(rows);
    expect(read(Q, _, A, transpose(b), transpose(relations))).toMatchObject(rows);
    expect(read(Q, _, block)).toMatchObject(rows);
    expect(read(Q, _, block, _, relations)).toMatchObject(rows);
    expect(
      read(
        Q,
        _,
        A,
        block.map((row) => row.slice(3)),
      ),
    ).toMatchObject(rows);
    expect(read(Q, _, A, [["<=", 5]])).toMatchObject({ b: [5, 5], relations: ["<=", "<="] });
    expect(read(Q, _, A, b).relations).toEqual([">=", ">="]);
  });

  test.each(Object.entries({ ">=": ["≥", "=>", ">", " > = "], "<=": ["≤", "=<", "<"], "=": ["==", "'=", "＝"] }))(
    "%s has other spellings",
    (relation, spellings) => {
      for (const each of spellings) {
        expect(read(Q, _, A, b, each).relations).toEqual([relation, relation]);
        expect(read(Q, _, [[1, 1, 1, each, 1]]).relations).toEqual([relation]);
      }
    },
  );

  test.each([_, "", "none", "None", "inf", "-inf", "∞", "−∞", Infinity])("%p is no bound", (none) => {
    expect(read(Q, _, _, _, _, [[1, none, 2]], column([none, 5, none]))).toMatchObject({
      lower: [1, -Infinity, 2],
      upper: [Infinity, 5, Infinity],
    });
    expect(read(I2, _, _, _, _, none).lower).toEqual([-Infinity, -Infinity]);
  });

  test("an upper bound of 0 gets a note", () => {
    expect(notes(labelled(NAMES, Q), _, _, _, _, _, [[1, 0, 1]])).toMatch(/upper bound is 0 for Bonds.*empty cell/);
    expect(notes(Q, _, _, _, _, 0, 1)).toBe("");
  });

  test("the input is left as it was", () => {
    const triangle = Object.freeze([Object.freeze([2, _]), Object.freeze([1, 2])]);
    expect(read(triangle).Q[0][1]).toBe(1);
  });
});

describe("names, titles and padding", () => {
  test.each(
    Object.entries({
      above: withHeader(NAMES, Q),
      beside: withLabels(NAMES, Q),
      "on the right": Q.map((row, index) => [...row, NAMES[index]]),
      "on both sides": labelled(NAMES, Q),
      "with a corner": labelled(NAMES, Q, "Covariance"),
      "under a title": titled("Hessian Matrix of Objective", pad(labelled(NAMES, Q), { top: 1 })),
      "among spacers": labelled(NAMES, Q).flatMap((row) => pad([[row[0], _, ...row.slice(1)]], { bottom: 1 })),
      "whose empty cells arrive as 0": titled("Risk", labelled(NAMES, Q, 0), 0),
      "as stock entities": labelled(
        NAMES.map((text) => ({ type: "LinkedEntity", text, basicValue: "#VALUE!" })),
        Q,
      ),
    }),
  )("Q's names %s", (_form, grid) => expect(read(grid)).toMatchObject({ Q, names: { variables: NAMES } }));

  test("a title and empty margins are dropped", () => {
    const dress = (grid) => pad(titled("A title", pad(grid, { top: 1 })), { top: 1, left: 2, bottom: 3, right: 1 }, "");
    expect(read(dress(Q), dress([[4, 5, 6]]), dress(A), dress(b), dress(relations))).toMatchObject({
      Q,
      c: [4, 5, 6],
      ...rows,
    });
    expect(read(Q, _, dress(block))).toMatchObject(rows);
    expect(readProblem([Q, _, dress(block)]).places.rows).toEqual([3, 4]);
  });

  test("the card's row of i numbers C(i)", () => {
    const numbered = withHeader([1, 2, 3], [[7, 8, 9]]);
    for (const c of [numbered, withLabels(["i", "C(i)"], numbered), titled("Linear Cost Coefficients", numbered)]) {
      expect(read(labelled(NAMES, Q), c).c).toEqual([7, 8, 9]);
      expect(read(Q, transpose(c)).c).toEqual([7, 8, 9]);
    }
    expect(
      read(
        Q,
        withLabels(
          ["i", "C(i)"],
          [
            [1, 2, 3],
            [_, _, _],
          ],
        ),
      ).c,
    ).toEqual([0, 0, 0]);
    expect(
      read(
        Q,
        withLabels(
          ["i", "C(i)"],
          [
            [1, 2, 3],
            [_, 5, _],
          ],
        ),
      ).c,
    ).toEqual([0, 5, 0]);
    expect(
      read(I2, [
        [1, 2],
        [5, 6],
      ]).c,
    ).toEqual([5, 6]);
    expect(read(labelled([1, 2, 3], Q), _, [[1, 2, 3, _, _], ...block])).toMatchObject({ Q, ...rows });
  });

  test("1, 2, 3 by itself is data", () => {
    expect(
      read(
        Q,
        pad([[1, 2, 3]], { bottom: 1 }),
        [
          [1, 2, 3],
          [1, 1, 1],
        ],
        1,
      ),
    ).toMatchObject({ c: [1, 2, 3], b: [1, 1] });
  });

  test.each([[[7203, 6758, 9984]], [["0700", "0005", "9988"]], [["AAPL", 7203, "3M"]], [[2021, 2022, 2023]]])(
    "%j are names",
    (names) => {
      const [first, second, third] = names;
      const problem = read(
        labelled(names, Q),
        withLabels([third, first, second], column([6, 4, 5])),
        withHeader([second, third, first, _, _], [[2, 3, 1, "=", 1]]),
        _,
        _,
        withHeader([third, second, first], [[0.3, 0.2, 0.1]]),
        withLabels(names, column([_, _, _])),
      );
      expect(problem).toMatchObject({
        Q,
        c: [4, 5, 6],
        A: [[1, 2, 3]],
        lower: [0.1, 0.2, 0.3],
        upper: [Infinity, Infinity, Infinity],
      });
      expect(problem.names.variables).toEqual(names.map(String));
    },
  );

  test("arguments are matched by name, in any order, case or Unicode form", () => {
    const names = ["Nestlé", "トヨタ", "=1+1"];
    const problem = read(
      labelled(names, Q),
      withLabels(["=1+1", " NESTLE\u0301 ", "トヨタ"], column([6, 4, 5])),
      [
        ["", "トヨタ", "=1+1", "Nestlé"],
        ["budget", 1, 1, 1],
        ["return", 0.07, 0.1, 0.09],
      ],
      [
        ["Row", "Relation", "Limit"],
        ["Return", ">=", 800],
        ["Budget", "<=", 10000],
      ],
    );
    expect(problem).toMatchObject({ c: [4, 5, 6], ...rows, names: { variables: names, rows: ["budget", "return"] } });
  });

  test("Q's rows are matched to its columns", () => {
    const [header, ...body] = labelled(NAMES, Q);
    expect(read([header, ...body.reverse()]).Q).toEqual(Q);
  });

  test("of several columns of text, the one with the known names is used", () => {
    const c = [
      ["Metal", "Gold", 6],
      ["Equity", "Stocks", 4],
      ["Debt", "Bonds", 5],
    ];
    expect(read(labelled(NAMES, Q), c).c).toEqual([4, 5, 6]);
  });

  test("a missing, extra or repeated name is refused", () => {
    const named = labelled(NAMES, Q);
    refuses(
      [named, withLabels(["Stocks", "Bonds", "Cash"], column([1, 2, 3]))],
      /"Gold" is in Q but missing from c, and "Cash"/,
    );
    refuses([named, withLabels(["Stocks", "Gold"], column([1, 2]))], /"Bonds" is in Q but missing from c/);
    refuses([named, withLabels(["Gold", "Gold", "Bonds"], column([1, 2, 3]))], /c has the name "Gold" twice/);
    refuses([named, _, _, _, _, _, [["Gold", 0.5]]], /upper names "Gold", but "Stocks" is missing/);
    refuses([named, _, withHeader(["Gold", _, "Stocks"], A), b], /A, row 1, column 2 has no name/);
  });

  test("a named list may begin with an empty value", () => {
    const upper = titled("Caps", withLabels(["Gold", "Stocks", "Bonds"], column([_, _, 0.5])));
    expect(read(labelled(NAMES, Q), _, _, _, _, _, upper).upper).toEqual([Infinity, 0.5, Infinity]);
  });

  test("a single variable keeps its name", () => {
    expect(read(labelled(["Gold"], [[2]]), [["Cost", 1]]).names.variables).toEqual(["Gold"]);
  });

  test("a caption beside one value does not make it a list", () => {
    expect(read(labelled(NAMES, Q), _, _, _, _, [["Floor"], [0]], [["Cap", 0.5]])).toMatchObject({
      lower: [0, 0, 0],
      upper: [0.5, 0.5, 0.5],
    });
    expect(readNumber([["Target", "5%"]], "target")).toBe(0.05);
  });

  test("an unnamed Q follows the first argument with names, and a note says so when it matters", () => {
    const args = [Q, withHeader(NAMES, [[4, 5, 6]]), withHeader([...NAMES].reverse(), [[3, 2, 1]]), 1];
    expect(read(...args).A).toEqual([[1, 2, 3]]);
    expect(notes(...args)).toMatch(/Q has no names.*order of c/);
  });

  test("a table keeps its gaps and names", () => {
    const table = readTable(
      pad(
        titled("Returns", [
          ["", "A", "B"],
          ["Jan", 1, _],
          ["Feb", "2%", 3],
        ]),
        { left: 1, bottom: 2 },
      ),
      "X",
    );
    expect(table).toMatchObject({
      values: [
        [1, _],
        [0.02, 3],
      ],
      rowNames: ["Jan", "Feb"],
      columnNames: ["A", "B"],
    });
  });
});

describe("empty cells", () => {
  // prettier-ignore
  const linearLast = [[2, _, _], [_, 2, _], [_, _, _]];

  test("are 0 in Q, c and A", () => {
    expect(
      read(
        [
          [2, ""],
          [_, 3],
        ],
        [[_, 4]],
        [
          [_, 1],
          [1, ""],
        ],
        1,
      ),
    ).toMatchObject({
      Q: [
        [2, 0],
        [0, 3],
      ],
      c: [0, 4],
      A: [
        [0, 1],
        [1, 0],
      ],
    });
    expect(read(Q, column([5, _, _])).c).toEqual([5, 0, 0]);
  });

  test("an empty last row of Q is a variable if another argument has it", () => {
    expect(read(linearLast, [[1, 2, 3]]).Q).toEqual([
      [2, 0, 0],
      [0, 2, 0],
      [0, 0, 0],
    ]);
    expect(read(linearLast, _, [[1, 1, 1, "=", 1]]).Q).toHaveLength(3);
    expect(read(linearLast, [[_, _, 3]]).c).toEqual([0, 0, 3]);
    expect(read(labelled(NAMES, linearLast)).Q).toHaveLength(3);
    expect(
      read(
        withLabels(
          ["Cash", "Stocks"],
          [
            [_, _],
            [_, 2],
          ],
        ),
      ).Q,
    ).toEqual([
      [0, 0],
      [0, 2],
    ]);
  });

  test("and padding if none has", () => {
    expect(read(linearLast, [[1, 2]]).Q).toHaveLength(2);
    expect(read(linearLast, [[1, 2, _]]).c).toEqual([1, 2]);
    expect(notes(linearLast, -1)).toMatch(/empty rows and columns around Q are left out/);
  });

  test("an empty Q makes a linear programme", () => {
    const zeros = [
      [0, 0],
      [0, 0],
    ];
    expect(
      read(
        [
          [_, _],
          [_, _],
        ],
        1,
      ).Q,
    ).toEqual(zeros);
    expect(
      read(
        labelled(
          ["u", "v"],
          [
            [_, _],
            [_, _],
          ],
        ),
        [[1, 2]],
      ).Q,
    ).toEqual(zeros);
  });

  test("an empty last row of A is a row if b has an entry for it", () => {
    const padded = pad(A, { bottom: 1 });
    expect(read(Q, _, padded, column([1, 2, 3]))).toMatchObject({ A: [...A, [0, 0, 0]], b: [1, 2, 3] });
    expect(read(Q, _, padded, column([1, 2, _])).A).toEqual(A);
    expect(read(Q, _, padded, 1).A).toEqual(A);
  });

  test("a template's spare rows are no constraints, and an empty row among others keeps its place", () => {
    expect(read(Q, _, [...block, [_, _, _, ">=", _]])).toMatchObject(rows);
    expect(read(Q, _, [[_, _, _, ">=", _]]).A).toEqual([]);
    expect(read(Q, _, [block[0], [_, _, _, _, _], block[1]]).b).toEqual([10000, 0, 800]);
  });

  test("a row with no coefficients gets a note", () => {
    const withBoundsLine = withLabels(["budget", "return", "x"], [...block, [_, _, _, ">=", 0]]);
    expect(notes(Q, _, withBoundsLine)).toBe("Row 3 of A has no coefficients, so it limits no variable.");
  });

  test("a filled row needs its right-hand side and relation", () => {
    refuses([Q, _, A, column([10000, _])], /b, row 2, column 1 is empty.*right-hand side/);
    refuses([Q, _, A, column(["", 800])], /b, row 1, column 1 is empty/);
    refuses([Q, _, A, column([_, _])], /b is empty.*right-hand side/);
    refuses(
      [
        Q,
        _,
        A,
        [
          ["<=", 1],
          [">=", _],
        ],
      ],
      /b, row 2, column 2 is empty/,
    );
    refuses(
      [
        Q,
        _,
        A,
        [
          ["<=", 1],
          [_, 2],
        ],
      ],
      /b, row 2, column 1 is empty.*relation/,
    );
    refuses([Q, _, [block[0], [1, 1, 0, ">=", _]]], /A, row 2, column 5 is empty.*right-hand side/);
    refuses([Q, _, [block[0], [1, 1, 0, _, 5]]], /A, row 2, column 4 is empty.*relation/);
    refuses([Q, _, A, b, column(["<=", _])], /relations, row 2, column 1 is empty/);
  });

  test("two readings are refused", () => {
    refuses([Q, [[_, 1, 2, _]]], /c has empty cells at both ends.*ambiguous/);
    refuses([Q, _, _, _, _, _, column([0.5, _, _, _])], /upper, row 1, column 1 is the only value.*ambiguous/);
    refuses([pad(I2, { top: 1, left: 1, bottom: 1, right: 1 }), [[1, 2, 3]]], /Q has empty cells at both ends/);
  });
});

describe("a symmetric matrix", () => {
  const lower = (empty) => Q.map((row, i) => row.map((value, j) => (j > i ? empty : value)));

  test("is mirrored from either triangle, as the Analysis ToolPak writes it", () => {
    for (const grid of [lower(_), transpose(lower("")), labelled(NAMES, lower(_))]) expect(read(grid).Q).toEqual(Q);
  });

  test("with a triangle of zeros is mirrored only as a covariance", () => {
    expect(read(lower(0)).Q).toEqual(lower(0));
    const square = findSquare(labelled(NAMES, lower(0), 0), "cov");
    expect(readSymmetric(square, settleVariables(square, []), { mirror: "zeros" })).toEqual(Q);
  });

  test("keeps its empty triangle as zeros when it is to be averaged", () => {
    expect(read(lower(_), _, _, _, _, _, _, "symmetry=average").Q).toEqual(lower(0));
  });
});

describe("cells that are not plain numbers", () => {
  const replace = (grid, i, j, cell) =>
    grid.map((row, r) => row.map((value, c) => (r === i && c === j ? cell : value)));

  test("formatted numbers are unwrapped", () => {
    const c = [
      [
        { type: "Double", basicValue: 4 },
        { type: "FormattedNumber", basicValue: 0.05, numberFormat: "0%" },
        { type: "Empty", basicValue: "" },
      ],
    ];
    expect(read(Q, c).c).toEqual([4, 0.05, 0]);
  });

  test.each([
    [true, "TRUE"],
    [{ type: "Boolean", basicValue: false }, "FALSE"],
    ["abc", '"abc"'],
    ["1,200", '"1,200"'],
    [NaN, "NaN"],
    ["#DIV/0!", "the error #DIV/0!"],
    [{ type: "Error", basicValue: "#N/A" }, "the error #N/A"],
    [Object.assign(new Error(), { code: "#REF!" }), "the error #REF!"],
  ])("%p is named with its place, wherever it stands", (cell, shown) => {
    const forms = [
      [Q, [[4, 5, 6]], A, b, relations, column([0, 0, 0]), [[1, 1, 1]]],
      [Q, _, block],
      [I2, [[1, 1]], [[1, 1]], 1, _, column([0, 0])],
    ];
    for (const args of forms) {
      args.forEach((grid, index) => {
        if (!Array.isArray(grid)) return;
        const argument = ["Q", "c", "A", "b", "relations", "lower", "upper"][index];
        grid.forEach((row, i) =>
          row.forEach((_value, j) => {
            const spoiled = args.with(index, replace(grid, i, j, cell));
            refuses(spoiled, `${argument}, row ${i + 1}, column ${j + 1}`);
            refuses(spoiled, shown);
          }),
        );
      });
    }
  });

  test("text in place of a named list's first value is not taken for a heading", () => {
    const list = withLabels(NAMES, column(["n/a", 2, 3]));
    refuses([labelled(NAMES, Q), list], 'c, row 1, column 2 holds the text "n/a"');
    refuses([labelled(NAMES, Q), transpose(list)], 'c, row 2, column 1 holds the text "n/a"');
    refuses([labelled(NAMES.slice(0, 2), I2), transpose(list.slice(0, 2))], 'c, row 2, column 1 holds the text "n/a"');
    refuses([I2, list.slice(0, 2)], 'c, row 1, column 2 holds the text "n/a"');
  });

  test("text alone is no vector", () => {
    refuses([Q, "abc"], 'c holds the text "abc"');
    refuses([Q, _, A, b, "ge"], /relations holds the text "ge".*>=, <= or =/);
    refuses([Q, _, _, _, _, "zero"], /lower holds the text "zero".*"none"/);
    refuses([Q, _, "abc"], 'A holds the text "abc"');
  });
});

describe("shapes", () => {
  test("a mismatch gives both", () => {
    refuses([Q, _, transpose(A), b], /A is 3×2, but Q is 3×3.*transposed/);
    refuses([Q, [[1, 2]]], /c is 1×2.*Q is 3×3/);
    refuses([Q, _, A, column([1, 2, 3])], /b is 3×1.*A is 2×3/);
    refuses([I2, _, block], /2×3, but Q is 2×2/);
    refuses([A], /Q is 2×3, but it must be square/);
    refuses([Q, A], /c is 2×3, but it must be one row or one column/);
    refuses([[[1, 0], [1]]], /Q is not rectangular/);
  });

  test("parts that are missing or given twice are named", () => {
    refuses([], /Q is empty/);
    refuses([Q, _, A], /b is missing/);
    refuses([Q, _, _, b], /A is missing/);
    refuses([Q, _, block, b], /holds a relation, but b is given too/);
    refuses([Q, _, block, _, "="], /relations says =, but A says <=/);
    refuses([Q, _, block.map((row) => [...row, 1])], /second value after the relation/);
    refuses([Q, _, block.map((row) => row.slice(0, 4))], /no right-hand sides/);
  });

  test("the limits are refused without reading the values", () => {
    const square = (size) => new Array(size).fill(new Array(size).fill(1));
    refuses([square(3001)], /Q has 3,001 rows, and the limit is 3,000/);
    refuses([square(50_000)], /limit is 3,000/);
    const unread = new Array(20_000).fill(new Array(20_000).fill("#REF!"));
    refuses([unread], /Q is 20,000×20,000, and the limit is 3,000 variables and 10,000 rows/);
    refuses([I2, _, unread, 0], /A is 20,000×20,000/);
    refuses([I2, _, new Array(10_001).fill([1, 1]), 0], /A has 10,001 rows, and the limit is 10,000/);
    refuses([I2, _, new Array(10_001).fill([1, 1, ">=", 0])], /limit is 10,000/);
  });

  test("padding does not count towards them", () => {
    expect(read(pad(Q, { bottom: 200_000 }), _, pad(block, { bottom: 200_000 }))).toMatchObject({ Q, ...rows });
  });
});
