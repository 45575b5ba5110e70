// Carrying out what the solver says a button, a drag or a click should change.
import type { Panel, Picture } from "../../build/wasm/luce.js";
import { attempt } from "../notices";
import { animate } from "../state/animate";
import type { Store } from "../state/store";

const DRIFT_MS = 2200;

/** What the handles and the readout need of the figure that they lie on. */
export interface ShownFigure {
  readonly store: Store;
  readonly panel: Panel;
  readonly canvas: HTMLCanvasElement;
  /** The canvas's parent. */
  readonly plot: HTMLElement;
  use<T>(job: (picture: Picture) => T): T;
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
