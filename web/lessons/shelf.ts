// What is set aside: the reader's own state during a lesson, and what lasts from visit to visit.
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

/** What the browser has kept under this name, where it keeps anything. */
export function recall(name: string): string | undefined {
  try {
    return localStorage.getItem(`luce-explorer-${name}`) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Says whether the browser kept it. */
export function remember(name: string, text: string): boolean {
  try {
    localStorage.setItem(`luce-explorer-${name}`, text);
    return true;
  } catch {
    return false;
  }
}

export const finishedLessons = (): string[] =>
  recall("finished")?.split(" ") ?? [];

export function markFinished(id: string): void {
  remember("finished", [...new Set([...finishedLessons(), id])].join(" "));
}
