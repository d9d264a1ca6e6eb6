// Every Solver model of the public workbooks, through the built command.
import { expect, test } from "@playwright/test";
import path from "node:path";
import { projectFolder as cwd } from "../support/browser";
import { dataFolder, hasPublicData, readData } from "../support/public-data";
import { attempt, run } from "./commands";

test.skip(!hasPublicData, "The public test data is absent.");
test.beforeAll(() => run("npm run --silent build:library", { cwd }));

/** What the models without a reference come to, where that is not "unsupported" or, for a broken one, "invalid". */
const UNREFERENCED = {
  // A stake spread over three outcomes: 100/0.95 − 100.
  "book-38.xlsx Sheet1": { status: "optimal", optimum: 100 / 19 },
  // The value that Solver left in the sheet.
  "book-39.xlsx Absolute value ": { status: "optimal", optimum: 7.83203125 },
  // Its constraints are typed constants, and hold.
  "book-43.xlsx Sheet1": { status: "optimal", optimum: 0 },
  // Ten falling prices, nine apart.
  "book-69.xlsx Skimming": { status: "optimal", optimum: 4636 },
  // A constraint compares an empty cell with 245.
  "book-70.xlsx Markdown pricing": { status: "infeasible" },
};

function expected({ file, sheet, status, optimum, why, class: kind }) {
  if (status) return { status, optimum };
  if (why === "time limit") return { status: /^(optimal|not converged)$/ };
  return UNREFERENCED[`${file} ${sheet}`] ?? { status: kind === "broken" ? "invalid" : "unsupported" };
}

const index = hasPublicData ? JSON.parse(readData("solver-books", "index.json")) : [];
for (const file of new Set<string>(index.map((row) => row.file))) {
  test(`hdqp solve ${file}`, async () => {
    const rows = index.filter((row) => row.file === file);
    // Those that no solver finished would take the whole default time each.
    const limit = rows.every(({ why }) => why === "time limit") ? "--seconds 10" : "";
    const command = `node lib/hdqp.js solve "${path.join(dataFolder, "solver-books", file)}" --json ${limit}`;
    const { status: exit, stdout } = await attempt(command, { cwd });
    const { models } = JSON.parse(stdout);
    expect(models.map(({ sheet }) => sheet)).toEqual(rows.map(({ sheet }) => sheet));
    rows.forEach((row, place) => {
      const [{ status, optimum }, { objective, notes, ...model }] = [expected(row), models[place]];
      expect(model.status, `${row.sheet}: ${notes[0]}`).toMatch(status);
      if (model.status === "not converged") expect(notes[0]).toMatch(/a gap of|Out of time/);
      if (optimum !== undefined)
        expect(Math.abs(objective - optimum), row.sheet).toBeLessThanOrEqual(1e-6 * Math.abs(optimum));
    });
    expect(exit).toBe(models.every(({ status }) => status === "optimal") ? 0 : 1);
  });
}
