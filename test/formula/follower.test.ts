import { MoveRangeCommand } from "@univerjs/sheets";
import { evaluate } from "../../src/cells";
import { ProblemFollower } from "../../src/formula";
import { errorValue } from "../../src/workbook/workbook";
import { planOf } from "../support/headless-sheet";
import { HOSTS, type OpenWorkbook, at, eventually } from "../support/workbooks";

describe.each(HOSTS)("following the selection on %s", (_, open) => {
  let book: OpenWorkbook;
  let follower: ProblemFollower;
  let stop: () => void;
  let problems, failures;

  beforeEach(async () => {
    book = await open();
    [problems, failures] = [[], []];
    await book.user.writeValues(at("A1"), [
      [2, 0],
      [0, 2],
      [-2, -4],
    ]);
    await book.user.writeFormula(at("A5"), "=3*A3:B3");
    await book.user.writeFormula(at("D1"), "=HDQP.ARGMIN(A1:B2, A5:B5)");
    await book.calculated();
    follower = new ProblemFollower(book.workbook, async (name, args) => evaluate(name, args), {
      onProblem: (problem) => problems.push(problem),
      onFailure: (error: Error) => failures.push(error.message),
    });
    stop = follower.start();
    await book.workbook.selection();
    await book.user.select(at("D2"));
    await eventually(() => expect(problems).toHaveLength(1));
  });
  afterEach(async () => {
    stop();
    await book.close();
  });

  const costs = () => problems.map(({ args }) => args[1][0]);

  test("loads from a spilled cell, and again when an input is recalculated", async () => {
    expect(problems[0]).toMatchObject({ name: "ARGMIN", cell: at("D1") });
    await book.user.select(at("A3"));
    await book.user.writeValues(at("B3"), [[1]]);
    await eventually(() =>
      expect(costs()).toEqual([
        [-6, -12],
        [-6, 3],
      ]),
    );
  });

  test("reports nothing new for the same formula, other cells, or an edit that changes nothing", async () => {
    for (const cell of ["D1", "H9", "A5"]) await follower.follow(at(cell));
    const read = jest.spyOn(book.workbook, "readValues");
    await book.user.writeValues(at("A1"), [[2]]);
    await eventually(() => expect([read.mock.calls.length > 0, follower.progress]).toEqual([true, null]));
    expect([problems.length, failures]).toEqual([1, []]);
  });

  test("follows an edit of the formula, and says when it is gone", async () => {
    await book.user.writeFormula(at("D1"), "=HDQP.OBJECTIVE(A1:B2, {1,1})");
    await eventually(() => expect(problems.at(-1)).toMatchObject({ name: "OBJECTIVE" }));
    await book.user.clear(at("D1"));
    await eventually(() => expect(failures.at(-1)).toMatch("The formula is no longer in Sheet1!D1."));
  });

  test("recovers from a failure once its cause is mended", async () => {
    await book.user.writeFormula(at("D1"), "=HDQP.ARGMIN(A1:B2, HDQP.ARGMIN(F1:G2))");
    await book.user.writeValues(at("F1"), [
      [1, 0],
      [0, -1],
    ]);
    await eventually(() => expect(failures.at(-1)).toMatch("not convex"));
    await book.user.writeValues(at("G2"), [[1]]);
    await eventually(() => expect(problems.at(-1).args[1]).toEqual([[0], [0]]));
  });

  test("asks the host to calculate again only when the values have changed", async () => {
    const calculate = jest.spyOn(book.workbook, "calculate");
    const follow = () =>
      follower.followCall("SOLVE", ["Sheet1!$A$1:$B$2", "CEILING(ABS(Sheet1!$A$3:$B$3),1)"], "Sheet1");
    await follow();
    await follow();
    expect(calculate).toHaveBeenCalledTimes(1);
    await book.user.writeValues(at("A3"), [[-9]]);
    await eventually(() => expect(costs().at(-1)).toEqual([9, 4]));
  });

  test("keeps a slow request for a formula when a cell without one is selected meanwhile", async () => {
    await book.user.writeFormula(at("F1"), "=HDQP.OBJECTIVE(A1:B2)");
    await Promise.all([follower.follow(at("F1")), follower.follow(at("H9"))]);
    await eventually(() => expect(problems.at(-1).name).toBe("OBJECTIVE"));
  });

  test("follows picked ranges that are in no formula", async () => {
    await follower.followCall("SOLVE", ["Sheet1!$A$1:$B$2", "Sheet1!$A$3:$B$3", ""], "Sheet1");
    await book.user.writeValues(at("A3"), [[9]]);
    await eventually(() =>
      expect(problems.at(-1)).toMatchObject({ cell: null, args: [expect.anything(), [[9, -4]], null] }),
    );
  });

  const sheet = (name = "Sheet1") => book.spreadsheet.book.getSheetByName(name);
  const lands = (cell: string, more = {}) =>
    eventually(() => expect([problems.at(-1), follower.progress]).toMatchObject([{ cell: at(cell), ...more }, null]));

  test("loads a formula that is typed or pasted, and stays with it when others are recalculated", async () => {
    const visited = jest.spyOn(book.workbook, "formulaAt");
    await book.user.select(at("F1"));
    await eventually(() => expect(visited).toHaveBeenCalledWith(at("F1")));
    await visited.mock.results.at(-1).value;
    await book.user.writeFormula(at("F1"), "=HDQP.OBJECTIVE(A1:B2, A3:B3)");
    await book.user.select(at("F2"));
    await lands("F1");
    await book.user.writeValues(at("A3"), [[-8]]);
    await lands("F1", { args: [expect.anything(), [[-8, -4]]] });

    sheet()
      .getRange("H1:I2")
      .setValues([
        [1, 2],
        [3, "=HDQP.STATUS(A1:B2)"],
      ]);
    await book.user.select(at("H1:I2"));
    await lands("I2");
    expect(problems.map(({ name }) => name)).toEqual(["ARGMIN", "OBJECTIVE", "OBJECTIVE", "STATUS"]);
  });

  test("follows its formula through insertions, deletions, a cut and their undoing", async () => {
    await book.user.select(at("K20"));
    sheet().insertRowBefore(0);
    await lands("D2", { inputs: [at("A2:B3"), at("A6:B6")] });
    sheet().insertColumnsBefore(2, 2);
    await lands("F2");
    sheet().deleteRows(0, 1);
    await lands("F1");
    const [fromRange, toRange] = ["F1", "H7"].map((cell) => sheet().getRange(cell).getRange());
    await book.spreadsheet.api.executeCommand(MoveRangeCommand.id, { fromRange, toRange });
    await lands("H7");
    expect(failures).toEqual([]);

    sheet().deleteRows(6, 1);
    await eventually(() => expect(failures.at(-1)).toMatch("The formula is no longer in Sheet1!H7."));
    const count = problems.length;
    book.spreadsheet.book.undo();
    await eventually(() => expect(problems).toHaveLength(count + 1));
    await lands("H7");
  });

  test("is not misled by a formula like its own that takes its place", async () => {
    await book.user.writeValues(at("A8"), [[1], [2], [3]]);
    for (const row of [8, 9, 10]) await book.user.writeFormula(at(`B${row}`), `=HDQP.OBJECTIVE(2, A${row})`);
    await book.calculated();
    await follower.follow(at("B9"));
    sheet().insertRowBefore(6);
    await lands("B10", { args: [[[2]], [[2]]] });
    sheet().deleteRows(9, 1);
    await eventually(() => expect(failures.at(-1)).toMatch("no longer in Sheet1!B10"));
  });

  test("follows a new name of its sheet or of an input's, and says when either is deleted", async () => {
    await book.user.addSheet(planOf({ A1: [[5, 6]] }, "Data"));
    await book.user.addSheet(planOf({}, "Other"));
    await book.user.writeFormula(at("D1"), "=HDQP.ARGMIN(A1:B2, Data!A1:B1)");
    await lands("D1", { inputs: [at("A1:B2"), at("Data!A1:B1")] });
    sheet("Data").setName("Costs");
    await lands("D1", { inputs: [at("A1:B2"), at("Costs!A1:B1")] });
    sheet().setName("Plan");
    await lands("Plan!D1", { args: [expect.anything(), [[5, 6]]] });
    expect(failures).toEqual([]);

    book.spreadsheet.book.deleteSheet(sheet("Costs"));
    await eventually(() => expect(problems.at(-1).args[1]).toEqual([[errorValue("#REF!")]]));
    book.spreadsheet.book.deleteSheet(sheet("Plan"));
    await eventually(() => expect(failures.at(-1)).toMatch('sheet, "Plan", is no longer in the workbook'));
  });

  test("keeps picked ranges through a new name, and says when their cells have moved", async () => {
    await follower.followCall("SOLVE", ["Sheet1!$A$1:$B$2"], "Sheet1");
    sheet().setName("My plan");
    await eventually(() => expect(problems.at(-1).sources[0].text).toBe("'My plan'!$A$1:$B$2"));
    sheet("My plan").insertRowBefore(0);
    await eventually(() => expect(failures).toContain("Cells have moved under the picked ranges. Pick them again."));
  });

  test("can be cancelled part of the way through a large range", async () => {
    const shares = [];
    follower.onProgress(() => {
      shares.push(follower.progress);
      if (follower.progress > 0) follower.cancel();
    });
    await follower.followCall("SOLVE", ["Sheet1!$A$1:$SF$500"], "Sheet1");
    expect(shares).toEqual([0, 0.2, null]);
    expect([problems.length, failures]).toEqual([1, ["Loading was cancelled."]]);
  });
});
