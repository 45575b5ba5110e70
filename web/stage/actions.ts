// Carrying out what the solver says a button, a drag or a click should change.
import type { Patch } from "../../build/wasm/luce.js";
import { prefersStillness } from "../dom";
import { withSetting } from "../engine/solver";
import { attempt } from "../notices";
import { toJob, withPatch } from "../state/state";
import type { Store } from "../state/store";
import type { FigureView } from "./figure";

const DYNAMICS_MS = 2200;

let animation = 0;

export function applyPatch(store: Store, patch: Patch, source = ""): void {
  if (Object.values(patch).every((field) => field === null)) return;
  const next = withPatch(store.state, patch);
  if (!patch.start || prefersStillness()) return store.set(next, source);
  cancelAnimationFrame(animation);
  const began = performance.now();
  const tick = (): void => {
    const played = (performance.now() - began) / DYNAMICS_MS;
    store.play(played < 1 ? played : undefined);
    if (played < 1) animation = requestAnimationFrame(tick);
  };
  store.play(0, next);
  animation = requestAnimationFrame(tick);
}

/** Moves the figure's handle with this index to a pixel, or without one clicks there. */
export function respond(
  figure: FigureView,
  handle: number | undefined,
  [x, y]: [number, number],
): void {
  const { store } = figure;
  const job = toJob(
    { ...store.state, pinned: undefined },
    { held: store.report?.scales },
  );
  attempt(() => {
    const patch = figure.use((picture) =>
      withSetting(job, (setting) => setting.respond(picture, handle, x, y)),
    );
    if (patch)
      applyPatch(
        store,
        patch,
        handle === undefined ? "" : `grip.${figure.panel.id}.${handle}`,
      );
  });
}
