import {
  fromStoredFormula,
  isPlainFormula,
  storedHdqpNames,
  toStoredFormula,
} from "../../../src/files/xlsx/stored-formula";

test.each([
  ["=HDQP.SOLVE(B4,,{1,2;3,4})", "_xldudf_HDQP_SOLVE(B4,,{1,2;3,4})"],
  [
    "=HDQP.WEIGHTS(HDQP.MEAN(A1#),'My data'!B2#)",
    "_xldudf_HDQP_WEIGHTS(_xldudf_HDQP_MEAN(_xlfn.ANCHORARRAY(A1)),_xlfn.ANCHORARRAY('My data'!B2))",
  ],
  ["=\"HDQP.SOLVE(A1#) @ _xlfn.X(\"&'HDQP.X('!A1", "\"HDQP.SOLVE(A1#) @ _xlfn.X(\"&'HDQP.X('!A1"],
  [
    "=STDEV.S(A:A)+SUM(SORT(FILTER(A1:A9,B1:B9)))",
    "_xlfn.STDEV.S(A:A)+SUM(_xlfn._xlws.SORT(_xlfn._xlws.FILTER(A1:A9,B1:B9)))",
  ],
  ["=LET(r, rate, s, r*2, r+s)+r", "_xlfn.LET(_xlpm.r, rate, _xlpm.s, _xlpm.r*2, _xlpm.r+_xlpm.s)+r"].map((text) =>
    text.replace(/\br\b/g, "ret"),
  ),
  [
    "=LET(f,LAMBDA(x,y,x*y*z),f(1,2))",
    "_xlfn.LET(_xlpm.f,_xlfn.LAMBDA(_xlpm.x,_xlpm.y,_xlpm.x*_xlpm.y*z),_xlpm.f(1,2))",
  ],
  ["=@A1:A9+@INDEX(B1:B9,(1))*2", "_xlfn.SINGLE(A1:A9)+_xlfn.SINGLE(INDEX(B1:B9,(1)))*2"],
  ["=IFERROR(#N/A,#REF!)", "IFERROR(#N/A,#REF!)"],
])("%s is stored as Excel stores it, and read back", (typed, stored) => {
  expect(toStoredFormula(typed)).toBe(stored);
  expect(fromStoredFormula(stored)).toBe(typed);
});

test("a name typed in lower case is stored in capitals", () => {
  expect(toStoredFormula("=hdqp.solve(a1)+ifna(1,2)")).toBe("_xldudf_HDQP_SOLVE(a1)+_xlfn.IFNA(1,2)");
  expect(storedHdqpNames('=hdqp.mean(HDQP.RETURNS(A1))&"HDQP.COV("')).toEqual([
    "_xldudf_HDQP_MEAN",
    "_xldudf_HDQP_RETURNS",
  ]);
});

test.each(["=A1+1", '=IF(A1>0,SQRT(B2),"")', "=1-VAR(A1:A9)/SUM(B:B,C1:C3)", '=COUNTIF(A1:A9,">0")'])(
  "%s is plain",
  (formula) => {
    expect(isPlainFormula(formula)).toBe(true);
  },
);

test.each([
  "=SUM(A1:A3*B1:B3)",
  "=MAX(ABS(A1:A3))",
  "=HDQP.OBJECTIVE(A1)",
  "=SUM(A1#)",
  "=rates*2",
  "=SUM({1,2})",
  "=SUM(COUNTIF(A1:A9,B1:B2))",
])("%s needs array evaluation", (formula) => expect(isPlainFormula(formula)).toBe(false));
