import { useSyncExternalStore } from "react";
import type { Unsubscribe } from "../../workbook/workbook";

/** State that outlives a render, and that views can follow. */
export class Store<State> {
  private readonly listeners = new Set<() => void>();

  constructor(public state: Readonly<State>) {}

  readonly subscribe = (listener: () => void): Unsubscribe => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  protected update(change: Partial<State>): void {
    this.state = { ...this.state, ...change };
    for (const listener of this.listeners) listener();
  }
}

export function useStore<State>(store: Store<State>): Readonly<State> {
  return useSyncExternalStore(store.subscribe, () => store.state);
}
