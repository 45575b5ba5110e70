// Controls for many agents: a generator, sliders that act on all, and a scrolling table.
import { h } from "../dom";
import { longTable } from "../long-table";
import {
  costOfKind,
  equalSplit,
  evenlySpaced,
  scenarioOf,
  shapeOf,
  withCosts,
  withNewScenario,
  withShape,
} from "../state/edits";
import { checkSize, withScenario, type State } from "../state/state";
import { removeButton } from "./agents";
import { Form, messageSlot } from "./form";
import { forField, readTyped } from "./numbers";
import {
  agentSliders,
  COST_KINDS,
  costOf,
  kindBinding,
  nameBinding,
  SCALE,
  shapeBinding,
  shapeSlider,
  tierBinding,
} from "./quantities";
import { slider } from "./slider";

function typedNumber(input: HTMLInputElement, whole: boolean): number {
  const typed = readTyped(input.value, whole);
  const name = input.ariaLabel ?? "";
  if (typed.kind === "ambiguous") throw new Error(`${name}: write ${typed.readings.join(" or ")}.`);
  if (typed.kind !== "number" || typed.value <= 0 || (whole && !Number.isInteger(typed.value)))
    throw new Error(`${name} must be a ${whole ? "whole " : ""}number above 0.`);
  return typed.value;
}

/** Replaces the agents by any number of new ones, with evenly spaced costs of the first one's kind. */
export function generator(form: Form): HTMLElement {
  const scales = form.store.state.scenario.agents.map(({ cost }) => cost.scale);
  const field = (name: string, value: number): HTMLInputElement =>
    h("input", { class: "number", inputmode: "decimal", "aria-label": name, value: forField(value), "data-key": name });
  const count = field("Number of agents", scales.length > 8 ? scales.length : 100);
  const from = field("Lowest cost", Number(Math.min(...scales).toPrecision(3)));
  const to = field("Highest cost", Number(Math.max(...scales).toPrecision(3)));
  const slot = messageSlot();
  const generate = form.action("Generate", "generate", slot, (state) => {
    const agents = typedNumber(count, true);
    checkSize(agents);
    const costs = evenlySpaced(agents, typedNumber(from, false), typedNumber(to, false));
    const { budget, objective } = state.scenario;
    const scenario = scenarioOf(
      costs.map((scale) => ({ cost: { ...costOf(state, 0), scale } })),
      { budget },
    );
    return withNewScenario(
      state,
      objective.kind === "linear"
        ? scenario
        : { ...scenario, objective: { ...objective, k: Math.min(objective.k, agents) } },
    );
  });
  return h("div", { class: "generator" }, count, "agents, costs", from, "to", to, generate, slot);
}

const lowestCost = ({ scenario }: State): number =>
  scenario.agents.reduce((least, { cost }) => Math.min(least, cost.scale), Infinity);

export function allAtOnce(form: Form): HTMLElement {
  const { kind } = costOf(form.store.state, 0);
  const kinds = form.row("Costs", (slot) => [
    form.select(
      {
        key: "kinds",
        name: () => "Cost kind of all agents",
        get: (state) => (state.scenario.agents.every(({ cost }) => cost.kind === kind) ? kind : ""),
        set: (state, next) => withCosts(state, ({ scale }) => costOfKind(next, scale)),
      },
      COST_KINDS,
      slot,
    ),
  ]);
  const scale = slider(form, {
    ...SCALE,
    key: "costs",
    label: "Lowest",
    symbol: "C",
    name: () => "Lowest cost, scaling all costs",
    get: lowestCost,
    set: (state, wanted) => {
      const lowest = lowestCost(state);
      return withCosts(state, (cost) => ({ ...cost, scale: (cost.scale / lowest) * wanted }));
    },
  });
  const shape = shapeSlider(kind);
  const shapes =
    kind !== "barrier" &&
    slider(form, {
      ...shape,
      key: "shapes",
      name: () => `${shape.label} of all agents`,
      get: (state) => shapeOf(costOf(state, 0)) ?? 0,
      set: (state, value) => withCosts(state, (cost) => (cost.kind === kind ? withShape(cost, value) : cost)),
    });
  const resets = form.row("Make equal", (slot) => [
    form.action("Weights", "equal.weights", slot, (state) =>
      withScenario(state, { contract: equalSplit(state.scenario.agents.length) }),
    ),
    form.action("Values", "equal.values", slot, (state) =>
      withScenario(state, { objective: scenarioOf(state.scenario.agents).objective }),
    ),
  ]);
  return h("div", { class: "card" }, h("h2", {}, "All agents"), kinds, scale, shapes, resets);
}

export function agentTable(form: Form): HTMLElement {
  const { store } = form;
  const slot = messageSlot();
  const columns = agentSliders(store, 0).map(({ label }) => label);
  const tiered = columns.includes("Weight");
  const headings = ["Name", ...columns, ...(tiered ? ["Tier"] : []), "Kind", "Shape", "Remove"].map(
    (text) => new Text(text),
  );
  const table = longTable("Agents", headings, store.state.scenario.agents.length, (index) => {
    const row = new Form(store);
    const cells = [
      row.text(nameBinding(index), `Agent ${index + 1}`),
      ...agentSliders(store, index).map((spec) => row.number(spec, slot)),
      ...(tiered ? [row.number(tierBinding(index), slot, true)] : []),
      row.select(kindBinding(index), COST_KINDS, slot),
      row.number(shapeBinding(index, "Exponent or rate"), slot),
      removeButton(row, index, slot),
    ];
    return { element: h("tr", {}, ...cells.map((cell) => h("td", {}, cell))), update: () => row.update() };
  });
  form.onUpdate(table.update);
  return h("div", { class: "editor" }, table.element, slot);
}
