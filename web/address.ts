// Keeps the address bar and the document in step.
import { MODEL } from "../build/wasm/model.js";
import { pageAddress } from "./dom";
import { solve } from "./engine/solver";
import { carry } from "./saved/carried";
import { checkTex } from "./lessons/check";
import { fetchLessonIn } from "./saved/hosted";
import { showAlert } from "./notices";
import { withKeptStudents } from "./saved/games";
import { cameFromLink, ownPrize, PRIZE_LINK } from "./saved/prize";
import { fragmentOf, stateOf } from "./state/documents";
import { isClass, roundsKey } from "./state/game";
import type { Store } from "./state/store";

/** Safari throws after 100 history writes in 10 seconds. */
const REST_MS = 150;

/** A write that the browser refused is tried again after this long, up to so many times. */
const RETRY_MS = 2000;
const MOST_RETRIES = 20;

/** The document that a fragment stands for. Throws if the link is damaged. */
async function open(fragment: string): Promise<string> {
  if (fragment === "") return MODEL.firstVisit;
  if (fragment === PRIZE_LINK) return ownPrize();
  const file = await fetchLessonIn(fragment);
  const opened = solve((wasm) => wasm.openLink(fragment, file));
  const text = stateOf(opened).lesson?.text;
  await checkTex(text);
  carry(text);
  return cameFromLink(withKeptStudents(opened));
}

const complain = (error: unknown): void =>
  showAlert(error, "This link could not be opened. ");

/** Opens the address, and follows the document from its first change. Until then even a damaged link stays. */
export async function followAddress(store: Store): Promise<void> {
  const saved =
    document.querySelector<HTMLMetaElement>('meta[name="luce-link"]')
      ?.content ?? "";
  // Opening a lesson may wait for its file or the typesetter, and the address may change meanwhile.
  let opening: string | undefined;
  while (opening !== location.hash) {
    opening = location.hash;
    try {
      store.replace(await open(opening || saved));
    } catch (error) {
      store.replace(MODEL.firstVisit);
      complain(error);
    }
  }

  let written = store.document;
  let timer = 0;
  const later = (step: () => void, delay: number): void => {
    timer = window.setTimeout(step, delay);
  };
  const write = (isUrgent = false): void => {
    const before = location.hash;
    const fragment = fragmentOf(store.document, store.state.mode);
    const setAddress = (retriesLeft: number): void => {
      // A link that the reader has pasted meanwhile must not be overwritten.
      if (location.hash !== before) return;
      try {
        history.replaceState(null, "", pageAddress() + fragment);
      } catch {
        // Safari refuses by throwing, and Chrome by doing nothing. The next line notices both.
      }
      if (location.hash === fragment) written = store.document;
      else if (retriesLeft > 0)
        later(() => setAddress(retriesLeft - 1), RETRY_MS);
    };
    // A long address is slow to set, so that gets a task of its own.
    if (isUrgent) setAddress(MOST_RETRIES);
    else later(() => setAddress(MOST_RETRIES), 0);
  };
  store.watch((state, before) => {
    clearTimeout(timer);
    if (store.document === written || store.dragging) return;
    // A reload straight after a class's round must not lose it.
    if (isClass(state) && roundsKey(state) !== roundsKey(before)) write(true);
    else later(write, REST_MS);
  });
  addEventListener("hashchange", () => {
    clearTimeout(timer);
    const fragment = location.hash;
    const show = (opened: string): void => {
      if (fragment !== location.hash) return;
      const staysPresenting =
        store.state.mode === "present" && !stateOf(opened).mode;
      written = opened;
      store.set(staysPresenting ? store.inPresentMode(opened) : opened);
    };
    open(fragment || saved)
      .then(show)
      .catch(complain);
  });
}
