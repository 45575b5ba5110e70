// Changes to a scenario that must keep its lists in step.
import { pack } from "../../js/pack";
import type { Agent, Contract, StandardCost } from "../../build/wasm/luce.js";
import { solve } from "../engine/solver";
import { checkSize, withOptions, withScenario, type Scenario, type Setup } from "./state";

export const repeat = <T>(count: number, value: T): T[] => Array<T>(count).fill(value);

export const equalSplit = (count: number): Contract => ({
  kind: "luce",
  weights: repeat(count, 1),
  tiers: repeat(count, 1),
});

/** The scenario with these agents, a budget of 1, the equal split and equal values. */
export function scenarioOf(agents: Agent[], rest: Partial<Scenario> = {}): Scenario {
  const objective = { kind: "linear" as const, values: repeat(agents.length, 1) };
  return { version: 1, budget: 1, agents, contract: equalSplit(agents.length), objective, ...rest };
}

export const powerAgents = (scales: number[], exponent = 2): Agent[] =>
  scales.map((scale) => ({ cost: { kind: "power", scale, exponent } }));

export function evenlySpaced(count: number, from: number, to: number): number[] {
  return Array.from({ length: count }, (_, i) =>
    Number((from + ((to - from) * i) / Math.max(1, count - 1)).toPrecision(6)),
  );
}

export function costOfKind(kind: string, scale: number): StandardCost {
  if (kind === "exponential") return { kind, scale, rate: 2 };
  return kind === "barrier" ? { kind, scale } : { kind: "power", scale, exponent: 2 };
}

/** The exponent or the rate. */
export function shapeOf(cost: StandardCost): number | undefined {
  return cost.kind === "power" ? cost.exponent : cost.kind === "exponential" ? cost.rate : undefined;
}

export function withShape(cost: StandardCost, shape: number): StandardCost {
  return cost.kind === "power"
    ? { ...cost, exponent: shape }
    : cost.kind === "exponential"
      ? { ...cost, rate: shape }
      : cost;
}

export function withAgent<S extends Setup>(state: S, index: number, change: (agent: Agent) => Partial<Agent>): S {
  const agents = state.scenario.agents.map((agent, i) => (i === index ? { ...agent, ...change(agent) } : agent));
  return withScenario(state, { agents });
}

export function withCosts<S extends Setup>(state: S, change: (cost: StandardCost) => StandardCost): S {
  return withScenario(state, {
    agents: state.scenario.agents.map((agent) => ({ ...agent, cost: change(agent.cost) })),
  });
}

export function contractOfKind(scenario: Scenario, kind: string): Contract {
  const count = scenario.agents.length;
  if (kind === "table") return { kind, shares: solve((wasm) => wasm.contractTable(pack(scenario))) };
  return kind === "piece-rate" || kind === "bonus-pool"
    ? { kind, shares: repeat(count, 1 / count) }
    : equalSplit(count);
}

/** A table for the agents `sources`. One who leaves counts as failing, and one who joins is not paid. */
function tableFor(shares: number[][], sources: (number | undefined)[]): number[][] {
  return Array.from({ length: 2 ** sources.length }, (_, outcome) => {
    const old = sources.reduce<number>(
      (bits, source, i) => (source !== undefined && (outcome >> i) & 1 ? bits | (1 << source) : bits),
      0,
    );
    return sources.map((source) => (source === undefined ? 0 : (shares[old]?.[source] ?? 0)));
  });
}

/** The setup with other agents. `sources` gives each one's index before, or undefined for a newcomer. */
function regroup<S extends Setup>(state: S, agents: Agent[], sources: (number | undefined)[]): S {
  checkSize(agents.length);
  const { contract, objective } = state.scenario;
  const carry = (list: number[], fresh = list.at(-1) ?? 1): number[] =>
    sources.map((source) => list[source ?? -1] ?? fresh);
  let next: Contract;
  if (contract.kind === "luce")
    next = { kind: "luce", weights: carry(contract.weights), tiers: carry(contract.tiers ?? []) };
  else if (contract.kind === "table") {
    if (agents.length > 12) throw new Error("A table contract takes at most 12 agents. Choose another contract first.");
    next = { kind: "table", shares: tableFor(contract.shares, sources) };
  } else {
    const shares = carry(contract.shares);
    const total = Math.max(
      1,
      shares.reduce((sum, share) => sum + share),
    );
    next = { kind: contract.kind, shares: shares.map((share) => share / total) };
  }
  const goal =
    objective.kind === "linear"
      ? { ...objective, values: carry(objective.values) }
      : { ...objective, k: Math.min(objective.k, agents.length) };
  const { target } = state.options;
  return withOptions(withScenario(state, { agents, contract: next, objective: goal }), {
    target: target && carry(target),
    start: undefined,
  });
}

export function addAgent<S extends Setup>(state: S): S {
  const { agents } = state.scenario;
  const newcomer = { cost: agents.at(-1)?.cost ?? costOfKind("power", 2) };
  return regroup(state, [...agents, newcomer], [...agents.keys(), undefined]);
}

export function removeAgent<S extends Setup>(state: S, index: number): S {
  const { agents } = state.scenario;
  const stays = (_: unknown, i: number): boolean => i !== index;
  return regroup(state, agents.filter(stays), [...agents.keys()].filter(stays));
}

/** Another scenario in the same view, without the options that spoke of the old agents. */
export function withNewScenario<S extends Setup>(state: S, scenario: Scenario): S {
  const { view, camera, outcome } = state.options;
  return { ...state, scenario, options: { view, camera, outcome } };
}

/** Puts an agent in a tier, which may lie between two others, and numbers the tiers from 1 again. */
export function withTier<S extends Setup>(state: S, index: number, tier: number): S {
  const { contract } = state.scenario;
  if (contract.kind !== "luce") return state;
  const tiers = (contract.tiers ?? []).with(index, tier);
  const order = [...new Set(tiers)].sort((a, b) => a - b);
  return withScenario(state, { contract: { ...contract, tiers: tiers.map((own) => order.indexOf(own) + 1) } });
}
