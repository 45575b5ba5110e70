// All that is on screen. Links, undo, files and lessons are made from it. It is never changed in place.
import type * as Wasm from "../../build/wasm/luce.js";
import { MODEL } from "../../build/wasm/model.js";
import { pack } from "../../js/pack";
import type { Job } from "../engine/solver";

export const MOST_AGENTS = 10_000;

/** Up to this many agents each have sliders and a colour. */
export const FEW: number = MODEL.limits.few;

export const VIEWS: readonly Wasm.View[] = MODEL.views;

/** As the solver returns them, with every default filled in. */
export type Cost = Wasm.AnyScenario["agents"][number]["cost"] & {
  scale: number;
};
export type Agent = Wasm.Agent<Cost>;
export type Scenario = Required<Omit<Wasm.AnyScenario, "agents">> & {
  agents: Agent[];
};
export type Options = Omit<Wasm.Options, "held" | "played">;

export interface Setup {
  scenario: Scenario;
  options: Options;
}

/** What the reader guessed at a step, and what its "Record" line came to. */
export interface Mark {
  guess?: number;
  note?: string;
}

export interface LessonPlace {
  id: string;
  /** The lesson itself, if it is not one of ours. */
  text?: string;
  marks?: Mark[];
  /** From 1. One past the last is the recap. */
  step: number;
  /** The index of the reader's prediction. */
  guess?: number;
  revealed?: boolean;
}

export type Mode = "present" | "embed";

export interface State extends Setup {
  /** The setup whose curves show as a ghost. */
  pinned?: Setup;
  lesson?: LessonPlace;
  mode?: Mode;
}

export function withScenario<S extends Setup>(
  state: S,
  change: Partial<Scenario>,
): S {
  return {
    ...state,
    scenario: { ...state.scenario, ...change },
    options: { ...state.options, selected: undefined },
  };
}

export function withOptions<S extends Setup>(state: S, change: Options): S {
  return { ...state, options: { ...state.options, ...change } };
}

function present<T extends object>(
  fields: T,
): { [Key in keyof T]?: NonNullable<T[Key]> } {
  return Object.fromEntries(
    Object.entries(fields).filter(([, value]) => value !== null),
  ) as object;
}

export function withPatch(state: State, patch: Wasm.Patch): State {
  const { scenario, budget, contract, ...options } = patch;
  const change = {
    ...(scenario as Scenario | null),
    ...present({ budget, contract }),
  };
  return withOptions(
    Object.keys(change).length > 0 ? withScenario(state, change) : state,
    present(options),
  );
}

export function agentName({ agents }: Scenario, index: number): string {
  const name = agents[index]?.name?.trim() ?? "";
  return name === "" ? `Agent ${index + 1}` : name;
}

export function checkSize(agents: number): void {
  if (agents > MOST_AGENTS)
    throw new Error(
      `agents may hold at most 10,000 agents on the page, not ${agents}`,
    );
}

/** `passing` holds the options that last only for a drag or an animation. */
export function toJob(
  { scenario, options, pinned }: State,
  passing: Wasm.Options = {},
): Job {
  return {
    current: [pack(scenario), JSON.stringify({ ...options, ...passing })],
    pinned: pinned && [pack(pinned.scenario), JSON.stringify(pinned.options)],
  };
}
