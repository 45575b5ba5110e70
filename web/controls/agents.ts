// A card of sliders for each of a few agents.
import { MODEL } from "../../build/wasm/model.js";
import { button, h, setAria } from "../dom";
import { kindLabels, parametersOf, valueOf, type Part } from "../state/kinds";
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
  const remove = form.action("×", `remove.${index}`, slot, () => ({
    edit: "remove-agent",
    agent: index,
  }));
  remove.className = "icon";
  remove.disabled = form.store.state.scenario.agents.length === 1;
  form.label(remove, ({ scenario }) => `Remove ${agentName(scenario, index)}`);
  return remove;
}

/** Whether a cost is of the first kind, with its shape as it starts. */
function isUsual(cost: Part): boolean {
  const shape = parametersOf("cost", cost).slice(1);
  return (
    cost.kind === MODEL.costs[0]?.name &&
    shape.every((parameter) => valueOf(cost, parameter) === parameter.initial)
  );
}

/** The agents whose fold the reader has opened or closed. That outlasts a rebuilding of the controls. */
const chosen = new Map<number, boolean>();

/** Folds away the kind of cost and its shape. It opens by itself where they are not the usual ones. */
function shapeButton(
  form: Form,
  index: number,
  fold: HTMLElement,
): HTMLButtonElement {
  const show = (open: boolean): void => {
    fold.classList.toggle("folded", !open);
    setAria(toggle, "expanded", String(open));
  };
  const flip = (): void => {
    chosen.set(index, fold.classList.contains("folded"));
    show(chosen.get(index) ?? false);
  };
  const toggle = button("Cost shape", flip, {
    class: "quiet small fold",
    "aria-controls": fold.id,
    "data-key": `shape.${index}`,
    "data-control": `shape.${index}`,
  });
  form.label(
    toggle,
    ({ scenario }) => `Cost shape of ${agentName(scenario, index)}`,
  );
  let open = false;
  form.onUpdate((state) => {
    open ||= !isUsual(costOf(state, index));
    show(chosen.get(index) ?? open);
  });
  return toggle;
}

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
        : [slider(form, parameterSlider("cost", one, index))],
    );
  const menu = form.row("Shape", `shape.${index}`, (own) => [
    form.select(kindBinding(index), kindLabels("cost"), own),
  ]);
  const fold = h(
    "div",
    { class: "shape", id: `shape-${index}` },
    menu,
    ...shapes,
  );
  const heading = h(
    "div",
    { class: "card-head" },
    h("span", { class: "badge", "aria-hidden": "true" }, String(index + 1)),
    form.text(nameBinding(index), `Agent ${index + 1}`),
    shapeButton(form, index, fold),
    h("span", { "data-control": "agents" }, removeButton(form, index, slot)),
  );
  const [cost, ...others] = agentSliders(form.store, index).map((spec) =>
    slider(form, spec),
  );
  return h(
    "div",
    { class: `card agent-${index}` },
    heading,
    slot,
    cost,
    fold,
    ...others,
  );
}
