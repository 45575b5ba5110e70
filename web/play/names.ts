// Students' names stay out of the address, so the tab keeps them through a reload.
import type { State } from "../state/state";
import { gameOf, hasPrivateNames } from "./game";

const keyOf = (state: State): string =>
  `luce-explorer-class-${gameOf(state).seed}`;

export function keepNames(state: State): void {
  const names = state.scenario.agents.map(({ name }) => name ?? "");
  try {
    if (hasPrivateNames(state) && names.some(Boolean))
      sessionStorage.setItem(keyOf(state), JSON.stringify(names));
  } catch {
    // Where storage is closed, the names last as long as the page.
  }
}

export function withKeptNames(state: State): State {
  try {
    const names = JSON.parse(
      (hasPrivateNames(state) && sessionStorage.getItem(keyOf(state))) || "[]",
    ) as string[];
    const agents = state.scenario.agents.map((agent, i) =>
      names[i] ? { name: names[i], ...agent } : agent,
    );
    return names.length > 0
      ? { ...state, scenario: { ...state.scenario, agents } }
      : state;
  } catch {
    return state;
  }
}
