import { GATHERING_MS, whenSendable } from "../../src/functions/payload";
import { Q, column } from "../cells/examples";
import { seededRandom } from "../support/random";
import { expected, startAddIn } from "./excel";

beforeAll(() => jest.useFakeTimers());

function covariance(assets: number) {
  const { normal } = seededRandom(1);
  const returns = Array.from({ length: 4 }, () => Array.from({ length: assets }, () => normal() / 100));
  return { name: "COV", args: [returns, [[252]]] };
}

test("a result that Excel would not take is an error that names the way out", async () => {
  const send = startAddIn();
  expect(await send(covariance(500))).toEqual({
    error: "#VALUE!",
    message: expect.stringMatching(/^The result is [56][.\d]* MB, and Excel takes 5 MB.*pane/),
  });
  expect(await send(covariance(460))).toHaveProperty("value.length", 460);
});

test("a result is measured in bytes", () => expect(whenSendable([["∞".repeat(1_700_000)]])).rejects.toThrow("5.2 MB"));

test("results that fit only one at a time are given to office.js apart, and small ones pass them", async () => {
  const given = [];
  for (const size of [3e6, 3e6 + 1, 10]) void whenSendable("x".repeat(size)).then(() => given.push(size));
  await jest.advanceTimersByTimeAsync(GATHERING_MS - 1);
  expect(given).toEqual([3e6, 10]);
  await jest.advanceTimersByTimeAsync(200);
  expect(given).toEqual([3e6, 10, 3e6 + 1]);
});

describe("under another release's functions.json", () => {
  test("a parameter that it lacks is skipped, and the call can still be cancelled", async () => {
    const send = startAddIn();
    const args = [Q, column([1, 2, 3])];
    expect(await send({ name: "ARGMIN", args })).toEqual(expected("ARGMIN", args));

    const cancelled = send({ name: "ARGMIN", args: [Q, column([1, 0, 3])], addresses: [null, "Sheet1!A1:A3"] });
    cancelled.cancel();
    expect(await cancelled).toEqual({ error: "#N/A", message: "Cancelled." });
  });

  test("an argument that this script does not know is never ignored", async () => {
    const send = startAddIn();
    expect(await send({ name: "NEARESTCOV", args: [[[1]], null] })).toEqual({ value: [[1]] });
    expect(await send({ name: "NEARESTCOV", args: [[[1]], [["new"]]] })).toEqual({
      error: "#N/A",
      message: "HDQP has been updated. Restart Excel.",
    });
  });
});
