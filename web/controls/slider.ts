// A slider with a typed field, which can also play by itself.
import type { Track } from "../../build/wasm/luce.js";
import {
  button,
  followSideways,
  h,
  prefersStillness,
  setAria,
  setText,
} from "../dom";
import { withTerms } from "../glossary";
import { agentName, type Edit, type State } from "../state/state";
import { messageSlot, type Binding, type Form } from "./form";
import { forField } from "./numbers";
import { holds, snap, trackFor } from "./track";

export interface Slider extends Binding<number>, Track {
  label: string;
  symbol?: string;
  /** The agent whose number it is, where the label must say so. */
  agent?: number;
  /** The same quantity of all agents, whose sliders share one range. */
  peers?: { group: string; largest: (state: State) => number };
  /** What the slider does, where that differs from typing. */
  slide?: (value: number) => Edit;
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
    const wasPlaying = element.getAttribute("aria-pressed") === "true";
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
    setAria(element, "pressed", "true");
    form.store.hold();
    stopPlaying = (): void => {
      stopPlaying = undefined;
      cancelAnimationFrame(request);
      setAria(element, "pressed", "false");
      form.store.release();
    };
  }
  return element;
}

/** The thumb's width, which the track loses at its ends. */
const THUMB = 16;

export function slider(form: Form, spec: Slider): HTMLElement {
  const { store } = form;
  const slot = messageSlot();
  const range = h("input", { type: "range", "data-key": spec.key });
  const group = spec.peers?.group ?? spec.key;
  let [track, shown]: [Track | undefined, number] = [undefined, NaN];
  /** A pointer's drag snaps, and a finger's waits until it is known not to be a scroll. */
  let pointer: "none" | "dragging" | "unsure" = "none";
  let pixels = 0;

  const take = (): void => {
    if (pointer === "unsure") return;
    if (pointer === "dragging" && track)
      range.valueAsNumber = snap(range.valueAsNumber, track, pixels);
    if (pointer === "dragging" && range.valueAsNumber === shown) return;
    form.apply(
      slot,
      spec.name(store.state),
      () => (spec.slide ?? spec.edit)(range.valueAsNumber),
      spec.key,
    );
  };
  const startDrag = (): void => {
    pointer = "dragging";
    stopSliders();
    store.hold();
  };
  range.addEventListener("pointerdown", (event) => {
    pixels = range.clientWidth - THUMB;
    if (event.pointerType === "touch") pointer = "unsure";
    else startDrag();
    const commit = (): void => {
      if (pointer !== "unsure") return;
      startDrag();
      take();
    };
    followSideways(event, commit, (scrolled) => {
      if (scrolled) return void (range.value = String(shown));
      commit();
      pointer = "none";
      store.release();
    });
  });
  // After a scroll has taken the pointer, the thumb can still follow the finger.
  for (const type of ["touchend", "touchcancel"])
    range.addEventListener(type, () => {
      if (pointer === "unsure")
        [pointer, range.value] = ["none", String(shown)];
    });
  range.addEventListener("input", take);

  form.label(range, spec.name);
  form.onUpdate((state) => {
    const value = spec.get(state);
    // A range stays for as long as it fits, so that thumbs do not jump.
    const [largest, kept] = [
      Math.max(spec.peers?.largest(state) ?? value, form.aims.get(group) ?? 0),
      form.tracks.get(group),
    ];
    const fitting =
      kept && (!spec.elastic || holds(kept, largest))
        ? kept
        : trackFor(spec, largest);
    if (fitting === track && value === shown) return;
    form.tracks.set(group, fitting);
    if (fitting !== track)
      for (const key of ["min", "max", "step"] as const)
        range[key] = String(fitting[key]);
    [track, shown] = [fitting, value];
    range.value = String(value);
    setAria(range, "valuetext", forField(value));
  });
  const { agent } = spec;
  const owner = agent !== undefined && h("span", { class: "owner" });
  if (owner)
    form.onUpdate(({ scenario }) =>
      setText(owner, `${agentName(scenario, agent)}’s`),
    );
  const label = h(
    "span",
    { class: "label" },
    owner,
    h(
      "span",
      {},
      ...withTerms(owner ? spec.label.toLowerCase() : spec.label),
      !!spec.symbol &&
        h("var", {}, spec.symbol, owner && h("sub", {}, String(agent + 1))),
    ),
  );
  const inputs = h(
    "div",
    { class: "inputs" },
    range,
    form.number(spec, slot, spec.step === 1),
    playButton(form, spec, range),
  );
  return h(
    "div",
    {
      class: `row sliding${owner ? ` agent-${agent}` : ""}`,
      "data-control": spec.control ?? spec.key,
    },
    label,
    inputs,
    slot,
  );
}
