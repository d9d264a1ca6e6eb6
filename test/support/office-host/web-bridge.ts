import type { Page } from "@playwright/test";
import type { BridgeSettings, BridgeWindow } from "./bridge";

/** office.js lists only Microsoft's own hosts, so this one makes it ask whether the user trusts it. */
export const WEB_HOST = "127.0.0.1";

/** Opens a page that stands for Excel on the web, under the site's other name, with the add-in in a frame. */
export async function openOnTheWeb(page: Page, addIn: URL, settings: BridgeSettings): Promise<void> {
  // Any file of the site gives the origin. A text has no policy of its own.
  await page.goto(`http://${WEB_HOST}:${addIn.port}/third-party-notices.txt`);
  await page.evaluate(installWebBridge, { ...settings, url: addIn.href });
}

/** Runs in the page, so it can use nothing from outside itself. It answers office.js's messages between windows. */
function installWebBridge({ url, paneShown, requirementSets }: BridgeSettings & { url: string }): void {
  const [REQUEST, RESPONSE] = [0, 1];
  const [FOR_CALL, FOR_EVENT] = [0, 1];
  const EXCEL_ON_THE_WEB = 32;
  const RICH_API_MESSAGE_EVENT = 33;
  const RICH_API_REQUEST = 93;
  const DELAY_FOR_CELL_EDIT = 64;
  const bridge = window as unknown as BridgeWindow;

  const context = {
    _id: "hdqp",
    _appName: EXCEL_ON_THE_WEB,
    _appVersion: "16",
    _appUILocale: "en-US",
    _dataLocale: "en-US",
    _docUrl: "",
    _clientMode: 1,
    _settings: [],
    _reason: "inserted",
    _initialDisplayMode: paneShown ? 2 : 1,
    _requirementMatrix: JSON.stringify(requirementSets),
  };

  addEventListener("message", async ({ data, source, origin }) => {
    const message = JSON.parse(data);
    if (message._messageType !== REQUEST) return;
    const reply = (_data: unknown, _responseType = FOR_CALL) =>
      source.postMessage(JSON.stringify({ ...message, _messageType: RESPONSE, _errorCode: 0, _responseType, _data }), {
        targetOrigin: origin,
      });
    const { DdaMethod, ArrayData: request, eventDispId } = message._data ?? {};
    if (message._actionName === "ContextActivationManager_getAppContextAsync") return reply(context);
    if (eventDispId === RICH_API_MESSAGE_EVENT)
      bridge.hostEmit = (messages) => {
        const entries = messages.map((each) => [each.category, each.type, each.targetId, JSON.stringify(each.message)]);
        reply({ ArrayData: entries }, FOR_EVENT);
      };
    if (DdaMethod?.DispatchId !== RICH_API_REQUEST) return reply({ Error: 0 });
    const answer = await bridge.hostRequest(request[4], (request[6] & DELAY_FOR_CELL_EDIT) !== 0);
    reply({ Error: 0, Version: 1, Data: [200, [], answer] });
  });

  // The last field's flags say that the runtime is shared and has custom functions.
  const hostInfo = "Excel$Web$16.00$en-US$$$disableLogging$3";
  const name = JSON.stringify({ baseFrameName: "hdqp", hostInfo, xdmInfo: `talk|hdqp|${location.origin}` });
  document.body.replaceChildren(Object.assign(document.createElement("iframe"), { name, src: url }));
}
