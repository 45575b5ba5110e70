// The button that moves a slider back and forth by itself, while a lecturer talks.
import { button, prefersStillness, setAria } from "../dom";
import type { Binding, Form } from "./form";

/** How long the thumb takes to cross the range once. */
const CROSSING_MS = 5000;

/** With reduced motion, a crossing is this many still steps. */
const STILL_STEPS = 5;

/** Stops the slider that is playing. Only one plays at a time. */
let stopPlaying: (() => void) | undefined;

export function stopSliders(): void {
  stopPlaying?.();
}

/** Starts moving the thumb from where it is, and returns a function that stops it. */
function swing(range: HTMLInputElement): () => void {
  const [min, max] = [Number(range.min), Number(range.max)];
  const began =
    performance.now() -
    (CROSSING_MS * (range.valueAsNumber - min)) / (max - min);
  const stepMs = prefersStillness() ? CROSSING_MS / STILL_STEPS : 1;
  const tick = (): void => {
    if (!range.isConnected) return stopSliders();
    const elapsed = Math.floor((performance.now() - began) / stepMs) * stepMs;
    // The phase runs from 0 to 1 on the way out, and on to 2 on the way back.
    const phase = (elapsed / CROSSING_MS) % 2;
    const before = range.value;
    range.valueAsNumber = min + (max - min) * (1 - Math.abs(1 - phase));
    request = requestAnimationFrame(tick);
    if (range.value !== before) range.dispatchEvent(new Event("input"));
  };
  let request = requestAnimationFrame(tick);
  return () => cancelAnimationFrame(request);
}

export function playButton(
  form: Form,
  binding: Binding<number>,
  range: HTMLInputElement,
): HTMLButtonElement {
  const toggle = (): void => {
    const wasPlaying = element.getAttribute("aria-pressed") === "true";
    stopSliders();
    if (wasPlaying) return;
    const stopSwinging = swing(range);
    setAria(element, "pressed", "true");
    form.store.hold();
    stopPlaying = (): void => {
      stopPlaying = undefined;
      stopSwinging();
      setAria(element, "pressed", "false");
      form.store.release();
    };
  };
  const element = button("", toggle, {
    class: "icon play",
    "aria-pressed": "false",
    "data-key": `${binding.key}.play`,
  });
  form.label(element, (state) => `Play: ${binding.name(state)}`);
  return element;
}
