// Other solvers, for cross-checks and benchmarks. Each takes a problem with every part spelt out, converts it to the
// peer's own format, and returns a function that makes the solver's call and nothing else, and gives its x.
import { createRequire } from "node:module";
import path from "node:path";
import { constraintsOf } from "./judge";
import { asArrays, eachEntry } from "./triplets";

const load = createRequire(__filename);

/** Compressed columns of the entries that `fill(add)` gives, which has no repeats. */
function compress(columnCount, fill) {
  const columns = Array.from({ length: columnCount }, () => []);
  fill((i, j, value) => columns[j].push([i, value]));
  const starts = [0];
  for (const column of columns) starts.push(starts.at(-1) + column.sort(([first], [second]) => first - second).length);
  const entries = columns.flat();
  return {
    starts: Int32Array.from(starts),
    indices: Int32Array.from(entries, ([i]) => i),
    values: Float64Array.from(entries, ([, value]) => value),
  };
}

/** The constraints in the ≥ form, equalities first. */
function equalitiesFirst(problem) {
  const all = constraintsOf(problem);
  const equalities = all.filter(({ equal }) => equal);
  return { constraints: [...equalities, ...all.filter(({ equal }) => !equal)], equalityCount: equalities.length };
}

let highs;

/** HiGHS's tolerances are absolute, and it misses a return target unless a variance is scaled up. */
export async function prepareHighs({ Q, c, A, b, relations, lower, upper }, objectiveScale = 1e4) {
  highs ??= await load("highs")();
  const n = c.length;
  const hessian = compress(n, (add) => eachEntry(Q, (i, j, value) => i >= j && add(i, j, value * objectiveScale)));
  const data = {
    numCols: n,
    numRows: b.length,
    colCost: c.map((cost) => cost * objectiveScale),
    colLower: lower,
    colUpper: upper,
    rowLower: b.map((bound, i) => (relations[i] === "<=" ? -Infinity : bound)),
    rowUpper: b.map((bound, i) => (relations[i] === ">=" ? Infinity : bound)),
    matrix: { format: "csc", numRows: b.length, numCols: n, ...compress(n, (add) => eachEntry(A, add)) },
    ...(hessian.values.length > 0 && { hessian: { format: "triangular", dimension: n, ...hessian } }),
  };
  return () => {
    const model = highs.createModel(data);
    try {
      model.options.set({ output_flag: false });
      model.run();
      return Array.from(model.getSolution().colValue);
    } finally {
      model.dispose();
    }
  };
}

export function prepareClarabel(problem, gap = 1e-8) {
  const clarabel = load(path.join(path.dirname(load.resolve("cvxjs")), "../wasm/pkg/nodejs/clarabel_wasm.js"));
  const n = problem.c.length;
  const unsigned = ({ starts, indices, values }) => [Uint32Array.from(starts), Uint32Array.from(indices), values];
  const P = unsigned(compress(n, (add) => eachEntry(problem.Q, (i, j, value) => i <= j && add(i, j, value))));
  // Clarabel's rows are a·x ≤ b, the equalities first, and its bounds are rows.
  const signs = problem.relations.map((relation) => (relation === "<=" ? 1 : -1));
  const [sides, places] = [[], []];
  const place = (isWanted) =>
    problem.relations.forEach(
      (relation, i) => isWanted(relation) && (places[i] = sides.push(signs[i] * problem.b[i]) - 1),
    );
  place((relation) => relation === "=");
  const equalityCount = sides.length;
  place((relation) => relation !== "=");
  const A = unsigned(
    compress(n, (add) => {
      eachEntry(problem.A, (i, j, value) => add(places[i], j, signs[i] * value));
      problem.lower.forEach((bound, j) => Number.isFinite(bound) && add(sides.push(-bound) - 1, j, -1));
      problem.upper.forEach((bound, j) => Number.isFinite(bound) && add(sides.push(bound) - 1, j, 1));
    }),
  );
  const [c, b] = [Float64Array.from(problem.c), Float64Array.from(sides)];
  const cones = JSON.stringify({ zero: equalityCount, nonneg: b.length - equalityCount, soc: [], exp: 0, power: [] });
  const settings = JSON.stringify({
    verbose: false,
    max_iter: 200,
    time_limit: 1e10,
    tol_gap_abs: gap,
    tol_gap_rel: gap,
  });
  return () => Array.from(clarabel.solve(...P, c, ...A, b, n, b.length, cones, settings).x ?? []);
}

/** quadprog counts from 1 and overwrites Q and c, so each call has to copy those two. */
export function prepareQuadprog(given) {
  const problem = asArrays(given);
  const { solveQP } = load("quadprog");
  const { constraints, equalityCount } = equalitiesFirst(problem);
  const fromOne = (values) => [0].concat(values);
  const columns = [[], ...problem.Q.map((_, j) => fromOne(constraints.map(({ a }) => a[j])))];
  const b = fromOne(constraints.map((constraint) => constraint.b));
  return () => {
    const { solution } = solveQP(
      [[], ...problem.Q.map(fromOne)],
      fromOne(problem.c.map((cost) => -cost)),
      columns,
      b,
      equalityCount,
    );
    return solution?.slice(1) ?? [];
  };
}
