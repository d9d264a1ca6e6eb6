import { decompose } from "./eigen";
import { RowQR } from "./row-qr";
import { zeroRows } from "./vectors";
import { Workspace } from "./workspace";

const MOST_STEPS = 80;
const GOLDEN_ANGLE = 2.399963229728653;

export interface Spectrum {
  smallest: number;
  largest: number;
}

/**
 * The extreme eigenvalues of a symmetric matrix, by Lanczos's method: exact for a small matrix, and for a large one
 * estimates from inside the spectrum that cost a few products, where a full decomposition would take minutes.
 */
export function extremeEigenvalues(size: number, multiply: (x: Float64Array, out: Float64Array) => void): Spectrum {
  const steps = Math.min(size, MOST_STEPS);
  const projected = zeroRows(steps, steps);
  const taken = Workspace.with(RowQR.room(steps, size) + Workspace.room(2, size), (workspace) => {
    const krylov = new RowQR(workspace, steps, size);
    const next = workspace.vector(size);
    const coordinates = workspace.vector(steps);
    // A start with no pattern has a part along every eigenvector.
    for (let j = 0; j < size; j++) next[j] = 0.5 + Math.sin(GOLDEN_ANGLE * (j + 1) ** 2);
    let length = workspace.norm(next);
    for (let step = 0; step < steps && length > 1e-10; step++) {
      krylov.append(next, coordinates, length);
      multiply(krylov.basis.row(step), next);
      length = krylov.project(next, coordinates);
      projected[step].set(coordinates.subarray(0, step + 1));
    }
    return krylov.size;
  });
  const { values } = decompose(projected.slice(0, taken));
  return { smallest: values[0], largest: values[taken - 1] };
}
