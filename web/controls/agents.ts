// A card of sliders for each of a few agents.
import { h } from "../dom";
import { removeAgent } from "../state/edits";
import { kindLabels, parametersOf } from "../state/kinds";
import { agentName } from "../state/state";
import { messageSlot, type Form } from "./form";
import { costPlot, formulaField } from "./formula";
import {
  agentSliders,
  costOf,
  formulaBinding,
  kindBinding,
  nameBinding,
  parameterSlider,
} from "./quantities";
import { slider } from "./slider";

export function removeButton(
  form: Form,
  index: number,
  slot: HTMLElement,
): HTMLButtonElement {
  const remove = form.action("×", `remove.${index}`, slot, (state) =>
    removeAgent(state, index),
  );
  remove.className = "icon";
  remove.disabled = form.store.state.scenario.agents.length === 1;
  form.label(remove, ({ scenario }) => `Remove ${agentName(scenario, index)}`);
  return remove;
}

export function agentCard(form: Form, index: number): HTMLElement {
  const slot = messageSlot();
  const rows = agentSliders(form.store, index).map((spec) =>
    slider(form, spec),
  );
  const shapes = parametersOf("cost", costOf(form.store.state, index))
    .slice(1)
    .flatMap((one) =>
      one.form === "formula"
        ? [
            formulaField(form, formulaBinding("cost", one, index)),
            costPlot(form, index),
          ]
        : [slider(form, parameterSlider("cost", one, index))],
    );
  rows.splice(1, 0, ...shapes);
  const heading = h(
    "div",
    { class: "card-head" },
    h("span", { class: "badge", "aria-hidden": "true" }, String(index + 1)),
    form.text(nameBinding(index), `Agent ${index + 1}`),
    form.select(kindBinding(index), kindLabels("cost"), slot),
    removeButton(form, index, slot),
  );
  return h("div", { class: `card agent-${index}` }, heading, slot, ...rows);
}
