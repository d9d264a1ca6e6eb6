/** What a factorisation may spend. */
export interface Budget {
  /** The most memory for a factor, in 8-byte numbers. */
  numbers: number;
  /** Asked every few milliseconds of work. */
  hasTime(): boolean;
}

export const UNLIMITED: Budget = { numbers: Infinity, hasTime: () => true };

export class OutOfTime extends Error {}

/** Thrown before the factor is allocated. */
export class OutOfRoom extends Error {}

const WORK_BETWEEN_LOOKS = 2e6;

/** Counts work in innermost steps, and stops it when the budget is spent. */
export class Meter {
  private work = 0;

  constructor(private readonly budget: Budget) {}

  spend(work: number): void {
    this.work += work;
    if (this.work < WORK_BETWEEN_LOOKS) return;
    this.work = 0;
    if (!this.budget.hasTime()) throw new OutOfTime();
  }

  requireRoom(numbers: number): void {
    if (numbers > this.budget.numbers) throw new OutOfRoom();
  }
}
