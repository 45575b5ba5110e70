// Controls for many agents: a generator, sliders that act on all, and a scrolling table.
import type { Parameter } from "../../build/wasm/luce.js";
import { MODEL } from "../../build/wasm/model.js";
import { h, messageSlot } from "../dom";
import { longTable } from "../long-table";
import { kindLabels, parametersOf, SHAPES } from "../state/kinds";
import { Pace } from "../state/pace";
import { FEW, type State } from "../state/state";
import { removeButton } from "./agents";
import { Form } from "./form";
import { numberField } from "./number-field";
import { costPlot, formulaField, formulaInput } from "./formula";
import { forField, looseField } from "./numbers";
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
import { kindOfNumber, slider } from "./slider";
import { groupOf } from "./switches";

const scalesOf = ({ scenario }: State): number[] =>
  scenario.agents.map(({ cost }) => cost.scale ?? 1);

/** Replaces the agents by any number of new ones, with evenly spaced costs of the first one's kind. */
export function generator(form: Form): HTMLElement {
  const scales = scalesOf(form.store.state);
  const count = looseField(
    "Number of agents",
    "count",
    String(scales.length > FEW ? scales.length : 100),
  );
  const from = looseField(
    "Lowest cost",
    "amount",
    forField(Math.min(...scales)),
  );
  const to = looseField(
    "Highest cost",
    "amount",
    forField(Math.max(...scales)),
  );
  const slot = messageSlot();
  const generate = form.action("Generate", "generate", slot, () => {
    const most = MODEL.limits.agentsOnPage;
    if (count.read() > most)
      throw new Error(
        `Number of agents must be at most ${most.toLocaleString("en")}.`,
      );
    return {
      edit: "generate",
      count: count.read(),
      from: from.read(),
      to: to.read(),
    };
  });
  return h(
    "div",
    { class: "generator", "data-control": "agents" },
    count.input,
    "agents, costs",
    from.input,
    "to",
    to.input,
    generate,
    slot,
  );
}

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
        edit: (next) => ({ edit: "cost-kind", agent: null, kind: next }),
      },
      kindLabels("cost"),
      slot,
    ),
  ]);
  const scale = slider(form, {
    ...agentSliders(form.store, 0)[0]!,
    peers: undefined,
    key: "costs",
    control: `${groupOf(parametersOf("cost", { kind })[0]!)}.all`,
    label: "Lowest cost",
    symbol: "C",
    name: () => "Lowest cost, scaling all costs",
    get: (state) => Math.min(...scalesOf(state)),
    edit: (number) => ({ edit: "lowest-cost", number }),
  });
  const forAll = (parameter: Parameter): HTMLElement[] => {
    const { quantity, label } = parameter;
    const all = {
      key: `${quantity}s`,
      control: `${groupOf(parameter)}.all` as const,
      name: (): string => `${label} of all agents`,
    };
    if (parameter.form !== "formula")
      return [
        slider(form, {
          ...parameterSlider("cost", parameter, 0),
          ...all,
          edit: (number) => ({ edit: "number-for-all", quantity, number }),
        }),
      ];
    const field = formulaField(form, {
      ...formulaBinding("cost", parameter, 0),
      ...all,
      edit: (formula) => ({ edit: "cost-formula", agent: null, formula }),
    });
    return [field, costPlot(form, 0)];
  };
  const shapes = parametersOf("cost", { kind }).slice(1).flatMap(forAll);
  const resets = form.row(
    "Make equal",
    groupOf(parametersOf("contract", { kind: "luce" })[0]!),
    (slot) => [
      form.action("Weights", "equal.weights", slot, () => ({
        edit: "equal-weights",
      })),
      form.action("Values", "equal.values", slot, () => ({
        edit: "equal-values",
      })),
    ],
  );
  return h("div", {}, kinds, scale, ...shapes, resets);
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
  ].map((text) => new Text(text));
  const table = longTable(
    "Agents",
    [h("span", { class: "unseen" }, "Remove"), ...headings],
    store.state.scenario.agents.length,
    (index) => {
      const row = new Form(store);
      const cells = [
        removeButton(row, index, slot),
        row.text(nameBinding(index), `Agent ${index + 1}`),
        ...agentSliders(store, index).map((spec) =>
          numberField(row, spec, slot, kindOfNumber(spec)),
        ),
        ...counts.map(([role, one]) =>
          numberField(row, numberBinding(role, one, index), slot, "count"),
        ),
        row.select(kindBinding(index), kindLabels("cost"), slot),
        ...SHAPES.map((one) =>
          one.form === "formula"
            ? formulaInput(row, formulaBinding("cost", one, index), slot)
            : numberField(row, numberBinding("cost", one, index), slot),
        ),
      ];
      return {
        element: h("tr", {}, ...cells.map((cell) => h("td", {}, cell))),
        update: () => row.update(),
      };
    },
  );
  const pace = new Pace(store);
  form.onUpdate(() => pace.follow(table.update));
  // Whenever a script changes a field, Chromium's autofill inspects every field of the same form, or of none.
  // In a form of their own, the table's many fields do not slow the sliders down.
  const editor = h(
    "form",
    { class: "editor", "data-control": "cost" },
    table.element,
    slot,
  );
  editor.addEventListener("submit", (event) => event.preventDefault());
  return editor;
}
