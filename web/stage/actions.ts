// Carrying out what the solver says a button, a drag or a click should change.
import { prefersStillness } from "../dom";
import { attempt } from "../notices";
import type { Store } from "../state/store";
import type { ShownFigure } from "./picture";

const DRIFT_MS = 2200;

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

/** Moves the figure's handle with this index to a pixel, or without one clicks there. */
export function respond(
  figure: ShownFigure,
  handle: number | undefined,
  [x, y]: [number, number],
): void {
  const { store, panel } = figure;
  const motion = JSON.stringify({ held: store.report?.limits });
  attempt(() => {
    const edit = figure.use((picture) =>
      picture.respond(store.document, motion, panel.id, x, y, handle),
    );
    if (edit)
      store.edit(
        edit,
        handle === undefined ? "" : `grip.${panel.id}.${handle}`,
      );
    if (edit?.edit === "start-drift") animate(store, DRIFT_MS);
  });
}
