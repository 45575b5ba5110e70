// The reader's own state, set aside during a lesson. It lasts through a reload of the tab.
import { readLink, writeLink } from "../state/link";
import { firstVisit } from "../state/presets";
import type { State } from "../state/state";
import type { Store } from "../state/store";

const KEY = "luce-explorer-own";

let own: State = firstVisit;

export const ownState = (): State => own;

async function save(): Promise<void> {
  sessionStorage.setItem(KEY, await writeLink(own));
}

async function restore(): Promise<void> {
  const { state } = await readLink(sessionStorage.getItem(KEY) ?? "");
  if (state && own === firstVisit) own = state;
}

export function keepOwnState(store: Store): void {
  // Storage may be full, or closed to a sandboxed frame. The state then lasts as long as the page.
  const ignore = (): void => undefined;
  if (store.state.lesson) restore().catch(ignore);
  store.watch((state, before) => {
    if (!state.lesson) own = state;
    else if (!before.lesson) save().catch(ignore);
  });
}
