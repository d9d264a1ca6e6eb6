import { CellError, type CellResult } from "../cells/grid";
import type { Progress } from "../solver/types";
import type { Engine, StartEngine } from "./engines";
import { fingerprint, type Fingerprint } from "./fingerprint";
import type { CallRequest, WorkerMessage } from "./messages";

export interface RunOptions {
  /** Aborting rejects the call at once, with #N/A, and stops the work unless another call shares it. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

export interface SchedulerSettings {
  startWorker: StartEngine;
  /** Used when no worker will start. */
  startFallback: StartEngine;
  /** How many long calls may run at once. One more worker is kept for short calls. */
  maxLongCalls: number;
}

interface Call extends Fingerprint {
  request: CallRequest;
  /** Known to be long, from a first attempt. */
  long: boolean;
  settled: boolean;
  onProgress?: (progress: Progress) => void;
  settle(outcome: CellResult | CellError): void;
}

/** An engine and what it is doing. */
interface Lane {
  engine?: Engine;
  ready: boolean;
  call?: Call;
  /** Marks the running call long or, when there is none, retires the lane. */
  timer?: ReturnType<typeof setTimeout>;
  /** The latest problems it solved, which its cache may still hold. */
  solved: number[];
}

export const LONG_CALL_MS = 300;
export const SPARE_WORKER_MS = 120_000;
const REMEMBERED_PROBLEMS = 64;

/**
 * Hands calls to workers. A solve cannot be interrupted, only ended with its worker, so each worker has one call at a
 * time and the rest wait here. Calls over one problem follow each other into one worker, whose cache shares the solve.
 */
export class Scheduler {
  /** Smallest first, since those are likely to be short. */
  private waiting: Call[] = [];
  private lanes: Lane[] = [];
  private fallback?: Lane;
  /** Set when a worker fails to start, and cleared by the next new call. */
  private startFailed = false;

  constructor(private readonly settings: SchedulerSettings) {}

  run(request: CallRequest, { signal, onProgress }: RunOptions = {}): Promise<CellResult> {
    return new Promise((resolve, reject) => {
      const cancel = (): void => {
        call.settle(new CellError("#N/A", "The calculation was cancelled."));
        // Excel cancels and calls again in one breath, so look at what is still wanted only afterwards.
        setTimeout(() => this.schedule());
      };
      const call: Call = {
        ...fingerprint(request.name, request.args),
        request,
        onProgress,
        long: false,
        settled: false,
        settle(outcome) {
          call.settled = true;
          signal?.removeEventListener("abort", cancel);
          if (outcome instanceof CellError) reject(outcome);
          else resolve(outcome);
        },
      };
      if (signal?.aborted) return cancel();
      signal?.addEventListener("abort", cancel);
      this.startFailed = false;
      this.enqueue(call);
      this.schedule();
    });
  }

  private enqueue(call: Call): void {
    let place = this.waiting.length;
    while (place > 0 && this.waiting[place - 1].cells > call.cells) place--;
    this.waiting.splice(place, 0, call);
  }

  private schedule(): void {
    this.waiting = this.waiting.filter((call) => !call.settled);
    for (const lane of this.lanes) if (this.isAbandoned(lane)) this.close(lane);
    for (const lane of this.lanes) if (lane.ready && !lane.call) this.dispatch(lane);

    // A lane that is starting, or busy with a short call, will soon be free.
    if (this.lanes.some((lane) => !lane.call?.long) || !this.waiting.some((call) => this.mayStart(call))) return;
    if (this.lanes.length === 0) this.open(this.startFailed);
    else if (this.fallback || this.startFailed) return;
    else if (this.lanes.length <= this.settings.maxLongCalls) this.open(false);
    else this.makeRoom();
  }

  private isAbandoned({ call }: Lane): boolean {
    return !!call?.settled && call.long && !this.waiting.some(({ problem }) => problem === call.problem);
  }

  private mayStart(call: Call): boolean {
    if (this.lanes.some((lane) => lane.call?.problem === call.problem)) return false;
    return !call.long || this.lanes.filter((lane) => lane.call?.long).length < this.settings.maxLongCalls;
  }

  private dispatch(lane: Lane): void {
    const isCachedInFreeLane = ({ problem }: Call): boolean =>
      this.lanes.some((other) => !other.call?.long && other.solved.includes(problem));
    const call =
      this.waiting.find((call) => lane.solved.includes(call.problem) && this.mayStart(call)) ??
      this.waiting.find((call) => this.mayStart(call) && !isCachedInFreeLane(call));
    if (!call) return;

    this.waiting.splice(this.waiting.indexOf(call), 1);
    try {
      lane.engine?.send(call.request);
    } catch (error) {
      call.settle(new CellError("#VALUE!", `The arguments could not be passed on: ${String(error)}`));
      return this.dispatch(lane);
    }
    lane.call = call;
    if (lane !== this.fallback) this.setTimer(lane, LONG_CALL_MS, () => this.markLong(call));
  }

  private markLong(call: Call): void {
    call.long = true;
    this.schedule();
  }

  /** Every worker has a long call and a new call waits: the latest long call goes back to wait for its turn. */
  private makeRoom(): void {
    const lane = this.lanes[this.lanes.length - 1];
    const postponed = lane.call!;
    this.close(lane);
    this.enqueue(postponed);
    for (const call of this.waiting) if (call.problem === postponed.problem) call.long = true;
    this.open(false);
  }

  private open(asFallback: boolean): void {
    const lane: Lane = { ready: false, solved: [] };
    this.lanes.push(lane);
    if (asFallback) this.fallback = lane;
    const start = asFallback ? this.settings.startFallback : this.settings.startWorker;
    try {
      lane.engine = start(
        (message) => this.lanes.includes(lane) && this.receive(lane, message),
        () => this.lanes.includes(lane) && this.fail(lane),
      );
    } catch {
      this.fail(lane);
    }
  }

  private receive(lane: Lane, message: WorkerMessage): void {
    const { call } = lane;
    if (message.kind === "ready") lane.ready = true;
    else if (!call) return;
    else if (message.kind === "progress") {
      for (const each of [call, ...this.waiting])
        if (each.problem === call.problem && !each.settled) each.onProgress?.(message.progress);
      // A hidden page's timers may be slowed, while messages are not.
      if (message.progress.seconds * 1000 >= LONG_CALL_MS && lane !== this.fallback) this.markLong(call);
      return;
    } else {
      call.settle(message.kind === "result" ? message.value : new CellError(message.code, message.message));
      lane.call = undefined;
      lane.solved = [call.problem, ...lane.solved.filter((problem) => problem !== call.problem)];
      lane.solved.splice(REMEMBERED_PROBLEMS);
    }
    this.setTimer(lane, SPARE_WORKER_MS, () => this.retire(lane));
    this.schedule();
  }

  /** Gives back the memory of a worker that was only needed beside a long call. */
  private retire(lane: Lane): void {
    if (this.lanes.length > 1) this.close(lane);
    this.schedule();
  }

  private fail(lane: Lane): void {
    const reason = lane.ready ? "The calculation stopped unexpectedly, perhaps for lack of memory." : UNREACHABLE;
    const lost = lane === this.fallback ? this.waiting : [];
    for (const call of lane.call ? [lane.call] : lost) call.settle(new CellError("#N/A", reason));
    if (!lane.ready) this.startFailed = true;
    this.close(lane);
    this.schedule();
  }

  private close(lane: Lane): void {
    clearTimeout(lane.timer);
    lane.engine?.stop();
    this.lanes = this.lanes.filter((other) => other !== lane);
    if (lane === this.fallback) this.fallback = undefined;
  }

  private setTimer(lane: Lane, milliseconds: number, action: () => void): void {
    clearTimeout(lane.timer);
    if (lane !== this.fallback) lane.timer = setTimeout(action, milliseconds);
  }
}

export const UNREACHABLE = "HDQP could not load its solver. Check the connection, then recalculate.";
