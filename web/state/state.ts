// The document as the controls read it. Only the solver makes or changes one.
import type * as Wasm from "../../build/wasm/luce.js";
import { MODEL } from "../../build/wasm/model.js";

export type { Document as State, Edit } from "../../build/wasm/luce.js";

/** Up to this many agents each have sliders and a colour. */
export const FEW: number = MODEL.limits.few;

export const VIEWS: readonly Wasm.View[] = MODEL.views;

export type Scenario = Wasm.Document["scenario"];

export function agentName({ agents }: Scenario, index: number): string {
  const name = agents[index]?.name?.trim() ?? "";
  return name === "" ? `Agent ${index + 1}` : name;
}

/** Draws a seed, which is used if the game has none yet. */
export const freshSeed = (): number =>
  crypto.getRandomValues(new Uint32Array(1))[0] ?? 0;
