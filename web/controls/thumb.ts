// Dragging a slider's thumb. A drag snaps to round numbers, and a finger that turns out to be scrolling changes nothing.
import type { Track } from "../../build/wasm/luce.js";
import { followSideways, isMainPress } from "../dom";
import type { Store } from "../state/store";
import { stopSliders } from "./autoplay";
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
  /** A touch is "unsure" until it has moved sideways or ended. */
  let pointer: "none" | "dragging" | "unsure" = "none";
  let pixels = 0;

  const takeValue = (): void => {
    if (pointer === "unsure") return;
    if (pointer === "dragging" && shown.track)
      range.valueAsNumber = snap(range.valueAsNumber, shown.track, pixels);
    if (pointer === "dragging" && range.valueAsNumber === shown.value) return;
    take(range.valueAsNumber);
  };
  const startDrag = (): void => {
    pointer = "dragging";
    stopSliders();
    store.hold();
  };
  const acceptTouch = (): void => {
    if (pointer !== "unsure") return;
    startDrag();
    takeValue();
  };
  const putThumbBack = (): void => {
    range.value = String(shown.value);
  };
  range.addEventListener("pointerdown", (event) => {
    if (!isMainPress(event)) return;
    pixels = range.clientWidth - THUMB_WIDTH;
    if (event.pointerType === "touch") pointer = "unsure";
    else startDrag();
    followSideways(event, acceptTouch, (hasScrolled) => {
      if (hasScrolled) return putThumbBack();
      acceptTouch();
      pointer = "none";
      store.release();
    });
  });
  // After a scroll has taken the pointer, the thumb can still follow the finger.
  for (const type of ["touchend", "touchcancel"])
    range.addEventListener(type, () => {
      if (pointer !== "unsure") return;
      pointer = "none";
      putThumbBack();
    });
  range.addEventListener("input", takeValue);
}
