// The controls that belong to one view: the target, the sweep's axes, the pair of a slice.
import type { Outcome, SweepAxis, Under } from "../../build/wasm/luce.js";
import { MODEL } from "../../build/wasm/model.js";
import { h } from "../dom";
import { repeat } from "../state/kinds";
import { FEW, type State } from "../state/state";
import type { Binding, Form } from "./form";
import { numberField } from "./number-field";
import { CHANCE, targetOf } from "./quantities";
import { slider } from "./slider";

function pairRow(form: Form, label: string, size: 1 | 2): HTMLElement {
  const pairOf = ({ options: { pair }, scenario }: State): [number, number] =>
    pair && pair[0] !== pair[1] && Math.max(...pair) < scenario.agents.length
      ? pair
      : [0, 1];
  const field = (side: 0 | 1, slot: HTMLElement): HTMLElement => {
    const name = (): string =>
      `${label}: ${side === 0 ? "first" : "second"} agent`;
    return numberField(
      form,
      {
        key: `pair.${side}`,
        name,
        get: (state) => pairOf(state)[side] + 1,
        edit: (number) => ({ edit: "pair", side, number }),
      },
      slot,
      "count",
    );
  };
  return form.row(label, "pair", (slot) => [
    new Text(size === 1 ? "agent" : "agents"),
    field(0, slot),
    ...(size === 2 ? [new Text("and"), field(1, slot)] : []),
  ]);
}

/** The controls for everyone's target at once. */
export function allTargets(form: Form): HTMLElement[] {
  const all = slider(form, {
    ...CHANCE,
    key: "targets",
    control: "target.all",
    label: "All targets at",
    symbol: "p",
    name: () => "Target of all agents",
    get: () =>
      Number(
        (
          targetOf(form.store).reduce((sum, p) => sum + p) /
          targetOf(form.store).length
        ).toPrecision(14),
      ),
    edit: (p) => ({
      edit: "target",
      efforts: repeat(form.store.state.scenario.agents.length, p),
    }),
  });
  const follow = form.row("", "target", (slot) => {
    const action = form.action(
      "Follow the equilibrium",
      "follow",
      slot,
      () => ({ edit: "target", efforts: null }),
    );
    form.onUpdate(({ options }) => (action.disabled = !options.target));
    return [action];
  });
  return [all, follow];
}

const axisOf = ({ options }: State, axis: "x" | "y"): SweepAxis | undefined =>
  options[axis] ??
  (axis === "x" ? { quantity: MODEL.budget.quantity, agent: 0 } : undefined);

/** A quantity's label. If only one kind of cost has the quantity, it names that kind, as in "Exponent (power cost)". */
function inMenu({ name, label }: { name: string; label: string }): string {
  const [kind, ...others] = MODEL.costs.filter(({ parameters }) =>
    parameters.some(({ quantity }) => quantity === name),
  );
  return kind && others.length === 0
    ? `${label} (${kind.label.toLowerCase()})`
    : label;
}

function quantityRow(form: Form, axis: "x" | "y", label: string): HTMLElement {
  const second = axis === "y";
  const choices = Object.fromEntries(
    MODEL.quantities.map((one) => [one.name, inMenu(one)]),
  );
  const quantity: Binding<string> = {
    key: `${axis}.quantity`,
    name: () => label,
    get: (state) => axisOf(state, axis)?.quantity ?? "",
    edit: (chosen) => ({
      edit: "sweep-quantity",
      second,
      quantity: chosen || null,
    }),
  };
  const agent: Binding<number> = {
    key: `${axis}.agent`,
    name: () => `${label}: agent`,
    get: (state) =>
      Math.min(
        (axisOf(state, axis)?.agent ?? 0) + 1,
        state.scenario.agents.length,
      ),
    edit: (number) => ({ edit: "sweep-agent", second, number }),
  };
  const chosen = MODEL.quantities.find(
    ({ name }) => name === quantity.get(form.store.state),
  );
  return form.row(label, "sweep", (slot) => [
    form.select(
      quantity,
      second ? { "": "Nothing", ...choices } : choices,
      slot,
    ),
    ...(chosen?.byAgent
      ? [new Text("of agent"), numberField(form, agent, slot, "count")]
      : []),
  ]);
}

function rangeRow(form: Form, axis: "x" | "y", label: string): HTMLElement {
  const { store } = form;
  const second = axis === "y";
  const range = (): [number, number] =>
    axisOf(store.state, axis)?.range ??
    store.report?.ranges[Number(second)] ?? [0.1, 1];
  const end = (side: 0 | 1, word: string, slot: HTMLElement): Node[] => {
    const binding: Binding<number> = {
      key: `${axis}.${side}`,
      name: () => `${label}: ${word}`,
      get: () => range()[side],
      edit: (value) => ({
        edit: "sweep-range",
        second,
        range: side === 0 ? [value, range()[1]] : [range()[0], value],
      }),
    };
    return [new Text(word), numberField(form, binding, slot)];
  };
  return form.row("", "sweep", (slot) => [
    ...end(0, "from", slot),
    ...end(1, "to", slot),
  ]);
}

export function sweepCard(form: Form): HTMLElement {
  const { scenario, options } = form.store.state;
  const outcomes = Object.fromEntries(
    MODEL.outcomes.map(({ name, label }) => [name, label]),
  );
  const shown = MODEL.outcomes.find(
    ({ name }) => name === (options.outcome ?? "effort"),
  );
  const outcome = form.row("Show", "sweep", (slot) => [
    form.select(
      {
        key: "outcome",
        name: () => "Show",
        get: (state) => state.options.outcome ?? "effort",
        edit: (chosen) => ({
          edit: "sweep-outcome",
          outcome: chosen as Outcome,
        }),
      },
      outcomes,
      slot,
    ),
  ]);
  const under =
    shown?.needsContract &&
    form.row("Under", "sweep", (slot) => [
      form.select(
        {
          key: "under",
          name: () => "Under",
          get: (state) => state.options.under ?? "own",
          edit: (chosen) => ({ edit: "sweep-under", under: chosen as Under }),
        },
        Object.fromEntries(MODEL.unders),
        slot,
      ),
    ]);
  // As the team grows, the sweep follows its first and its last agent.
  const byAgent =
    shown?.byAgent &&
    [options.x, options.y].every((axis) => axis?.quantity !== "agents");
  const chosen =
    byAgent &&
    scenario.agents.length > (options.y ? 1 : FEW) &&
    pairRow(form, "For", options.y ? 1 : 2);
  return h(
    "div",
    { class: "card" },
    outcome,
    under,
    chosen,
    quantityRow(form, "x", "Vary"),
    rangeRow(form, "x", "Vary"),
    quantityRow(form, "y", "Also vary"),
    options.y && rangeRow(form, "y", "Also vary"),
  );
}

/** Which two of four or more agents the frontier is drawn for. */
export function sliceControls(form: Form): HTMLElement[] {
  const { scenario, options } = form.store.state;
  const view = options.view ?? "equilibrium";
  return view === "equilibrium" && scenario.agents.length > 3
    ? [h("div", { class: "card" }, pairRow(form, "Frontier for", 2))]
    : [];
}
