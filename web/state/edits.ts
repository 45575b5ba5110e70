// Changes to a scenario that must keep its lists in step.
import type { Contract, Parameter } from "../../build/wasm/luce.js";
import { MODEL } from "../../build/wasm/model.js";
import { pack } from "../../js/pack";
import { solve } from "../engine/solver";
import {
  initialPart,
  kindOf,
  parametersOf,
  valueOf,
  withValue,
  type Part,
  type Role,
} from "./kinds";
import {
  checkSize,
  withOptions,
  withScenario,
  type Agent,
  type Cost,
  type Scenario,
  type Setup,
} from "./state";

export const equalSplit = (count: number): Contract =>
  initialPart("contract", undefined, count);

/** The scenario with these agents, a budget of 1, the equal split and equal values. */
export function scenarioOf(
  agents: Agent[],
  rest: Partial<Scenario> = {},
): Scenario {
  const objective = initialPart<Scenario["objective"]>(
    "objective",
    undefined,
    agents.length,
  );
  return {
    version: MODEL.version,
    budget: 1,
    agents,
    contract: equalSplit(agents.length),
    objective,
    ...rest,
  };
}

export const powerAgents = (scales: number[], exponent = 2): Agent[] =>
  scales.map((scale) => ({ cost: { kind: "power", scale, exponent } }));

export function evenlySpaced(
  count: number,
  from: number,
  to: number,
): number[] {
  return Array.from({ length: count }, (_, i) =>
    Number((from + ((to - from) * i) / Math.max(1, count - 1)).toPrecision(6)),
  );
}

export const costOfKind = (kind: string | undefined, scale: number): Cost =>
  initialPart("cost", kind, 1, { scale });

export function withAgent<S extends Setup>(
  state: S,
  index: number,
  change: (agent: Agent) => Partial<Agent>,
): S {
  const agents = state.scenario.agents.map((agent, i) =>
    i === index ? { ...agent, ...change(agent) } : agent,
  );
  return withScenario(state, { agents });
}

export function withCosts<S extends Setup>(
  state: S,
  change: (cost: Cost) => Cost,
): S {
  return withScenario(state, {
    agents: state.scenario.agents.map((agent) => ({
      ...agent,
      cost: change(agent.cost),
    })),
  });
}

/** A contract of this kind. One that is given by outcome starts as the present contract. */
export function contractOfKind(scenario: Scenario, kind: string): Contract {
  const listed = kindOf("contract", kind).parameters.filter(
    ({ form }) => form === "outcomes",
  );
  const kept = listed.map(({ key }): [string, unknown] => [
    key,
    solve((wasm) => wasm.contractTable(pack(scenario))),
  ]);
  return initialPart(
    "contract",
    kind,
    scenario.agents.length,
    Object.fromEntries(kept),
  );
}

/** A table for the agents `sources`. One who leaves counts as failing, and one who joins is not paid. */
function tableFor(
  shares: number[][],
  sources: (number | undefined)[],
): number[][] {
  return Array.from({ length: 2 ** sources.length }, (_, outcome) => {
    const old = sources.reduce<number>(
      (bits, source, i) =>
        source !== undefined && (outcome >> i) & 1
          ? bits | (1 << source)
          : bits,
      0,
    );
    return sources.map((source) =>
      source === undefined ? 0 : (shares[old]?.[source] ?? 0),
    );
  });
}

/** A formula for the agents `sources`. One who leaves counts as 0.5, and one who joins is added on. */
function formulaFor(formula: string, sources: (number | undefined)[]): string {
  const renumber = (_: string, number: string): string => {
    const index = sources.indexOf(Number(number.normalize("NFKC") || 1) - 1);
    return index < 0 ? "(0.5)" : `p${index + 1}`;
  };
  const joined = sources.flatMap((source, i) =>
    source === undefined ? [` + p${i + 1}`] : [],
  );
  return (
    formula.replace(/exp|p_?([\d₀-₉]*)/gi, (word: string, number?: string) =>
      number === undefined ? word : renumber(word, number),
    ) + joined.join("")
  );
}

function carried(list: number[], sources: (number | undefined)[]): number[] {
  return sources.map((source) => list[source ?? -1] ?? list.at(-1) ?? 1);
}

/** A contract or an objective for the agents `sources`. */
function partFor<P extends Part>(
  role: Role,
  part: P,
  before: number,
  sources: (number | undefined)[],
): P {
  if (
    JSON.stringify(part) ===
    JSON.stringify(initialPart(role, part.kind, before))
  )
    return initialPart(role, part.kind, sources.length);
  const adapt = (parameter: Parameter, value: unknown): unknown => {
    switch (parameter.form) {
      case "single":
        return parameter.whole
          ? Math.min(value as number, sources.length)
          : value;
      case "each":
        return carried(value as number[], sources);
      case "shares": {
        const shares = carried(value as number[], sources);
        const total = shares.reduce((sum, share) => sum + share);
        return shares.map((share) => share / Math.max(1, total));
      }
      case "outcomes":
        if (sources.length <= MODEL.limits.tableAgents)
          return tableFor(value as number[][], sources);
        throw new Error(
          `A table contract takes at most ${MODEL.limits.tableAgents} agents. Choose another contract first.`,
        );
      case "formula":
        return formulaFor(value as string, sources);
    }
  };
  return parametersOf(role, part).reduce(
    (next, one) => withValue(next, one, adapt(one, valueOf(part, one))),
    part,
  );
}

/** The setup with other agents. `sources` gives each one's index before, or undefined for a newcomer. */
export function regroup<S extends Setup>(
  state: S,
  agents: Agent[],
  sources: (number | undefined)[],
): S {
  checkSize(agents.length);
  const { scenario, options } = state;
  const contract = partFor(
    "contract",
    scenario.contract,
    scenario.agents.length,
    sources,
  );
  const objective = partFor(
    "objective",
    scenario.objective,
    scenario.agents.length,
    sources,
  );
  return withOptions(withScenario(state, { agents, contract, objective }), {
    target: options.target && carried(options.target, sources),
    start: undefined,
  });
}

/** The objective for a new team: the same if it has one number for all, and else the default. */
export function objectiveFor(
  { objective, agents }: Scenario,
  count: number,
): Scenario["objective"] {
  const keeps = parametersOf("objective", objective).every(
    ({ form }) => form === "single",
  );
  return keeps
    ? partFor("objective", objective, agents.length, [
        ...Array<undefined>(count),
      ])
    : initialPart("objective", undefined, count);
}

export function addAgent<S extends Setup>(state: S): S {
  const { agents } = state.scenario;
  const newcomer = { cost: agents.at(-1)?.cost ?? costOfKind(undefined, 2) };
  return regroup(state, [...agents, newcomer], [...agents.keys(), undefined]);
}

export function removeAgent<S extends Setup>(state: S, index: number): S {
  const { agents } = state.scenario;
  const stays = (_: unknown, i: number): boolean => i !== index;
  return regroup(state, agents.filter(stays), [...agents.keys()].filter(stays));
}

/** Another scenario in the same view, without the options that spoke of the old agents. */
export function withNewScenario<S extends Setup>(
  state: S,
  scenario: Scenario,
): S {
  const { view, camera, outcome, hidden } = state.options;
  return { ...state, scenario, options: { view, camera, outcome, hidden } };
}

/** Puts an agent in a tier, which may lie between two others, and numbers the tiers from 1 again. */
export function withTier<S extends Setup>(
  state: S,
  index: number,
  tier: number,
): S {
  const { contract } = state.scenario;
  if (contract.kind !== "luce") return state;
  const tiers = (contract.tiers ?? []).with(index, tier);
  const order = [...new Set(tiers)].sort((a, b) => a - b);
  return withScenario(state, {
    contract: {
      ...contract,
      tiers: tiers.map((own) => order.indexOf(own) + 1),
    },
  });
}
