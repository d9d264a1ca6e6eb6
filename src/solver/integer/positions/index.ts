import type { Clock } from "../../input/clock";
import { Relaxation, type System } from "../relaxation";
import { findSpareCurvature, MOST_CHOSEN } from "../spare-curvature";
import { Tree } from "../tree";
import { withPerspective } from "./perspective";
import { PositionRules, type Judge, type Positions } from "./rules";

export type { Judge, Position, Positions } from "./rules";

/** Most searches end within this many nodes. Finding a diagonal costs about a node for so much of its size cubed. */
const PLAIN_NODES = 40;
const CUBE_FOR_A_NODE = 20_000;
/** A position that the plain search never used still gets this share of the mean weight, if there are not too many. */
const UNUSED_SHARE = 0.5;

/** Branch and bound over which positions to hold: first plainly, and if that is slow, anew with a perspective bound. */
export class PositionSearch {
  private tree?: Tree<undefined>;
  private earlierNodes = 0;

  constructor(
    private readonly system: System,
    private readonly problem: Positions,
    private readonly clock: Clock,
    private readonly rootBound: number,
  ) {}

  get nodes(): number {
    return this.earlierNodes + (this.tree?.nodes ?? 0);
  }

  get bound(): number {
    return this.tree?.bound ?? this.rootBound;
  }

  run(judge: Judge): void {
    const none = this.problem.positions.map(() => 0);
    const size = this.system.Q.length;
    const plainNodes = Math.max(PLAIN_NODES, size <= MOST_CHOSEN ? size ** 3 / CUBE_FOR_A_NODE : 0);
    const diagonal = this.searchWith(none, judge, (tree, rules) => {
      tree.search(rules, plainNodes);
      if (tree.bound >= judge.cutoff || this.clock.expired) return none;
      const found = tree.nodes < plainNodes ? none : this.findDiagonal(rules.usage);
      if (!found.some(Boolean)) tree.search(rules);
      return found;
    });
    if (diagonal.some(Boolean)) this.searchWith(diagonal, judge, (tree, rules) => tree.search(rules));
  }

  private searchWith<Result>(
    diagonal: number[],
    judge: Judge,
    work: (tree: Tree<undefined>, rules: PositionRules) => Result,
  ): Result {
    const { clock, problem, system } = this;
    return Relaxation.with(withPerspective(system, problem, diagonal), clock, (relaxation) => {
      const rules = new PositionRules(relaxation, problem, system.variables.length + system.rows.length, judge);
      this.earlierNodes = this.nodes;
      this.tree = new Tree(relaxation, clock, this.bound);
      return work(this.tree, rules);
    });
  }

  /** By position. It is found for Q with each pair of twins as one variable, since Q is singular across them. */
  private findDiagonal(usage: Float64Array): number[] {
    const { positions, places } = this.problem;
    const { Q } = this.system;
    const used = usage.filter(Boolean).length;
    if (Q.length === 0 || used <= places) return positions.map(() => 0);

    const leading = (k: number): number => positions[Math.min(k, positions[k].twin ?? k)].variable;
    const weights = Q.map(() => 0);
    const floor = Q.length <= MOST_CHOSEN ? (UNUSED_SHARE * usage.reduce((sum, size) => sum + size)) / used : 0;
    positions.forEach((_, k) => (weights[leading(k)] += usage[k] + floor));
    const seconds = new Set(positions.flatMap(({ variable }, k) => (variable === leading(k) ? [] : variable)));
    const kept = Q.flatMap((_, j) => (seconds.has(j) ? [] : j));
    const spare = findSpareCurvature(
      kept.map((j) => kept.map((k) => Q[j][k])),
      kept.map((j) => weights[j]),
    );
    return positions.map((_, k) => spare[kept.indexOf(leading(k))]);
  }
}
