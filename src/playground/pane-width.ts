import { byId } from "./dom";

const NARROWEST = 320;
/** What is left for the sheet at the pane's widest. */
const LEAST_SHEET = 480;
const KEY_STEP = 40;
const STORAGE_KEY = "hdqp-pane-width";

/** Lets the pane be hidden, and its edge be dragged or moved by the arrow keys. Its width is remembered. */
export function connectPaneWidth(): void {
  const [pane, edge, toggle] = [byId("pane"), byId("pane-edge"), byId("toggle-pane")];
  const widest = (): number => Math.max(NARROWEST, innerWidth - LEAST_SHEET);
  const show = (width: string): void => {
    pane.style.setProperty("--chosen-width", width);
    edge.ariaValueMin = String(NARROWEST);
    edge.ariaValueMax = String(widest());
    edge.ariaValueNow = String(pane.offsetWidth);
  };
  const choose = (pixels: number | null): void => {
    const width = pixels === null ? "" : `${Math.round(Math.min(widest(), Math.max(NARROWEST, pixels)))}px`;
    show(width);
    withStorage((storage) => storage.setItem(STORAGE_KEY, width));
  };
  show(withStorage((storage) => storage.getItem(STORAGE_KEY)) ?? "");
  edge.onfocus = () => show(pane.style.getPropertyValue("--chosen-width"));

  edge.onpointerdown = (event) => {
    event.preventDefault();
    edge.setPointerCapture(event.pointerId);
    const start = event.clientX + pane.offsetWidth;
    edge.onpointermove = ({ clientX }) => choose(start - clientX);
  };
  edge.onlostpointercapture = () => (edge.onpointermove = null);
  edge.ondblclick = () => choose(null);
  edge.onkeydown = (event) => {
    const now = pane.offsetWidth;
    const width = { ArrowLeft: now + KEY_STEP, ArrowRight: now - KEY_STEP, Home: 0, End: Infinity }[event.key];
    if (width === undefined) return;
    event.preventDefault();
    choose(width);
  };
  toggle.onclick = () => {
    pane.hidden = edge.hidden = !pane.hidden;
    toggle.ariaExpanded = String(!pane.hidden);
  };
}

/** A browser that has storage turned off throws. The width then lasts as long as the page. */
function withStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}
