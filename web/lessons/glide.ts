// Showing a move: the scenario's numbers slide to their new values, as if the reader were dragging them.
import { prefersStillness } from "../dom";
import { edited, stateOf } from "../state/documents";
import type { Scenario } from "../state/state";
import type { Store } from "../state/store";

const GLIDE_MS = 900;

/** Returns `to`, with each of its numbers only this `part` of the way from the same number in `from`. */
function between(from: unknown, to: unknown, part: number): unknown {
  if (typeof from === "number" && typeof to === "number")
    return from + part * (to - from);
  if (typeof from !== "object" || typeof to !== "object" || !from || !to)
    return to;
  const member = (key: string | number, value: unknown): unknown =>
    between((from as Record<string, unknown>)[key], value, part);
  return Array.isArray(to)
    ? to.map((value, index) => member(index, value))
    : Object.fromEntries(
        Object.entries(to).map(([key, value]) => [key, member(key, value)]),
      );
}

/** Shows `end` as one undo step. Any press finishes the move at once. */
export function glideTo(store: Store, end: string): void {
  const [start, from, to] = [
    store.document,
    store.state.scenario,
    stateOf(end).scenario,
  ];
  if (prefersStillness() || JSON.stringify(from) === JSON.stringify(to))
    return store.set(end);
  const documentAt = (part: number): string => {
    const scenario = between(
      from,
      to,
      part * part * (3 - 2 * part),
    ) as Scenario;
    try {
      return edited(start, { edit: "scenario", scenario });
    } catch {
      // Some numbers, such as tiers, have nothing between them.
      return start;
    }
  };
  const [began, done] = [performance.now(), new AbortController()];
  let [shown, request] = [start, 0];
  const finish = (): void => {
    done.abort();
    cancelAnimationFrame(request);
    // Another link may have been opened meanwhile.
    if (store.document === shown) store.replace(end);
    store.release();
  };
  const tick = (): void => {
    const part = (performance.now() - began) / GLIDE_MS;
    if (part >= 1 || store.document !== shown) return finish();
    store.replace((shown = documentAt(part)));
    request = requestAnimationFrame(tick);
  };
  const interrupt = ({ type, target }: Event): void => {
    // Finishing rebuilds the lesson's buttons, so a press on one of them must first become a click.
    const isOnButton = target instanceof Element && target.matches("button");
    if (type !== "pointerdown" || !isOnButton) finish();
  };
  for (const type of ["pointerdown", "click", "keydown"])
    addEventListener(type, interrupt, { capture: true, signal: done.signal });
  store.hold();
  store.set(start);
  tick();
}
