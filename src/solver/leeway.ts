/** How far a right-hand side in the ≥ form may fall and rise. */
export class Leeway {
  constructor(
    public down = Infinity,
    public up = Infinity,
  ) {}

  /** The ratio test: a value that moves at this rate must not fall below 0. */
  keep(value: number, rate: number): void {
    if (rate < 0) this.up = Math.min(this.up, value / -rate);
    if (rate > 0) this.down = Math.min(this.down, value / rate);
  }
}
