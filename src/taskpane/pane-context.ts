import { createContext, useContext } from "react";
import type { LoadedProblem } from "../formula/loaded-problem";
import type { Workbook } from "../workbook/workbook";

export type TabName = "Start" | "Problem" | "Model" | "Step" | "Pictures" | "Share";
/** A job that has a page within the Start tab. */
export type StartPage = "prices" | "examples" | "check";
export type Intent = "info" | "success" | "warning" | "error";

export interface Question {
  title: string;
  text: string;
  /** The label of the button that agrees, such as "Overwrite". */
  action: string;
}

/** What every view of the pane shares. The functions keep their identity, so effects may depend on them. */
export interface PaneState {
  workbook: Workbook;
  problem: LoadedProblem | null;
  /** A new object restarts the walk. Also clears `problemError`. */
  setProblem(problem: LoadedProblem | null): void;
  /** Why the selected formula could not be loaded. */
  problemError: string | null;
  /** A message also clears `problem`, so that no view goes on showing stale numbers. */
  setProblemError(message: string | null): void;
  /** Resolves to true only if the user agrees. */
  confirm(question: Question): Promise<boolean>;
  /** Shows a message at the foot of the pane, in place of the last one. */
  notify(intent: Intent, text: string): void;
  /** `page` also turns the Start tab: null is its first screen. */
  showTab(tab: TabName, page?: StartPage | null): void;
}

export const PaneContext = createContext<PaneState | null>(null);

export function usePane(): PaneState {
  const state = useContext(PaneContext);
  if (!state) throw new Error("usePane needs a Pane above it.");
  return state;
}
