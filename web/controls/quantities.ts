// The numbers that belong to one agent, for its sliders and for its row in a crowd's table.
import type { Parameter } from "../../build/wasm/luce.js";
import {
  isList,
  numberOf,
  parametersOf,
  repeat,
  valueOf,
  type Part,
  type Role,
} from "../state/kinds";
import { agentName, FEW, type Scenario, type State } from "../state/state";
import type { Store } from "../state/store";
import type { Binding } from "./form";
import type { Slider } from "./slider";
import { groupOf, type ControlKey } from "./switches";

export const CHANCE = { min: 0.01, max: 0.99, step: 0.01, elastic: false };

export function costOf(
  { scenario: { agents } }: State,
  index: number,
): Scenario["agents"][number]["cost"] {
  // A row of a table can outlive its agent until the controls are rebuilt.
  return (agents[index] ?? agents[0]!).cost;
}

export function wantsTarget({ options }: State): boolean {
  return options.view === "target" || options.view === "risk";
}

/** The target that was set, or else the efforts that the view has taken for it. */
export function targetOf(store: Store): number[] {
  const { scenario, options } = store.state;
  const shown = store.report?.target;
  return (
    options.target ??
    (shown?.length === scenario.agents.length
      ? shown
      : repeat(scenario.agents.length, 0.1))
  );
}

function about(
  index: number,
  what: string,
  key = what.toLowerCase(),
): Pick<Binding<unknown>, "key" | "name"> {
  return {
    key: `${key}.${index}`,
    name: ({ scenario }) => `${what} of ${agentName(scenario, index)}`,
  };
}

export function nameBinding(index: number): Binding<string> {
  return {
    key: `name.${index}`,
    name: () => `Name of agent ${index + 1}`,
    get: ({ scenario }) => scenario.agents[index]?.name ?? "",
    edit: (name) => ({ edit: "name", agent: index, name }),
  };
}

export function kindBinding(index: number): Binding<string> {
  return {
    ...about(index, "Cost kind", "kind"),
    get: (state) => costOf(state, index).kind,
    edit: (kind) => ({ edit: "cost-kind", agent: index, kind }),
  };
}

const partOf = (state: State, role: Role, index: number): Part =>
  role === "cost" ? costOf(state, index) : state.scenario[role];

/** One number of a part. It is undefined where the part's kind has no such parameter. */
export function numberBinding(
  role: Role,
  parameter: Parameter,
  index: number,
): Binding<number | undefined> {
  return {
    ...about(index, parameter.label, parameter.quantity),
    get: (state) => numberOf(partOf(state, role, index), parameter, index),
    edit: (number) => ({
      edit: "number",
      quantity: parameter.quantity,
      agent: index,
      number,
    }),
  };
}

export function formulaBinding(
  role: Role,
  parameter: Parameter,
  index: number,
): Binding<string | undefined> & { control: ControlKey } {
  return {
    ...about(index, parameter.label, parameter.quantity),
    control: `formula.${index}`,
    get: (state) =>
      valueOf(partOf(state, role, index), parameter) as string | undefined,
    edit: (formula) =>
      role === "cost"
        ? { edit: "cost-formula", agent: index, formula }
        : { edit: "objective-formula", formula },
  };
}

export function parameterSlider(
  role: Role,
  parameter: Parameter,
  index: number,
): Slider {
  const binding = numberBinding(role, parameter, index);
  return {
    ...binding,
    ...parameter.track,
    control: `${groupOf(parameter)}.${index}`,
    label: parameter.label,
    symbol: parameter.symbol,
    peers: {
      group: parameter.quantity,
      largest: (state) =>
        Math.max(
          ...state.scenario.agents
            .slice(0, FEW)
            .map((_, i) => numberOf(partOf(state, role, i), parameter, i) ?? 0),
        ),
    },
    get: (state) => binding.get(state) ?? parameter.initial,
    ...(parameter.form === "shares" && {
      slide: (number) => ({ edit: "slide-share", agent: index, number }),
    }),
  };
}

/** The parameters of the contract and the objective that have a number for each agent. */
export function termsOf({ scenario }: State): [Role, Parameter][] {
  return (["contract", "objective"] as const).flatMap((role) =>
    parametersOf(role, scenario[role])
      .filter(isList)
      .map((one): [Role, Parameter] => [role, one]),
  );
}

export const scaleSlider = (state: State, index: number): Slider =>
  parameterSlider(
    "cost",
    parametersOf("cost", costOf(state, index))[0]!,
    index,
  );

/** Lists one agent's sliders for the contract or the objective, such as its weight. A tier has no slider. */
export const termSliders = (
  state: State,
  role: Role,
  index: number,
): Slider[] =>
  termsOf(state).flatMap(([owner, parameter]) =>
    owner === role && !parameter.whole
      ? [parameterSlider(role, parameter, index)]
      : [],
  );

export function targetSlider(store: Store, index: number): Slider {
  return {
    ...about(index, "Target"),
    ...CHANCE,
    control: `target.${index}`,
    label: "Target",
    symbol: "p",
    get: () => targetOf(store)[index] ?? 0,
    edit: (p) => ({ edit: "target", efforts: targetOf(store).with(index, p) }),
  };
}

/** The agent's scale, and whichever of weight, share, value and target the state has a use for. */
export function agentSliders(store: Store, index: number): Slider[] {
  const { state } = store;
  const others = wantsTarget(state)
    ? [targetSlider(store, index)]
    : [
        ...termSliders(state, "contract", index),
        ...termSliders(state, "objective", index),
      ];
  return [scaleSlider(state, index), ...others];
}
