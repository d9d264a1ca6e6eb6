const NONE = -1;

/** Nodes in a linked list for each degree. Among equals, the latest to come is the first to leave. */
export class DegreeQueue {
  private readonly heads: Int32Array;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private least = 0;

  constructor(size: number) {
    this.heads = new Int32Array(size + 1).fill(NONE);
    this.next = new Int32Array(size);
    this.previous = new Int32Array(size);
  }

  insert(node: number, degree: number): void {
    const head = (this.next[node] = this.heads[degree]);
    if (head !== NONE) this.previous[head] = node;
    this.previous[node] = NONE;
    this.heads[degree] = node;
    if (degree < this.least) this.least = degree;
  }

  remove(node: number, degree: number): void {
    const next = this.next[node];
    const previous = this.previous[node];
    if (next !== NONE) this.previous[next] = previous;
    if (previous !== NONE) this.next[previous] = next;
    else this.heads[degree] = next;
  }

  takeLeast(): number {
    while (this.heads[this.least] === NONE) this.least++;
    const node = this.heads[this.least];
    this.remove(node, this.least);
    return node;
  }
}
