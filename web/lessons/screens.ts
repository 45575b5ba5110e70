// From a step's lines to what is on screen, before its answer and after.
import { MODEL } from "../../build/wasm/model.js";
import { readTyped } from "../controls/numbers";
import { numberBinding } from "../controls/quantities";
import { withSetting } from "../engine/solver";
import { contractOfKind, powerAgents, scenarioOf } from "../state/edits";
import { parametersOf, repeat } from "../state/kinds";
import { controlLayer } from "../state/layers";
import { readOptions, readScenario } from "../state/link";
import {
  checkSize,
  toJob,
  withOptions,
  withScenario,
  type Options,
  type Setup,
} from "../state/state";
import type { Key, Step } from "./format";

const items = (list: string, separator: RegExp): string[] =>
  list
    .split(separator)
    .map((item) => item.trim())
    .filter(Boolean);

function numberIn(text: string): number {
  const typed = readTyped(text);
  if (typed.kind !== "number")
    throw new Error(`“${text.slice(0, 40)}” is not a number`);
  return typed.value;
}

/** A name with an agent's number after it or not, such as "cost 2". The index counts from 0. */
function named(text: string, agents: number): [name: string, index?: number] {
  const [, name = "", number] =
    /^(.*?)\s*(\d+)?$/s.exec(text.slice(0, 80).toLowerCase()) ?? [];
  if (
    number !== undefined &&
    !(Number(number) >= 1 && Number(number) <= agents)
  )
    throw new Error(
      `“${text.slice(0, 40)}” names an agent who is not among the ${agents}`,
    );
  return [name, number === undefined ? undefined : Number(number) - 1];
}

/** One of the changes in a "Set" line. Without an agent's number it applies to all. */
function assign(setup: Setup, change: string): Setup {
  const [[left = "", value = ""], { scenario }] = [
    change.split("=").map((side) => side.trim()),
    setup,
  ];
  const count = scenario.agents.length;
  const [name, index] = named(left, count);
  const agents = index === undefined ? [...scenario.agents.keys()] : [index];
  if (name === "contract")
    return withScenario(setup, { contract: contractOfKind(scenario, value) });
  if (name === "budget")
    return withScenario(setup, { budget: numberIn(value) });
  if (name === "target")
    return withOptions(setup, {
      target: (setup.options.target ?? repeat(count, 0.1)).map((p, i) =>
        agents.includes(i) ? numberIn(value) : p,
      ),
    });
  if (name === "agents") {
    const size = numberIn(value);
    if (!Number.isInteger(size) || size < 1)
      throw new Error("agents must be a whole number above 0");
    checkSize(size);
    return {
      scenario: scenarioOf(repeat(size, scenario.agents[0]!), {
        budget: scenario.budget,
      }),
      options: { ...setup.options, target: undefined },
    };
  }
  if (agents.length > 1000)
    throw new Error("a change to more than 1,000 agents belongs in “Scenario”");
  return agents.reduce((next, i) => {
    for (const role of ["cost", "contract", "objective"] as const) {
      const parameter = parametersOf(
        role,
        role === "cost" ? next.scenario.agents[i]!.cost : next.scenario[role],
      ).find(({ quantity }) => quantity === name);
      if (parameter && MODEL.quantities.some((one) => one.name === name))
        return numberBinding(role, parameter, i).set(next, numberIn(value));
    }
    throw new Error(`this scenario has no “${name}” to set`);
  }, setup);
}

function withMore(setup: Setup, text: string): Setup {
  let more: Options;
  try {
    more = JSON.parse(text) as Options;
  } catch {
    throw new Error("the options are not valid JSON");
  }
  const given = readOptions(more);
  return withOptions(setup, {
    ...given,
    ...(given.play && { play: { ...setup.options.play, ...given.play } }),
  });
}

const showing = (setup: Setup, names: string[]): Setup =>
  withOptions(setup, { only: [...(setup.options.only ?? []), ...names] });

/** What each line does to the screen, in the order in which they apply. */
const CHANGES: [Key, (setup: Setup, value: string) => Setup][] = [
  ["Scenario", (setup, value) => ({ ...setup, scenario: readScenario(value) })],
  [
    "Costs",
    (setup, value) => ({
      ...setup,
      scenario: scenarioOf(powerAgents(items(value, /[,;]/).map(numberIn))),
    }),
  ],
  ["Options", withMore],
  [
    "View",
    (setup, value) =>
      withOptions(setup, { view: value.toLowerCase() as Options["view"] }),
  ],
  [
    "Set",
    (setup, value) => items(value, /[;\n]/).slice(0, 100).reduce(assign, setup),
  ],
  [
    "Show",
    (setup, value) => showing(setup, items(value.toLowerCase(), /[,\s]/)),
  ],
  [
    "Controls",
    (setup, value) =>
      showing(
        setup,
        items(value, /,/).map((item) =>
          controlLayer(...named(item, setup.scenario.agents.length)),
        ),
      ),
  ],
];

/** The lines of the answer, each of which acts like its namesake. */
const LATER: Partial<Record<Key, Key>> = {
  Scenario: "Then scenario",
  Options: "Then options",
  Set: "Then set",
  Show: "Then show",
};

/** Calls `job`, and lets the caller say which line failed. */
export type Guard = <T>(key: Key, job: () => T) => T;

function apply(
  step: Step,
  start: Setup,
  keyOf: (key: Key) => Key | undefined,
  guard: Guard,
): Setup {
  return CHANGES.reduce((setup, [name, change]) => {
    const key = keyOf(name);
    const value = key && step.fields[key];
    if (!key || value === undefined) return setup;
    return guard(key, () => {
      const next = change(setup, value);
      checkSize(next.scenario.agents.length);
      // A target may not fit a new scenario until a later line has set it.
      withSetting(
        toJob(
          name === "Scenario" ? withOptions(next, { target: undefined }) : next,
        ),
        () => undefined,
      );
      return next;
    });
  }, start);
}

const unguarded: Guard = (_, job) => job();

export function screenBefore(step: Step, guard = unguarded): Setup {
  return apply(
    step,
    { scenario: scenarioOf(powerAgents([1.3, 1.6])), options: {} },
    (key) => key,
    guard,
  );
}

export const hasOwnAnswer = ({ fields }: Step): boolean =>
  ["Then scenario", "Then set", "Then options"].some((key) => key in fields);

/** The answer's screen, made from `before`. If `kept`, that is the reader's own, and only more of it is shown. */
export function screenAfter(
  step: Step,
  before: Setup,
  kept = false,
  guard = unguarded,
): Setup {
  const after = apply(
    step,
    before,
    (key) => (kept && key !== "Show" ? undefined : LATER[key]),
    guard,
  );
  // Where everything was shown, "Then show" must not make its list the only layers.
  const shown =
    before.options.only || step.fields["Then options"]?.includes('"only"')
      ? after
      : withOptions(after, { only: undefined });
  const revealed = items(
    step.fields["Then show"]?.toLowerCase() ?? "",
    /[,\s]/,
  );
  const screen = withOptions(shown, {
    hidden: shown.options.hidden?.filter((name) => !revealed.includes(name)),
  });
  if (!kept)
    guard("Then scenario", () => withSetting(toJob(screen), () => undefined));
  return screen;
}
