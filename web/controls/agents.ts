// The name and the cost's shape of each of a few agents.
import { MODEL } from "../../build/wasm/model.js";
import { h, messageSlot } from "../dom";
import { kindLabels, parametersOf, valueOf, type Part } from "../state/kinds";
import { agentName, type State } from "../state/state";
import type { Form } from "./form";
import { costPlot, formulaField } from "./formula";
import {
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
  nameOf = ({ scenario }: State, agent: number): string =>
    agentName(scenario, agent),
): HTMLButtonElement {
  const remove = form.action("×", `remove.${index}`, slot, () => ({
    edit: "remove-agent",
    agent: index,
  }));
  remove.className = "icon";
  remove.disabled = form.store.state.scenario.agents.length === 1;
  form.label(remove, (state) => `Remove ${nameOf(state, index)}`);
  return remove;
}

/** Whether a cost is of the first kind, with its shape as it starts. */
export function isUsual(cost: Part): boolean {
  const shape = parametersOf("cost", cost).slice(1);
  return (
    cost.kind === MODEL.costs[0]?.name &&
    shape.every((parameter) => valueOf(cost, parameter) === parameter.initial)
  );
}

/** An agent's name, and the kind and shape of its cost. */
export function agentCard(form: Form, index: number): HTMLElement {
  const slot = messageSlot();
  const { kind } = costOf(form.store.state, index);
  const shapes = parametersOf("cost", { kind })
    .slice(1)
    .flatMap((one) =>
      one.form === "formula"
        ? [
            formulaField(form, formulaBinding("cost", one, index)),
            costPlot(form, index),
          ]
        : [
            slider(form, {
              ...parameterSlider("cost", one, index),
              agent: index,
            }),
          ],
    );
  const menu = form.row("Shape", `shape.${index}`, (messages) => [
    form.select(kindBinding(index), kindLabels("cost"), messages),
  ]);
  const heading = h(
    "div",
    { class: "card-head", "data-control": "agents" },
    h("span", { class: "badge", "aria-hidden": "true" }, String(index + 1)),
    form.text(nameBinding(index), `Agent ${index + 1}`),
    removeButton(form, index, slot),
  );
  return h(
    "div",
    { class: `agent agent-${index}` },
    heading,
    slot,
    menu,
    ...shapes,
  );
}
