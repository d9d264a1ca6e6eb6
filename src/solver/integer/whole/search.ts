import { indices } from "../../../linalg/vectors";
import { Clock } from "../../input/clock";
import { nameVariable } from "../../report/wording";
import type { Search, SearchProgress, Solution } from "../../types";
import { Relaxation } from "../relaxation";
import { findSpareCurvature } from "../spare-curvature";
import { relativeGap, Tree } from "../tree";
import { describeProof, describeShortfall, FIXED_MULTIPLIERS } from "../wording";
import { formulate, wholeBounds, type Formulation } from "./formulate";
import { stepOfObjective } from "./lattice";
import { WholeRules, type Step, type WholeProblem } from "./rules";
import type { Task } from "./task";

/** Branch and bound on one task. Values are those of the minimised objective until they are reported. */
export class WholeSearch {
  private readonly clock: Clock;
  private readonly whole: number[];
  private readonly sign: number;
  private tree?: Tree<Step>;
  private best?: { value: number; solution: Solution };
  /** The relaxation is unbounded, and so is the problem if it has any point: their data are rational. */
  private seeksAnyPoint = false;

  constructor(private readonly task: Task) {
    const { seconds, onProgress, sense } = task.settings;
    this.clock = new Clock(seconds, onProgress && ((progress) => onProgress({ ...progress, search: this.progress() })));
    this.whole = indices(task.isWhole.length).filter((j) => task.isWhole[j]);
    this.sign = sense === "max" ? -1 : 1;
  }

  run(): Solution {
    const { clock, task } = this;
    const relaxed = task.solveWithin(task.constraints.lower, task.constraints.upper, clock);
    if (relaxed.status === "infeasible" || relaxed.status === "not converged") {
      return { ...relaxed, history: [], cycles: 0, search: this.standing() };
    }
    this.seeksAnyPoint = relaxed.status === "unbounded";
    const formulation = formulate(task, relaxed);
    const isProved = Relaxation.with(formulation.system, clock, (relaxation) => {
      const rules = new WholeRules(relaxation, this.stateProblem(formulation));
      this.tree = new Tree(relaxation, clock, this.seeksAnyPoint ? 0 : this.sign * relaxed.objective);
      rules.offer(this.whole.map((j) => relaxed.x[j] - formulation.origin[j]));
      this.tree.search(rules);
      return this.tree.bound >= rules.cutoff;
    });
    return this.report(relaxed, isProved);
  }

  private stateProblem({ system, origin, meetsSteps }: Formulation): WholeProblem {
    const { clock, task, whole } = this;
    const spare = findSpareCurvature(system.Q, task.isWhole.map(Number));
    const valueOf = ({ status, objective }: Solution): number => {
      if (status === "infeasible") return Infinity;
      if (status === "not converged") return -Infinity;
      return this.seeksAnyPoint ? 0 : status === "optimal" ? this.sign * objective : -Infinity;
    };
    const solveNode = (lowest: ArrayLike<number>, highest: ArrayLike<number>): Solution => {
      const [lower, upper] = [task.constraints.lower.slice(), task.constraints.upper.slice()];
      whole.forEach((j, at) => ([lower[j], upper[j]] = [lowest[at] + origin[j], highest[at] + origin[j]]));
      return task.solveWithin(lower, upper, clock);
    };
    return {
      whole,
      gap: task.settings.gap,
      step: stepOfObjective(system, task.isWhole),
      offset: system.constant,
      spareCurvatures: spare.some(Boolean) ? whole.map((j) => spare[j]) : undefined,
      settle: (values) => {
        const x = [...origin];
        whole.forEach((j, at) => (x[j] += values[at]));
        const isOutside = (j: number, at: number): boolean =>
          !(values[at] >= system.variables[j].lower && values[at] <= system.variables[j].upper);
        if (whole.some(isOutside) || !meetsSteps(x)) return Infinity;
        const solution = solveNode(values, values);
        const value = valueOf(solution);
        if (!Number.isFinite(value)) return value;
        if (whole.some((j) => solution.x[j] !== x[j])) return -Infinity;
        if (value < (this.best?.value ?? Infinity)) this.best = { value, solution };
        return value;
      },
      rescue: (lower, upper) => {
        const solution = solveNode(
          whole.map((j) => lower[j]),
          whole.map((j) => upper[j]),
        );
        return { bound: valueOf(solution), values: whole.map((j) => solution.x[j] - origin[j]) };
      },
    };
  }

  private standing(): Search {
    const { best, tree } = this;
    const lowest = this.seeksAnyPoint ? -Infinity : Math.min(tree?.bound ?? -Infinity, best?.value ?? Infinity);
    return {
      found: best !== undefined,
      bound: Number.isFinite(lowest) ? this.sign * lowest + 0 : null,
      gap: best ? relativeGap(best.value, lowest) : null,
      nodes: Math.max(1, tree?.nodes ?? 0),
    };
  }

  private progress(): SearchProgress {
    const { bound, gap, nodes } = this.standing();
    const solution = this.best?.solution;
    return { best: solution?.objective ?? null, bound, gap, nodes, x: solution ? [...solution.x] : null };
  }

  private report(relaxed: Solution, isProved: boolean): Solution {
    const { best, clock, task } = this;
    const search = this.standing();
    const { ray, notes, ...rest } = relaxed;
    const ending = { ...rest, lambda: relaxed.lambda.map(() => 0), history: [], cycles: 0, search };
    const shortfall = (): string => describeShortfall(search, clock.expired ? task.settings.seconds : undefined);
    if (!best) {
      const first = isProved ? this.explainInfeasible() : shortfall();
      return { ...ending, status: isProved ? "infeasible" : "not converged", notes: [first, ...notes.slice(1)] };
    }
    const { x, slack, objective, residual } = best.solution;
    const found = { ...ending, x, slack, objective, residual };
    if (this.seeksAnyPoint) return { ...found, status: "unbounded", ray, notes };
    const lambda = this.multipliersOf(best.solution);
    return {
      ...found,
      status: isProved ? "optimal" : "not converged",
      lambda,
      history: isProved ? [{ label: "exact", lambda: [...lambda], dualObjective: objective, violation: 0 }] : [],
      notes: [isProved ? describeProof(search) : shortfall(), FIXED_MULTIPLIERS, ...best.solution.notes.slice(1)],
    };
  }

  private explainInfeasible(): string {
    const empty = wholeBounds(this.task).findIndex(({ lower, upper }) => lower > upper);
    if (empty >= 0) return `No whole number lies between the bounds of ${nameVariable(this.task.constraints, empty)}.`;
    return "No whole-numbered point meets the constraints, though one with fractions does. Relax one of them.";
  }

  /** From the fixed problem's order to the given one's. What bears on whole variables alone can move nothing. */
  private multipliersOf({ lambda }: Solution): number[] {
    const { constraints, isWhole } = this.task;
    const multipliers = constraints.A.map((row, i) =>
      row.some((value, j) => value !== 0 && !isWhole[j]) ? lambda[i] : 0,
    );
    let at = constraints.m;
    for (const bounds of [constraints.lower, constraints.upper]) {
      bounds.forEach((bound, j) => {
        if (Number.isFinite(bound)) multipliers.push(isWhole[j] ? 0 : lambda[at]);
        if (Number.isFinite(bound) || isWhole[j]) at++;
      });
    }
    return multipliers;
  }
}
