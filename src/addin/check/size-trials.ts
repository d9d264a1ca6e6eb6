// How much passes between Excel and the add-in. These come last, since a formula that is too large may never answer.
import { withCommas } from "../../solver/report/wording";
import { a1, cellCount } from "../../workbook/address";
import { CELLS_PER_PIECE } from "../../workbook/excel/values";
import { CellEditError } from "../../workbook/workbook";
import { type Bench, type Outcome, type Trial, matches } from "./bench";
import { OutOfTime } from "./time-limit";

const COLUMNS = 100;

/** Tries larger and larger sizes, until one fails. */
async function climb(
  bench: Bench,
  passes: (bench: Bench, cells: number) => Promise<boolean>,
  remedy: string,
): Promise<Outcome> {
  let largest = 0;
  for (const cells of bench.limits.sizes) {
    let failure = "did not";
    const hasPassed = await bench
      .step((step) => step.clear().then(() => passes(step, cells)))
      .catch((error: unknown) => {
        if (bench.signal.aborted || error instanceof CellEditError) throw error;
        if (error instanceof OutOfTime) failure = `gave no answer in ${bench.limits.seconds} seconds`;
        return false;
      });
    if (!hasPassed) {
      const detail = `${withCommas(largest)} cells passed, and ${withCommas(cells)} ${failure}. ${remedy}`;
      return largest > 0 && { verdict: "limited", detail };
    }
    largest = cells;
  }
  return { verdict: "passed", detail: `${withCommas(largest)} cells.` };
}

const BY_THE_PANE = "For more, solve in the pane and write the result as values.";

export const SIZE_TRIALS: Trial[] = [
  {
    title: "The pane's reads and writes",
    needs: "sheet",
    ifFailed: "The pane may fail to read or write a large range.",
    async run(bench) {
      const rows = Math.min(CELLS_PER_PIECE, Math.max(...bench.limits.sizes)) / COLUMNS;
      const values = Array.from({ length: rows }, (_, row) =>
        Array.from({ length: COLUMNS }, (_, column) => Math.sin(1 + row * COLUMNS + column)),
      );
      await bench.write("A2", values);
      const read = await bench.read(a1({ ...bench.at("A2"), rows, columns: COLUMNS }));
      const detail = `${withCommas(rows * COLUMNS)} cells at a time.`;
      return matches(read.flat(), values.flat()) && { verdict: "passed", detail };
    },
  },
  {
    title: "The largest range for a formula",
    needs: "formulas",
    triesSizes: true,
    ifFailed: "Even a small range does not reach a formula. Solve in the pane, and write the result as values.",
    run: (bench) =>
      climb(
        bench,
        async (step, cells) => {
          const rows = cells / COLUMNS;
          // Numbers with every digit, as returns have, take the most room.
          const range = a1(await step.enter("A4", `=SIN(SEQUENCE(${rows},${COLUMNS}))/10`));
          const [sum] = await step.calculate("A2", `=SUM(HDQP.MEAN(${range}))`);
          // The sum of sin(1) to sin(cells), in closed form.
          const total = (Math.sin(cells / 2) * Math.sin((cells + 1) / 2)) / Math.sin(1 / 2) / 10;
          return matches([sum], [total / rows]);
        },
        BY_THE_PANE,
      ),
  },
  {
    title: "The largest result of a formula",
    needs: "formulas",
    triesSizes: true,
    ifFailed: "Even a small result does not reach the sheet. Solve in the pane, and write the result as values.",
    run: (bench) =>
      climb(
        bench,
        async (step, cells) => {
          const assets = Math.floor(Math.sqrt(cells));
          const returns = a1(await step.enter("A2", `=SIN(SEQUENCE(3,${assets}))/10`));
          return cellCount(await step.enter("A6", `=HDQP.COV(${returns},252)`)) >= assets ** 2;
        },
        BY_THE_PANE,
      ),
  },
];
