// A card of sliders for each of a few agents.
import { h } from "../dom";
import { removeAgent } from "../state/edits";
import { agentName } from "../state/state";
import { messageSlot, type Form } from "./form";
import { agentSliders, COST_KINDS, costOf, kindBinding, nameBinding, shapeBinding, shapeSlider } from "./quantities";
import { slider } from "./slider";

export function removeButton(form: Form, index: number, slot: HTMLElement): HTMLButtonElement {
  const remove = form.action("×", `remove.${index}`, slot, (state) => removeAgent(state, index));
  remove.className = "icon";
  remove.disabled = form.store.state.scenario.agents.length === 1;
  form.label(remove, ({ scenario }) => `Remove ${agentName(scenario, index)}`);
  return remove;
}

export function agentCard(form: Form, index: number): HTMLElement {
  const slot = messageSlot();
  const { kind } = costOf(form.store.state, index);
  const sliders = agentSliders(form.store, index);
  if (kind !== "barrier") {
    const shape = shapeSlider(kind);
    const binding = shapeBinding(index, shape.label);
    sliders.splice(1, 0, { ...binding, ...shape, get: (state) => binding.get(state) ?? 0 });
  }
  const heading = h(
    "div",
    { class: "card-head" },
    h("span", { class: "badge", "aria-hidden": "true" }, String(index + 1)),
    form.text(nameBinding(index), `Agent ${index + 1}`),
    form.select(kindBinding(index), COST_KINDS, slot),
    removeButton(form, index, slot),
  );
  return h("div", { class: `card agent-${index}` }, heading, slot, ...sliders.map((spec) => slider(form, spec)));
}
