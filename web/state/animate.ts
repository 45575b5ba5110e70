// Plays a view's animation, such as a round of the game.
import { prefersStillness } from "../dom";
import type { Store } from "./store";

let animation = 0;

/** Shows the view's animation from its start, unless the reader prefers stillness. */
export function animate(store: Store, ms: number): void {
  if (prefersStillness()) return;
  const began = performance.now();
  const tick = (): void => {
    const played = (performance.now() - began) / ms;
    store.animate(played < 1 ? played : undefined);
    if (played < 1) animation = requestAnimationFrame(tick);
  };
  cancelAnimationFrame(animation);
  tick();
}
