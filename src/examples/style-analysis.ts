import { a1 } from "../workbook/address";
import { SheetBuilder, type SheetPlan } from "../workbook/sheet-plan";
import { NUMBER_FORMATS } from "../workbook/sheet-styles";
import { band, titles } from "./problem-card";
import { warn } from "./strays";
import { monthEnds, round, seededNormal } from "./synthetic";

/** Made-up indices: monthly mean, exposure to the stock market, own volatility, and share of the made-up fund. */
const INDICES = [
  { name: "Value", mean: 0.007, beta: 0.9, volatility: 0.018, share: 0.45 },
  { name: "Growth", mean: 0.009, beta: 1.15, volatility: 0.02, share: 0 },
  { name: "Small caps", mean: 0.008, beta: 1.2, volatility: 0.028, share: 0.2 },
  { name: "Foreign", mean: 0.006, beta: 0.8, volatility: 0.03, share: 0.1 },
  { name: "Bonds", mean: 0.003, beta: 0.05, volatility: 0.012, share: 0.25 },
];
const N = INDICES.length;
const MONTHS = 60;
const ALPHA = 0.001;
/** The table with its header, as far as it can grow. */
const ROOM = { row: 14, column: 0, rows: 1001, columns: 26 };
const PERCENT = { numberFormat: NUMBER_FORMATS.percent };

function syntheticReturns(): number[][] {
  const normal = seededNormal(7);
  return monthEnds(MONTHS).map((date) => {
    const market = 0.04 * normal();
    const returns = INDICES.map(({ mean, beta, volatility }) => mean + beta * market + volatility * normal());
    const mix = returns.reduce((sum, value, index) => sum + value * INDICES[index].share, 0);
    return [date, ...[mix + ALPHA + 0.005 * normal(), ...returns].map((value) => round(value, 4))];
  });
}

/** Sharpe's style analysis: the long-only mix of indices that follows a fund's returns most closely. */
export function styleAnalysisPlan(): SheetPlan {
  const sheet = new SheetBuilder("Style analysis");
  titles(
    sheet,
    "A fund's style analysis",
    "Synthetic data. Which mix of the indices, with no shorts and summing to 100%, follows the fund most closely? Edit any yellow cell.",
  );

  // The table is last, so that it can grow down and to the right, and no row of it crosses a result.
  band(sheet, ROOM.row - 1, 0, N + 2, "Monthly returns (synthetic). Add months below, and indices to the right");
  sheet.row(ROOM, ["Month", "Fund", ...INDICES.map((index) => index.name)], "columnHeader");
  const body = sheet.grid({ row: ROOM.row + 1, column: 0 }, syntheticReturns(), "input", PERCENT);
  sheet.style({ ...body, columns: 1 }, { numberFormat: NUMBER_FORMATS.date });

  const [room, header, fund] = [ROOM, { ...ROOM, rows: 1 }, { ...ROOM, column: 1, columns: 1 }].map((box) => a1(box));
  const corner = a1({ row: ROOM.row, column: 1 });
  band(sheet, 7, 0, N + 2, "How close is the fit?");
  sheet.column("A9", ["Explained by style (R²)", "Yearly tracking error", "Months", "Indices"], "label");
  sheet.spill("B11", `=MAX(ISNUMBER(${fund})*ROW(${fund}))-ROW(${corner})`);
  sheet.spill("B12", `=MAX(ISTEXT(${header})*COLUMN(${header}))-COLUMN(${corner})`);
  sheet.style("B11:B12", "data");
  const fromRow = (top: number): string[] => [
    `INDEX(${room},${top},3):INDEX(${room},B11+1,B12+2)`,
    `INDEX(${room},${top},2):INDEX(${room},B11+1,2)`,
  ];
  const [withNames, [X, y]] = [fromRow(1).join(","), fromRow(2)];
  const selection = `${y}-MMULT(${X},TRANSPOSE(INDEX(B6#,1,1):INDEX(B6#,1,B12)))`;
  sheet.spill("B9", `=1-VAR(${selection})/VAR(${y})`);
  sheet.spill("B10", `=STDEV(${selection})*SQRT(12)`);
  sheet.style("B9:B10", "result", PERCENT);
  const mix = INDICES.map(({ name, share }) => `${share * 100}% ${name}`).join(", ");
  sheet.column("D9", ["The fund was drawn, with noise and an alpha of 0.1%, from", `${mix}.`], "note");

  band(sheet, 3, 0, N + 2, "The fund's style");
  sheet.spill("B5", `=IF(SEQUENCE(1,B12+1)>B12,"Monthly alpha",INDEX(${header},1,SEQUENCE(1,B12+1,3)))`);
  sheet.value("A6", "Estimated", "label");
  sheet.spill("B6", `=TRANSPOSE(HDQP.LSQ(${withNames},0,,,"budget=1; intercept=yes"))`);
  sheet.style({ row: 4, column: 1, rows: 2, columns: ROOM.columns - 1 }, PERCENT, { bold: true, align: "right" });
  sheet.style({ row: 4, column: 0, rows: 1, columns: N + 2 }, "columnHeader");
  sheet.style({ row: 5, column: 1, rows: 1, columns: N + 1 }, "result");

  const beyond = { ...ROOM, column: 1, rows: ROOM.rows + 1 };
  warn(sheet, [
    `COUNT(${a1(beyond)})>COUNT(${X},${y})`,
    `Some returns are left out. Each index needs a name and each month the fund's return, within ${ROOM.columns - 2} indices and ${ROOM.rows - 1} months.`,
  ]);

  sheet.width(0, 23);
  sheet.width(1, 13.5, ROOM.columns - 1);
  return sheet.plan;
}
