import { useEffect, useRef, type RefObject } from "react";
import type { Walker } from "../walk/walker";

export interface Command {
  label: string;
  /** As `aria-keyshortcuts` spells it. */
  key: string;
  run(walker: Walker): void;
}

function isMoving(walker: Walker): boolean {
  const { isPlaying, runningTo } = walker.getState();
  return isPlaying || runningTo !== null;
}

function playOrPause(walker: Walker): void {
  if (isMoving(walker)) walker.pause();
  else walker.play();
}

/** Everything that a key or a button does to the walk. */
export const COMMANDS = {
  forward: { label: "Forward a step", key: "ArrowRight", run: (walker) => walker.move("step", 1) },
  back: { label: "Back a step", key: "ArrowLeft", run: (walker) => walker.move("step", -1) },
  nextMultiplier: { label: "Next multiplier", key: "N", run: (walker) => walker.move("multiplier", 1) },
  forwardCycle: { label: "Forward a cycle", key: "Shift+ArrowRight", run: (walker) => walker.move("cycle", 1) },
  backCycle: { label: "Back a cycle", key: "Shift+ArrowLeft", run: (walker) => walker.move("cycle", -1) },
  play: { label: "Play or pause", key: "P", run: playOrPause },
  stop: { label: "Stop", key: "Escape", run: (walker) => walker.stop() },
  reset: { label: "Reset", key: "R", run: (walker) => walker.goToCycle(0) },
  finish: { label: "Finish exactly", key: "F", run: (walker) => walker.finishExactly() },
} satisfies Record<string, Command>;

/** Keys that put the cursor in the field that names them in its `aria-keyshortcuts`. */
export const FIELD_KEYS = {
  cycle: { label: "Go to cycle", key: "G" },
  start: { label: "Start from λ⁰", key: "L" },
};

export function keyName(key: string): string {
  return key.replace("ArrowRight", "→").replace("ArrowLeft", "←").replace("Escape", "Esc");
}

function keyOf({ key, shiftKey }: KeyboardEvent): string {
  return key.length === 1 ? key.toUpperCase() : `${shiftKey ? "Shift+" : ""}${key}`;
}

/** Makes the keys work anywhere in the tab panel around the element that takes the ref, except in its fields. */
export function useWalkKeys(walker: Walker): RefObject<HTMLDivElement | null> {
  const ref = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const panel = ref.current?.closest<HTMLElement>("[role=tabpanel]");
    const onKeyDown = (event: KeyboardEvent): void => {
      const key = keyOf(event);
      const inField =
        event.target instanceof Element && event.target.matches("input:not([role=switch]), select, textarea");
      if (event.ctrlKey || event.metaKey || event.altKey || (inField && key !== COMMANDS.stop.key)) return;
      // With nothing to stop, Esc is left to close the large view.
      if (key === COMMANDS.stop.key && !isMoving(walker) && walker.getState().finish !== "waiting") return;
      const command = Object.values<Command>(COMMANDS).find((each) => each.key === key);
      const field = [...(panel?.querySelectorAll("input") ?? [])].find((each) => each.ariaKeyShortcuts === key);
      if (command || field) event.preventDefault();
      command?.run(walker);
      field?.focus();
      field?.select();
    };
    panel?.addEventListener("keydown", onKeyDown);
    return () => panel?.removeEventListener("keydown", onKeyDown);
  }, [walker]);
  return ref;
}
