// A slider with its label, a field for typing its number, and a button that plays it.
import type { Track } from "../../build/wasm/luce.js";
import { h, messageSlot, setAria, setText } from "../dom";
import { solve } from "../engine/solver";
import { withTerms } from "../glossary";
import { type Edit, type State } from "../state/state";
import { playButton } from "./autoplay";
import type { Binding, Form } from "./form";
import { numberField } from "./number-field";
import { forField, type NumberKind } from "./numbers";
import type { ControlKey } from "./switches";
import { followThumb, type Shown } from "./thumb";
import { holds, trackFor } from "./track";

export interface Slider extends Binding<number>, Track {
  /** The name by which lessons and the "Show" menu switch it. */
  control: ControlKey;
  label: string;
  symbol?: string;
  /** The agent whose number it is, where the label must say so. */
  agent?: number;
  /** The other agents' sliders for the same number. They all share one range. */
  peers?: { group: string; largest: (state: State) => number };
  /** What the slider does, where that differs from typing. */
  slide?: (value: number) => Edit;
}

/** Tells from a slider's track what it holds. Weights have any size, but people think of them as parts. */
export function kindOfNumber({
  step,
  max,
  elastic,
  control,
}: Slider): NumberKind {
  if (step === 1) return "count";
  return (max <= 1 && !elastic) || control.startsWith("weight")
    ? "part"
    : "amount";
}

/** Keeps the thumb and the range's ends in step with the document, and records them in `shown`. */
function followDocument(
  form: Form,
  spec: Slider,
  range: HTMLInputElement,
  shown: Shown,
): void {
  const group = spec.peers?.group ?? spec.key;
  form.onUpdate((state) => {
    const value = spec.get(state);
    const largest = Math.max(
      spec.peers?.largest(state) ?? value,
      form.aims.get(group) ?? 0,
    );
    // A range stays for as long as it fits, so that thumbs do not jump.
    const kept = form.tracks.get(group);
    // In a lesson, one wild number must not leave the task's own numbers crowded at the left end.
    const isTooLong =
      !!kept &&
      form.aims.has(group) &&
      !form.store.dragging &&
      kept.max > 10 * largest;
    const track =
      kept && (!spec.elastic || (holds(kept, largest) && !isTooLong))
        ? kept
        : trackFor(spec, largest);
    if (track === shown.track && value === shown.value) return;
    form.tracks.set(group, track);
    if (track !== shown.track)
      for (const key of ["min", "max", "step"] as const)
        range[key] = String(track[key]);
    Object.assign(shown, { track, value });
    range.value = String(value);
    setAria(range, "valuetext", forField(value));
  });
}

/** Returns a label such as "Budget B", or "Agent 1’s cost C₁". */
function visibleLabel(form: Form, spec: Slider): HTMLElement {
  const { agent, label, symbol } = spec;
  const owner = agent !== undefined && h("span", { class: "owner" });
  let names = "";
  if (owner)
    form.onUpdate(({ scenario: { agents } }) => {
      // A long name is shortened so that it still differs from the others.
      const now = agents.map(({ name }) => name).join("\n");
      if (owner.firstChild && now === names) return;
      names = now;
      setText(
        owner,
        `${solve((wasm) => wasm.shortName(form.store.document, agent))}’s`,
      );
    });
  const subscript = owner && h("sub", {}, String(agent + 1));
  const words = withTerms(owner ? label.toLowerCase() : label);
  return h(
    "span",
    { class: "label" },
    owner,
    h("span", {}, ...words, !!symbol && h("var", {}, symbol, subscript)),
  );
}

export function slider(form: Form, spec: Slider): HTMLElement {
  const slot = messageSlot();
  const range = h("input", { type: "range", "data-key": spec.key });
  const shown: Shown = { value: NaN };
  followThumb(range, form.store, shown, (value) =>
    form.apply(() => (spec.slide ?? spec.edit)(value), {
      slot,
      name: spec.name(form.store.state),
      source: spec.key,
    }),
  );
  form.label(range, spec.name);
  followDocument(form, spec, range, shown);
  const label = visibleLabel(form, spec);
  const inputs = h(
    "div",
    { class: "inputs" },
    range,
    numberField(form, spec, slot, kindOfNumber(spec)),
    playButton(form, spec, range),
  );
  const colour = spec.agent === undefined ? "" : ` agent-${spec.agent}`;
  return h(
    "div",
    { class: `row sliding${colour}`, "data-control": spec.control },
    label,
    inputs,
    slot,
  );
}
