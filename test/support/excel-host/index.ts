import type { Batch, HostMessage, WorkbookHost } from "../office-host";
import { PAYLOAD_LIMIT, bytesOf } from "./calls";
import { HostError, HostState } from "./state";
import { type HostObject, WorkbookObject } from "./objects";

export { HostState };

// The numbers of office.js's wire protocol.
const PATH = { global: 1, method: 3, property: 4, indexer: 5, reference: 6, nothing: 7 };
const ACTION = { instantiate: 1, query: 2, method: 3, set: 4, trace: 5 };

/** Answers the batches of the real office.js from a workbook of real cells. What it does not know is an error. */
export class ExcelHost implements WorkbookHost {
  readonly state: HostState;
  /** The size in bytes of each request and each answer. */
  readonly payloads: number[] = [];
  /** Called with each batch before it is answered, to hold it up or to act as the user at that moment. */
  beforeAnswer?: (batch: Batch) => unknown;
  private readonly refusals = new Map<string, number>();
  private readonly kept = new Map<string, HostObject>();
  private queue: Promise<unknown> = Promise.resolve();

  constructor(...sheets: ConstructorParameters<typeof HostState>) {
    this.state = new HostState(...sheets);
  }

  onEvent(listener: (messages: HostMessage[]) => void): void {
    this.state.send = listener;
  }

  /** Makes a method, or the setting of a property, fail. Its name is the one that office.js sends. */
  refuse(name: string, times = Infinity): void {
    this.refusals.set(name, times);
  }

  /** Excel takes one batch at a time. During a cell edit, it holds back those that ask for that and refuses the rest. */
  async processRequest(batch: Batch, delayForCellEdit = false): Promise<object> {
    await this.beforeAnswer?.(batch);
    while (delayForCellEdit && this.state.editingCell) await new Promise((resume) => setTimeout(resume, 10));
    // Only formulas ask for that, and theirs must not wait for the calculation that they are part of.
    if (delayForCellEdit && this.state.calls.running)
      return this.answer(batch, Object.assign(Object.create(this.state), { showsBusy: true }));
    return (this.queue = this.queue.catch(() => {}).then(() => this.answer(batch, this.state)));
  }

  private async answer(batch, state: HostState): Promise<object> {
    try {
      this.checkSize(batch, "RequestPayloadSizeLimitExceeded");
      if (this.state.editingCell) throw new HostError("InvalidOperationInCellEditMode");
      const find = this.objectFinder(batch.ObjectPaths, state);
      const Results = [];
      for (const action of batch.Actions) {
        this.checkRefusal(action.Name || batch.ObjectPaths[action.ObjectPathId]?.Name);
        // A trace is a marker: office.js only wants to hear that the batch got this far.
        const isTrace = action.ActionType === ACTION.trace;
        const Value = isTrace ? null : await this.perform(action, find);
        if (Value !== undefined) Results.push({ ActionId: action.Id, Value });
      }
      this.checkSize(Results, "ResponsePayloadSizeLimitExceeded");
      return { Results };
    } catch (error) {
      const Code = error instanceof HostError ? error.message : "GeneralException";
      return { Error: { Code, Message: error instanceof HostError ? Code : String(error.stack) } };
    }
  }

  private async perform({ ActionType, Name, ObjectPathId, ArgumentInfo, QueryInfo }, find): Promise<unknown> {
    const target: HostObject | null = await find(ObjectPathId);
    if (ActionType === ACTION.instantiate) return target && this.identify(target);
    if (ActionType === ACTION.query) return target && this.query(target, QueryInfo);
    if (/^_(Keep|Remove)Reference$/.test(Name)) return undefined;
    if (!target) throw new HostError("InvalidObjectPath");
    if (ActionType === ACTION.method) return member(target, Name)(...(await argumentsOf(ArgumentInfo, find)));
    if (ActionType === ACTION.set) return void (await member(target, "set")(Name, ArgumentInfo.Arguments[0]));
    throw new Error(`The test host has no action of type ${ActionType}.`);
  }

  /** What lets office.js name the same object in a later batch. */
  private identify(target: HostObject): object {
    if (!target.keptByReference) return target.identity?.() ?? {};
    const _ReferenceId = `reference ${this.kept.size}`;
    this.kept.set(_ReferenceId, target);
    return { _ReferenceId };
  }

  private async query(target: HostObject, { Select: select, Skip = 0, Top = Infinity }): Promise<object> {
    if (target.items) {
      const names = select.map((name) => name.replace(/^items\//, ""));
      const items = (await target.items()).slice(Skip, Skip + Top);
      return { _Items: await Promise.all(items.map((item) => this.query(item, { Select: names }))) };
    }
    const values = { ...target.identity?.() };
    for (const name of select.map((each) => each[0].toUpperCase() + each.slice(1)))
      values[name] = await member(target, name)();
    return values;
  }

  private objectFinder(paths, state: HostState): (id: number) => Promise<HostObject | null> {
    const found = new Map<number, Promise<HostObject | null>>();
    const build = async ({ ObjectPathType: type, Name, ParentObjectPathId, ArgumentInfo }) => {
      if (type === PATH.global) return new WorkbookObject(state);
      if (type === PATH.reference) return this.kept.get(Name);
      const parent = type === PATH.nothing ? null : await find(ParentObjectPathId);
      return (
        parent && member(parent, type === PATH.indexer ? "GetItem" : Name)(...(await argumentsOf(ArgumentInfo, find)))
      );
    };
    const find = (id: number) => {
      if (!found.has(id)) found.set(id, build(paths[id]));
      return found.get(id);
    };
    return find;
  }

  private checkRefusal(name: string): void {
    const times = this.refusals.get(name);
    if (!times) return;
    this.refusals.set(name, times - 1);
    // Excel's messages may quote the workbook.
    throw new Error(`Refused in ${this.state.book.getSheets().map((sheet) => sheet.getSheetName())}`);
  }

  private checkSize(payload: unknown, code: string): void {
    this.payloads.push(bytesOf(payload));
    if (this.payloads.at(-1) > PAYLOAD_LIMIT) throw new HostError(code);
  }
}

/** An argument may be one of the host's own objects, such as a range. */
function argumentsOf(info, find): Promise<unknown[]> {
  const objects = info?.ReferencedObjectPathIds ?? [];
  return Promise.all((info?.Arguments ?? []).map((value, index) => (objects[index] ? find(objects[index]) : value)));
}

function member(target: HostObject, name: string) {
  if (typeof target[name] !== "function") throw new Error(`The test host's ${target.constructor.name} has no ${name}.`);
  return target[name].bind(target);
}
