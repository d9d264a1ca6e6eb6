// AssemblyScript: what the WebAssembly module exports.
export {
  addMultiple,
  addRows,
  divideColumns,
  divideSingleColumns,
  dot,
  multiply,
  rotate,
  solveLower,
  solveTransposed,
  subtractProducts,
  updateColumns,
  updateSingleColumns,
} from "./kernels";
export * from "../sparse/kernels/index";
