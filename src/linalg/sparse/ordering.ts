// Approximate minimum degree (Amestoy, Davis and Duff, 1996). An eliminated node becomes a clique: the list of its
// neighbours, which stands for all the edges among them. Nodes that come to have the same neighbours move as one.
import type { Meter } from "./budget";
import { DegreeQueue } from "./degree-queue";
import type { SparseMatrix } from "./matrix";

const NONE = -1;

class Elimination {
  readonly order: Int32Array;
  private placed = 0;
  /** How many of the original nodes are still in the graph. */
  private remaining = 0;
  /** Every list. A node's has its cliques and then its other neighbours; a clique's has its nodes. */
  private pool: Int32Array;
  private used = 0;
  private readonly start: Int32Array;
  private readonly length: Int32Array;
  private readonly cliqueCount: Int32Array;
  /** How many original nodes a node stands for: 0 once it is gone, and negated while it is in the newest clique. */
  private readonly weight: Int32Array;
  /** A node's degree, or the weight of a clique: 0 once another has absorbed it. */
  private readonly degree: Int32Array;
  /** Above `stamp`, a clique's weight outside the newest clique. */
  private readonly marks: Float64Array;
  private stamp = 1;
  /** The nodes that move as one form a ring. */
  private readonly ring: Int32Array;
  private readonly hashes: Int32Array;
  private readonly firstOfHash: Int32Array;
  private readonly nextOfHash: Int32Array;
  private readonly queue: DegreeQueue;

  constructor(
    private readonly matrix: SparseMatrix,
    private readonly meter: Meter,
  ) {
    const size = matrix.rows;
    const list = (): Int32Array => new Int32Array(size);
    [this.order, this.start, this.length, this.cliqueCount] = [list(), list(), list(), list()];
    [this.weight, this.degree, this.ring, this.hashes, this.nextOfHash] = [list(), list(), list(), list(), list()];
    this.firstOfHash = list().fill(NONE);
    this.marks = new Float64Array(size);
    this.pool = new Int32Array(matrix.entries + 2 * size);
    this.queue = new DegreeQueue(size);
  }

  run(isEarly?: Uint8Array): Int32Array {
    const { starts, rows: size } = this.matrix;
    // A dense row would be scanned at nearly every step, and would come last anyway.
    const denseFrom = Math.max(40, 10 * Math.sqrt(size));
    for (let i = 0, last = size; i < size; i++) {
      this.ring[i] = i;
      if (isEarly?.[i]) this.order[this.placed++] = i;
      else if (starts[i + 1] - starts[i] > denseFrom) this.order[--last] = i;
      else this.remaining += this.weight[i] = 1;
    }
    this.buildLists(isEarly);
    for (let entries = 0; this.remaining > 0;) {
      const pivot = this.queue.takeLeast();
      const before = this.remaining;
      this.eliminate(pivot);
      const width = before - this.remaining;
      entries += width * (this.degree[pivot] + width / 2);
      // Every node that is left has about the pivot's degree or more, and each of those edges is an entry to come.
      this.meter.requireRoom(entries + (this.remaining * this.degree[pivot]) / 2);
    }
    return this.order;
  }

  private buildLists(isEarly?: Uint8Array): void {
    const { pool, start, length, weight, degree, cliqueCount, marks } = this;
    const { starts, indices, rows: size } = this.matrix;
    let used = 0;
    for (let i = 0; i < size; i++) {
      if (weight[i] === 0 && !isEarly?.[i]) continue;
      start[i] = used;
      if (isEarly && weight[i] > 0) {
        for (let k = starts[i]; k < starts[i + 1]; k++) if (isEarly[indices[k]]) pool[used++] = indices[k];
      }
      cliqueCount[i] = used - start[i];
      for (let k = starts[i]; k < starts[i + 1]; k++) {
        if (weight[indices[k]] > 0 && indices[k] !== i) pool[used++] = indices[k];
      }
      length[i] = used - start[i];
      degree[i] = length[i] - cliqueCount[i];
    }
    this.used = used;
    for (let i = 0; i < size; i++) {
      if (weight[i] === 0) continue;
      const stamp = (marks[i] = ++this.stamp);
      for (let k = start[i]; k < start[i] + cliqueCount[i]; k++) {
        for (let at = start[pool[k]], end = at + length[pool[k]]; at < end; at++) {
          if (marks[pool[at]] !== stamp) degree[i]++;
          marks[pool[at]] = stamp;
        }
      }
      degree[i] = Math.min(degree[i], this.remaining - 1);
      this.queue.insert(i, degree[i]);
    }
    this.stamp++;
  }

  private eliminate(pivot: number): void {
    this.place(pivot);
    this.formClique(pivot);
    const first = this.start[pivot];
    const end = this.used;
    this.weighOutsides(first, end);
    for (let at = first; at < end; at++) this.updateNode(this.pool[at], pivot);
    this.stamp += this.order.length + 1;
    for (let at = first; at < end; at++) this.mergeTwins(this.pool[at]);

    const { pool, weight, degree } = this;
    let [kept, total] = [first, 0];
    for (let at = first; at < end; at++) total -= weight[pool[at]];
    for (let at = first; at < end; at++) {
      const node = pool[at];
      if (weight[node] === 0) continue;
      weight[node] = -weight[node];
      degree[node] = Math.min(degree[node] + total, this.remaining) - weight[node];
      this.queue.insert(node, degree[node]);
      pool[kept++] = node;
    }
    this.length[pivot] = kept - first;
    this.used = kept;
    degree[pivot] = total;
  }

  private place(node: number): void {
    let member = node;
    do this.order[this.placed++] = member = this.ring[member];
    while (member !== node);
    this.remaining -= Math.abs(this.weight[node]);
    this.weight[node] = 0;
  }

  /** The pivot's neighbours, direct or through its cliques, which are absorbed. */
  private formClique(pivot: number): void {
    const { start, length } = this;
    if (this.used + this.remaining > this.pool.length) {
      const old = this.pool;
      (this.pool = new Int32Array(2 * old.length)).set(old);
    }
    const first = this.used;
    const direct = start[pivot] + this.cliqueCount[pivot];
    for (let k = start[pivot]; k < direct; k++) {
      const clique = this.pool[k];
      if (this.degree[clique] > 0) this.enlist(start[clique], start[clique] + length[clique]);
      this.degree[clique] = 0;
    }
    this.enlist(direct, start[pivot] + length[pivot]);
    start[pivot] = first;
  }

  private enlist(from: number, to: number): void {
    const { pool, weight } = this;
    for (let at = from; at < to; at++) {
      const node = pool[at];
      if (weight[node] <= 0) continue;
      weight[node] = -weight[node];
      this.queue.remove(node, this.degree[node]);
      pool[this.used++] = node;
    }
  }

  private weighOutsides(first: number, end: number): void {
    const { pool, start, cliqueCount, weight, degree, marks, stamp } = this;
    let work = 0;
    for (let at = first; at < end; at++) {
      const node = pool[at];
      const inside = weight[node];
      for (let k = start[node], last = k + cliqueCount[node]; k < last; k++) {
        const clique = pool[k];
        marks[clique] = (marks[clique] < stamp ? stamp + degree[clique] : marks[clique]) + inside;
      }
      work += this.length[node];
    }
    this.meter.spend(work);
  }

  /** Prunes a node's list, adds the new clique to it, and bounds its degree outside that clique. */
  private updateNode(node: number, pivot: number): void {
    const { pool, weight, degree, marks, stamp } = this;
    const first = this.start[node];
    const direct = first + this.cliqueCount[node];
    let kept = first;
    let outside = 0;
    let hash = 0;
    for (let k = first; k < direct; k++) {
      const clique = pool[k];
      const beyond = (marks[clique] - stamp) | 0;
      if (beyond <= 0) degree[clique] = 0;
      if (degree[clique] === 0) continue;
      outside += beyond;
      hash = (hash + (pool[kept++] = clique)) | 0;
    }
    const cliquesEnd = kept;
    for (let k = direct, end = first + this.length[node]; k < end; k++) {
      const other = pool[k];
      if (weight[other] <= 0) continue;
      outside += weight[other];
      hash = (hash + (pool[kept++] = other)) | 0;
    }
    // With no neighbour outside the clique, a node can follow the pivot at no cost.
    if (kept === first) return this.place(node);
    degree[node] = Math.min(degree[node], outside);
    // The pivot, or a clique that it absorbed, has left the list, so there is room for one more.
    pool[kept] = pool[cliquesEnd];
    pool[cliquesEnd] = pivot;
    this.cliqueCount[node] = cliquesEnd + 1 - first;
    this.length[node] = kept + 1 - first;
    const bucket = (this.hashes[node] = (hash & 0x7fffffff) % weight.length);
    this.nextOfHash[node] = this.firstOfHash[bucket];
    this.firstOfHash[bucket] = node;
  }

  /** Among the nodes that share this one's hash, joins those with the same list. */
  private mergeTwins(member: number): void {
    const { pool, start, length, weight, marks, nextOfHash, ring } = this;
    if (weight[member] === 0) return;
    let node = this.firstOfHash[this.hashes[member]];
    this.firstOfHash[this.hashes[member]] = NONE;
    for (; node !== NONE && nextOfHash[node] !== NONE; node = nextOfHash[node]) {
      if (weight[node] === 0) continue;
      const stamp = this.stamp++;
      for (let k = start[node]; k < start[node] + length[node]; k++) marks[pool[k]] = stamp;
      for (let other = nextOfHash[node]; other !== NONE; other = nextOfHash[other]) {
        if (weight[other] === 0 || length[other] !== length[node]) continue;
        let k = start[other];
        const end = k + length[other];
        while (k < end && marks[pool[k]] === stamp) k++;
        if (k < end) continue;
        weight[node] += weight[other];
        weight[other] = 0;
        const follower = ring[node];
        ring[node] = ring[other];
        ring[other] = follower;
      }
    }
  }
}

/** An order of a symmetric matrix's rows that keeps its factor sparse. Early rows come first; no two may be neighbours. */
export function minimumDegreeOrder(matrix: SparseMatrix, meter: Meter, isEarly?: Uint8Array): Int32Array {
  return new Elimination(matrix, meter).run(isEarly);
}
