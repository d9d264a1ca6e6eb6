import { byId, element } from "./dom";

export interface Notice {
  text: string;
  items?: string[];
  isError?: boolean;
  /** Buttons, by label. A notice without any can be dismissed. */
  actions?: Record<string, () => void>;
}

/** A notice replaces the last one on its topic. */
export type Topic =
  "refusal" | "losses" | "differences" | "lacking" | "keeping" | "frozen" | "start" | `table ${string}`;

const shown = new Map<Topic, HTMLElement>();

export function showNotice(topic: Topic, { text, items = [], isError, actions }: Notice): void {
  clearNotices(topic);
  const body = element("div", {}, text);
  if (items.length > 0) body.append(element("ul", {}, ...items.map((item) => element("li", {}, item))));
  const buttons = Object.entries(actions ?? { Dismiss: () => clearNotices(topic) }).map(([label, onclick]) =>
    element("button", { type: "button", onclick }, label),
  );
  const notice = element("div", { className: isError ? "notice error" : "notice", role: "alert" }, body, ...buttons);
  shown.set(topic, notice);
  byId("notices").append(notice);
}

export function clearNotices(...topics: Topic[]): void {
  for (const topic of topics) shown.get(topic)?.remove();
}

/** Those about the workbook that is open. */
export function clearWorkbookNotices(): void {
  clearNotices(...[...shown.keys()].filter((topic) => topic !== "keeping" && topic !== "start"));
}

/** It joins a refusal that is still shown, so that of several files each one's is seen. */
export function showRefusal(failure: string, error: unknown): void {
  const text = `${failure} ${messageOf(error)}`;
  const earlier = shown.get("refusal");
  if (!earlier?.isConnected) showNotice("refusal", { text, isError: true });
  else if (!earlier.textContent?.includes(text)) earlier.firstElementChild!.append(element("div", {}, text));
}

export function attemptWithNotice(failure: string, action: () => void): void {
  try {
    action();
  } catch (error) {
    showRefusal(failure, error);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
