import type { Budget } from "../../linalg/sparse/budget";
import type { Options, Progress } from "../types";
import { MAX_FACTOR_BYTES } from "./limits";

const REPORT_EVERY_MS = 200;

/** Counts a solve's steps, reports its progress and keeps its time limit. */
export class Clock {
  expired = false;
  private steps = 0;
  private readonly started = performance.now();
  private lastReport = this.started;

  constructor(
    readonly seconds: number,
    private readonly onProgress?: (progress: Progress) => void,
  ) {}

  get secondsLeft(): number {
    return this.seconds - (performance.now() - this.started) / 1000;
  }

  /** What a sparse factorisation may spend. */
  get budget(): Budget {
    return { numbers: MAX_FACTOR_BYTES / Float64Array.BYTES_PER_ELEMENT, hasTime: () => this.allowsStep() };
  }

  /** For a solve within this one: the time that is left, and progress reported as this clock's. */
  asOptions(): Pick<Options, "seconds" | "onProgress"> {
    return { seconds: Math.max(this.secondsLeft, Number.MIN_VALUE), onProgress: () => void this.allowsStep() };
  }

  /** Call before each step; false once time is up. */
  allowsStep(): boolean {
    const now = performance.now();
    const seconds = (now - this.started) / 1000;
    if (this.onProgress && now - this.lastReport >= REPORT_EVERY_MS) {
      this.lastReport = now;
      this.onProgress({ steps: this.steps, seconds });
    }
    this.steps++;
    this.expired = seconds > this.seconds;
    return !this.expired;
  }
}
