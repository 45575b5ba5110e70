// Keeps the address bar and the state in step.
import { showAlert } from "../notices";
import { enterStep, stepAt } from "../lessons/course";
import { checkLesson } from "../lessons/check";
import { keepNames, withKeptNames } from "../play/names";
import { readLink, writeLink } from "./link";
import { firstVisit } from "./presets";
import { withOptions, type State } from "./state";
import type { Store } from "./store";

/** Safari throws after 100 history writes in 10 seconds. */
const REST_MS = 150;

/** The state that a fragment stands for. Throws if the link is damaged. */
async function stateOf(fragment: string): Promise<State> {
  const link = await readLink(fragment);
  let state: State = withKeptNames(link.state ?? firstVisit);
  const text = state.lesson?.text;
  if (text !== undefined) await checkLesson(text);
  if (state.lesson) stepAt(state.lesson);
  if (link.lesson) state = enterStep(state, link.lesson);
  return {
    ...(link.view ? withOptions(state, { view: link.view }) : state),
    mode: link.mode,
  };
}

const complain = (error: unknown): void =>
  showAlert(error, "This link could not be opened. ");

export function pageAddress(): string {
  return location.href.split("#", 1)[0] ?? "";
}

/** Opens the address, and follows the state from its first change. Until then even a damaged link stays. */
export async function followAddress(store: Store): Promise<void> {
  const saved =
    document.querySelector<HTMLMetaElement>('meta[name="luce-link"]')
      ?.content ?? "";
  try {
    store.replace(await stateOf(location.hash || saved));
  } catch (error) {
    store.replace(firstVisit);
    complain(error);
  }

  let written = store.state;
  let timer = 0;
  const write = async (): Promise<void> => {
    const { state } = store;
    const before = location.hash;
    const fragment = await writeLink(state);
    // A long address is slow to set, so that gets a task of its own.
    await new Promise((resume) => setTimeout(resume));
    if (state !== store.state || before !== location.hash) return;
    written = state;
    keepNames(state);
    history.replaceState(null, "", pageAddress() + fragment);
  };
  store.watch((state) => {
    clearTimeout(timer);
    // Where the history refuses, "Copy link" still gives the state.
    if (state !== written && !store.dragging)
      timer = window.setTimeout(
        () => void write().catch(() => undefined),
        REST_MS,
      );
  });
  addEventListener("hashchange", () => {
    clearTimeout(timer);
    const fragment = location.hash;
    const open = (state: State): void => {
      if (fragment !== location.hash) return;
      written = state;
      store.set(state);
    };
    stateOf(fragment || saved)
      .then(open)
      .catch(complain);
  });
}
