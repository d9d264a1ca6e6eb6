/** 32 MB. Past that, a node waits with the outline of its parent's basis, and factors it again. */
const MOST_NUMBERS = 2 ** 22;

/** Room for saved factors, in a few sizes so that it can be used again: allocating it costs as much as a node. */
export class SavedFactors {
  private readonly spare = new Map<number, Float64Array[]>();
  private allocated = 0;

  take(length: number, needed: boolean): Float64Array | undefined {
    const grain = 1 << Math.max(0, 30 - Math.clz32(length));
    const rounded = Math.ceil(length / grain) * grain;
    const reused = this.spare.get(rounded)?.pop();
    if (reused) return reused;
    if (this.allocated + rounded > MOST_NUMBERS) this.dropSpare();
    if (this.allocated + rounded > MOST_NUMBERS && !needed) return undefined;
    this.allocated += rounded;
    return new Float64Array(rounded);
  }

  giveBack(room: Float64Array): void {
    const spare = this.spare.get(room.length);
    if (spare) spare.push(room);
    else this.spare.set(room.length, [room]);
  }

  private dropSpare(): void {
    for (const [length, spare] of this.spare) this.allocated -= length * spare.length;
    this.spare.clear();
  }
}
