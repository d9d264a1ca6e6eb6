import { createContext, useContext } from "react";

/** The places in the open large view that pictures and controls draw themselves into. */
export interface LargeViewSlots {
  picture: HTMLElement;
  /** Beside it, for what belongs to it. */
  beside: HTMLElement;
  /** Above and below that, for what belongs to every picture. */
  above: HTMLElement;
  below: HTMLElement;
}

/** What a gallery offers to the figures in it. */
export interface Stage {
  /** Offers a figure to the large view, until the function returned is called. */
  enter(title: string, element: HTMLElement): () => void;
  enlarge(title: string): void;
  large: (LargeViewSlots & { title: string }) | null;
}

export const StageContext = createContext<Stage | null>(null);

/** The large view, while it is open. */
export function useLargeView(): Stage["large"] {
  return useContext(StageContext)?.large ?? null;
}
