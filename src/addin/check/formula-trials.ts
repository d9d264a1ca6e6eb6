// How Excel calls HDQP's functions, and what it makes of their answers.
import { functionMetadata } from "../../functions/metadata";
import { watchCalls } from "../../functions/probe";
import { countOf } from "../../solver/report/wording";
import { a1 } from "../../workbook/address";
import { runBatch } from "../../workbook/excel/batch";
import { isBusy } from "../../workbook/excel/values";
import { type CellValue, errorValue, isErrorValue } from "../../workbook/workbook";
import { type Bench, type Trial, matches } from "./bench";

/** In A2:C3, the Q and c of x² + y² − 2x + 6y, which is least at (1, −3). */
const PROBLEM = "A2:B3,C2:C3";
const writeProblem = (bench: Bench): Promise<void> =>
  bench.write("A2", [
    [2, 0, -2],
    [0, 2, 6],
  ]);

/** Tells of each call from the temporary sheet, or from nobody knows where, until the trial ends. */
function watch(bench: Bench, listener: Parameters<typeof watchCalls>[0]): void {
  const stop = watchCalls((call) => (call.caller?.includes(bench.sheet) ?? true) && listener(call));
  bench.signal.addEventListener("abort", stop);
}

export const FORMULAS_ANSWER: Trial = {
  title: "Formulas calculate",
  needs: "sheet",
  ifFailed:
    "HDQP's formulas do not work here. Restart Excel and open this pane before you enter one. If they stay #NAME? or " +
    "#BUSY!, Excel cannot reach the add-in's site or its functions.json: tell whoever hosts it.",
  run: async (bench) => matches(await bench.calculate("A2", "=HDQP.OBJECTIVE(2,-6)"), [-9]),
};

export const FORMULA_TRIALS: Trial[] = [
  {
    title: "Every function is known",
    needs: "formulas",
    ifFailed: "Some functions may give #NAME?.",
    async run(bench) {
      let hasAddresses = false;
      watch(bench, ({ caller }) => (hasAddresses ||= Boolean(caller)));
      // Each refuses such arguments, and so spills nothing. Only an unknown one gives #NAME?.
      for (const [index, { id, parameters }] of functionMetadata.entries()) {
        const args = parameters.filter(({ optional }) => !optional).map(() => '"?"');
        await bench.workbook.writeFormula(bench.at(`A${index + 2}`), `=HDQP.${id}(${args.join()})`);
      }
      const column = (): Promise<CellValue[][]> => bench.read(`A2:A${functionMetadata.length + 1}`);
      await bench.until(async () => (await column()).every(([value]) => value !== null && !isBusy(value)));
      const values = await column();
      const unknown = functionMetadata.filter((_, index) => matches(values[index], ["#NAME?"])).map(({ id }) => id);
      if (unknown.length === 0 && hasAddresses) return true;
      const lacks =
        unknown.length > 0 ? `, which lacks ${countOf(unknown.length, "function")}: ${unknown.join(", ")}` : "";
      return {
        verdict: "limited",
        detail: `Excel goes by an older list of HDQP's functions${lacks}. It fetches the new one within a day, or when you clear Office's cache.`,
      };
    },
  },
  {
    title: "Results spill",
    needs: "formulas",
    ifFailed:
      "A formula may show only its first cell, or the pane may not find it. Write results as values from the pane.",
    async run(bench) {
      await writeProblem(bench);
      const values = await bench.calculate("F2", `=HDQP.ARGMIN(${PROBLEM})`);
      const source = await bench.workbook.formulaAt(bench.at("F3"));
      return matches(values, [1, -3]) && source !== null && a1(source.area) === "F2:F3";
    },
  },
  {
    title: "Results follow their inputs",
    needs: "formulas",
    ifFailed: "A result may be out of date after an edit. Press Ctrl+Alt+F9 before you rely on one.",
    async run(bench) {
      const isManual = await runBatch(async (context) => {
        const application = context.workbook.application.load("calculationMode");
        await context.sync();
        return application.calculationMode === "Manual";
      });
      if (isManual) return { verdict: "limited", detail: "Calculation is set to manual, so press F9 after an edit." };
      await bench.write("A2", [[-6]]);
      await bench.enter("B2", "=HDQP.ARGMIN(2,A2)");
      await bench.write("A2", [[-10]]);
      await bench.until(async () => matches((await bench.read("B2"))[0], [5]));
      return true;
    },
  },
  {
    title: "Skipped arguments",
    needs: "formulas",
    ifFailed:
      'An argument that you skip may count as 0, and change the answer. Fill in each one, with "none" for no bound.',
    run: async (bench) => matches(await bench.calculate("A2", "=HDQP.ARGMIN({2,0;0,2},{-6;6},,,,,2)"), [2, -3]),
  },
  {
    title: "Empty cells",
    needs: "formulas",
    ifFailed:
      'An empty cell may count as 0, and change the answer without a word. Write "none" for no bound, and #N/A for a gap in prices or returns.',
    async run(bench) {
      let comesAsZero = false;
      watch(bench, ({ args }) => (comesAsZero ||= String(args[5]) === "0,0"));
      await writeProblem(bench);
      // The lower bounds are 0 and none. E2 is none for both.
      await bench.write("D2", [[0]]);
      const values = [
        ...(await bench.calculate("F2", `=HDQP.ARGMIN(${PROBLEM},,,,D2:D3)`)),
        ...(await bench.calculate("G2", `=HDQP.OBJECTIVE(${PROBLEM},,,,D2:D3)`)),
        ...(await bench.calculate("H2", `=HDQP.ARGMIN(${PROBLEM},,,,E2)`)),
      ];
      if (matches(values, [1, -3, -10, 1, -3]))
        return !comesAsZero || { verdict: "passed", detail: "This Excel passes them as 0, and HDQP tells them apart." };
      const isNeverWrong = values.every(
        (value) => isErrorValue(value) || [1, -3, -10].some((x) => matches([value], [x])),
      );
      return (
        isNeverWrong && {
          verdict: "limited",
          detail:
            'HDQP cannot always tell an empty cell from 0 here, and then gives an error. Write "none" for no bound.',
        }
      );
    },
  },
  {
    title: "Errors and their causes",
    needs: "formulas",
    ifFailed: "A formula without an optimum may not say so as the help describes. Check each result with HDQP.STATUS.",
    async run(bench) {
      const notConvex = await bench.calculate("A2", "=HDQP.ARGMIN(-1)");
      const infeasible = await bench.calculate("B2", '=HDQP.ARGMIN(2,0,1,3,">=",0,1)');
      const [cause] = await bench.calculate("C2", "=HDQP.STATUS(-1)");
      return matches([...notConvex, ...infeasible], ["#VALUE!", "#N/A"]) && String(cause).includes("not convex");
    },
  },
  {
    title: "Errors among the inputs",
    needs: "formulas",
    ifFailed: "One #N/A among prices or returns may fail the whole formula. Remove the rows that have one.",
    async run(bench) {
      await bench.write("A2", [[0.01], [errorValue("#N/A")], [0.02], [0.06]]);
      return matches(await bench.calculate("C2", "=SUM(HDQP.MEAN(A2:A5))"), [0.03]);
    },
  },
];
