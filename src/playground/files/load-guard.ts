/**
 * Counts the visits in a row on which the page froze. A page that is alive clears its mark when its calculation ends or
 * it closes, so a mark that is still there was left by one that had to be killed.
 */
export class LoadGuard {
  /** How many visits before this one ended so. */
  readonly freezes: number;
  private readonly key = `hdqp-busy:${new URL(".", location.href).pathname}`;
  private count: number;

  constructor() {
    this.freezes = this.count = Number(attempt(() => localStorage.getItem(this.key))) || 0;
    addEventListener("pagehide", () => this.clear());
  }

  mark(): void {
    attempt(() => localStorage.setItem(this.key, String(this.count + 1)));
  }

  clear(): void {
    this.count = 0;
    attempt(() => localStorage.removeItem(this.key));
  }
}

/** Without storage no work is kept either. */
function attempt<Result>(use: () => Result): Result | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}
