import { functionNames } from "../../src/cells";
import { associateFunctions } from "../../src/functions/associate";
import generated from "../../src/functions/generated/metadata.json";
import { runFunction } from "../../src/functions/runner";

jest.mock("../../src/functions/runner", () => ({ runFunction: jest.fn(async () => "") }));

const PROBLEM = "Q, [c], [A], [b], [relations], [lower], [upper], [options]";
const PLAN = "means, cov, [goal], [target], [lower], [upper], [constraints], [holdings], [benchmark], [options]";
const OVER_A_PROBLEM = "SOLVE DUAL HISTORY ARGMIN MULTIPLIERS SLACK OBJECTIVE STATUS SENSITIVITY".split(" ");

test("names and arguments are as released, since workbooks hold them", () => {
  const signature = ({ parameters }) =>
    parameters.map(({ name, optional }) => (optional ? `[${name}]` : name)).join(", ");
  expect(Object.fromEntries(generated.functions.map((each) => [each.name, signature(each)]))).toEqual({
    ...Object.fromEntries(OVER_A_PROBLEM.map((name) => [name, PROBLEM])),
    CHECK: `x, ${PROBLEM}`,
    RETURNS: "prices, [options]",
    MEAN: "returns, [periods]",
    COV: "returns, [periods], [method]",
    CORR2COV: "correlations, volatilities",
    NEARESTCOV: "matrix",
    BLACKLITTERMAN: "cov, market, [views], [options]",
    PORTFOLIO: PLAN,
    WEIGHTS: PLAN,
    BACKTEST: "returns, window, every, [goal], [target], [lower], [upper], [constraints], [options]",
    DOWNSIDE: "returns, [measure], [target], [lower], [upper], [constraints], [options]",
    SHARES: "weights, prices, budget, [options]",
    FRONTIER: "means, cov, [points], [lower], [upper], [constraints], [options]",
    LSQ: "X, y, [lower], [upper], [constraints], [options]",
  });
});

test("Excel is told of the whole table, each function cancellable and taking ranges with any cells", () => {
  expect(generated.functions.map(({ id }) => id).sort()).toEqual([...functionNames].sort());
  expect(generated).toMatchObject({ allowErrorForDataTypeAny: true, allowCustomDataForDataTypeAny: true });
  for (const { id, options, parameters, description, helpUrl } of generated.functions) {
    expect(options).toEqual({ cancelable: true, requiresAddress: true, requiresParameterAddresses: true });
    expect(helpUrl).toBe(`help/${id.toLowerCase()}.html`);
    for (const parameter of parameters) expect(parameter).toMatchObject({ type: "any", dimensionality: "matrix" });
    for (const text of [description, ...parameters.map((each) => each.description)])
      expect(text).toMatch(/^.{20,255}$/);
  }
});

test.each(generated.functions)("$id passes its arguments on in order", async ({ id, parameters }) => {
  const implementations = {};
  globalThis.CustomFunctions = { associate: (name, code) => (implementations[name] = code), Error: class {} };
  associateFunctions();
  const args = parameters.map(({ name }) => [[name]]);
  const invocation = {};
  await implementations[id](...args, invocation);

  const [name, passed, { signal }] = jest.mocked(runFunction).mock.lastCall;
  expect([name, passed, signal.aborted]).toEqual([id, args, false]);
  invocation.onCanceled();
  expect(signal.aborted).toBe(true);
});
