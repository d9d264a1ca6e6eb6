import type { Clock } from "../input/clock";
import { OpenNodes } from "./open-nodes";
import type { Change, Factors, Relaxation } from "./relaxation";

/** Variables without limits can make a tree endless. What lies deeper is left open. */
const MOST_DEPTH = 20_000;
/** Below this the gap is rounding. */
const LEAST_GAP = 1e-10;

export interface Branch<Tag> {
  changes: Change[];
  /** Proved. */
  bound: number;
  tag?: Tag;
}

/** A node's proved bound, and the branches that share out all that is left of it; the first is searched next. */
export interface Visit<Tag> {
  bound: number;
  branches?: Branch<Tag>[];
}

/** What a kind of problem brings to the search. */
export interface Rules<Tag> {
  /** A node whose bound is at least this holds nothing worth finding. */
  readonly cutoff: number;
  /** The relaxation has the node's limits, and as a rule its parent's factors. */
  visit(branch: Branch<Tag>): Visit<Tag>;
}

interface Path {
  changes: Change[];
  above?: Path;
}

interface Node<Tag> extends Branch<Tag> {
  path: Path;
  depth: number;
  serial: number;
  factors?: Factors;
}

export function cutoffBelow(best: number, gap: number): number {
  return Number.isFinite(best) ? best - Math.max(gap, LEAST_GAP) * Math.abs(best) : best;
}

/** How far a bound lies from the best value, as a share of that value. Null where that has no finite answer. */
export function relativeGap(best: number, bound: number): number | null {
  const gap = bound === best ? 0 : Math.abs((best - bound) / best);
  return Number.isFinite(gap) ? gap : null;
}

/** Branch and bound: it plunges from the node of lowest bound until a node is cut off, and then again. */
export class Tree<Tag> {
  nodes = 0;
  private readonly open = new OpenNodes<Node<Tag>>();
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  private current?: Node<Tag>;
  /** The lowest bound of the nodes that have ended, whether cut off or given up. */
  private lowestEnded = Infinity;
  private serial = 0;

  constructor(
    private readonly relaxation: Relaxation,
    private readonly clock: Clock,
    rootBound = -Infinity,
  ) {
    this.lower = relaxation.lower.slice();
    this.upper = relaxation.upper.slice();
    this.open.add({ changes: [], bound: rootBound, path: { changes: [] }, depth: 0, serial: this.serial++ });
  }

  /** No point of the problem is lower. The search has proved its best point once this reaches the cutoff. */
  get bound(): number {
    return Math.min(this.lowestEnded, this.open.lowestBound, this.current?.bound ?? Infinity);
  }

  /** Stops when no node is left, when time is up, or soon after `mostNodes`. */
  search(rules: Rules<Tag>, mostNodes = Infinity): void {
    const { relaxation } = this;
    while (this.nodes < mostNodes && !this.clock.expired) {
      const node = this.open.take();
      if (!node) return;
      if (node.bound < rules.cutoff) {
        this.moveTo(node);
        this.plunge(node, rules);
      } else this.lowestEnded = Math.min(this.lowestEnded, node.bound);
      if (node.factors) relaxation.release(node.factors);
    }
  }

  private moveTo({ path, factors }: Node<Tag>): void {
    const { relaxation } = this;
    relaxation.lower.set(this.lower);
    relaxation.upper.set(this.upper);
    for (let step: Path | undefined = path; step; step = step.above) {
      for (const change of step.changes) relaxation.tighten(change);
    }
    if (factors) relaxation.restore(factors);
  }

  private plunge(first: Node<Tag>, rules: Rules<Tag>): void {
    const { open, relaxation } = this;
    const deepest = first.depth + 2 * this.lower.length;
    for (this.current = first; this.current;) {
      const node: Node<Tag> = this.current;
      const mayVisit = node.depth < MOST_DEPTH && this.clock.allowsStep();
      if (mayVisit) this.nodes++;
      const { bound, branches = [] }: Visit<Tag> = mayVisit ? rules.visit(node) : node;
      this.current = undefined;
      if (branches.length === 0) this.lowestEnded = Math.min(this.lowestEnded, bound);
      for (const { changes, bound, tag } of branches) {
        if (bound >= rules.cutoff) {
          this.lowestEnded = Math.min(this.lowestEnded, bound);
          continue;
        }
        const isNext: boolean = !this.current && node.depth < deepest;
        const factors: Factors | undefined = isNext ? undefined : relaxation.save();
        const path = { changes, above: node.path };
        const child: Node<Tag> = { changes, bound, tag, path, depth: node.depth + 1, serial: this.serial++, factors };
        if (isNext) this.current = child;
        else open.add(child);
      }
      for (const change of this.current?.changes ?? []) relaxation.tighten(change);
    }
  }
}
