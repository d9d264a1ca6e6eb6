import { JSDOM, ResourceLoader, VirtualConsole } from "jsdom";
import { readFile } from "node:fs/promises";
import path from "node:path";
import { callWatchers } from "../../../src/functions/excel-call";
import { answerCall, traceWith } from "../../../src/functions/invoke";
import { installBridge } from "../office-host/bridge";
import type { ExcelHost } from ".";

const OFFICE_JS = path.join(__dirname, "../../../node_modules/@microsoft/office-js/dist");

/** Answers every request from the npm copy of office.js. */
class LocalFiles extends ResourceLoader {
  fetch(url: string) {
    return Object.assign(readFile(path.join(OFFICE_JS, new URL(url).pathname)), { abort() {} });
  }
}

export interface OfficeSettings {
  excelApi: string;
  /** What Office.context says. The bridge is that of Windows all the same. */
  platform?: "PC" | "Mac" | "OfficeOnline";
}

/**
 * Starts the real office.js in jsdom, over a host, and makes its namespaces global.
 * The sheet's formulas go through the add-in's own code. Returns how to stop it.
 */
export async function startOfficeJs(
  host: ExcelHost,
  { excelApi, platform = "PC" }: OfficeSettings,
): Promise<() => void> {
  const settings = {
    paneShown: true,
    requirementSets: {
      excelapi: excelApi,
      sharedruntime: "1.1",
      customfunctionsruntime: "1.4",
      delayforcelledit: "1.1",
    },
  };
  const { window } = new JSDOM(`<script src="office.js"></script>`, {
    url: "http://localhost/taskpane.html",
    runScripts: "dangerously",
    resources: new LocalFiles(),
    virtualConsole: new VirtualConsole(),
    beforeParse(page) {
      page.hostRequest = async (body: string, delayForCellEdit: boolean) => {
        // office.js also announces itself to the add-in's runtime, whose objects are all named Microsoft.*.
        const isForRuntime = body.includes('"Name":"Microsoft.');
        return JSON.stringify(
          isForRuntime ? { Results: [] } : await host.processRequest(JSON.parse(body), delayForCellEdit),
        );
      };
      page.eval(`(${installBridge})(${JSON.stringify(settings)})`);
    },
  });
  await new Promise((resolve) => window.addEventListener("load", resolve));
  await window.Office.onReady();
  // Makes office.js refuse any API beyond the host's requirement set.
  window.OfficeExtension.CommonUtility._doApiNotSupportedCheck = true;
  host.onEvent((messages) => window.hostEmit(messages));
  host.state.calls.addIn = (call, signal) => {
    for (const watcher of callWatchers) watcher(call);
    return answerCall(call, signal);
  };
  traceWith(async (...call) => (await import("../../../src/addin/trace-call")).traceCall(...call));
  const context = {
    platform,
    requirements: window.Office.context.requirements,
    diagnostics: window.Office.context.diagnostics,
    get displayLanguage() {
      return host.state.language === "de" ? "de-DE" : "en-US";
    },
  };
  Object.assign(globalThis, { Office: { context }, Excel: window.Excel, OfficeExtension: window.OfficeExtension });
  return () => {
    host.onEvent(() => {});
    window.close();
  };
}
