// The controls that belong to one view: the target, the sweep's axes, the pair of a slice.
import type { Outcome, SweepAxis } from "../../build/wasm/luce.js";
import { MODEL } from "../../build/wasm/model.js";
import { h } from "../dom";
import { repeat } from "../state/kinds";
import { FEW, withOptions, type State } from "../state/state";
import type { Form } from "./form";
import { CHANCE, targetOf, wantsTarget } from "./quantities";
import { slider } from "./slider";

/** An agent's index from its number, as typed. */
export function agentIndex({ scenario }: State, number: number): number {
  const count = scenario.agents.length;
  if (!Number.isInteger(number) || number < 1 || number > count)
    throw new Error(`An agent’s number runs from 1 to ${count}.`);
  return number - 1;
}

function pairRow(form: Form, label: string, size: 1 | 2): HTMLElement {
  const pairOf = ({ options: { pair }, scenario }: State): [number, number] =>
    pair && pair[0] !== pair[1] && Math.max(...pair) < scenario.agents.length
      ? pair
      : [0, 1];
  const field = (side: 0 | 1, slot: HTMLElement): HTMLElement => {
    const set = (state: State, number: number): State => {
      const [index, pair] = [agentIndex(state, number), pairOf(state)];
      const other =
        pair[1 - side] === index ? pair[side] : (pair[1 - side] ?? 0);
      return withOptions(state, {
        pair: side === 0 ? [index, other] : [other, index],
      });
    };
    const name = (): string =>
      `${label}: ${side === 0 ? "first" : "second"} agent`;
    return form.number(
      {
        key: `pair.${side}`,
        name,
        get: (state) => pairOf(state)[side] + 1,
        set,
      },
      slot,
      true,
    );
  };
  return form.row(label, "pair", (slot) => [
    new Text(size === 1 ? "agent" : "agents"),
    field(0, slot),
    ...(size === 2 ? [new Text("and"), field(1, slot)] : []),
  ]);
}

function targetCard(form: Form): HTMLElement {
  const all = slider(form, {
    ...CHANCE,
    key: "targets",
    label: "All at",
    symbol: "p",
    name: () => "Target of all agents",
    get: () =>
      Number(
        (
          targetOf(form.store).reduce((sum, p) => sum + p) /
          targetOf(form.store).length
        ).toPrecision(12),
      ),
    set: (state, p) =>
      withOptions(state, { target: repeat(state.scenario.agents.length, p) }),
  });
  const follow = form.row("", "target.follow", (slot) => {
    const action = form.action(
      "Follow the equilibrium",
      "follow",
      slot,
      (state) => withOptions(state, { target: undefined }),
    );
    form.onUpdate(({ options }) => (action.disabled = !options.target));
    return [action];
  });
  return h(
    "div",
    { class: "card" },
    h("h2", {}, "Efforts wanted"),
    all,
    follow,
  );
}

function axisRows(form: Form, axis: "x" | "y", label: string): HTMLElement[] {
  const own = ({ options }: State): SweepAxis =>
    options[axis] ?? { quantity: MODEL.budget.quantity, agent: 0 };
  const change = (state: State, part: Partial<SweepAxis>): State =>
    withOptions(state, {
      [axis]: { ...own(state), range: undefined, ...part },
    });
  const { state } = form.store;
  const active = axis === "x" || state.options.y !== undefined;
  const choice = form.row(label, "sweep", (slot) => {
    const quantity = form.select(
      {
        key: `${axis}.quantity`,
        name: () => label,
        get: (now) => (active ? own(now).quantity : ""),
        set: (now, chosen) =>
          chosen === ""
            ? withOptions(now, { y: undefined })
            : change(now, { quantity: chosen }),
      },
      {
        ...(axis === "y" && { "": "Nothing" }),
        ...Object.fromEntries(
          MODEL.quantities.map(({ name, label }) => [name, label]),
        ),
      },
      slot,
    );
    if (
      !active ||
      !MODEL.quantities.some(
        ({ name, byAgent }) => byAgent && name === own(state).quantity,
      )
    )
      return [quantity];
    const get = (now: State): number =>
      Math.min(own(now).agent + 1, now.scenario.agents.length);
    const set = (now: State, number: number): State =>
      change(now, { agent: agentIndex(now, number) });
    return [
      quantity,
      new Text("of agent"),
      form.number(
        { key: `${axis}.agent`, name: () => `${label}: agent`, get, set },
        slot,
        true,
      ),
    ];
  });
  if (!active) return [choice];
  const range = (now: State): [number, number] =>
    own(now).range ??
    form.store.report?.ranges[axis === "x" ? 0 : 1] ?? [0.1, 1];
  const end = (side: 0 | 1, slot: HTMLElement): HTMLElement => {
    const set = (now: State, value: number): State =>
      change(now, {
        range: side === 0 ? [value, range(now)[1]] : [range(now)[0], value],
      });
    return form.number(
      {
        key: `${axis}.${side}`,
        name: () => `${label}: ${side === 0 ? "from" : "to"}`,
        get: (now) => range(now)[side],
        set,
      },
      slot,
    );
  };
  return [
    choice,
    form.row("", "sweep", (slot) => [
      new Text("from"),
      end(0, slot),
      new Text("to"),
      end(1, slot),
    ]),
  ];
}

function sweepCard(form: Form): HTMLElement {
  const { scenario, options } = form.store.state;
  const outcomes = Object.fromEntries(MODEL.outcomes);
  const set = (state: State, outcome: string): State =>
    withOptions(state, { outcome: outcome as Outcome });
  const outcome = form.row("Show", "sweep", (slot) => [
    form.select(
      {
        key: "outcome",
        name: () => "Show",
        get: (state) => state.options.outcome ?? "effort",
        set,
      },
      outcomes,
      slot,
    ),
  ]);
  const byAgent = options.outcome !== "value" && options.outcome !== "loss";
  const chosen =
    byAgent &&
    scenario.agents.length > (options.y ? 1 : FEW) &&
    pairRow(form, "For", options.y ? 1 : 2);
  return h(
    "div",
    { class: "card" },
    outcome,
    chosen,
    ...axisRows(form, "x", "Against"),
    ...axisRows(form, "y", "And against"),
  );
}

export function viewControls(form: Form): HTMLElement[] {
  const { state } = form.store;
  const view = state.options.view ?? "equilibrium";
  if (wantsTarget(state)) return [targetCard(form)];
  if (view === "sweep") return [sweepCard(form)];
  return view === "equilibrium" && state.scenario.agents.length > 3
    ? [h("div", { class: "card" }, pairRow(form, "Slice", 2))]
    : [];
}
