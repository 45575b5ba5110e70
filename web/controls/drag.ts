// Every drag on the page: a slider's thumb, the money in a column, a dot in a figure, a tier's chip and the turning surface.
import type { Store } from "../state/store";
import { stopSliders } from "./autoplay";

/** What one drag does. Its distances are in pixels, from where the pointer went down. */
export interface Drag {
  move?(dx: number, dy: number): void;
  /** Called when the reader lets go. */
  drop?(dx: number, dy: number): void;
  /** Called last, however the drag ended. */
  end?(): void;
}

/** A finger that may be scrolling counts as dragging once it has gone this many pixels sideways. */
const SIDEWAYS = 8;

/** Whether the style sheet lets a finger scroll the page from the pressed element. */
export function mayScroll({ pointerType, target }: PointerEvent): boolean {
  if (pointerType !== "touch" || !(target instanceof Element)) return false;
  return /auto|pan-y|manipulation/.test(getComputedStyle(target).touchAction);
}

function follow(store: Store, down: PointerEvent, drag: Drag): void {
  const done = new AbortController();
  const options = { capture: true, signal: done.signal };
  const [width, height] = [innerWidth, innerHeight];
  let [dx, dy] = [0, 0];
  /** Takes the drag back. A touch that may still turn into a scroll has not started, and so has none. */
  let takeBack: (() => void) | undefined;

  const start = (): void => {
    if (takeBack) return;
    stopSliders();
    takeBack = store.checkpoint();
    store.hold();
  };
  const end = (): void => {
    done.abort();
    if (takeBack) store.release();
    drag.end?.();
  };
  const cancel = (): void => {
    takeBack?.();
    end();
  };
  const move = (event: PointerEvent): void => {
    // After the phone has turned, the old distances mean nothing. The value stays as it was.
    const hasTurned = innerWidth !== width || innerHeight !== height;
    if (hasTurned || event.buttons === 0) return end();
    [dx, dy] = [event.clientX - down.clientX, event.clientY - down.clientY];
    if (Math.abs(dx) > Math.max(SIDEWAYS, 1.5 * Math.abs(dy))) start();
    if (takeBack) drag.move?.(dx, dy);
  };
  const lift = (): void => {
    const isTap = Math.abs(dy) <= 1.5 * SIDEWAYS;
    if (isTap) start();
    if (takeBack) drag.drop?.(dx, dy);
    end();
  };

  const listeners = {
    pointermove: move,
    pointerup: lift,
    pointercancel: cancel,
  };
  for (const type of ["pointermove", "pointerup", "pointercancel"] as const)
    addEventListener(
      type,
      (event) => event.pointerId === down.pointerId && listeners[type](event),
      options,
    );
  // A second finger means a pinch.
  addEventListener("pointerdown", cancel, options);
  if (!mayScroll(down)) start();
}

/** Calls `begin` when a press on `element` may become a drag. If that returns a drag, it follows the pointer as one undo step. */
export function onDrag(
  store: Store,
  element: HTMLElement,
  begin: (down: PointerEvent) => Drag | undefined,
): void {
  element.addEventListener("pointerdown", (down) => {
    // On a Mac, the main button with Ctrl opens a menu as the second one does.
    const isMainPress = down.button === 0 && !down.ctrlKey;
    const isPinch = down.pointerType === "touch" && !down.isPrimary;
    const drag = isMainPress && !isPinch && begin(down);
    if (!drag) return;
    // With the pointer captured, a release outside the page's frame still arrives. A slider captures it by itself.
    if (!(element instanceof HTMLInputElement))
      element.setPointerCapture(down.pointerId);
    follow(store, down, drag);
  });
}
