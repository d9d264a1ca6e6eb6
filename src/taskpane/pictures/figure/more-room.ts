// In Excel the window is only the pane, so the large view asks for more. Either request may be refused.

/** The widest pane that Excel on the web allows. The desktop allows half of Excel's window. */
const WEB_WIDTH = 500;
const SCREEN_SHARES = [0.33, 0.4, 0.45, 0.49];

export function toggleFullScreen(element: HTMLElement): void {
  const change = document.fullscreenElement ? document.exitFullscreen() : element.requestFullscreen();
  change.catch(() => undefined);
}

function setPaneWidth(width: number): void {
  if (typeof Office === "undefined" || !Office.context?.requirements?.isSetSupported("TaskPaneApi", "1.1")) return;
  Office.extensionLifeCycle?.taskpane?.setWidth(Math.round(width));
}

/** Widens Excel's pane and asks for the full screen. Returns a function that puts the pane back. */
export function takeMoreRoom(element: HTMLElement): () => void {
  const before = innerWidth;
  // Excel ignores a width past its limit, and does not tell the limit, so the widest that it takes is the one to stay.
  const widths = [WEB_WIDTH, ...SCREEN_SHARES.map((share) => share * screen.availWidth)].sort((a, b) => a - b);
  for (const width of widths) if (width > before) setPaneWidth(width);
  if (document.fullscreenEnabled && !document.fullscreenElement) toggleFullScreen(element);
  return () => setPaneWidth(before);
}
