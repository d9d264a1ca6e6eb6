// Each of the solver's two paths on its own, whatever the problem's size and structure, with no falling back.
import { prepare } from "../../src/solver/input/prepare";
import { sensitivityOnPath } from "../../src/solver/report/sensitivity";
import { solveOnPath } from "../../src/solver/solve";

const pathOf = (form) => ({
  solve: (problem, options?) => solveOnPath(prepare(problem, options, form)).solution,
  sensitivity: (problem, solution, options?) => sensitivityOnPath(prepare(problem, options, form), solution),
});

export const densePath = pathOf("dense");
export const sparsePath = pathOf("sparse");
