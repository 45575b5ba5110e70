// Which parts of a view are on. The solver names those of figures and numbers; the controls are named here.
import type { Layer } from "../../build/wasm/luce.js";
import { MODEL } from "../../build/wasm/model.js";
import type { Options } from "./state";

const PREFIX = "control:";

/** The groups of controls, by the first part of their `data-control`. */
const GROUPS: Record<string, string> = {
  ...Object.fromEntries(
    MODEL.quantities.map(({ name, label }) => [name, label]),
  ),
  contract: "Contract",
  table: "Table of outcomes",
  objective: "Objective",
  shape: "Cost shape",
  formula: "Formulas",
  priority: "Priority",
  agents: "Adding agents",
  target: "Target",
  sweep: "What is swept",
  pair: "Which agents",
  effort: "Your effort",
  round: "Play a round",
  rounds: "Play 1,000 rounds",
  curve: "Reveal the payoff curve",
  game: "Who plays",
  class: "The class’s answers",
};

/** The layer of a group of controls, of one agent's control in it, or as in "all costs" of the one for all agents. */
export function controlLayer(name: string, index?: number): string {
  const all = name.startsWith("all ");
  const group = all ? name.slice(4, -1) : name;
  if (!Object.hasOwn(GROUPS, group))
    throw new Error(
      `“${group}” is no control. Those are ${Object.keys(GROUPS).join(", ")}`,
    );
  return `${PREFIX}${group}${all ? ".all" : index === undefined ? "" : `.${index}`}`;
}

/** The group of a control's key, where "costs" is the slider for every "cost". */
export function groupOf(key: string): Layer {
  const [first = ""] = key.split(".");
  const group = Object.hasOwn(GROUPS, first) ? first : first.slice(0, -1);
  return { name: PREFIX + group, label: `Control: ${GROUPS[group] ?? group}` };
}

export const shows = ({ hidden, only }: Options, name: string): boolean =>
  !hidden?.includes(name) && (only?.includes(name) ?? true);

export function showsControl(options: Options, key: string): boolean {
  const { name } = groupOf(key);
  return (
    shows(options, name) ||
    (!options.hidden?.includes(name) &&
      options.only?.includes(PREFIX + key.replace(/^(\w+)s$/, "$1.all")) ===
        true)
  );
}

/** The change that switches a layer on or off. */
export function switched(
  { hidden = [], only }: Options,
  name: string,
  on: boolean,
): Options {
  const others = (names: string[]): string[] =>
    names.filter((own) => own !== name && !own.startsWith(`${name}.`));
  if (only)
    return {
      only: [...others(only), ...(on ? [name] : [])],
      hidden: hidden.length > 0 ? others(hidden) : undefined,
    };
  const next = [...others(hidden), ...(on ? [] : [name])];
  return { hidden: next.length > 0 ? next : undefined };
}
