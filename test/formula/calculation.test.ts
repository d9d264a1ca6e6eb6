import { BookCalculation, Refusal } from "../../src/formula/calculation";
import { RULES } from "../../src/formula/calculation/rules";
import { writeBook } from "../../src/files/xlsx/write";
import { DEFAULT_FONT, emptySheet } from "../../src/workbook/book";
import { bookOf } from "../sheet-model/books";
import { recalculate, testWithLibreOffice } from "../snapshot/libre-office";
import { removeScratchFolders } from "../support/scratch-folder";
import { at } from "../support/area";

afterAll(removeScratchFolders);

const DATA = {
  A1: [
    [1, 2.5, "north", 45000, "=SUBTOTAL(9,A1:A2)"],
    [3, -1, "South", 45100, 7],
    [4, 0.5, "north-east", 45400, null],
    [8, 6, null, 45800, "x"],
  ],
};

/** Each is put in a plain formula, in a row of its own. One in braces is an array formula. */
const SHARED_WITH_LIBRE_OFFICE = `
  -A2^2+2^-1*10%-(A1-B1)/4 | A1&"-"&B1&C4 | (A1<A2)+(C1="NORTH")+(C4=0)+(C4="")+(A1<>B1)+(C1>9)+(A1>=1)+(A1<=0) | +A1
  1/0 | C1+1 | SQRT(-1) | LN(0) | NA() | (0.1+0.2=0.3)*1 | SUM(A1:B2 B2:B4) | SUM(A1:INDEX(A1:A4,3)) | SUM(A:A)
  SUM(A1:C4,1) | AVERAGE(B1:C4) | PRODUCT(A1:B2) | SUMPRODUCT(A1:A4,B1:B4,A1:A4) | SUMPRODUCT((A1:A4>2)*B1:B4)
  SUMPRODUCT(A1:A2,B1:B3) | NPV(0.1,A1:A4,5) | XNPV(0.1,A1:A4,D1:D4) | COUNT(A1:C4) | COUNTA(A1:C4) | COUNTBLANK(C1:C4)
  MAX(A1:C4) | MIN(B1:B4,0) | MAX(C1:C4) | ABS(B2) | POWER(2,B1) | SUMSQ(A1:B4) | SUMXMY2(A1:A4,B1:B4)
  SUMX2PY2(A1:A4,B1:B4) | SUMX2MY2(A1:A4,B1:B4) | DEVSQ(A1:A4) | AVEDEV(A1:A4) | VAR(A1:A4) | VAR.S(B1:C4) | VARP(A1:A4)
  VAR.P(B1:B4) | STDEV(A1:A4) | STDEV.S(B1:B4) | STDEVP(A1:A4) | STDEV.P(B1:B4) | VAR(A1) | COVAR(A1:A4,B1:B4)
  COVARIANCE.P(A1:A4,D1:D4) | COVARIANCE.S(A1:A4,B1:B4) | SLOPE(A1:A4,B1:B4) | INTERCEPT(A1:A4,B1:B4)
  FORECAST(A2,A1:A4,B1:B4) | FORECAST.LINEAR(-2,D1:D4,B1:B4)
  SUMIF(C1:C4,"north",A1:A4) | SUMIF(C1:C4,"north*",B1) | SUMIF(A1:A4,">=3") | SUMIF(C1:C4,"<>south",A1:A4)
  AVERAGEIF(A1:A4,"<4",B1:B4) | SUMIFS(B1:B4,A1:A4,">1",C1:C4,"?o*") | AVERAGEIFS(B1:B4,A1:A4,"<>3")
  MAXIFS(B1:B4,A1:A4,"<8") | MINIFS(B1:B4,A1:A4,">3") | COUNTIF(A1:B4,4) | COUNTIFS(A1:A4,">1",B1:B4,">0")
  SUMPRODUCT(SUMIF(C1:C4,C1:C2,A1:A4)) | SUBTOTAL(109,E1:E4) | SUBTOTAL(1,A1:A4)
  {SUM(MMULT(TRANSPOSE(A1:B4),A1:A4))} | {INDEX(MINVERSE(A1:B2),2,1)} | {SUM(IF(A1:A4>2,B1:B4,1))} | {SUM(A1:A4*A1:B1)}
  IF(A1>2,1,B1) | IF(A1>2,1)+0 | IFS(A1>2,1,A2>2,2) | CHOOSE(2,A1,A2) | SUM(CHOOSE(2,A1:A2,B1:B2)) | SWITCH(A2,1,"a",3,"b","c")
  IFERROR(1/0,5) | IFNA(NA(),6) | IFNA(1/0,6) | AND(A1:A4,1)+OR(0,0)+XOR(1,1,1)+NOT(0)+TRUE()+FALSE() | N(C1)+N(A2)
  ISNUMBER(A1)+2*ISBLANK(C4)+4*ISTEXT(C1)+8*ISNONTEXT(C1)+16*ISLOGICAL(1)+32*ISERROR(1/0)+64*ISERR(NA())+128*ISNA(NA())
  VLOOKUP(3.5,A1:B4,2) | VLOOKUP(4,A1:C4,3,FALSE) | VLOOKUP(5,A1:B4,2,0) | VLOOKUP(0,A1:B4,2) | VLOOKUP("SOU*",C1:D4,2,0)
  HLOOKUP(2.5,A1:B4,3,0) | LOOKUP(7,A1:A4,B1:B4) | LOOKUP(8,A1:B4) | MATCH(5,A1:A4) | MATCH("south",C1:C4,0) | MATCH(2,{5,3,1},-1)
  INDEX(A1:B4,3,2) | SUM(INDEX(A1:B4,0,2)) | INDEX(A1:D1,2) | INDEX({1,2;3,4},2,1) | SUM(OFFSET(A1,1,0,2,2))
  INDIRECT("B"&A2) | INDIRECT(ADDRESS(4,1)) | ROW(B3)+COLUMN(B3)+ROWS(A1:B4)+COLUMNS(A1:B4) | SUMPRODUCT(ROW(A1:A4))
  PI()+EXP(1)+LN(2)+LOG10(5)+LOG(8,2)+LOG(100) | SIGN(B2)+INT(-2.5)+TRUNC(-2.57,1)+FACT(5)+COMBIN(6,2)
  SIN(1)+COS(1)+TAN(1)+ASIN(0.5)+ACOS(0.2)+ATAN(2)+SINH(1)+COSH(1)+TANH(1)+RADIANS(9)+DEGREES(1) | ISEVEN(4)+2*ISODD(4)
  ROUND(2.675,2) | ROUND(-2.5,0) | ROUND(1234,-2) | ROUNDUP(0.1+0.2,1) | ROUNDUP(-1.21,1) | ROUNDDOWN(4.35*100,0) | ROUNDDOWN(-1.29,1)
  MOD(-7,3) | MOD(7,-3) | MOD(-6,3) | MOD(5.5,2) | QUOTIENT(-7,2) | EFFECT(0.1,4)+NOMINAL(0.1,4) | STANDARDIZE(3,1,2)+SLN(10,2,4)
  NORM.S.INV(0.95) | NORMSINV(0.01) | NORM.INV(0.9,1,2)+NORMINV(0.2,1,2) | NORM.S.DIST(1,1)+NORM.S.DIST(1,0)+NORMSDIST(-1)
  NORM.DIST(1,0,2,TRUE)+NORMDIST(1,0,2,FALSE) | PV(0.05,10,-3,20,1) | FV(0.05,10,-3) | PMT(0.05,10,100,5) | PMT(0,10,100)
  MEDIAN(A1:B4) | GEOMEAN(A1:A4) | LARGE(A1:C4,2)+SMALL(A1:B4,2) | PERCENTILE(A1:B4,0.3)+PERCENTILE.INC(A1:A4,1)
  PERCENTILE.EXC(A1:B4,0.3) | QUARTILE(A1:B4,1)+QUARTILE.INC(A1:A4,3) | CORREL(A1:A4,B1:B4)+PEARSON(A1:A4,D1:D4)+RSQ(A1:A4,B1:B4)
  LEN(C1)&TRIM(" a  b ")&UPPER(C2)&LOWER(C2)&LEFT(C1)&RIGHT(C1,2)&MID(C3,3,4) | CONCATENATE(C1,A1) | VALUE("1.5")
`
  .trim()
  .split(/\s*[|\n]\s*/);

/** Functions that LibreOffice 7.4 lacks, and where Excel's documented rules differ from its own. */
const EXCEL_ONLY = [
  ['XLOOKUP("south",C1:C4,A1:A4)', 3],
  ["SUM(XLOOKUP(3.5,A1:A4,A1:B4,,1))", 4.5],
  ['XLOOKUP(9,A1:A4,B1:B4,"none")', "none"],
  ["XMATCH(1,B1:B4,-1)", 3],
  ["SUM(FILTER(A1:B4,A1:A4>3))", 18.5],
  ["SUM(VSTACK(A1:A2,5))+COLUMNS(HSTACK(A1:B2,A1:A2))", 12],
  ["SUM(SEQUENCE(2,2,1,2))", 16],
  ["LET(k,A2,m,k*A1:A2,SUM(m))", 12],
  ['SUM("2",TRUE,{"2",TRUE})', 3],
  ["SUMPRODUCT(N(A1:A4>2))", 3],
  ["SUM((A1,B1:B2))", 2.5],
  ["(-8)^(1/3)", -2],
  ["Doubled+SUM(Plan:Other!A1)", 13],
];

const cellsFor = (formulas) =>
  Object.fromEntries(
    formulas.map((text, row) => [`G${row + 1}`, text.startsWith("{") ? `{=${text.slice(1)}` : `=${text}`]),
  );

function valuesIn(book, address) {
  const { cells } = new BookCalculation(book).values({ ...at(address), sheet: "Plan" });
  return cells.map((value) => (value instanceof Refusal ? value.reason : (value?.basicValue ?? value)));
}

testWithLibreOffice("the rules give what LibreOffice gives", () => {
  const formulas = SHARED_WITH_LIBRE_OFFICE;
  const book = bookOf({ ...DATA, ...cellsFor(formulas) });
  const ours = valuesIn(book, `G1:G${formulas.length}`);
  const sheets = book.sheets.map((sheet) => ({ ...emptySheet(sheet.name), ...sheet }));
  const [{ values, errors }] = recalculate([writeBook({ ...book, sheets, activeSheet: 0, font: DEFAULT_FONT })]);
  const agrees = (value, row) => {
    const theirs = values[row][6];
    if (errors.includes(`G${row + 1}`)) return /^#/.test(value);
    return typeof value === "number" ? Math.abs(value - theirs) <= 1e-12 * Math.abs(value) : value === theirs;
  };
  expect(ours.flatMap((value, row) => (agrees(value, row) ? [] : [[formulas[row], value, values[row][6]]]))).toEqual(
    [],
  );
});

test.each(EXCEL_ONLY)("%s is %s", (text, expected) => {
  const book = bookOf(
    { ...DATA, ...cellsFor([text]) },
    { names: { Doubled: "=2*Plan!$A$1" }, sheets: { Other: { A1: 10 } } },
  );
  expect(valuesIn(book, "G1")).toEqual([expected]);
});

test("every function with a rule is among those tried", () => {
  const tried = [...SHARED_WITH_LIBRE_OFFICE, ...EXCEL_ONLY.map(([text]) => text)]
    .join(" ")
    .match(/[A-Z][A-Z\d.]*(?=\()/g);
  expect([...RULES.keys()].filter((name) => /^[A-Z]/.test(name) && !tried.includes(name))).toEqual([]);
});

test("a plain formula takes the cell in line, and an array formula every cell", () => {
  const book = bookOf(
    { ...DATA, G1: "{=SUM(2*A1:A4)}", G2: "=SUM(2*A1:A4)", G3: "=Column", G4: "=Beside", G5: "=2*A1:A4" },
    {
      names: { Column: "=Plan!$A$1:$A$4", Beside: "=Plan!$B1" },
    },
  );
  expect(valuesIn(book, "G1:G5")).toEqual([32, 6, 4, 6, "#VALUE!"]);
});

test("tables, spills and hidden rows are followed", () => {
  const book = bookOf({
    ...DATA,
    "G1:G2": "{=2*A1:A2}",
    H1: "=SUM(G1#)",
    H2: "=T[@b]+SUM(T[a])",
    H3: "=SUBTOTAL(109,A1:A4)",
    H4: "=SUBTOTAL(9,A1:A4)",
  });
  book.tables = new Map([
    ["t", { area: { ...at("A1:B4"), sheet: "Plan" }, columnNames: ["a", "b"], hasHeader: true, hasTotals: false }],
  ]);
  book.sheets[0].rows = [{ hidden: true }];
  expect(valuesIn(book, "H1:H4")).toEqual([8, 14, 15, expect.stringContaining("hidden")]);
});
