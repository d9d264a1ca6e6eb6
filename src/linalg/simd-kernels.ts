import { KERNELS_BASE64 } from "./generated/kernel-bytes";
import type { Backend, ColumnKernel, Kernels, SparseKernels } from "./kernels";

const NUMBERS_PER_PAGE = 8192;

interface KernelExports extends Kernels, SparseKernels {
  updateSingleColumns: ColumnKernel;
  divideSingleColumns: ColumnKernel;
}

let compiled: WebAssembly.Module | null | undefined;

function compile(): WebAssembly.Module | null {
  try {
    return new WebAssembly.Module(Uint8Array.from(atob(KERNELS_BASE64), (character) => character.charCodeAt(0)));
  } catch {
    // No WebAssembly, no SIMD, or a page policy that forbids compiling.
    return null;
  }
}

export function hasSimd(): boolean {
  return createSimdBackend(NUMBERS_PER_PAGE) !== null;
}

/** Null where the host cannot run the kernels or has no WebAssembly memory to spare. */
export function createSimdBackend(capacity: number): Backend | null {
  if (compiled === undefined) compiled = compile();
  if (!compiled) return null;
  try {
    const memory = new WebAssembly.Memory({ initial: Math.ceil(capacity / NUMBERS_PER_PAGE) });
    const kernels = new WebAssembly.Instance(compiled, { env: { memory } }).exports as unknown as KernelExports;
    const singleKernels = { updateColumns: kernels.updateSingleColumns, divideColumns: kernels.divideSingleColumns };
    return { heap: new Float64Array(memory.buffer), kernels, singleKernels, sparseKernels: () => kernels };
  } catch {
    return null;
  }
}
