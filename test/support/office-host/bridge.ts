/** A message from Excel to the page, such as a call of a custom function or a workbook event. */
export interface HostMessage {
  category: number;
  type: number;
  targetId: string;
  /** Sent as JSON. */
  message: unknown;
}

export interface BridgeSettings {
  paneShown: boolean;
  theme: "light" | "dark";
  /** Versions by lower-case name, as `isSetSupported` reports them. */
  requirementSets: Record<string, string>;
}

export interface BridgeWindow {
  /** Node's side of the bridge: a batch as JSON, to its reply as JSON. */
  hostRequest(body: string, delayForCellEdit: boolean): Promise<string>;
  hostEmit(messages: HostMessage[]): void;
}

/**
 * Runs in the page before its scripts, so it can use nothing from outside itself. office.js takes this
 * `window.external` for the native side of Excel for Windows.
 */
export function installBridge({ paneShown, theme, requirementSets }: BridgeSettings): void {
  const RICH_API_MESSAGE_EVENT = 33;
  const RICH_API_REQUEST = 93;
  const DELAY_FOR_CELL_EDIT = 64;
  const SUCCESS = 0;

  type NativeArray = { toArray(): unknown[] };
  type Done = (reply: NativeArray) => void;
  const native = (items: unknown[]): NativeArray => ({ toArray: () => items });
  const succeed = (done: Done) => void setTimeout(() => done(native([SUCCESS])));
  const bridge = window as unknown as BridgeWindow;

  const context = {
    GetAppType: () => 1,
    GetSolutionRef: () => "hdqp",
    GetAppVersionMajor: () => 16,
    GetAppVersionMinor: () => 1,
    GetAppUILocale: () => "en-US",
    GetAppDataLocale: () => "en-US",
    GetDocUrl: () => "",
    GetAppCapabilities: () => 0,
    GetActivationMode: () => 1,
    GetControlIntegrationLevel: () => 0,
    GetSolutionToken: () => "",
    GetHostFullVersion: () => "16.0.15601.20148",
    GetInitialDisplayMode: () => (paneShown ? 2 : 1),
    GetOfficeThemeInfo: () => JSON.stringify({ bodyBackgroundColor: theme === "dark" ? 0x262626 : 0xffffff }),
    GetSupportedMatrix: () => JSON.stringify(requirementSets),
    GetSettings: () => ({ Read() {}, Write() {} }),
  };

  const external = {
    // The last field's flags say that the runtime is shared and has custom functions.
    GetHostInfo: () => "Excel$Win32$16.01$en-US$$$disableLogging$3",
    GetLoggingAllowed: () => false,
    GetContext: () => context,
    RegisterEvent(event: number, _target: string, handler: (id: number, entries: NativeArray) => void, done: Done) {
      if (event === RICH_API_MESSAGE_EVENT)
        bridge.hostEmit = (messages) => {
          const entries = messages.map(({ category, type, targetId, message }) =>
            native([category, type, targetId, JSON.stringify(message), "", false]),
          );
          handler(0, native(entries));
        };
      succeed(done);
    },
    UnregisterEvent: (_event: number, _target: string, done: Done) => succeed(done),
    Execute(method: number, [request]: string[][], done: Done) {
      if (method !== RICH_API_REQUEST) return succeed(done);
      const delayForCellEdit = (Number(request[6]) & DELAY_FOR_CELL_EDIT) !== 0;
      void bridge.hostRequest(request[4], delayForCellEdit).then((reply) => done(native([SUCCESS, 200, [], reply])));
    },
  };
  Object.assign(window, { external });
}
