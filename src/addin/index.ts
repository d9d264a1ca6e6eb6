// Excel's page. One shared runtime answers the formulas from the start, and becomes the task pane once it is shown.

import { associateFunctions } from "../functions/associate";
import { traceWith } from "../functions/invoke";
import { whenPaneIsShown, type HostInfo } from "./visibility";

const element = (id: string): HTMLElement => document.getElementById(id)!;

function showNotice(text: string, remedy: "reload" | "elsewhere"): void {
  element("notice-text").textContent = text;
  element(remedy).hidden = false;
}

async function start(): Promise<void> {
  if (typeof Office === "undefined")
    return showNotice("HDQP could not load office.js from Microsoft. Check the connection.", "reload");
  associateFunctions();
  traceWith(async (...args) => (await import("./trace-call")).traceCall(...args));

  const host = (await Office.onReady()) as HostInfo;
  if (host.host !== Office.HostType.Excel) return showNotice("This is HDQP's task pane for Excel.", "elsewhere");
  await whenPaneIsShown(host);

  const { openPane } = await import(/* webpackChunkName: "excel-pane" */ "./open-pane");
  element("notice").hidden = true;
  element("pane").hidden = false;
  openPane(element("pane"));
}

element("reload").querySelector("button")!.onclick = (): void => location.reload();

start().catch((error: unknown) => {
  console.warn(error);
  element("notice").hidden = false;
  showNotice("The pane could not be loaded: the connection may be down, or HDQP has been updated.", "reload");
});
