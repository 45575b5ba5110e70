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

export const withValue = <P extends Part>(
  part: P,
  { key }: Parameter,
  value: unknown,
): P => ({
  ...part,
  [key]: value,
});

export const isList = ({ form }: Parameter): boolean =>
  form === "each" || form === "shares";

/** A parameter's number, or its number for `agent` if it has one for each. */
export function numberOf(
  part: Part,
  parameter: Parameter,
  agent: number,
): number | undefined {
  const value = valueOf(part, parameter);
  const own: unknown = Array.isArray(value) ? value[agent] : value;
  return typeof own === "number" ? own : undefined;
}

export function withNumber<P extends Part>(
  part: P,
  parameter: Parameter,
  agent: number,
  number: number,
): P {
  const value = valueOf(part, parameter);
  return withValue(
    part,
    parameter,
    Array.isArray(value) ? value.with(agent, number) : number,
  );
}

/** A part as it starts when its kind is chosen, with the values in `kept` instead. */
export function initialPart<P extends Part>(
  role: Role,
  name: string | undefined,
  agents: number,
  kept: Record<string, unknown> = {},
): P {
  const kind = kindOf(role, name ?? KINDS[role][0]?.name ?? "");
  const initial = ({ form, initial, example }: Parameter): unknown => {
    if (form !== "formula")
      return form === "single"
        ? initial
        : repeat(agents, form === "shares" ? 1 / agents : initial);
    return role === "cost"
      ? example
      : Array.from(
          { length: Math.min(agents, 20) },
          (_, i) => `${example}${i + 1}`,
        ).join(" * ");
  };
  return {
    kind: kind.name,
    ...Object.fromEntries(
      kind.parameters.map((one) => [one.key, kept[one.key] ?? initial(one)]),
    ),
  } as P;
}
