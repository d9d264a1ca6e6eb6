// Random ill-conditioned fits, and their true optima in exact arithmetic.
import { Matrix, QrDecomposition } from "ml-matrix";
import { seededRandom } from "../support/random";
import { exact, exactDot, exactSolve, Rational } from "../support/rational";

const range = (count) => Array.from({ length: count }, (_, i) => i);
const dot = (first, second) => first.reduce((sum, value, j) => sum + value * second[j], 0);

function orthonormal(rows, columns, { normal }) {
  return new QrDecomposition(new Matrix(range(rows).map(() => range(columns).map(() => normal())))).orthogonalMatrix;
}

function withSpectrum(rows, n, random, valueOf) {
  const scaled = orthonormal(rows, n, random).mulRowVector(range(n).map(valueOf));
  return scaled.mmul(orthonormal(n, n, random).transpose()).to2DArray();
}

/** Ways for a matrix to have a condition number of about `condition`. */
const KINDS = {
  graded: (rows, n, condition, random) => withSpectrum(rows, n, random, (j) => condition ** (-j / (n - 1))),
  oneSmall: (rows, n, condition, random) => withSpectrum(rows, n, random, (j) => (j === 0 ? 1 / condition : 1)),
  powers: (rows, n, condition, { between }) =>
    range(rows)
      .map(() => 1 + between(-1, 1) * condition ** (-1 / (n - 1)))
      .map((t) => range(n).map((j) => t ** j)),
  heavyRows: (rows, n, condition, { normal }) =>
    range(rows).map((t) => range(n).map(() => normal() / (t < n - 1 ? 1 : condition))),
  units: (rows, n, condition, { normal }) =>
    range(rows).map(() => range(n).map((j) => normal() * condition ** (j / (n - 1) - 0.5))),
  repeated: (rows, n, condition, random) =>
    KINDS.graded(rows, Math.max(2, n - 1), condition, random).map((row) => [...row, row[0]].slice(0, n)),
  wide: (rows, n, condition, random) => KINDS.graded(rows, n, condition, random).slice(0, n - 1),
};

/** A fit whose constraints hold at a known point, many of them with nothing to spare. */
export function randomFit(seed) {
  const random = seededRandom(seed);
  const { between, chance, integer, normal, pick } = random;
  const [n, digits, kind] = [integer(2, 5), between(6, 20), pick(Object.keys(KINDS))];
  const X = KINDS[kind](n + integer(1, 8), n, 10 ** digits, random);
  const [truth, noise] = [range(n).map(() => 3 * normal()), pick([1, 1e-3, 1e-8, 0])];
  const y = X.map((row) => dot(row, truth) + noise * normal());
  const inside = range(n).map(() => integer(-8, 8) / 4);
  const [reach, bounded] = [pick([1, 1, 1e4, 1e12]), pick([0, 0.5, 1])];
  const bound = (sign) => inside.map((value) => value + sign * (chance(bounded) ? reach * integer(0, 3) : Infinity));
  const A = range(pick([0, 0, 1, 2, 3])).map(() => range(n).map(() => integer(-2, 2)));
  const relations = A.map(() => pick([">=", "<=", "="]));
  const b = A.map((row, i) => dot(row, inside) + { ">=": -1, "<=": 1, "=": 0 }[relations[i]] * integer(0, 1));
  return { kind, digits, problem: { X, y, A, b, relations, lower: bound(-1), upper: bound(1) } };
}

/** ½‖Xx − y‖² */
export function exactSquares({ X, y }, x) {
  const errors = X.map((row, t) => exactDot(row, x).minus(y[t]));
  return exactDot(errors, errors).times(0.5);
}

/** Every constraint as normal · x ≥ side, in the multipliers' order. */
export function constraintsOf({ X, A, b, relations, lower, upper }) {
  const signed = (sign, normal, side) => ({ normal: normal.map((entry) => sign * entry), side: sign * side });
  const unit = (j) => X[0].map((_, k) => Number(k === j));
  return [
    ...A.map((row, i) => ({ ...signed(relations[i] === "<=" ? -1 : 1, row, b[i]), isEquality: relations[i] === "=" })),
    ...lower.map((side, j) => signed(1, unit(j), side)),
    ...upper.map((side, j) => signed(-1, unit(j), side)),
  ].filter(({ side }) => Number.isFinite(side));
}

/** Makes the optimum unique, and moves the objective by far less than any test can see. */
const RIDGE = new Rational(1n, 1n << 400n);

/** The least objective: binding sets are tried until one meets the KKT conditions, those nearest `hint` first. */
export function exactOptimum(problem, hint) {
  const { X, y } = problem;
  const columns = X[0].map((_, j) => X.map((row) => row[j]));
  const Q = columns.map((left, i) => columns.map((right, j) => exactDot(left, right).plus(i === j ? RIDGE : 0)));
  const pulls = columns.map((column) => exactDot(column, y));
  const constraints = constraintsOf(problem);
  const members = (set) => constraints.filter((_, k) => (set >> k) & 1);
  const hinted = hint.reduce((set, multiplier, k) => set | (Number(multiplier !== 0) << k), 0);
  const changes = range(2 ** constraints.length).sort(
    (first, second) => members(first).length - members(second).length,
  );
  for (const change of changes) {
    const held = members(hinted ^ change);
    if (held.length > Q.length) continue;
    const matrix = [
      ...Q.map((row, j) => [...row, ...held.map(({ normal }) => -normal[j])]),
      ...held.map(({ normal }) => [...normal, ...held.map(() => 0)]),
    ];
    const solved = exactSolve(matrix, [...pulls, ...held.map(({ side }) => side)]);
    if (!solved || held.some(({ isEquality }, k) => !isEquality && solved[Q.length + k].sign < 0)) continue;
    const x = solved.slice(0, Q.length);
    const isMet = ({ normal, side, isEquality }) => {
      const { sign } = exactDot(normal, x).minus(exact(side));
      return isEquality ? sign === 0 : sign >= 0;
    };
    if (constraints.every(isMet)) return exactSquares(problem, x).toNumber();
  }
  throw new Error("No binding set meets the KKT conditions.");
}
