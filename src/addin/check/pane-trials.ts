// What the pane asks of the workbook.
import { VERDICT, VERIFIED, snapshotPlan } from "../../snapshot";
import { type Area, overlaps, quoteSheet, sameArea } from "../../workbook/address";
import { findSheet, removeSheet, runBatch } from "../../workbook/excel/batch";
import { drawChart } from "../../workbook/excel/charts";
import type { SheetName } from "../../workbook/workbook";
import { type Bench, type Trial, matches } from "./bench";
import { SHEET_NAME } from "./trial-sheet";

const PREFIX = "hdqp_check_";

/** Writes names on the temporary sheet, and says whether they come back hidden and as they were. */
async function namesComeBack({ workbook, sheet }: Bench, names: SheetName[]): Promise<boolean> {
  await workbook.writeNames(sheet, names);
  const found = (await workbook.names(PREFIX)).filter((each) => each.sheet === sheet && each.hidden);
  return names.every(({ name, formula }) => found.some((each) => each.name === name && each.formula === formula));
}

export const PANE_TRIALS: Trial[] = [
  {
    title: "Text stays text",
    needs: "sheet",
    ifFailed:
      "Excel may turn a name such as 007 or 1/2 into a number or a date. Look over the names that the pane writes.",
    async run(bench) {
      const values = ["007", "1/2", "=1+1", "TRUE", "Mar 5", "#N/A", 0.05];
      await bench.write("A2", [values]);
      const [read] = await bench.read("A2:G2");
      return values.every((value, index) => read[index] === value);
    },
  },
  {
    title: "The pane follows the sheet",
    needs: "sheet",
    ifFailed:
      "Excel does not tell the pane of every selection and edit, so it may show a problem that is out of date. " +
      "Select the formula again after an edit, or close and reopen the workbook.",
    async run(bench) {
      const { workbook, signal } = bench;
      const [selected, changed]: Area[][] = [[], []];
      const stops = [
        workbook.onSelectionChanged((area) => selected.push(area)),
        workbook.onCellsChanged((areas) => changed.push(...(areas ?? []))),
      ];
      for (const stop of stops) signal.addEventListener("abort", stop);
      await bench.until(() => workbook.hearsEvents);
      await bench.write("J20", [[1]]);
      await workbook.select(bench.at("C4:D5"));
      await bench.until(
        () =>
          selected.some((area) => sameArea(area, bench.at("C4:D5"))) &&
          changed.some((area) => overlaps(area, bench.at("J20"))),
      );
      return true;
    },
  },
  {
    title: "Arguments that Excel works out",
    needs: "sheet",
    ifFailed:
      "The pane may not load a formula that has other functions in its arguments. Put such an argument in cells of its own.",
    async run(bench) {
      const { workbook, sheet } = bench;
      await bench.write("A2", [[2], [3]]);
      const before = await workbook.sheetNames();
      const values = await workbook.calculate(`=FACT(${quoteSheet(sheet)}!A2:A3)`);
      return matches(values.flat(), [2, 6]) && (await workbook.sheetNames()).length === before.length;
    },
  },
  {
    title: "Hidden names",
    needs: "sheet",
    ifFailed: "The Model tab may not read or save a Solver model. Solve it with the hdqp command or in the playground.",
    run(bench) {
      const sheet = quoteSheet(bench.sheet);
      return namesComeBack(bench, [{ name: `${PREFIX}cells`, formula: `=${sheet}!$A$2:$A$3,${sheet}!$C$2` }]);
    },
  },
  {
    title: "Names in Excel's language",
    needs: "sheet",
    ifFailed:
      "The pane may misread a name that stands for a decimal, an array or a function. Put such a value in cells, and name those.",
    async run(bench) {
      const names = [
        { name: `${PREFIX}rate`, formula: "=0.05" },
        { name: `${PREFIX}grid`, formula: "={1.5,2;2.5,3}" },
        { name: `${PREFIX}sum`, formula: "=SUM(0.5,1)" },
      ];
      if (!(await namesComeBack(bench, names))) return false;
      // Two mistakes could cancel out on the way there and back.
      return matches(await bench.calculate("A2", `=${PREFIX}rate+SUM(${PREFIX}grid)+${PREFIX}sum`), [10.55]);
    },
  },
  {
    title: "Charts",
    needs: "sheet",
    ifFailed: "A portfolio's sheet comes without its chart. The frontier is still drawn under Pictures.",
    async run(bench) {
      await bench.write("A2", [
        [0.1, 0.05],
        [0.2, 0.08],
      ]);
      const points = { x: bench.at("A2:A3"), y: bench.at("B2:B3"), color: "#0f6cbd" };
      await runBatch(async (context) =>
        drawChart(await findSheet(context, bench.sheet), {
          title: SHEET_NAME,
          box: bench.at("D2:H12"),
          axisTitles: { x: "x", y: "y" },
          numberFormat: "0%",
          series: (["line", "points"] as const).map((shape) => ({ ...points, name: shape, shape })),
        }),
      );
      return true;
    },
  },
  {
    title: "A formatted snapshot",
    needs: "sheet",
    ifFailed:
      "The pane may fail to add a formatted sheet, or a snapshot may not verify. Under Share, use the other button.",
    async run(bench) {
      const { workbook, signal } = bench;
      const home = bench.at("A1");
      const problem = [[["min x^2 + y^2; x + y >= 1"]]];
      const plan = snapshotPlan("SOLVE", problem, { sheetName: `${SHEET_NAME} snapshot` });
      const sheet = await workbook.addSheet(plan, { signal });
      try {
        const verdict = { sheet, ...VERDICT, rows: 1, columns: 1 };
        return matches((await workbook.readValues(verdict))[0], [VERIFIED]);
      } finally {
        await workbook.select(home).finally(() => removeSheet(sheet));
      }
    },
  },
];
