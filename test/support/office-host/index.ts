import type { Page } from "@playwright/test";
import { ArgumentSheets, PAYLOAD_LIMIT, type SentCall } from "./argument-sheets";
import { installBridge, type BridgeWindow, type HostMessage } from "./bridge";
import { openOnTheWeb } from "./web-bridge";

export type { HostMessage };

/** What one `context.sync()` sends. */
export interface Batch {
  Actions: (Member & { Id: number; ActionType: number; ObjectPathId: number; QueryInfo?: { Select: string[] } })[];
  ObjectPaths: Record<string, Member & { ParentObjectPathId?: number }>;
}

interface Member {
  Name?: string;
  ArgumentInfo?: { Arguments: unknown[] };
}

/** The seam for cell state: it answers every batch of Excel.run, and sends the workbook's events. */
export interface WorkbookHost {
  processRequest(batch: Batch, delayForCellEdit?: boolean): object | Promise<object>;
  onEvent?(listener: (messages: HostMessage[]) => void): void;
}

export interface OpenOptions {
  url?: string;
  /** By default the page starts hidden, as it does when a workbook's formulas need it. */
  paneShown?: boolean;
  workbook?: WorkbookHost;
  theme?: "light" | "dark";
  /** Excel on the web, which passes an empty cell as null. By default it is Excel for Windows, which passes 0. */
  web?: boolean;
  /** Changes functions.json into what Excel has cached of another release. */
  cached?: (metadata: Metadata) => Metadata;
}

/** What Excel would put in the cell. */
export type Answer = { value: unknown } | { error: string; message: string };
export type Invocation = Promise<Answer> & { cancel(): Promise<void> };
type ResultEntry = [id: number, succeeded: boolean, value: unknown, errorCode: number];

export const EVENT_CATEGORY = 65536;
const VISIBILITY_CHANGED = 65539;
const FUNCTION_CATEGORY = 1;
const INVOKE = 1000;
const CANCEL = 1001;
const CANCELABLE = 1;
const ALLOWS_ERROR_CELLS = 4;
const ERROR_CODES: Record<number, string> = { 1: "#N/A", 7: "#VALUE!" };

/** No more than manifest.xml asks for, and what comes with that. */
const REQUIREMENT_SETS = {
  excelapi: "1.12",
  sharedruntime: "1.1",
  delayforcelledit: "1.1",
  customfunctions: "1.7",
  customfunctionsruntime: "1.4",
};

/** An error cell, as Excel sends it. */
export const errorCell = (code: string) => ({ type: "CustomFunctionError", code });

export interface Metadata {
  allowErrorForDataTypeAny?: boolean;
  functions: { id: string; helpUrl: string; options?: FunctionOptions; parameters: unknown[] }[];
}

type FunctionOptions = Partial<Record<"cancelable" | "requiresAddress" | "requiresParameterAddresses", boolean>>;

/** Plays Excel's part towards the real office.js, and calls functions as the site's functions.json declares them. */
export class OfficeHost {
  metadata!: Metadata;
  /** The cells behind the grids that `call` is given. */
  ranges = new ArgumentSheets();
  private workbook?: WorkbookHost;
  private markReady = () => {};
  private nextId = 1;
  private readonly pending = new Map<number, (answer: Answer) => void>();

  constructor(private readonly page: Page) {}

  /** Loads Excel's page and waits until it takes calls. Once a test. */
  async open(options: OpenOptions = {}): Promise<void> {
    const { url = "taskpane.html", paneShown = false, workbook, theme = "light", web, cached } = options;
    this.workbook = workbook;
    // An event may come as the test is closing the page.
    workbook?.onEvent?.((messages) => void this.emit(messages).catch(() => {}));
    const ready = new Promise<void>((resolve) => (this.markReady = resolve));
    await this.page.exposeFunction("hostRequest", async (body: string, delayForCellEdit: boolean) =>
      JSON.stringify(await this.answerBatch(JSON.parse(body), delayForCellEdit)),
    );
    const settings = { paneShown, theme, requirementSets: REQUIREMENT_SETS };
    const address = new URL((await this.page.request.get(url)).url());
    const metadata = await (await this.page.request.get(new URL("functions.json", address).href)).json();
    this.metadata = cached?.(metadata) ?? metadata;
    if (web) {
      this.ranges = new ArgumentSheets(null);
      await openOnTheWeb(this.page, address, settings);
    } else {
      await this.page.addInitScript(installBridge, settings);
      await this.page.goto(url);
    }
    await ready;
  }

  /** Calls a function with each grid as a range, whose null cells are empty, and each bare value as typed. */
  call(name: string, ...given: unknown[]): Invocation {
    return this.send(this.ranges.layOut(name, given));
  }

  /** As Excel does, it passes null for each argument left out, and only the addresses that functions.json asks for. */
  send({ name, args: given, addresses = [], caller = "Sheet1!A1" }: SentCall): Invocation {
    const declared = this.metadata.functions.find(({ id }) => id === name);
    if (!declared) throw new Error(`functions.json has no ${name}.`);
    const { requiresAddress, requiresParameterAddresses } = declared.options ?? {};
    const args = declared.parameters.map((_, i) => given[i] ?? null);
    const places = requiresParameterAddresses ? args.map((_, i) => addresses[i] ?? null) : null;
    if (Buffer.byteLength(JSON.stringify(args)) > PAYLOAD_LIMIT)
      return Object.assign(Promise.resolve({ error: "#CALC!", message: "" }), { cancel: async () => {} });
    const flags =
      (declared.options?.cancelable ? CANCELABLE : 0) |
      (this.metadata.allowErrorForDataTypeAny ? ALLOWS_ERROR_CELLS : 0);

    const id = this.nextId++;
    const send = (type: number, message: unknown) =>
      this.emit([{ category: FUNCTION_CATEGORY, type, targetId: "", message }]);
    const answer = new Promise<Answer>((resolve, reject) => {
      this.pending.set(id, resolve);
      send(INVOKE, [id, name, args, requiresAddress ? caller : null, flags, places]).catch(reject);
    });
    return Object.assign(answer, { cancel: () => send(CANCEL, { invocationId: id }) });
  }

  /** The value of a call that must succeed. */
  async value(name: string, ...given: unknown[]): Promise<unknown> {
    const answer = await this.call(name, ...given);
    if ("error" in answer) throw new Error(`HDQP.${name} gave ${answer.error}: ${answer.message}`);
    return answer.value;
  }

  /** What the ribbon button does. */
  showPane(): Promise<void> {
    return this.emit([
      { category: EVENT_CATEGORY, type: VISIBILITY_CHANGED, targetId: "", message: { visibility: "Visible" } },
    ]);
  }

  emit(messages: HostMessage[]): Promise<void> {
    // As text, since Playwright is slow to pass a large array.
    return this.page.evaluate(
      (text) => (window as unknown as BridgeWindow).hostEmit(JSON.parse(text)),
      JSON.stringify(messages),
    );
  }

  private async answerBatch(batch: Batch, delayForCellEdit: boolean): Promise<object> {
    const isRuntimeBatch = Object.values(batch.ObjectPaths).some(({ Name }) =>
      /CustomFunctions|AppRuntime|AddinInternalService/.test(Name ?? ""),
    );
    if (!isRuntimeBatch && this.ranges.isAsked(batch)) return this.ranges.processRequest(batch);
    if (!isRuntimeBatch)
      return (
        this.workbook?.processRequest(batch, delayForCellEdit) ?? {
          Error: { Code: "GeneralException", Message: "No workbook is open." },
        }
      );

    if (Buffer.byteLength(JSON.stringify(batch)) > PAYLOAD_LIMIT)
      return { Error: { Code: "RequestPayloadSizeLimitExceeded", Message: "The request is too large." } };
    for (const { Name, ArgumentInfo } of batch.Actions) {
      if (Name === "_SetOsfControlContainerReadyForCustomFunctions") this.markReady();
      if (Name !== "SetInvocationArrayResults") continue;
      for (const [id, succeeded, value, code] of ArgumentInfo!.Arguments[0] as ResultEntry[])
        this.pending.get(id)?.(
          succeeded ? { value } : { error: ERROR_CODES[code] ?? `error ${code}`, message: String(value) },
        );
    }
    // office.js adds an event handler only once its trace marker comes back.
    const markers = batch.Actions.filter(({ Name }) => Name === "Trace");
    return { Results: markers.map(({ Id }) => ({ ActionId: Id, Value: null })) };
  }
}
