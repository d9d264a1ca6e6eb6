/** The kinks that lie ahead on an edge. */
export class Crossings {
  private readonly terms: Int32Array;
  private readonly steps: Float64Array;
  /** What each adds to the cost's slope along the edge. */
  private readonly rises: Float64Array;
  private count = 0;

  constructor(capacity: number) {
    this.terms = new Int32Array(capacity);
    this.steps = new Float64Array(capacity);
    this.rises = new Float64Array(capacity);
  }

  add(term: number, step: number, rise: number): void {
    this.terms[this.count] = term;
    this.steps[this.count] = step;
    this.rises[this.count++] = rise;
  }

  /** The first kink by which the slope has risen by `needed`: a weighted quickselect. It empties the list. */
  takeTurning(needed: number): { term: number; step: number } | undefined {
    const { terms, steps, rises } = this;
    let turning: { term: number; step: number } | undefined;
    while (this.count > 0) {
      const { count } = this;
      const term = terms[count >> 1];
      const step = steps[count >> 1];
      let risen = 0;
      for (let k = 0; k < count; k++) if (steps[k] <= step) risen += rises[k];
      const hasTurned = risen >= needed;
      if (hasTurned) turning = { term, step };
      else needed -= risen;
      this.count = 0;
      for (let k = 0; k < count; k++) {
        if (hasTurned ? steps[k] < step : steps[k] > step) this.add(terms[k], steps[k], rises[k]);
      }
    }
    return turning;
  }
}
