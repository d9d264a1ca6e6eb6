import { CallTracer } from "../formula/passed-cells";
import type { Trace } from "../functions/empty-cells";
import { runFunction } from "../functions/runner";
import { ExcelWorkbook } from "../workbook/excel";

const tracer = new CallTracer(new ExcelWorkbook({ forFormulas: true }), runFunction);

export const traceCall: Trace = (call, positions) => tracer.trace(call, positions);
