// Dragging a slider's thumb. A drag snaps to round numbers, and a finger that turns out to be scrolling changes nothing.
import type { Track } from "../../build/wasm/luce.js";
import { isShortcut } from "../dom";
import type { Store } from "../state/store";
import { onDrag } from "./drag";
import { snap } from "./track";

/** The thumb's width in pixels, which the track loses at its ends. */
const THUMB_WIDTH = 16;

/** What a slider shows for the present document. */
export interface Shown {
  track?: Track;
  value: number;
}

/** Calls `take` with each value that the reader chooses on `range`, by pointer or by keyboard. */
export function followThumb(
  range: HTMLInputElement,
  store: Store,
  shown: Readonly<Shown>,
  take: (value: number) => void,
): void {
  /** The browser moves the thumb for as long as it is pressed, even if the drag has not started or was cancelled. */
  let isPressed = false;
  let isMoving = false;
  /** The value to which the browser has moved the thumb in this press. */
  let wanted: number | undefined;
  let pixels = 0;

  const takeWanted = (): void => {
    if (wanted === undefined || !shown.track) return;
    const value = snap(wanted, shown.track, pixels);
    range.valueAsNumber = value;
    if (value !== shown.value) take(value);
  };
  const putThumbBack = (): void => {
    range.value = String(shown.value);
  };
  onDrag(store, range, (down) => {
    [isPressed, wanted] = [true, undefined];
    isMoving = down.pointerType !== "touch";
    pixels = range.clientWidth - THUMB_WIDTH;
    return {
      move(): void {
        if (!isMoving) takeWanted();
        isMoving = true;
      },
      drop(): void {
        takeWanted();
        isPressed = false;
      },
      end: () => (isMoving = false),
    };
  });
  // After a scroll or a pinch has taken the pointer, the thumb still follows the finger until it lifts.
  for (const type of ["mouseup", "touchend", "touchcancel"])
    range.addEventListener(type, () => {
      isPressed = false;
      putThumbBack();
    });
  range.addEventListener("input", () => {
    if (!isPressed) return take(range.valueAsNumber);
    wanted = range.valueAsNumber;
    if (isMoving) takeWanted();
    else putThumbBack();
  });
  range.addEventListener("keydown", (event) => {
    isPressed = false;
    // The browser would move the thumb for these too.
    const isTaken = isShortcut(event) && /^(Arrow|Home|End)/.test(event.key);
    if (isTaken || event.key.startsWith("Page")) event.preventDefault();
  });
}
