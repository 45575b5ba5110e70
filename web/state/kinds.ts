// Costs, contracts and objectives, handled through the solver's descriptions of their kinds.
import type { KindDescription, Parameter } from "../../build/wasm/luce.js";
import { MODEL } from "../../build/wasm/model.js";

/** A cost, a contract or an objective. The solver checks the rest. */
export interface Part {
  kind: string;
}

export const repeat = <T>(count: number, value: T): T[] =>
  Array<T>(count).fill(value);

const KINDS = {
  cost: MODEL.costs,
  contract: MODEL.contracts,
  objective: MODEL.objectives,
};

export type Role = keyof typeof KINDS;

export function kindOf(role: Role, name: string): KindDescription {
  const kind = KINDS[role].find((one) => one.name === name);
  if (!kind) throw new Error(`There is no ${role} of the kind “${name}”.`);
  return kind;
}

/** The kinds as a menu's choices. */
export const kindLabels = (role: Role): Record<string, string> =>
  Object.fromEntries(KINDS[role].map(({ name, label }) => [name, label]));

export const parametersOf = (role: Role, { kind }: Part): Parameter[] =>
  kindOf(role, kind).parameters;

/** The parameters that some kind of cost has besides its scale, each once. */
export const SHAPES: Parameter[] = [
  ...new Map(
    MODEL.costs
      .flatMap(({ parameters }) => parameters.slice(1))
      .map((one) => [one.key, one]),
  ).values(),
];

export const valueOf = (part: Part, { key }: Parameter): unknown =>
  (part as unknown as Record<string, unknown>)[key];

export const isList = ({ form }: Parameter): boolean =>
  form === "each" || form === "shares";

/** A parameter's number, or its number for `agent` if it has one for each. */
export function numberOf(
  part: Part,
  parameter: Parameter,
  agent: number,
): number | undefined {
  const value = valueOf(part, parameter);
  const agentsValue: unknown = Array.isArray(value) ? value[agent] : value;
  return typeof agentsValue === "number" ? agentsValue : undefined;
}
