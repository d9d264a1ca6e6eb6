/** Past this many, new nodes are searched depth first, which adds no more than one a level. */
const MOST_SORTED = 50_000;

interface Ranked {
  bound: number;
  /** Among equal bounds the latest goes first: it is the deepest. */
  serial: number;
}

const precedes = (a: Ranked, b: Ranked): boolean => a.bound < b.bound || (a.bound === b.bound && a.serial > b.serial);

/** The nodes that wait: a binary heap by bound, and a stack for what overflows it. */
export class OpenNodes<Node extends Ranked> {
  private readonly heap: Node[] = [];
  private readonly stack: Node[] = [];

  constructor(private readonly mostSorted = MOST_SORTED) {}

  get lowestBound(): number {
    return this.stack.reduce((lowest, { bound }) => Math.min(lowest, bound), this.heap[0]?.bound ?? Infinity);
  }

  add(node: Node): void {
    const { heap, stack } = this;
    if (stack.length > 0 || heap.length >= this.mostSorted) return void stack.push(node);
    let at = heap.length;
    for (; at > 0 && precedes(node, heap[(at - 1) >> 1]); at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
    heap[at] = node;
  }

  take(): Node | undefined {
    const { heap, stack } = this;
    if (stack.length > 0 || heap.length <= 1) return stack.pop() ?? heap.pop();
    const first = heap[0];
    const last = heap.pop()!;
    let at = 0;
    for (let child = 1; child < heap.length; child = 2 * at + 1) {
      if (child + 1 < heap.length && precedes(heap[child + 1], heap[child])) child++;
      if (!precedes(heap[child], last)) break;
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = last;
    return first;
  }
}
