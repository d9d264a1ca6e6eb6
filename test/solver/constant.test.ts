import { HildrethWalk, audit, dual, solve } from "../../src/solver";

describe.each([
  ["min", 1],
  ["max", -1],
] as const)("a constant in the objective, with sense=%s", (sense, sign) => {
  // ±(x − 3)², with x ≤ 1.
  const plain = { Q: [[2 * sign]], c: [-6 * sign], upper: 1 };
  const problem = { ...plain, constant: 9 * sign };

  test.each(["auto", "hildreth"] as const)("moves every value and no point under method=%s", (method) => {
    const solution = solve(problem, { sense, method });
    expect(solution).toMatchObject({ status: "optimal", x: [1], lambda: [4], objective: 4 * sign });
    for (const { dualObjective } of solution.history) expect(dualObjective).toBeCloseTo(4 * sign, 12);
    expect(audit(problem, [0], solution, { sense })).toEqual({ violations: [], objective: 9 * sign, gap: 5 });
  });

  test("is part of the dual", () => {
    expect(dual(problem, { sense })).toEqual({ ...dual(plain, { sense }), constant: 0 });
    const walk = new HildrethWalk(problem, { sense });
    walk.runCycle();
    expect(walk.inspect().dualObjective).toBeCloseTo(4 * sign, 12);
  });
});

test("a constant must be a finite number", () => {
  expect(() => solve({ Q: [[1]], constant: NaN })).toThrow("constant is NaN, which is not a finite number");
});
