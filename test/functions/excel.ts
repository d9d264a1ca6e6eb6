// Calls the custom functions as office.js does, with the solver on this thread.
import { evaluate } from "../../src/cells";
import type { SentCall } from "../support/office-host/argument-sheets";

class ExcelError {
  constructor(
    readonly code: string,
    readonly message: string,
  ) {}
}

/** What the library makes of a call, in the form of `send`'s answers. */
export function expected(name, args: unknown[]) {
  try {
    return { value: evaluate(name, args) };
  } catch ({ code, message }) {
    return { error: code, message };
  }
}

/** A new runtime, which has learnt nothing of its Excel. */
export function startAddIn() {
  const implementations = {};
  Object.assign(globalThis, {
    CustomFunctions: {
      associate: (name, code) => (implementations[name] = code),
      Error: ExcelError,
      ErrorCode: { notAvailable: "#N/A", invalidValue: "#VALUE!" },
    },
  });
  jest.resetModules();
  jest.doMock("../../src/functions/runner", () => ({
    async runFunction(name, args, { signal } = {} as { signal?: AbortSignal }) {
      const { CellError } = jest.requireActual("../../src/cells/grid");
      const answer = signal?.aborted ? { error: "#N/A", message: "Cancelled." } : expected(name, args);
      if ("error" in answer) throw new CellError(answer.error, answer.message);
      return answer.value;
    },
  }));
  jest.requireActual("../../src/functions/associate").associateFunctions();
  jest
    .requireActual("../../src/functions/invoke")
    .traceWith((...args) => jest.requireActual("../../src/addin/trace-call").traceCall(...args));

  return function send({ name, args, addresses, caller }: SentCall) {
    const invocation = { parameterAddresses: addresses, address: caller, onCanceled() {} };
    const answer = (async () => implementations[name](...args, invocation))().then(
      (value) => ({ value }),
      ({ code, message }) => ({ error: code, message }),
    );
    return Object.assign(answer, { cancel: () => invocation.onCanceled() });
  };
}
