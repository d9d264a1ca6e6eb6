import {
  type ICommandInfo,
  ICommandService,
  type IExecutionOptions,
  type IUnitRange,
  type Injector,
} from "@univerjs/core";
import {
  FormulaExecutedStateType,
  type IActiveDirtyManagerService,
  IDescriptionService,
  IFunctionService,
  type ISetFormulaCalculationNotificationMutation,
  SetFormulaCalculationNotificationMutation,
  SetFormulaCalculationStartMutation,
  SetFormulaCalculationStopMutation,
  SetTriggerFormulaCalculationStartMutation,
} from "@univerjs/engine-formula";
import { BehaviorSubject, filter, firstValueFrom } from "rxjs";
import type { FunctionName } from "../../cells";
import type { CellResult } from "../../cells/grid";
import { functionMetadata } from "../../functions/metadata";
import { guardEngine } from "./engine-guard";
import { HdqpFunction, formulaTips } from "./hdqp-function";
import { LateSpills } from "./late-spills";
import { supportLegacyArrays } from "./legacy-arrays";
import { supportManyNames } from "./many-names";
import { NumberOf } from "./number-of";
import { respellFormulas } from "./respelling";
import { growSheets } from "./sheet-growth";
import { supportSpillReferences } from "./spill-references";
import { makeStoppable } from "./stopping";
import { supportStoredResults } from "./stored-results";

export type Runner = (name: FunctionName, args: unknown[], options: { signal: AbortSignal }) => Promise<CellResult>;

/** Longer than Univer waits after an edit before it starts to calculate. */
const QUIET_MILLISECONDS = 30;
const LOCAL = { onlyLocal: true };

/** HDQP's functions in a Univer that has a workbook, and the state of its calculation. */
export class Calculation {
  /** True from an edit until every formula has its value. */
  readonly busy$ = new BehaviorSubject(false);
  /** True from `stop` until `resume`. Formulas keep their last values, whatever is edited. */
  readonly stopped$ = new BehaviorSubject(false);

  /** What the edits made while it is stopped have put out of date. */
  private readonly missed: object[] = [];
  private readonly conversionOf: IActiveDirtyManagerService["get"];
  private readonly commands: ICommandService;
  private readonly lateSpills: LateSpills;
  private calls = new AbortController();
  private callsRunning = 0;
  private phase: "idle" | "requested" | "running" = "idle";
  private quietTimer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly injector: Injector,
    run: Runner,
  ) {
    const call = async (name: FunctionName, args: unknown[]): Promise<CellResult> => {
      this.callsRunning++;
      try {
        return await run(name, args, { signal: this.calls.signal });
      } finally {
        this.callsRunning--;
      }
    };
    injector.get(IFunctionService).registerExecutors(...functionMetadata.map((each) => new HdqpFunction(each, call)));
    injector.get(IDescriptionService).registerDescriptions(functionMetadata.map(formulaTips));
    supportSpillReferences(injector);
    respellFormulas(injector);
    supportLegacyArrays(injector);
    supportStoredResults(injector);
    supportManyNames(injector);
    injector.get(IFunctionService).registerExecutors(new NumberOf());
    guardEngine(injector);
    this.lateSpills = new LateSpills(injector);
    this.commands = injector.get(ICommandService);
    this.commands.onCommandExecuted((command, options) => this.follow(command, options));
    this.conversionOf = makeStoppable(injector, { isStopped: () => this.stopped$.value, stop: () => this.stop() });
  }

  /** Calculates every formula afresh. */
  recalculate(): void {
    this.request({ forceCalculation: true });
  }

  async settled(): Promise<void> {
    await firstValueFrom(this.busy$.pipe(filter((busy) => !busy)));
  }

  /** Ends this calculation's HDQP calls, which then show #N/A. If the sheet's own formulas take the time, it stops them. */
  cancel(): void {
    if (this.callsRunning > 0) this.calls.abort();
    else this.stop();
  }

  stop(): void {
    this.stayBusy();
    if (!this.stopped$.value) this.stopped$.next(true);
    if (this.phase === "running") this.commands.syncExecuteCommand(SetFormulaCalculationStopMutation.id, {}, LOCAL);
    else this.phase = "idle";
  }

  /** After `stop`, calculates every formula afresh. */
  resume(): void {
    if (!this.stopped$.value) return;
    this.stopped$.next(false);
    for (const outdated of this.missed.splice(0)) this.request(outdated);
    this.recalculate();
  }

  private request(what: { forceCalculation?: boolean; dirtyRanges?: IUnitRange[] }): void {
    this.commands.syncExecuteCommand(SetTriggerFormulaCalculationStartMutation.id, what, LOCAL);
  }

  private follow(command: Readonly<ICommandInfo>, options?: IExecutionOptions): void {
    if (command.id === SetFormulaCalculationStartMutation.id) {
      this.phase = "running";
      this.calls = new AbortController();
    } else if (command.id === SetFormulaCalculationStopMutation.id) {
      this.calls.abort();
    } else if (command.id === SetFormulaCalculationNotificationMutation.id) {
      const state = (command.params as ISetFormulaCalculationNotificationMutation).functionsExecutedState;
      if (state === undefined) return;
      this.phase = "idle";
      // After a stop, Univer remembers what is left to do, but waits to be asked.
      const isStopped = state === FormulaExecutedStateType.STOP_EXECUTION;
      const dirtyRanges = isStopped ? [] : [...growSheets(this.injector), ...this.lateSpills.take()];
      if (isStopped || dirtyRanges.length > 0) this.request({ dirtyRanges });
    } else if (this.startsCalculation(command, options)) {
      if (this.stopped$.value) return void this.missed.push(this.conversionOf(command.id)!.getDirtyData(command));
      // Univer calculates one formula at a time, and would make the edit wait for a solve that it may have outdated.
      if (this.callsRunning > 0) this.commands.syncExecuteCommand(SetFormulaCalculationStopMutation.id, {}, LOCAL);
      const isRequest = command.id === SetTriggerFormulaCalculationStartMutation.id;
      if (isRequest && this.phase === "idle") this.phase = "requested";
    } else return;
    this.stayBusy();
  }

  private startsCalculation(command: Readonly<ICommandInfo>, options?: IExecutionOptions): boolean {
    const conversion = this.conversionOf(command.id);
    return Boolean(conversion) && conversion?.shouldTrigger?.(command, options) !== false;
  }

  private stayBusy(): void {
    if (!this.busy$.value) this.busy$.next(true);
    clearTimeout(this.quietTimer);
    this.quietTimer = setTimeout(() => {
      if (this.phase === "idle") this.busy$.next(false);
    }, QUIET_MILLISECONDS);
  }
}
