import { type FunctionName, evaluate } from "../../src/cells";
import { qualifiedA1 } from "../../src/workbook/address";
import { callFormula, constraintArea, findProblemCall, loadFormula, quoteText, writtenOn } from "../../src/formula";
import { SheetBuilder } from "../../src/workbook/sheet-plan";
import { errorValue } from "../../src/workbook/workbook";
import { HOSTS, type OpenWorkbook, at } from "../support/workbooks";

const run = async (name: FunctionName, args) => evaluate(name, args);

const Q = [
  [4, -2],
  [-2, 2],
];
const A = [
  [-1, -1],
  [1, -2],
];
const RETURNS = [
  [0.01, 0.03],
  [0.02, -0.01],
  [-0.01, 0.02],
  [0.03, 0.01],
];

describe.each(HOSTS)("loading a formula on %s", (_, open) => {
  let book: OpenWorkbook;
  let calculate;
  beforeAll(async () => {
    book = await open();
    const { workbook } = book;
    await workbook.writeValues(at("B2"), Q);
    await workbook.writeValues(at("B5"), [[-4, -6]]);
    await workbook.writeValues(at("A7"), [
      ["", "x", "y"],
      ["Land", ...A[0], ">=", -8],
      [],
      ["Water", ...A[1], ">=", -10],
    ]);
    await workbook.writeValues(at("G2"), [[2], [""], [7]]);
    await workbook.writeValues(at("I2"), [["Gold", "Oil"], ...RETURNS]);
    await workbook.writeFormula(at("L2"), "=2*B2:C3");
    const other = new SheetBuilder("Bob's data, 2");
    other.grid("A1", A);
    other.column("C1", [-8, -10]);
    await workbook.addSheet(other.plan);
    book.defineName("Hessian", "Sheet1!$B$2:$C$3");
    book.defineName("Twice", "=2*Hessian");
    book.defineName("Costs", "Sheet1!$B$5:$C$5", "Sheet1");
    book.defineName("Growing", "=OFFSET(Sheet1!$I$3,0,0,COUNT(Sheet1!$I:$I),2)");
    book.defineName("Circle", "=Circle+1");
    book.defineTable("History", { area: at("I2:J6"), columnNames: ["Gold", "Oil"], hasHeader: true, hasTotals: false });
    await book.calculated();
    calculate = jest.spyOn(workbook, "calculate");
  });
  beforeEach(() => calculate.mockClear());
  afterAll(() => book.close());

  const load = (formula, cell = "P3") => loadFormula(book.workbook, { formula, area: at(cell) }, { run });
  const argument = async (text) => (await load(`=HDQP.SOLVE(${text})`)).args[0];
  const twice = Q.map((row) => row.map((value) => 2 * value));

  test("gives values, sources and inputs", async () => {
    const problem = await load(`=HDQP.SOLVE($B$2:C3, , 'Bob''s data, 2'!A1:B2,{-8;-10},">=",0)`);
    expect(problem).toEqual({
      name: "SOLVE",
      args: [Q, null, A, [[-8], [-10]], [[">="]], [[0]]],
      sources: [
        { text: "Sheet1!$B$2:$C$3", range: at("B2:C3") },
        { text: "", range: null },
        { text: "'Bob''s data, 2'!$A$1:$B$2", range: at("Bob's data, 2!A1:B2") },
        { text: "{-8;-10}", range: null },
        { text: '">="', range: null },
        { text: "0", range: null },
      ],
      cell: at("P3"),
      inputs: [at("B2:C3"), at("Bob's data, 2!A1:B2")],
    });
  });

  test.each([
    ["C3:B2", Q],
    ["sheet1!b2:c3", Q],
    ["hessian", Q],
    ["Twice", twice],
    ["Costs", [[-4, -6]]],
    ["L2#", twice],
    ["_xlfn.ANCHORARRAY(L2)", twice],
    ["G2:G4", [[2], [null], [7]]],
    ["@G2:G4", [[null]]],
    ["B2:B3:C2", Q],
    ["B1:C3 A2:D9", Q],
    [
      '{1,"a,""b";TRUE,#N/A}',
      [
        [1, 'a,"b'],
        [true, errorValue("#N/A")],
      ],
    ],
    ["2*B2:C3", twice],
    ["-B5:C5/2", [[2, 3]]],
    ["(1+2)*3-2^2", [[5]]],
    ["1-(2-3)", [[2]]],
    ["50%", [[0.5]]],
    [
      "B5:C5+{0;10}",
      [
        [-4, -6],
        [6, 4],
      ],
    ],
    ["TRANSPOSE(G2:G4)", [[2, null, 7]]],
    ["MMULT(B2:C3,{1;2})", [[0], [2]]],
    ['"cycles="&G2*62', [["cycles=124"]]],
    ["History", RETURNS],
    ["History[#All]", [["Gold", "Oil"], ...RETURNS]],
    ["History[Oil]", RETURNS.map(([, oil]) => [oil])],
    ["History[@[Gold]:[Oil]]", [RETURNS[0]]],
    ["Growing", RETURNS],
    ["INDEX(B2:C3,,2)", [[-2], [2]]],
    ["B2:INDEX(C2:C9,G2)", Q],
    ['INDIRECT("B2:C"&3)', Q],
    ["ROW()", [[3]]],
    ["LET(k,2,m,k*Hessian,m)", twice],
    ["HDQP.ARGMIN(B2:C3,B5:C5)", [[5], [8]]],
    ["ABS(HDQP.ARGMIN(Hessian,-Costs))", [[5], [8]]],
    ["SUM(L2#)*(1+1)", [[8]]],
    ["VSTACK(G2:G4,1)", [[2], [null], [7], [1]]],
  ])("works out %s without the host's help", async (text, expected) => {
    expect(await argument(text)).toEqual(expected);
    expect(calculate).not.toHaveBeenCalled();
  });

  test.each([
    [
      "EVEN(ABS(B2:C3)-1)",
      [
        [4, 2],
        [2, 2],
      ],
    ],
    ["EVEN(SUM(L2#))*(1+1)", [[8]]],
    ["CHOOSECOLS(G2:G4,1)", [[2], [null], [7]]],
    ["2*I2:I3", [[errorValue("#VALUE!")], [0.02]]],
    ["EVEN(HDQP.ARGMIN(Hessian,-Costs))", [[-6], [-8]]],
  ])("has the host calculate %s, and leaves nothing behind", async (text, expected) => {
    const used = await book.workbook.usedArea("Sheet1");
    expect(await argument(text)).toEqual(expected);
    expect(calculate).toHaveBeenCalled();
    expect(await book.workbook.usedArea("Sheet1")).toEqual(used);
    expect(await book.workbook.sheetNames()).toHaveLength(2);
  });

  test("nests one HDQP function in another, and reads a shared range once", async () => {
    const read = jest.spyOn(book.workbook, "readValues");
    const problem = await load(
      '=LET(r, I2:J6, HDQP.PORTFOLIO(HDQP.MEAN(r, 252), 252*HDQP.COV(I3:J6), "sharpe", , , , , HDQP.MEAN(r)))',
    );
    expect(problem.args[0]).toEqual(evaluate("MEAN", [[["Gold", "Oil"], ...RETURNS], 252]));
    expect(problem.args[1][0][1]).toBeCloseTo(evaluate("COV", [RETURNS, 252])[0][1], 12);
    expect(problem.sources[0].text).toBe("HDQP.MEAN(Sheet1!$I$2:$J$6, 252)");
    expect(problem.inputs).toEqual([at("I2:J6"), at("I3:J6")]);
    expect(read).toHaveBeenCalledTimes(2);
    read.mockRestore();
  });

  test("reads whole columns as far as the sheet is used, and watches all of them", async () => {
    const { args, inputs } = await load("=HDQP.SOLVE('Bob''s data, 2'!A:B)");
    expect(args).toEqual([A]);
    expect(inputs.map((area) => qualifiedA1(area))).toEqual(["'Bob''s data, 2'!A1:B1048576"]);
  });

  test("keeps names, tables and spills in the texts, so that a formula made from them stays live", async () => {
    const { sources } = await load("=HDQP.SOLVE(Hessian, Costs, L2#, History[Oil])");
    expect(sources.map(({ text }) => text)).toEqual(["Hessian", "Sheet1!$B$5:$C$5", "Sheet1!$L$2#", "History[Oil]"]);
    expect(sources.map(({ range }) => range)).toEqual(["B2:C3", "B5:C5", "L2:M3", "J3:J6"].map(at));
  });

  test.each([
    ["Hesian", "The name Hesian is not defined."],
    ["Circle", "The name Circle is defined in terms of itself."],
    ["Gone!A1", 'There is no sheet named "Gone".'],
    ["B2#", "Sheet1!$B$2# needs a formula that spills from that cell"],
    ["History[Tin]", 'The table History has no column "Tin".'],
    ["A1:XFC1000000", "is larger than any problem"],
    ["HDQP.ARGMIN(I2)", "HDQP.ARGMIN, inside the formula, gives #VALUE!"],
  ])("explains what is wrong with %s", (text, message) => expect(argument(text)).rejects.toThrow(message));

  test("finds a constraint's cells, past names and spacer rows", async () => {
    const block = await load("=HDQP.SOLVE(B2:C3, B5:C5, A7:E10, , , G2, B5:C5)");
    expect(constraintArea(block, { kind: "row", index: 1 })).toEqual(at("A10:E10"));
    expect(constraintArea(block, { kind: "lower", index: 1 })).toEqual(at("G2"));
    expect(constraintArea(block, { kind: "upper", index: 1 })).toEqual(at("C5"));

    const apart = await load("=HDQP.CHECK({1,1}, Sheet1!B2:C3, , A1:B2, C1:C2, , 0)", "Bob's data, 2!F1");
    expect(constraintArea(apart, { kind: "row", index: 1 })).toEqual(at("Bob's data, 2!A2:C2"));
    expect(constraintArea(apart, { kind: "lower", index: 0 })).toBeNull();
  });
});

test.each([
  ["=hdqp.solve(A1)", "SOLVE"],
  ["=_xldudf_HDQP_ARGMIN(A1)", "ARGMIN"],
  ['=IFERROR(ROUND(TRANSPOSE(HDQP.WEIGHTS(A1,B1)),2),"")', "WEIGHTS"],
  ["=100*HDQP.OBJECTIVE(A1)+1", "OBJECTIVE"],
  ["=HDQP.CHECK(HDQP.ARGMIN(A1),A1)", "CHECK"],
  ["=LET(x,HDQP.SLACK(A1),SUM(x))", "SLACK"],
  ["=HDQP.COV(A1:B9)", undefined],
  ['="HDQP.SOLVE(A1)"', undefined],
  ["=SUM(A1:A9)", undefined],
])("the problem in %s is that of %s", (formula, name) => expect(findProblemCall(formula)?.name).toBe(name));

test("a call is written without its last skipped arguments or its own sheet's name", () => {
  const formula = callFormula("SOLVE", ["'My data'!$B$2:$C$3", "", "Other!A1#", quoteText(`'My data'!A1 "x"`), "", ""]);
  expect(writtenOn("my data", formula)).toBe(`=HDQP.SOLVE($B$2:$C$3, , Other!A1#, "'My data'!A1 ""x""")`);
});
