// The numbers that belong to one agent, for its sliders and for its row in a crowd's table.
import type { StandardCost } from "../../build/wasm/luce.js";
import { costOfKind, repeat, shapeOf, withAgent, withShape } from "../state/edits";
import { agentName, withOptions, withScenario, type State } from "../state/state";
import type { Store } from "../state/store";
import type { Binding } from "./form";
import type { Slider } from "./slider";

export const COST_KINDS = { power: "Power cost", exponential: "Exponential cost", barrier: "Barrier cost" };

export const SCALE = { min: 0.05, max: 5, step: 0.01, elastic: true };
export const CHANCE = { min: 0.01, max: 0.99, step: 0.01 };

export function shapeSlider(kind: StandardCost["kind"]): Pick<Slider, "label" | "symbol" | "min" | "max" | "step"> {
  return kind === "exponential"
    ? { label: "Rate", symbol: "a", min: 0.1, max: 10, step: 0.1 }
    : { label: "Exponent", symbol: "k", min: 1.01, max: 4, step: 0.01 };
}

export function costOf({ scenario }: State, index: number): StandardCost {
  return scenario.agents[index]?.cost ?? costOfKind("power", 1);
}

export function wantsTarget({ options }: State): boolean {
  return options.view === "target" || options.view === "risk";
}

/** The target that was set, or else the efforts that the view has taken for it. */
export function targetOf(store: Store): number[] {
  const { scenario, options } = store.state;
  const shown = store.report?.target;
  return options.target ?? (shown?.length === scenario.agents.length ? shown : repeat(scenario.agents.length, 0.1));
}

function about(index: number, what: string): Pick<Binding<unknown>, "key" | "name"> {
  return { key: `${what.toLowerCase()}.${index}`, name: ({ scenario }) => `${what} of ${agentName(scenario, index)}` };
}

export function nameBinding(index: number): Binding<string> {
  return {
    key: `name.${index}`,
    name: () => `Name of agent ${index + 1}`,
    get: ({ scenario }) => scenario.agents[index]?.name ?? "",
    set: (state, name) => withAgent(state, index, () => ({ name: name === "" ? undefined : name.toWellFormed() })),
  };
}

export function kindBinding(index: number): Binding<string> {
  return {
    ...about(index, "Cost kind"),
    get: (state) => costOf(state, index).kind,
    set: (state, kind) => withAgent(state, index, ({ cost }) => ({ cost: costOfKind(kind, cost.scale) })),
  };
}

export function shapeBinding(index: number, label: string): Binding<number | undefined> {
  return {
    ...about(index, label),
    get: (state) => shapeOf(costOf(state, index)),
    set: (state, shape) => withAgent(state, index, ({ cost }) => ({ cost: withShape(cost, shape ?? 0) })),
  };
}

export function tierBinding(index: number): Binding<number> {
  return {
    ...about(index, "Tier"),
    get: ({ scenario: { contract } }) => (contract.kind === "luce" ? (contract.tiers?.[index] ?? 1) : 1),
    set: (state, tier) => {
      const { contract } = state.scenario;
      return contract.kind === "luce"
        ? withScenario(state, { contract: { ...contract, tiers: contract.tiers?.with(index, tier) } })
        : state;
    },
  };
}

function parts({ scenario: { contract } }: State): number[] {
  return contract.kind === "luce" ? contract.weights : contract.kind === "table" ? [] : contract.shares;
}

function withParts(state: State, list: number[]): State {
  const { contract } = state.scenario;
  if (contract.kind === "table") return state;
  return withScenario(state, {
    contract: contract.kind === "luce" ? { ...contract, weights: list } : { ...contract, shares: list },
  });
}

/** Sets one share, and shrinks the others if the budget needs it. */
function slideShare(state: State, index: number, share: number): State {
  const others = parts(state).reduce((sum, own, i) => (i === index ? sum : sum + own), 0);
  const shrink = (own: number): number =>
    others + share > 1 ? Math.floor((own / others) * (1 - share) * 1e6 + 1e-6) / 1e6 : own;
  return withParts(state, parts(state).map(shrink).with(index, share));
}

/** The agent's cost, and whichever of weight, share, value and target the state has a use for. */
export function agentSliders(store: Store, index: number): Slider[] {
  const { contract, objective } = store.state.scenario;
  const sliders: Slider[] = [
    {
      ...about(index, "Cost"),
      ...SCALE,
      label: "Cost",
      symbol: "C",
      get: (state) => costOf(state, index).scale,
      set: (state, scale) => withAgent(state, index, ({ cost }) => ({ cost: { ...cost, scale } })),
    },
  ];
  if (wantsTarget(store.state)) {
    const set = (state: State, p: number): State => withOptions(state, { target: targetOf(store).with(index, p) });
    return [
      ...sliders,
      {
        ...about(index, "Target"),
        ...CHANCE,
        label: "Target",
        symbol: "p",
        get: () => targetOf(store)[index] ?? 0,
        set,
      },
    ];
  }
  const part = {
    get: (state: State) => parts(state)[index] ?? 0,
    set: (state: State, own: number) => withParts(state, parts(state).with(index, own)),
  };
  if (contract.kind === "luce")
    sliders.push({ ...about(index, "Weight"), ...SCALE, ...part, min: 0.01, max: 3, label: "Weight", symbol: "λ" });
  else if (contract.kind !== "table")
    sliders.push({
      ...about(index, "Share"),
      ...part,
      min: 0,
      max: 1,
      step: 0.01,
      label: "Share",
      slide: (state, share) => slideShare(state, index, share),
    });
  if (objective.kind === "linear") {
    const values = ({ scenario }: State): number[] =>
      scenario.objective.kind === "linear" ? scenario.objective.values : [];
    sliders.push({
      ...about(index, "Value"),
      ...SCALE,
      label: "Value",
      symbol: "w",
      get: (state) => values(state)[index] ?? 1,
      set: (state, value) =>
        withScenario(state, { objective: { kind: "linear", values: values(state).with(index, value) } }),
    });
  }
  return sliders;
}
