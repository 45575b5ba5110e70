// The sponsor's own prize, which this browser keeps, so that the link `#prize` opens it again.
import { solve } from "../engine/solver";
import { fragmentOf } from "../state/documents";
import type { Store } from "../state/store";
import { forget, recall, remember } from "../storage";

export const PRIZE_LINK = "#prize";

/** Returns the prize with our example's teams. */
export const firstPrize = (): string =>
  solve((wasm) => wasm.openLink(PRIZE_LINK));

export function ownPrize(): string {
  try {
    return solve((wasm) => wasm.openLink(recall("prize") ?? PRIZE_LINK));
  } catch {
    return firstPrize();
  }
}

/** The document of the last link that was opened. */
let linked = "";

/** Notes that a document came from a link, and so may be someone else's prize. */
export const cameFromLink = (document: string): string => (linked = document);

/** Keeps each change that is made on the prize's screen. Just opening a link keeps nothing. */
export function keepOwnPrize(store: Store): void {
  store.watch((state, before) => {
    const isOnScreen = [state, before].every(
      ({ options, lesson }) => options.view === "prize" && !lesson,
    );
    if (isOnScreen && state !== before && store.document !== linked) {
      remember("prize", fragmentOf(store.document));
      // The next visit's invitation leads back to this prize.
      forget("begun");
    }
  });
}

export function openOwnPrize(store: Store): void {
  store.set(store.inPresentMode(ownPrize()));
  scrollTo(0, 0);
}
