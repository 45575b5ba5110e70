// Controls for many agents: a generator, sliders that act on all, and a scrolling table.
import type { Parameter } from "../../build/wasm/luce.js";
import { h } from "../dom";
import { longTable } from "../long-table";
import {
  costOfKind,
  equalSplit,
  evenlySpaced,
  objectiveFor,
  scenarioOf,
  withCosts,
  withNewScenario,
} from "../state/edits";
import { kindLabels, parametersOf, SHAPES, withValue } from "../state/kinds";
import { checkSize, FEW, withScenario, type State } from "../state/state";
import { removeButton } from "./agents";
import { Form, messageSlot } from "./form";
import { costPlot, formulaField, formulaInput } from "./formula";
import { forField, readTyped } from "./numbers";
import {
  agentSliders,
  costOf,
  formulaBinding,
  kindBinding,
  nameBinding,
  numberBinding,
  parameterSlider,
  termsOf,
  wantsTarget,
} from "./quantities";
import { slider } from "./slider";

function typedNumber(input: HTMLInputElement, whole: boolean): number {
  const typed = readTyped(input.value, whole);
  const name = input.getAttribute("aria-label") ?? "";
  if (typed.kind === "ambiguous")
    throw new Error(`${name}: write ${typed.readings.join(" or ")}.`);
  if (
    typed.kind !== "number" ||
    typed.value <= 0 ||
    (whole && !Number.isInteger(typed.value))
  )
    throw new Error(
      `${name} must be a ${whole ? "whole " : ""}number above 0.`,
    );
  return typed.value;
}

/** Replaces the agents by any number of new ones, with evenly spaced costs of the first one's kind. */
export function generator(form: Form): HTMLElement {
  const scales = form.store.state.scenario.agents.map(({ cost }) => cost.scale);
  const field = (name: string, value: number): HTMLInputElement =>
    h("input", {
      class: "number",
      inputmode: "decimal",
      "aria-label": name,
      value: forField(value),
      "data-key": name,
    });
  const count = field(
    "Number of agents",
    scales.length > FEW ? scales.length : 100,
  );
  const from = field("Lowest cost", Number(Math.min(...scales).toPrecision(3)));
  const to = field("Highest cost", Number(Math.max(...scales).toPrecision(3)));
  const slot = messageSlot();
  const generate = form.action("Generate", "generate", slot, (state) => {
    const agents = typedNumber(count, true);
    checkSize(agents);
    const costs = evenlySpaced(
      agents,
      typedNumber(from, false),
      typedNumber(to, false),
    );
    const rest = {
      budget: state.scenario.budget,
      objective: objectiveFor(state.scenario, agents),
    };
    return withNewScenario(
      state,
      scenarioOf(
        costs.map((scale) => ({ cost: { ...costOf(state, 0), scale } })),
        rest,
      ),
    );
  });
  return h(
    "div",
    { class: "generator", "data-control": "agents" },
    count,
    "agents, costs",
    from,
    "to",
    to,
    generate,
    slot,
  );
}

const lowestCost = ({ scenario }: State): number =>
  scenario.agents.reduce(
    (least, { cost }) => Math.min(least, cost.scale),
    Infinity,
  );

export function allAtOnce(form: Form): HTMLElement {
  const { kind } = costOf(form.store.state, 0);
  const kinds = form.row("Costs", "shape", (slot) => [
    form.select(
      {
        key: "kinds",
        name: () => "Cost kind of all agents",
        get: (state) =>
          state.scenario.agents.every(({ cost }) => cost.kind === kind)
            ? kind
            : "",
        set: (state, next) =>
          withCosts(state, ({ scale }) => costOfKind(next, scale)),
      },
      kindLabels("cost"),
      slot,
    ),
  ]);
  const scale = slider(form, {
    ...agentSliders(form.store, 0)[0]!,
    peers: undefined,
    key: "costs",
    label: "Lowest",
    symbol: "C",
    name: () => "Lowest cost, scaling all costs",
    get: lowestCost,
    set: (state, wanted) => {
      const lowest = lowestCost(state);
      return withCosts(state, (cost) => ({
        ...cost,
        scale: (cost.scale / lowest) * wanted,
      }));
    },
  });
  const forAll = (parameter: Parameter): HTMLElement[] => {
    const all = {
      key: `${parameter.quantity}s`,
      name: (): string => `${parameter.label} of all agents`,
      set: (state: State, value: unknown): State =>
        withCosts(state, (cost) =>
          cost.kind === kind ? withValue(cost, parameter, value) : cost,
        ),
    };
    return parameter.form === "formula"
      ? [
          formulaField(form, {
            ...formulaBinding("cost", parameter, 0),
            ...all,
          }),
          costPlot(form, 0),
        ]
      : [slider(form, { ...parameterSlider("cost", parameter, 0), ...all })];
  };
  const shapes = parametersOf("cost", { kind }).slice(1).flatMap(forAll);
  const resets = form.row("Make equal", "weight", (slot) => [
    form.action("Weights", "equal.weights", slot, (state) =>
      withScenario(state, {
        contract: equalSplit(state.scenario.agents.length),
      }),
    ),
    form.action("Values", "equal.values", slot, (state) =>
      withScenario(state, {
        objective: scenarioOf(state.scenario.agents).objective,
      }),
    ),
  ]);
  return h(
    "div",
    { class: "card" },
    h("h2", {}, "All agents"),
    kinds,
    scale,
    ...shapes,
    resets,
  );
}

export function agentTable(form: Form): HTMLElement {
  const { store } = form;
  const slot = messageSlot();
  const columns = agentSliders(store, 0).map(({ label }) => label);
  const counts = wantsTarget(store.state)
    ? []
    : termsOf(store.state).filter(([, { whole }]) => whole);
  const labels = (list: Parameter[]): string[] =>
    list.map(({ label }) => label);
  const headings = [
    "Name",
    ...columns,
    ...labels(counts.map(([, one]) => one)),
    "Kind",
    ...labels(SHAPES),
    "Remove",
  ].map((text) => new Text(text));
  const table = longTable(
    "Agents",
    headings,
    store.state.scenario.agents.length,
    (index) => {
      const row = new Form(store);
      const cells = [
        row.text(nameBinding(index), `Agent ${index + 1}`),
        ...agentSliders(store, index).map((spec) => row.number(spec, slot)),
        ...counts.map(([role, one]) =>
          row.number(numberBinding(role, one, index), slot, true),
        ),
        row.select(kindBinding(index), kindLabels("cost"), slot),
        ...SHAPES.map((one) =>
          one.form === "formula"
            ? formulaInput(row, formulaBinding("cost", one, index), slot)
            : row.number(numberBinding("cost", one, index), slot),
        ),
        removeButton(row, index, slot),
      ];
      return {
        element: h("tr", {}, ...cells.map((cell) => h("td", {}, cell))),
        update: () => row.update(),
      };
    },
  );
  // Laying out a table of fields takes a third of a frame, so during a drag it follows a few times a second.
  let last = 0;
  form.onUpdate(() => {
    if (store.dragging && performance.now() - last < 200) return;
    last = performance.now();
    table.update();
  });
  return h(
    "div",
    { class: "editor", "data-control": "cost.table" },
    table.element,
    slot,
  );
}
