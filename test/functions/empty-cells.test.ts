import { functionMetadata } from "../../src/functions/metadata";
import { startOf } from "../../src/functions/sheet-reads";
import { Q, column, pad, portfolio } from "../cells/examples";
import { startOfficeJs } from "../support/excel-host/in-node";
import { ArgumentSheets } from "../support/office-host/argument-sheets";
import { seededRandom } from "../support/random";
import { expected, startAddIn } from "./excel";
import { sampleFor } from "./samples";

const CANNOT_TELL = /cannot tell whether a 0 in/;

let sheets: ArgumentSheets, send: ReturnType<typeof startAddIn>, stop: () => void;
/** Stands in for the sheets' answer, where a test sets it. */
let refusal: (() => object | Promise<object>) | undefined;

beforeAll(async () => {
  const host = {
    processRequest: (batch) => refusal?.() ?? sheets.processRequest(batch),
    onEvent() {},
    state: { calls: {} },
  };
  stop = await startOfficeJs(host as never, { excelApi: "1.12" });
  send = startAddIn();
});
afterAll(() => stop());
beforeEach(() => {
  sheets = new ArgumentSheets();
  refusal = undefined;
});

const call = (name: string, ...given: unknown[]) => send(sheets.layOut(name, given));

/** A function's sample as ranges, with empty cells, true zeros and margins here and there. */
function roughen(name: string, parameters: number, seed: number): unknown[] {
  const { chance, integer, pick } = seededRandom(seed);
  const sample = sampleFor(name);
  const rate = pick([0, 0.05, 0.2]);
  return Array.from({ length: parameters }, (_, position) => {
    const arg = sample[position];
    if (arg == null) return chance(0.3) ? pick([[[null]], [[null, null]], [[0]]]) : null;
    const grid = (Array.isArray(arg) ? arg : [[arg]]).map((row) =>
      row.map((cell) => (chance(cell === 0 ? 0.5 : rate) ? pick([null, null, 0]) : cell)),
    );
    if (grid.length === grid[0].length && chance(0.4)) grid.forEach((row, index) => row.fill(null, index + 1));
    return chance(0.25) ? pad(grid, { top: integer(0, 1), bottom: integer(0, 2), right: integer(0, 1) }) : grid;
  });
}

const casesFor = (name: string, { length }: unknown[]) =>
  Array.from({ length: 16 }, (_, seed) => roughen(name, length, seed));

test("the cases would mislead most functions, if their zeros were taken as passed", () => {
  const isMisled = ({ id, parameters }) =>
    casesFor(id, parameters).some(
      (args) => JSON.stringify(expected(id, sheets.layOut(id, args).args)) !== JSON.stringify(expected(id, args)),
    );
  expect(functionMetadata.filter(isMisled).length).toBeGreaterThan(0.8 * functionMetadata.length);
});

describe.each(functionMetadata)("$id, where an empty cell is passed as 0", ({ id, parameters }) => {
  const cases = casesFor(id, parameters);

  test("answers as where it is passed as empty", async () => {
    expect(expected(id, sampleFor(id))).toHaveProperty("value");
    const answers = await Promise.all(cases.map((args) => call(id, ...args)));
    expect(answers).toEqual(cases.map((args) => expected(id, args)));
  });

  test("answers the same or says that it cannot tell, if Excel refuses every read", async () => {
    refusal = () => ({ Error: { Code: "GeneralException" } });
    const answers = await Promise.all(cases.map((args) => call(id, ...args)));
    answers.forEach((answer, index) => {
      if (!CANNOT_TELL.test(JSON.stringify(answer))) expect(answer).toEqual(expected(id, cases[index]));
    });
  });
});

test("an empty lower bound is no bound, and a 0 is one", async () => {
  expect(await call("ARGMIN", [[2]], 4, null, null, null, [[null]])).toEqual({ value: [[-2]] });
  expect(await call("ARGMIN", [[2]], 4, null, null, null, [[0]])).toEqual({ value: [[0]] });
});

test("a gap among returns is left out of the mean, and a return of 0 is not", async () => {
  expect(await call("MEAN", column([0.25, null, 0, 0.5]))).toEqual({ value: [[0.25]] });
});

test("nothing is read for a call without a 0", async () => {
  expect(await call("STATUS", Q, column([1, 2, 3]))).toEqual({ value: expect.stringMatching(/^optimal/) });
  expect(sheets.payloads).toEqual([]);
});

test("a 0 typed as an argument stands, even if Excel refuses every read", async () => {
  refusal = () => ({ Error: { Code: "GeneralException" } });
  expect(await call("ARGMIN", 2, 4, null, null, null, 0)).toEqual({ value: [[0]] });
});

test("calls that come together share one request, and each range is read once", async () => {
  const first = sheets.layOut("MEAN", [column([0.25, null, 0.75])]);
  await send(first);
  const answers = await Promise.all(Array.from({ length: 50 }, () => send(first)));
  expect(answers).toEqual(new Array(50).fill({ value: [[0.5]] }));
  expect(sheets.payloads).toEqual([sheets.payloads[0], expect.closeTo(sheets.payloads[0], -1)]);
});

test("large ranges are read in pieces under Excel's cap, and only where they hold a 0", async () => {
  const long = (isGap, length) =>
    Array.from({ length }, (_, row) => new Array(10).fill(isGap(row) ? null : -0.0012345678901234567));
  const everywhere = [1, 2].map(() =>
    call(
      "MEAN",
      long((row) => row % 1000 === 5, 11_500),
    ),
  );
  for (const answer of everywhere) expect((await answer).value[0]).toEqual([expect.closeTo(-0.00123456789, 10)]);
  expect(Math.max(...sheets.payloads)).toBeLessThan(2_000_000);

  sheets.payloads.length = 0;
  await call(
    "MEAN",
    long((row) => row === 5050, 5100),
  );
  expect(sheets.payloads).toHaveLength(1);
});

test("a range that cannot be read spoils no other call, nor its own if its zeros make no difference", async () => {
  const [lost, harmless, sound] = [
    sheets.layOut("MEAN", [column([0.25, null, 0.75])]),
    sheets.layOut("ARGMIN", portfolio()),
    sheets.layOut("MEAN", [column([0.25, null, 0.75])]),
  ];
  lost.addresses[0] = "[Other.xlsx]Sheet1!B3:B5";
  harmless.addresses[1] = "Gone!B3:D3";
  expect(await Promise.all([lost, harmless, sound].map(send))).toEqual([
    { error: "#N/A", message: expect.stringMatching(/a 0 in returns is an empty cell.*could not be read/) },
    expected("ARGMIN", portfolio()),
    { value: [[0.5]] },
  ]);
});

test.each([
  ["a row was inserted", [null, 0.25, 0]],
  ["the empty cell was filled", [0.25, 0.5, 0.75]],
  ["a number changed", [0.3, null, 0.75]],
])("cells are not trusted if %s since the call", async (_, now) => {
  const sent = sheets.layOut("MEAN", [column([0.25, null, 0.75])]);
  sheets.sheets.set(startOf(sent.addresses[0]).sheet, column(now));
  expect(await send(sent)).toEqual({ error: "#N/A", message: expect.stringMatching(CANNOT_TELL) });
});

test("STATUS says that it cannot tell without being an error", async () => {
  refusal = () => ({ Error: { Code: "GeneralException" } });
  const answer = await call("STATUS", [[2]], 4, [[1, "<=", -1]], null, null, [[null]]);
  expect(answer).toEqual({ value: expect.stringMatching(/cannot tell whether a 0 in lower/) });
});

test("a read that Excel holds back ends when the call is cancelled, or after 30 seconds", async () => {
  refusal = () => new Promise(() => {});
  jest.useFakeTimers();
  try {
    const [cancelled, waiting] = [1, 2].map(() => call("MEAN", column([0.25, null, 0.75])));
    cancelled.cancel();
    expect(await cancelled).toEqual({ error: "#N/A", message: "Cancelled." });
    await jest.advanceTimersByTimeAsync(30_000);
    expect(await waiting).toEqual({ error: "#N/A", message: expect.stringContaining("Finish any edit") });
  } finally {
    jest.useRealTimers();
  }
});

test('an Excel that has passed an empty cell as null is not read again, but a "" shows nothing', async () => {
  const kind = startAddIn();
  sheets = new ArgumentSheets(null);
  const readsFor = async (cells) => {
    sheets.payloads.length = 0;
    expect(await kind(sheets.layOut("MEAN", [column(cells)]))).toEqual({ value: [[0.25]] });
    return sheets.payloads.length;
  };
  expect(await readsFor([0.5, "", 0])).toBe(1);
  expect(await readsFor([0.5, null, 0])).toBe(0);
  expect(await readsFor([0.5, 0])).toBe(0);
});

test.each([
  ["Prices!F6", ["Prices", 5, 5]],
  ["'Bob''s Region!'!$AB$10:$AC$12", ["Bob's Region!", 9, 27]],
  ["Données!B:D", ["Données", 0, 1]],
  ["Sheet1!3:4", ["Sheet1", 2, 0]],
  ["Sheet1!C2#", ["Sheet1", 1, 2]],
  ["Sheet1!Bounds", []],
  ["Table1[Cap]", []],
  ["", []],
])("the address %j starts at %j", (address, start) => expect(Object.values(startOf(address) ?? {})).toEqual(start));
