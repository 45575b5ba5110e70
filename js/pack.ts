// The quick way for a scenario to cross into the solver. Writing and parsing JSON takes longer than
// solving a crowd, so a scenario of the right shape goes as numbers. A table contract goes as JSON, and so
// does a faulty scenario, for that reader says what is wrong.
// `crates/luce-scenario/src/packed.rs` gives the layout.
import { MAX_AGENTS, toJson } from "./input.js";

/** JSON text, or the numbers together with the agents' names as JSON. */
export type Packed = string | [Float64Array, string];

type Fields = Partial<Record<string, unknown>>;

const HEAD = 4;
const COSTS = ["power", "exponential", "barrier"];
const COST_KEYS = [
  ["kind", "scale", "exponent"],
  ["kind", "scale", "rate"],
  ["kind", "scale"],
];
const CONTRACTS = ["luce", "piece-rate", "bonus-pool"];
const AGENT_KEYS = ["name", "cost"];

function hasOnly(value: unknown, keys: string[] | undefined): value is Fields {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return false;
  for (const key in value) if (!keys?.includes(key)) return false;
  return true;
}

const isNumber = (value: unknown): value is number => Number.isFinite(value);
const kindOf = (value: unknown): string => (value as { kind: string } | null)?.kind ?? "";

function asNumbers(scenario: unknown): Packed | undefined {
  if (!hasOnly(scenario, ["version", "budget", "agents", "contract", "objective"])) return undefined;
  const { version = 1, budget, agents, contract, objective } = scenario;
  if (version !== 1 || !isNumber(budget) || !Array.isArray(agents) || agents.length > MAX_AGENTS) return undefined;
  const count = agents.length;
  const numbers = new Float64Array(HEAD + 6 * count).fill(1);
  const names: string[] = [];
  numbers.set([budget, 0, 0, count]);

  for (let i = 0; i < count; i++) {
    const agent: unknown = agents[i];
    if (!hasOnly(agent, AGENT_KEYS)) return undefined;
    const { name, cost } = agent;
    const kind = COSTS.indexOf(kindOf(cost));
    if (!hasOnly(cost, COST_KEYS[kind])) return undefined;
    const { scale, exponent = 2, rate } = cost;
    const shape = kind === 1 ? rate : exponent;
    if (!isNumber(scale) || !isNumber(shape)) return undefined;
    if (typeof name === "string") names[i] = name;
    else if (name !== undefined) return undefined;
    numbers[HEAD + i] = kind;
    numbers[HEAD + count + i] = scale;
    numbers[HEAD + 2 * count + i] = shape;
  }

  const copy = (list: unknown, column: number): boolean => {
    if (!Array.isArray(list) || list.length !== count) return false;
    for (let i = 0; i < count; i++) if (!isNumber(list[i])) return false;
    numbers.set(list as number[], HEAD + column * count);
    return true;
  };
  if (contract !== undefined) {
    const kind = (numbers[1] = CONTRACTS.indexOf(kindOf(contract)));
    if (kind < 0 || !hasOnly(contract, kind === 0 ? ["kind", "weights", "tiers"] : ["kind", "shares"]))
      return undefined;
    const { weights, shares, tiers } = contract;
    if (!copy(kind === 0 ? weights : shares, 3) || (tiers !== undefined && !copy(tiers, 4))) return undefined;
  }
  if (kindOf(objective) === "at-least") {
    if (!hasOnly(objective, ["kind", "k"]) || !isNumber(objective["k"]) || objective["k"] === 0) return undefined;
    numbers[2] = objective["k"];
  } else if (objective !== undefined)
    if (kindOf(objective) !== "linear" || !hasOnly(objective, ["kind", "values"]) || !copy(objective["values"], 5))
      return undefined;
  return [numbers, JSON.stringify(names)];
}

export function pack(scenario: unknown): Packed {
  let numbers: Packed | undefined;
  try {
    numbers = asNumbers(scenario);
  } catch {
    // A getter threw. `toJson` meets it too, and names the cause.
  }
  return numbers ?? toJson(scenario, "");
}
