import type { ReactNode } from "react";
import { createRoot } from "react-dom/client";
import type { Workbook } from "../workbook/workbook";
import { Pane } from "./pane";
import { hostTheme, type ThemeSource } from "./theme";

export interface PaneOptions {
  /** Default: Office's theme where there is one, otherwise the system's. */
  theme?: ThemeSource;
  /** The page "Check this Excel". */
  check?: ReactNode;
}

/** Shows the pane in `element`, which must have a height of its own. Returns a function that takes it down. */
export function mountPane(element: HTMLElement, workbook: Workbook, options: PaneOptions = {}): () => void {
  const root = createRoot(element);
  root.render(<Pane workbook={workbook} theme={options.theme ?? hostTheme} check={options.check} />);
  return () => root.unmount();
}
