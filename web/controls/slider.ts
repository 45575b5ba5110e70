// A slider with a typed field, which can also play by itself.
import { button, followPointer, h, prefersStillness } from "../dom";
import type { State } from "../state/state";
import { messageSlot, type Binding, type Form } from "./form";
import { forField } from "./numbers";

export interface Slider extends Binding<number> {
  label: string;
  symbol?: string;
  min: number;
  max: number;
  step: number;
  /** Whether the range moves by powers of ten to take in a number typed outside it. */
  elastic?: boolean;
  /** What the slider does, where that differs from typing. */
  slide?: (state: State, value: number) => State;
}

/** One way across the range. */
const CROSSING_MS = 5000;

let stopPlaying: (() => void) | undefined;

export function stopSliders(): void {
  stopPlaying?.();
}

function playButton(
  form: Form,
  spec: Slider,
  range: HTMLInputElement,
): HTMLButtonElement {
  const element = button("", toggle, {
    class: "icon play",
    "aria-pressed": "false",
    "data-key": `${spec.key}.play`,
  });
  form.label(element, (state) => `Play: ${spec.name(state)}`);

  function toggle(): void {
    const wasPlaying = element.ariaPressed === "true";
    stopSliders();
    if (wasPlaying) return;
    const [min, max] = [Number(range.min), Number(range.max)];
    const began =
      performance.now() -
      (CROSSING_MS * (range.valueAsNumber - min)) / (max - min);
    // With reduced motion it moves in a few still steps.
    const grain = prefersStillness() ? CROSSING_MS / 5 : 1;
    const tick = (): void => {
      if (!range.isConnected) return stopSliders();
      const phase =
        ((Math.floor((performance.now() - began) / grain) * grain) /
          CROSSING_MS) %
        2;
      const before = range.value;
      range.valueAsNumber = min + (max - min) * (1 - Math.abs(1 - phase));
      request = requestAnimationFrame(tick);
      if (range.value !== before) range.dispatchEvent(new Event("input"));
    };
    let request = requestAnimationFrame(tick);
    element.ariaPressed = "true";
    form.store.hold();
    stopPlaying = (): void => {
      stopPlaying = undefined;
      cancelAnimationFrame(request);
      element.ariaPressed = "false";
      form.store.release();
    };
  }
  return element;
}

export function slider(form: Form, spec: Slider): HTMLElement {
  const slot = messageSlot();
  const range = h("input", { type: "range", "data-key": spec.key });
  let [factor, shown] = [0, NaN];
  range.addEventListener("pointerdown", (event) => {
    stopSliders();
    form.store.hold();
    followPointer(
      event,
      () => undefined,
      () => form.store.release(),
    );
  });
  range.addEventListener("input", () => {
    const change = (state: State): State =>
      (spec.slide ?? spec.set)(state, range.valueAsNumber);
    form.apply(slot, spec.name(form.store.state), change, spec.key);
  });
  form.label(range, spec.name);
  form.onUpdate((state) => {
    const value = spec.get(state);
    if (value === shown) return;
    shown = value;
    const fits = (times: number): boolean =>
      value >= 0.999 * spec.min * times && value <= 1.001 * spec.max * times;
    if (factor === 0 || (spec.elastic && !fits(factor))) {
      factor =
        !spec.elastic || fits(1)
          ? 1
          : 10 ** Math.ceil(Math.log10(value / spec.max));
      for (const key of ["min", "max", "step"] as const)
        range[key] = String(Number((spec[key] * factor).toPrecision(6)));
    }
    range.value = String(value);
    range.ariaValueText = forField(value);
  });
  const label = h(
    "span",
    { class: "label", "aria-hidden": "true" },
    spec.label,
    !!spec.symbol && h("var", {}, spec.symbol),
  );
  const inputs = h(
    "div",
    { class: "inputs" },
    range,
    form.number(spec, slot, spec.step === 1),
    playButton(form, spec, range),
  );
  return h("div", { class: "row" }, label, inputs, slot);
}
